"""Telling what a source file is, and handing it to its reader."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from sedgwick.errors import SourceError
from sedgwick.formats.decoding import choose_encoding, read_lines
from sedgwick.formats.gos import GosReader
from sedgwick.formats.table import Table
from sedgwick.formats.tables import read_tables
from sedgwick.profiles.profile import Profile
from sedgwick.records.record import Record


@dataclass
class RecordSource:
    """A file of whole records. `read` gives each with its line or place, and the share read so far."""

    name: str
    read: Callable[[Profile], Iterator[tuple[Record, int, float]]]
    profile: str = ""  # the built-in profile that the format or file calls for
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # complete once `read` has run to its end
    # Thesaurus text that came with the file, such as the names of its codes.
    vocabulary: str = ""
    unit: str = "line"  # what the place that comes with each record counts


Source = Table | RecordSource


def open_source(
    path: Path, recognises: Callable[[str], bool], encoding: str | None = None, sheet: str | None = None
) -> list[Source]:
    """What there is to import in one file or folder. Raises SourceError naming the cause."""
    head = _head(path)
    if head.startswith(b"SQLite format 3"):
        raise SourceError(
            f"{path} is a catalogue or database, not a source; extract it to .gos and import that"
        )
    text = head.replace(b"\0", b"").decode("latin-1").lstrip("ï»¿ÿþ")
    tagged = re.match(r"(?:\s*%[^\r\n]*[\r\n])*\s*\*(?:key|id|rec)\b", text, re.IGNORECASE)
    if tagged or (path.suffix.lower() == ".gos" and not head.startswith((b"%PDF", b"PK"))):
        return [_gos_source(path, encoding, text)]
    return list(read_tables(path, recognises, encoding, sheet))


def _head(path: Path) -> bytes:
    """The start of a file. If it cannot be read, the reader that tries next says why."""
    try:
        with path.open("rb") as stream:
            return stream.read(4096)
    except OSError:
        return b""


def _gos_source(path: Path, encoding: str | None, head: str) -> RecordSource:
    decoding = choose_encoding(path, encoding)

    def read(profile: Profile) -> Iterator[tuple[Record, int, float]]:
        size = max(path.stat().st_size, 1)
        done = 0

        def lines() -> Iterator[str]:
            nonlocal done
            for line in read_lines(path, decoding.encoding):
                done += len(line)
                yield line

        reader = GosReader(profile, path.name)
        source.warnings = reader.warnings
        for record, line in reader.records(lines()):
            yield record, line, min(done / size, 1)

    declared = re.search(r"^% profile: (\w+)", head, re.MULTILINE)
    source = RecordSource(
        path.name, read, declared[1] if declared else "", list(filter(None, [decoding.note]))
    )
    return source
