"""Direct access to records by ordinal. Stored records are never changed: an edit adds new ones."""

from bisect import bisect_right
from itertools import accumulate
from typing import Any, NamedTuple

from sedgwick.catalogue.revisions import decoded
from sedgwick.catalogue.store import Store
from sedgwick.formats.rows import RowLayout
from sedgwick.records.record import Record, unpack

BLOCK_RECORDS = 64
_CACHED_BLOCKS = 256


class Stored(NamedTuple):
    record: Record
    first: int  # the ordinal of its first specimen
    copy: int  # the copy of its number that it carried over from an earlier version, or 0


class _Block:
    """Either table rows with the name of their layout, or [number, size, copy, fields] for each record."""

    def __init__(self, first: int, content: dict[str, Any], layout: RowLayout | None) -> None:
        self.layout = layout
        self.items = content["rows"] if layout else content["records"]
        sizes = [1] * len(self.items) if layout else [item[1] for item in self.items]
        self.starts = list(accumulate(sizes, initial=first))

    def stored(self, ordinal: int) -> Stored:
        place = bisect_right(self.starts, ordinal) - 1
        if self.layout:
            return Stored(self.layout.record(self.items[place]), ordinal, 0)
        number, size, copy, fields = self.items[place]
        return Stored(Record(number, unpack(fields), size), self.starts[place], copy)


class RecordStore:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._layouts: dict[str, RowLayout] = {}
        self._blocks: dict[int, _Block] = {}
        self._block: _Block | None = None
        self._last = Stored(Record("", (), 0), 0, 0)

    def stored(self, ordinal: int) -> Stored:
        """The whole record, run and all, that holds the specimen at `ordinal`."""
        if not 0 <= ordinal - self._last.first < self._last.record.size:
            if not self._block or not self._block.starts[0] <= ordinal < self._block.starts[-1]:
                self._block = self._load(ordinal)
            self._last = self._block.stored(ordinal)
        return self._last

    def specimen(self, ordinal: int) -> Record:
        """The record of one specimen alone."""
        record, first, _ = self.stored(ordinal)
        return record if record.size == 1 else record.part(ordinal - first)

    def _load(self, ordinal: int) -> _Block:
        first, data = self._store.record_block(ordinal)
        if first not in self._blocks:
            if len(self._blocks) >= _CACHED_BLOCKS:
                del self._blocks[next(iter(self._blocks))]
            content = decoded(data)
            name = content.get("layout")
            if name and name not in self._layouts:
                self._layouts[name] = RowLayout.from_json(decoded(self._store.get(name)))
            self._blocks[first] = _Block(first, content, self._layouts[name] if name else None)
        block = self._blocks[first]
        if not block.starts[0] <= ordinal < block.starts[-1]:
            raise self._store.damaged("a block of records is missing")
        return block
