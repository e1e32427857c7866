"""Catalogue entries as plain text."""

import textwrap
from typing import BinaryIO

from sedgwick.formats.export import Export, as_text
from sedgwick.profiles.entry import entry
from sedgwick.records.spans import plain
from sedgwick.records.text import visible

INDENT = "    "


def write_text(export: Export, stream: BinaryIO) -> None:
    # Lines are left unwrapped, so that a search of the file finds any phrase in it.
    with as_text(stream) as out:
        for name, record in export.entries():
            heading, *rest = (visible(plain(line)) for line in entry(record, export.profile, name))
            body = "".join(textwrap.indent(line, INDENT) + "\n" for line in rest)
            out.write(f"{heading}\n{body}\n")
