"""Catalogue entries as a PDF."""

from typing import BinaryIO

from sedgwick.formats.export import Export
from sedgwick.reports.blocks import EXTRACT_TITLE, extract_blocks
from sedgwick.reports.pdf_pages import write_pages


def write_pdf(export: Export, stream: BinaryIO) -> None:
    export.notes += write_pages(stream, EXTRACT_TITLE, extract_blocks(export))
