"""What every writer is given."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import BinaryIO, NamedTuple, TextIO

from sedgwick.profiles import columns
from sedgwick.profiles.profile import Profile
from sedgwick.records.record import Record


class Entry(NamedTuple):
    """A record, cut down to the specimens wanted, and its name as `list` prints it."""

    name: str
    record: Record

    def singly(self) -> Iterator["Entry"]:
        """An entry for each specimen of a run."""
        if self.record.size == 1:
            yield self
            return
        for offset in range(self.record.size):
            part = self.record.part(offset)
            yield Entry(part.number, part)


@dataclass
class Export:
    """Restricted fields have been taken out already. `entries` starts again at each call."""

    profile: Profile
    entries: Callable[[], Iterator[Entry]]
    count: int
    headings: list[str] | None = None  # the columns chosen, if any were
    notes: list[str] = field(default_factory=list)  # a writer adds what the user should be told

    def table(self) -> Iterator[list[str]]:
        """The headings, then a row for each specimen."""
        headings = self.headings
        if headings is None:
            found: dict[str, str] = {}
            for entry in self.entries():
                found |= columns.cells(entry.record.fields, self.profile)
            headings = columns.in_order(found, self.profile)
        yield [columns.NUMBER, *headings]
        for entry in self.entries():
            cells = columns.cells(entry.record.fields, self.profile)
            row = [cells.get(heading, "") for heading in headings]
            for single in entry.singly():
                yield [single.record.number, *row]


Writer = Callable[[Export, BinaryIO], None]


@contextmanager
def as_text(stream: BinaryIO, encoding: str = "utf-8") -> Iterator[TextIO]:
    """A text view of `stream` that leaves it open."""
    text = io.TextIOWrapper(stream, encoding, errors="backslashreplace", newline="")
    try:
        yield text
    finally:
        text.detach()
