"""The term rules that a profile can name. A rule's module is imported when the rule is first used.

Catalogues store their profiles, so a name in these tables can never be withdrawn.
"""

from collections.abc import Callable, Iterable
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any

from sedgwick.profiles.profile import Profile
from sedgwick.profiles.thesaurus import Thesaurus
from sedgwick.records.record import Fields

if TYPE_CHECKING:
    from sedgwick.profiles.ages import AgeChart


class Implied(str):
    """A term, or its body, that the record does not state but the vocabulary or a rule supplies."""

    __slots__ = ()


class Knowledge:
    """What rules may consult, and what they could not make sense of."""

    def __init__(self, profile: Profile, vocabulary: Callable[[], str]) -> None:
        self.profile = profile
        self._vocabulary = vocabulary
        # A complaint, such as "ages that are not recognised", and the values that earned it.
        self.puzzles: dict[str, dict[str, None]] = {}

    @cached_property
    def thesaurus(self) -> Thesaurus:
        return Thesaurus(self._vocabulary(), "the profile's vocabulary")

    @cached_property
    def ages(self) -> "AgeChart":
        from sedgwick.profiles.ages import AgeChart

        return AgeChart(self.thesaurus)

    def puzzle(self, complaint: str, value: str) -> None:
        self.puzzles.setdefault(complaint, {})[value] = None


# A field rule turns one value into the bodies of terms.
FieldRule = Callable[[str, Knowledge], Iterable[str]]
# A joint rule reads several fields together, and gives whole keys.
JointRule = Callable[[Fields, Knowledge], Iterable[str]]

# Keys that begin with a lower-case word are not terms: they have no number, and only their own
# kind of query finds them. `at` holds points and `box` footprints; phrases.py makes others unasked.
SIDE_INDEXES = ("at", "box")

FIELD_RULES = {
    "phrase": "rules:phrase",
    "words": "rules:each_word",
    "credit": "rules:credit",
    "parts": "rules:parts",
    "status": "rules:whereabouts",
    "levels": "rules:levels",
    "people": "rules:people",
    "country": "rules:country",
    "years": "rules:years",
    "number": "rules:number",
    "grid": "rules:grid",
    "gridpoint": "rules:grid_position",
    "point": "rules:position",
    "age": "fossil_rules:age",
    "rock": "fossil_rules:rock",
    "function": "fossil_rules:function",
    "taxon": "fossil_rules:higher_taxon",
    "authors": "book_rules:authors",
    "authordescriptions": "book_rules:author_descriptions",
    "descriptions": "book_rules:descriptions",
    "imprint": "book_rules:imprint",
    "published": "book_rules:published",
    "headings": "book_rules:headings",
    "isbn": "book_rules:isbn",
    "language": "book_rules:language",
    "scale": "map_rules:scale",
    "projection": "map_rules:projection",
    "mainheading": "map_rules:main_heading",
    "columns": "map_rules:columns",
}

# Each with the paths that it reads.
JOINT_RULES = {
    "identification": (
        "fossil_rules:identification",
        ("re.tax", "re.sci", "re.gen", "re.subgen", "re.spec", "re.subsp", "re.f", "re.cur"),
    ),
    "citation": ("fossil_rules:citation", ("re.ref.a", "re.ref.d")),
    "agespan": ("fossil_rules:age_span", ("ss.from", "ss.to")),
    "latlon": ("rules:latitude_longitude", ("ss.lat", "ss.lon")),
    "status": ("rules:status", ("loan.ln", "protected")),
    "language": ("book_rules:title_language", ("title", "language")),
    "footprint": (
        "map_rules:footprint",
        ("west", "east", "north", "south", "coordinates", "latitude", "longitude", "hemisphere"),
    ),
}


def named(reference: str) -> Any:
    """The function that a `module:name` entry of a table in this package stands for."""
    module, _, name = reference.partition(":")
    return getattr(import_module(f"sedgwick.profiles.{module}"), name)
