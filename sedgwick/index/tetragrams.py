"""The tetragram index, and Porter's term similarity test (his section 4)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from pyroaring import BitMap
from sortedcontainers import SortedDict

from sedgwick.index.blocks import BlockTable, Item
from sedgwick.index.postings import NOTHING, packed, union
from sedgwick.index.terms import Term, TermIndex

SIZE = 4
# A fragment never holds a capital, so these keys, one for each category's terms, cannot clash.
_CATEGORY = "CATEGORY "


def tetragrams(body: str) -> set[str]:
    """A term under four characters is its own fragment."""
    return {body[start : start + SIZE] for start in range(max(len(body) - SIZE + 1, 1))}


def fragment_lists(texts: list[str], start: int) -> dict[str, list[int]]:
    """Each fragment with the numbers of the terms that hold it, for the terms from place `start`."""
    lists: dict[str, list[int]] = defaultdict(list)
    for number, text in enumerate(islice(texts, start, None), start + 1):
        lists[_CATEGORY + text[0]].append(number)
        for fragment in tetragrams(text[1:]):
            lists[fragment].append(number)
    return lists


def stored_lists(texts: list[str], start: int) -> Iterator[Item]:
    lists = fragment_lists(texts, start)
    return ((fragment, packed(lists[fragment])) for fragment in sorted(lists))


class TetragramIndex:
    """The table covers the first `stored` terms, and the first `ordered` are numbered alphabetically."""

    def __init__(self, terms: TermIndex, table: BlockTable, stored: int, ordered: int) -> None:
        self._terms = terms
        self._table = table
        self._ordered = ordered
        self._recent = fragment_lists(terms.texts, stored)
        self._loaded: SortedDict[str, BitMap] = SortedDict()
        self._within: dict[str, BitMap] = {}

    def _holding(self, fragment: str) -> BitMap:
        numbers = self._loaded.get(fragment)
        if numbers is None:
            stored = self._table.get(fragment)
            if not stored and fragment not in self._recent:
                return NOTHING
            numbers = BitMap.deserialize(stored) if stored else BitMap()
            if fragment in self._recent:
                numbers.update(self._recent[fragment])
            self._loaded[fragment] = numbers
        return numbers

    def _categories(self, letters: str) -> BitMap:
        if letters not in self._within:
            known = BitMap(range(1, len(self._terms.texts) + 1))
            self._within[letters] = union(self._holding(_CATEGORY + letter) for letter in letters) & known
        return self._within[letters]

    def _levels(self, body: str, letters: str) -> list[BitMap]:
        """Sets of terms, each sharing more with `body` than the next, and holding those before it."""
        within = self._categories(letters)
        if len(body) < SIZE:
            return [level & within for level in self._short_levels(body)]
        at_least: list[BitMap] = []
        for fragment in tetragrams(body):
            carry = self._holding(fragment)
            if not (carry and (carry := carry & within)):
                continue
            for level in at_least:
                # A term that is at this level already moves up; the rest stop here.
                rising = level & carry
                level |= carry
                carry = rising
                if not carry:
                    break
            else:
                at_least.append(carry)
        return at_least[::-1]

    def _short_levels(self, body: str) -> list[BitMap]:
        """Too short for a tetragram: the term itself, then terms that start so, then those that hold it."""
        stored = (fragment for block, _, _ in self._table.slices() for fragment in block.keys)
        holding = union(
            self._holding(fragment)
            for fragment in {*stored, *self._recent}
            if body in fragment and not fragment.startswith(_CATEGORY)
        )
        texts = self._terms.texts
        starting = BitMap(n for n in holding if n <= len(texts) and texts[n - 1].startswith(body, 1))
        return [self._holding(body), starting, holding]

    def _fallback(self, body: str, letters: str) -> BitMap:
        """Terms of three characters that stand inside `body`."""
        return union(self._holding(body[at : at + 3]) for at in range(len(body) - 2)) & self._categories(
            letters
        )

    def _bands(self, body: str, letters: str) -> Iterator[Iterable[int]]:
        """Term numbers in bands of equal likeness, the likest first, each band in alphabetical order."""
        done = NOTHING
        for level in self._levels(body, letters):
            yield self._alphabetical(level - done)
            done = level
        yield self._alphabetical(self._fallback(body, letters) - done)

    def _alphabetical(self, numbers: BitMap) -> Iterable[int]:
        if not numbers or numbers.max() <= self._ordered:
            return numbers
        return sorted(numbers, key=lambda number: self._terms.texts[number - 1])

    def ranked(self, body: str, letters: str) -> Iterator[Term]:
        """Live terms of these categories, most tetragrams shared first, ties in alphabetical order."""
        if not body.strip(".,"):
            return chain.from_iterable(map(self._terms.starting, letters))
        return self._terms.live(chain.from_iterable(self._bands(body, letters)))

    def similar(self, body: str, letters: str, count: int) -> list[Term]:
        return list(islice(self.ranked(body, letters), min(count, len(self._terms.texts))))
