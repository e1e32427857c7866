"""Words and phrases, with the other spellings that the index has. profiles/phrases.py describes the keys."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from pyroaring import BitMap

from sedgwick.index.postings import NOTHING, union
from sedgwick.profiles.phrases import AGAIN, outline, paths_of, values_at
from sedgwick.profiles.profile import Category
from sedgwick.query.expansion import Spelling
from sedgwick.query.scope import Match, Scope
from sedgwick.records.text import words

# A shorter stem begins too many other words once it is expanded.
_SHORTEST_STEM = 4

# Two adjacent words as the index spells them, whether the second occurs again, and who has them.
_Pair = tuple[str, str, bool, BitMap]


def words_match(scope: Scope, category: Category, value: str, expand: bool) -> Match:
    """The words of `value`: adjacent in a category of kind text, or else anywhere in the category."""
    typed = words(value)
    letter = category.letter
    if not typed:
        keys = [key for key in scope.index.postings.keys(letter) if scope.index.has(key)] * (value == "*")
        return Match(union(scope.index.postings[key] for key in keys), tuple(keys))
    expansions = category.expand if expand else ()
    wanted = [Spelling(word, expansions) for word in typed]
    if value.endswith("*"):
        wanted[-1] = Spelling(typed[-1], expansions if len(typed[-1]) >= _SHORTEST_STEM else (), stem=True)
    if category.kind == "text" and len(wanted) > 1:
        bits, forms = _phrase(scope, letter, wanted)
        if not bits:
            forms = [list(_word(scope, letter, each, False)) for each in wanted]
    else:
        found = [_word(scope, letter, each, bool(expansions)) for each in wanted]
        bits = BitMap.intersection(*(union(each.values()) for each in found))
        forms = [list(each) for each in found]
        if len(wanted) > 1 and any(other.words_in == letter for other in scope.profile.categories.values()):
            # John Doe and Jane Smith are not John Smith.
            bits = _checked(scope, letter, bits, lambda text: _has_all(text, forms))
    terms = tuple(dict.fromkeys(letter + form for each in forms for form in each))
    added = (
        letter + form
        for spelling, each in zip(wanted, forms, strict=True)
        for form in each
        if not spelling.as_typed(form)
    )
    return Match(bits, terms, added=tuple(dict.fromkeys(added)))


def _word(scope: Scope, letter: str, wanted: Spelling, expand: bool) -> dict[str, BitMap]:
    """Each spelling that a live record has, with its postings."""
    postings = scope.index.postings
    terms = postings.keys(letter + wanted.word) if wanted.stem else [letter + wanted.word]
    keys = {term[1:]: term for term in terms}
    if expand:
        for key in postings.keys(f"like:{letter}{outline(wanted.word)}{'' if wanted.stem else ':'}"):
            form = key.rpartition(":")[2]
            if wanted.fits(form):
                keys.setdefault(form.lstrip("["), key)
    return {form: postings[key] for form, key in keys.items() if scope.index.has(key)}


def _pairs(scope: Scope, letter: str, left: Spelling, right: Spelling) -> list[_Pair]:
    def fitting(keys: list[str]) -> Iterator[int]:
        refused = ""
        for place, key in enumerate(keys):
            # Keys with the same first word are together, so it is judged once.
            if not (refused and key.startswith(refused)):
                head, _, second = key.rpartition(" ")
                if not left.fits_in_phrase(head.rpartition(":")[2]):
                    refused = head + " "
                elif right.fits_in_phrase(second.rstrip(AGAIN)):
                    yield place

    prefix = f"pair:{letter}{outline(left.word)} {outline(right.word)}{'' if right.stem else ':'}"
    found = []
    for key, having in scope.index.postings.chosen(prefix, fitting).items():
        first, _, second = key.rpartition(":")[2].partition(" ")
        found.append((first, second.rstrip(AGAIN), second[-1] == AGAIN, having))
    return found


def _phrase(scope: Scope, letter: str, wanted: Sequence[Spelling]) -> tuple[BitMap, list[list[str]]]:
    """Who has the words in a row, and the spellings of each word that they have."""
    links = []
    for left, right in pairwise(wanted):
        links.append(_pairs(scope, letter, left, right))
        if not links[-1]:
            return NOTHING, []
    runs = [_joined(scope, letter, before, after) for before, after in pairwise(links)]
    bits = scope.index.live.intersection(*runs or [union(pair[3] for pair in links[0])])
    if len(wanted) > 3:
        # Overlapping trios are one run unless the pair that they share could be there twice.
        doubtful = bits & union(
            having
            for link, (left, right) in zip(links[1:-1], pairwise(wanted[1:-1]), strict=True)
            for first, second, again, having in link
            if again or (first, second) != (left.word, right.word)
        )
        bits = (bits - doubtful) | _checked(
            scope, letter, doubtful, lambda text: _has_run(words(text), wanted)
        )
    forms: list[list[str]] = [[] for _ in wanted]
    for place, link in enumerate(links):
        for first, second, _, having in link:
            if having.intersect(bits):
                forms[place].append(first)
                forms[place + 1].append(second)
    return bits, forms


def _joined(scope: Scope, letter: str, before: list[_Pair], after: list[_Pair]) -> BitMap:
    """Who has a pair of `before` that runs on into a pair of `after`."""
    found = []
    for first, middle, again, having in before:
        for start, last, _, following in after:
            if start == middle and having.intersect(following):
                trio = f"trio:{letter}{first} {middle} {last}"
                found.append(scope.index.postings[trio] if again else having & following)
    return union(found)


def _has_all(text: str, forms: list[list[str]]) -> bool:
    """A cell may hold several names, with semicolons between."""
    names = (set(words(name)) for name in text.split(";"))
    return any(all(name.intersection(each) for each in forms) for name in names)


def _has_run(run: list[str], wanted: Sequence[Spelling]) -> bool:
    return any(
        all(each.fits_in_phrase(run[start + offset]) for offset, each in enumerate(wanted))
        for start in range(len(run) - len(wanted) + 1)
    )


def _checked(scope: Scope, letter: str, bits: BitMap, test: Callable[[str], bool]) -> BitMap:
    """Those of `bits` that have one value that passes `test`, found by reading their records."""
    paths = paths_of(scope.profile, letter)

    def passes(ordinal: int) -> bool:
        fields = scope.fields(ordinal)
        # A record that is indexed but not stored cannot say otherwise.
        return not fields or any(map(test, values_at(fields, paths)))

    return BitMap(filter(passes, bits & scope.index.live))
