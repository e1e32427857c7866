"""Catalogue entries as a web page."""

from typing import BinaryIO

from sedgwick.formats.export import Export
from sedgwick.reports.blocks import EXTRACT_TITLE, extract_blocks
from sedgwick.reports.html_pages import write_page


def write_html(export: Export, stream: BinaryIO) -> None:
    write_page(stream, EXTRACT_TITLE, extract_blocks(export))
