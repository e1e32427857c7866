"""The keys by which phrases, and other spellings of a word, are found.

A key begins with the *outline* of its words: what is left without the letters that an expansion may
change. So every spelling of a word, or of two adjacent words, is in one short stretch of the index.

    like:T<outline>:<word>            a word
    pair:T<outline> <outline>:<a> <b> two adjacent words; a final + says that b occurs again in the record
    trio:T<a> <b> <c>                 three adjacent words, kept only where b occurs again

Pairs that overlap in a word that occurs once must be one run of words. That is why few trios are needed.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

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
        counts = Counter(word for run in runs for word in run)
        if spellings:
            marred = (found for value in values if "[" in value for found in _BRACKET_FOR_F.findall(value))
            for word in (*counts, *("[" + word for found in marred for word in words(found))):
                yield f"like:{letter}{outline(word)}:{word}"
        for run in runs if phrases else ():
            for place in range(1, len(run)):
                first, second = run[place - 1], run[place]
                again = counts[second] > 1
                yield f"pair:{letter}{outline(first)} {outline(second)}:{first} {second}{AGAIN * again}"
                if again and place + 1 < len(run):
                    yield f"trio:{letter}{first} {second} {run[place + 1]}"

    return keys
