"""Adding specimens to the indexes, inside one transaction."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial

from pyroaring import BitMap

from sedgwick.index import identities, postings
from sedgwick.index.blocks import Blobs, BlockTable, Item, pack_integers
from sedgwick.index.identities import ODD, SHARED, IdentityIndex, entry_key
from sedgwick.index.index import Dictionary, Recent, tetragram_table
from sedgwick.index.postings import Postings, packed, presence_key
from sedgwick.index.tetragrams import stored_lists
from sedgwick.records.identity import filed

# Beyond this many postings, what is recent is merged into the stored tables.
RECENT_LIMIT = 20_000
# Beyond either of these, postings go to disk, which bounds the memory that an import needs.
_HELD_POSTINGS = 25_000_000
_HELD_KEYS = 1_000_000


def create_tables(blobs: Blobs) -> None:
    BlockTable.create(blobs, postings.TABLE)
    BlockTable.create(blobs, identities.TABLE)


class IndexBuilder:
    def __init__(self, blobs: Blobs, recent: Recent) -> None:
        self._blobs = blobs
        self._table = BlockTable(blobs, postings.TABLE)
        self.recent = Recent(dict(recent.postings), dict(recent.identities), list(recent.terms))
        self._held: dict[str, array[int]] = defaultdict(partial(array, "I"))
        self._held_count = 0
        self._spilled = False
        self._terms: set[str] = set()
        # One string for each specimen, because millions of tuples would not fit in memory.
        self._numbers: list[str] = []
        self._copies: dict[int, int] = {}
        self.repeats = BitMap()  # new specimens whose number another has, with those others

    def post(self, keys: Iterable[str], ordinals: "array[int]") -> None:
        held = self._held
        count = 0
        for key in keys:
            held[key].extend(ordinals)
            count += 1
        self._held_count += count * len(ordinals)
        if self._held_count > _HELD_POSTINGS or len(held) > _HELD_KEYS:
            self._spill()

    def file(self, numbers: Iterable[str], first: int, copy: int = 0) -> None:
        """File the numbers of consecutive ordinals. With no `copy` given, each takes the next free one."""
        for ordinal, number in enumerate(numbers, first):
            key, label, is_serial = filed(number)
            self._numbers.append(f"{key}\0{label}\0{ordinal:08x}")
            if not is_serial:
                self._held[ODD].append(ordinal)
            if copy:
                self._copies[ordinal] = copy

    def _entries(self, live: BitMap, first_new: int) -> Iterator[tuple[str, int]]:
        """The new identity entries in order."""
        everyone = BitMap(range(first_new))
        index = IdentityIndex(BlockTable(self._blobs, identities.TABLE), self.recent.identities, everyone)
        others = live & everyone
        numbers = self._numbers
        numbers.sort(reverse=True)
        while numbers:
            key, label, digits = numbers.pop().split("\0")
            ordinal = int(digits, 16)
            prefix = key + "\0"
            alone = not (numbers and numbers[-1].startswith(prefix))
            if alone and not first_new and not self._copies:  # nearly every number of an import
                yield f"{prefix}{label}\0", ordinal
                continue
            versions = index.under(key) if everyone else []
            earlier = [old for old in versions if old.ordinal in others]
            if any(old[1:3] != (label, self._copies.get(ordinal, 1)) for old in versions):
                # Removed ones count, because an undo may bring one back beside the newcomer.
                self._held[SHARED].extend([ordinal, *(old.ordinal for old in versions)])
            if alone and not earlier:
                yield entry_key(key, label, self._copies.get(ordinal, 1)), ordinal
                continue
            new = [(label, ordinal)]
            while numbers and numbers[-1].startswith(prefix):
                _, label, digits = numbers.pop().split("\0")
                new.append((label, int(digits, 16)))
            yield from self._namesakes(key, [(old.label, old.copy, old.ordinal) for old in earlier], new)

    def _namesakes(
        self, key: str, earlier: list[tuple[str, int, int]], new: list[tuple[str, int]]
    ) -> list[tuple[str, int]]:
        last: dict[str, int] = defaultdict(int)
        bearers: dict[str, list[int]] = defaultdict(list)
        kept = [(label, self._copies[ordinal], ordinal) for label, ordinal in new if ordinal in self._copies]
        for label, copy, ordinal in earlier + kept:
            last[label] = max(last[label], copy)
            bearers[label].append(ordinal)
        for label, ordinal in new:
            if ordinal not in self._copies:
                last[label] += 1
                kept.append((label, last[label], ordinal))
                bearers[label].append(ordinal)
        for label in {label for label, ordinal in new if ordinal not in self._copies}:
            if len(bearers[label]) > 1:
                self.repeats.update(bearers[label])
        self._held[SHARED].extend(ordinal for _, _, ordinal in earlier + kept)
        return sorted((entry_key(key, label, copy), ordinal) for label, copy, ordinal in kept)

    def _drain(self) -> Iterator[tuple[str, BitMap]]:
        """What is held, in key order, with the keys that say which categories a specimen has."""
        held, self._held, self._held_count = self._held, defaultdict(partial(array, "I")), 0
        present: dict[str, BitMap] = defaultdict(BitMap)
        bitmaps = {}
        while held:
            key, ordinals = held.popitem()
            bitmaps[key] = bits = BitMap(ordinals)
            present[presence_key(key)] |= bits
            if key < "a":
                self._terms.add(key)
        bitmaps.update(present)
        return ((key, bitmaps.pop(key)) for key in sorted(bitmaps))

    def _spill(self) -> None:
        self._spilled = True
        self._table.merge(((key, packed(bits)) for key, bits in self._drain()), postings.combine)

    def finish(self, live: BitMap, first_new: int, edition: int, term_count: int, fold: bool) -> int:
        """Complete the indexes for a revision of `edition`, and return how many terms it now has.

        Edition 0 has no dictionary: `renumber` must follow.
        """
        recent = self.recent
        size = self._held_count + len(self._numbers) + sum(map(len, recent.postings.values()))
        if not (fold or self._spilled or size > RECENT_LIMIT):
            known = Postings(self._table, dict(recent.postings))
            for entry, ordinal in list(self._entries(live, first_new)):
                recent.identities[entry] = [*recent.identities.get(entry, ()), ordinal]
            for key, bits in self._drain():
                recent.postings[key] = [*recent.postings.get(key, ()), *bits]
            new = sorted(term for term in self._terms if not known[term])
            recent.terms += new
            return term_count + len(new)
        table = BlockTable(self._blobs, identities.TABLE)
        entries: Iterable[Item] = (
            (entry, o.to_bytes(4, "little")) for entry, o in self._entries(live, first_new)
        )
        # Filing looks numbers up in the table, so it must end before a table in use is rewritten.
        table.merge(list(entries) if first_new else entries, b"".join)
        table.merge(
            ((entry, pack_integers(recent.identities[entry])) for entry in sorted(recent.identities)),
            b"".join,
        )
        self._spill()
        self._table.merge(
            ((key, packed(recent.postings[key])) for key in sorted(recent.postings)), postings.combine
        )
        self.recent = Recent()
        if not edition:
            return 0
        old = Dictionary.load(self._blobs, edition)
        texts = old.texts + recent.terms
        texts += sorted(self._terms.difference(texts))
        self._save(edition, texts, self._frequencies(live), live, old.ordered, len(old.texts))
        return len(texts)

    def _frequencies(self, live: BitMap) -> dict[str, int]:
        stored = self._table.items("A", "a")
        return {term: BitMap.deserialize(value).intersection_cardinality(live) for term, value in stored}

    def renumber(self, live: BitMap, edition: int, like: int = 0) -> int:
        """After a fold, number the terms afresh as `edition`, or as they were in edition `like`.

        Terms that no live specimen has come last: an undo may bring them back.
        """
        frequencies = self._frequencies(live)
        if like:
            old = Dictionary.load(self._blobs, like)
            texts, ordered = old.texts, old.ordered
        else:
            texts = [term for term, frequency in frequencies.items() if frequency]
            ordered = len(texts)
        texts += sorted(frequencies.keys() - set(texts))
        BlockTable.create(self._blobs, tetragram_table(edition))
        self._save(edition, texts, frequencies, live, ordered, 0)
        return len(texts)

    def _save(
        self,
        edition: int,
        texts: list[str],
        frequencies: dict[str, int],
        live: BitMap,
        ordered: int,
        indexed: int,
    ) -> None:
        Dictionary(texts, [frequencies[text] for text in texts], live, ordered).save(self._blobs, edition)
        BlockTable(self._blobs, tetragram_table(edition)).merge(
            stored_lists(texts, indexed), postings.combine
        )
