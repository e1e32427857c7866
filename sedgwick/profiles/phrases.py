"""The keys by which phrases, and other spellings of a word, are found.

A key begins with the *outline* of its words: what is left without the letters that an expansion may
change. So every spelling of a word or short phrase is in one short stretch of the index.

    like:T<outline>:<word>         a word
    pair:T<outlines>:<a> <b>       two adjacent words
    trio:T<outlines>:<a> <b> <c>   three; a final + says that `b c` occurs again in the record

Trios that overlap in a pair that occurs once must be one run of words, so a longer phrase seldom needs
its records to be read.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise

from sedgwick.profiles.profile import Profile
from sedgwick.profiles.rulebook import JointRule, Knowledge
from sedgwick.records.record import Fields, at
from sedgwick.records.text import is_placeholder, words

AGAIN = "+"
# Catalogues store these outlines, so an expansion may only use letters that they drop or join.
_OUTLINE = str.maketrans("rq", "t0", "fhijlmnuvw1[")
# A scanner reads a capital F as a bracket, which nothing then closes.
_BRACKET_FOR_F = re.compile(r"\[([^\W\d_A-Z]{3,})(?![^\[]*\])")


@lru_cache(maxsize=65536)
def outline(word: str) -> str:
    return word.translate(_OUTLINE)


def paths_of(profile: Profile, letter: str) -> tuple[str, ...]:
    return tuple(path for path, spec in profile.by_path.items() if letter in spec.terms)


def values_at(fields: Fields, paths: Sequence[str]) -> list[str]:
    """The separate values of some fields. No phrase runs from one into the next."""
    texts = (leaf.text for path in paths for leaf in at(fields, path))
    return [value for text in texts for value in text.split("|") if not is_placeholder(value)]


def phrase_rules(profile: Profile) -> list[tuple[JointRule, tuple[str, ...]]]:
    """A rule for each category of words that has phrases or expansions, with the paths that it reads."""
    return [
        (_rule(letter, paths, category.kind == "text", bool(category.expand)), paths)
        for letter, category in profile.categories.items()
        if category.kind == "text" or (category.kind == "words" and category.expand)
        if (paths := paths_of(profile, letter))
    ]


def _rule(letter: str, paths: tuple[str, ...], phrases: bool, spellings: bool) -> JointRule:
    def keys(fields: Fields, _: Knowledge) -> Iterator[str]:
        values = values_at(fields, paths)
        runs = [words(value) for value in values]
        if spellings:
            marred = (found for value in values if "[" in value for found in _BRACKET_FOR_F.findall(value))
            for word in chain(*runs, ("[" + word for found in marred for word in words(found))):
                yield f"like:{letter}{outline(word)}:{word}"
        if not phrases:
            return
        counts = Counter(pair for run in runs for pair in pairwise(run))
        yield from (f"pair:{letter}{outline(a)} {outline(b)}:{a} {b}" for a, b in counts)
        for run in runs:
            for a, b, c in zip(run, run[1:], run[2:], strict=False):
                again = AGAIN * (counts[b, c] > 1)
                yield f"trio:{letter}{outline(a)} {outline(b)} {outline(c)}:{a} {b} {c}{again}"

    return keys
