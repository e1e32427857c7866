"""The parts of an enquiry that have a form of their own: identity numbers, years and people."""

import re
from collections.abc import Iterator

from sedgwick.errors import QueryError
from sedgwick.query.everyday import is_everyday
from sedgwick.query.name_likeness import person
from sedgwick.query.nodes import Named
from sedgwick.query.numbers import written
from sedgwick.query.subjects import NUMBER, WHO, Sense, Subjects
from sedgwick.records.text import fold

Found = tuple[int, int, Sense]

_SERIAL = r"\d+(?:[./]\d+)*[a-z]?"
_NUMBER = re.compile(
    rf"(?<![\w.])(?P<prefix>(?:[A-Za-z]{{1,6}}[.-]|[A-Z]{{1,6}}\.? ?)?)(?P<first>{_SERIAL})"
    rf"(?:(?: ?- ?| to | through )(?:(?P=prefix))?(?P<last>{_SERIAL}))?(?!\w)"
)
_NUMBERED = re.compile(r"(?i)\b(?:nos?\.?|numbers?|numbered|specimens?|objects?|accession):? $")
_YEAR = r"(?:1\d|20)\d\d"
_ORDINALS = ["fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth", "twentieth"]
_YEARS = re.compile(
    rf"\b(?:(?:between (?={_YEAR} and)|from )?(?P<low>{_YEAR})(?: ?- ?| to | and (?<=between \d{{4}} and )"
    rf"| until )(?P<high>\d{{4}}|\d\d)"
    r"|(?:(?P<side>before|prior to|earlier than|pre|after|later than|post|since|until|up to|by|in|from"
    r"|during|dated)[ -])?"
    r"(?:the )?(?:(?P<decade>(?:1\d|20)\d0)'?s"
    rf"|(?P<year>{_YEAR})(?P<onward> onwards?| or (?:later|after|earlier|before))?"
    rf"|(?P<century>\d\d(?:th|st)|{'|'.join(_ORDINALS)})[ -]century))\b",
    re.IGNORECASE,
)
_ACQUIRED = (
    r"acquired|accessioned|donated|given|presented|bequeathed|purchased|bought|received|gifts?|donations?"
    r"|acquisitions?"
)
_DATED = re.compile(
    rf"(?i)\b(?:({_ACQUIRED})|collected|found|made|painted|printed|dat(?:ed|ing)"
    r"|(published|figured|described))\b"
)
_TITLE = r"(?:(?:the late|Mrs?|Ms|Miss|Dr|Prof|Professor|Revd?|Sir|Lady|the Revd?)\.? )*"
_WORD = r"(?:[A-Z]\.|[^\W\d_a-z][\w]*(?:[-'][^\W\d_]{2,})?)"
_NAME = (
    rf"{_TITLE}{_WORD}(?: ?(?:(?:van|von|de|der|la|du) )*{_WORD}){{0,5}}(?:,(?: ?[A-Z]\.)+(?! ?[A-Z][a-z]))?"
)
_NAMES = rf"{_NAME}(?:(?:,|,? and|,? or| &) (?:by )?(?!I\b){_NAME}){{0,8}}"
_ROLES = {
    "donor": "given|donated|presented|bequeathed|left|gifts?|donations?|bequests?|donors?|gave|purchased"
    "|acquired|bought",
    "collector": "collected|found|collectors?|excavated|gathered",
    "maker": "made|painted|drawn|printed|designed|artists?|makers?",
    "author": "figured|described|illustrated|published|cited|written",
}
_VERB = "|".join(_ROLES.values())
_BY = re.compile(
    rf"\b(?P<verbs>(?i:(?:{_VERB})(?: (?:or|and) (?:{_VERB}))?(?: to (?:you|us|the \w+))?(?: in \d{{4}})? by"
    r"|(?:gifts?|bequests?|donations?|purchased|acquired|bought) (?:of|from)|collections? of"
    r"|belong(?:ed|ing) to"
    r"|(?:figured|described|illustrated|published|cited) in|donors?:?|collectors?:?|by)) (?:the (?!late"
    rf"|Rev))?(?P<names>{_NAMES}|[a-z. ]+?(?=$|[,?;]| (?:from|in|and|or|but)\b))"
)
_OWNED = re.compile(
    rf"(?P<names>{_NAMES}|(?<=the )[a-z]+)(?:'s?)? (?P<verbs>(?i:coll(?:ections?|n)?\b|bequest|gift|donation)"
    r"|(?<!the )(?:gave|donated|presented|bequeathed|collected|found|figured"
    r"|described)\b(?! (?:by|in|at|from|near|before|after|between|specimens?)\b))"
)
_CITED_YEAR = re.compile(rf"(?:,| in)? ?\(?({_YEAR})\)?")


def _existing(subjects: Subjects, number: str) -> Sense | None:
    try:
        return subjects.evaluated(NUMBER, f"[{written(number)}]")
    except QueryError:  # it could be either of two numbers
        return None


def numbers(subjects: Subjects, sentence: str) -> Iterator[Found]:
    """Identity numbers and ranges. One that is not in the catalogue stays, if it is plainly a number."""
    series, end = "", 0
    for found in _NUMBER.finditer(sentence):
        prefix, first, last = found["prefix"], found["first"], found["last"]
        gap = sentence[end : found.start()]
        if not prefix and re.fullmatch(r"(?:,|,? and|,? or) ", gap):
            prefix = series
        if re.fullmatch(r"(?i)nos?\.? ?", prefix):
            prefix, gap = "", "no. "
        if not prefix and not _NUMBERED.search(gap) and not re.search(r"[./]", first):
            continue
        sense = _existing(subjects, prefix + first + (f"-{last}" if last else ""))
        plainly = re.fullmatch(r"[A-Z]{1,3}\.", prefix) or (
            _NUMBERED.search(gap) and not re.fullmatch(_YEAR, first)
        )
        if sense and (sense.bits or plainly):
            series, end = prefix, found.end()
            yield found.start(), end, sense


def _span(found: re.Match[str]) -> tuple[int | str, int | str]:
    if found["low"]:
        low, high = sorted((int(found["low"]), int(found["low"][: 4 - len(found["high"])] + found["high"])))
        return low, high
    if century := (found["century"] or "").lower():
        low = 100 * (14 + _ORDINALS.index(century) if century in _ORDINALS else int(century[:2]) - 1)
        high = low + 99
    else:
        low = int(found["decade"] or found["year"])
        high = low + (0 if found["year"] else 99 if low % 100 == 0 and low < 1900 else 9)
    side, onward = (found["side"] or "").lower(), (found["onward"] or "").lower()
    if side in ("before", "prior to", "earlier than", "pre"):
        return "", max(low - 1, 0)
    if side in ("after", "later than", "post"):
        return high + 1, ""
    if side in ("until", "up to", "by") or onward.endswith(("earlier", "before")):
        return "", high
    return (low, "") if side == "since" or onward else (low, high)


def years(subjects: Subjects, sentence: str) -> Iterator[Found]:
    """Years and spans of years, in the range that the nearest verb before them points to."""
    for found in _YEARS.finditer(sentence):
        verbs = list(_DATED.finditer(sentence, 0, found.start())) or list(_DATED.finditer(sentence))[:1]
        name = "acquired" if verbs and verbs[-1][1] else "year"
        if verbs and verbs[-1][2] and "author" in subjects.categories:
            continue
        # A lone year with no verb is as likely a deadline.
        if name in subjects.scope.profile.ranges and (
            verbs or not found["year"] or found["side"] not in (None, "by")
        ):
            low, high = _span(found)
            yield (
                *found.span(),
                subjects.evaluated(name, f"{name}:{low}" + ("" if low == high else f"..{high}")),
            )


def cited(subjects: Subjects, name: str, year: str) -> Sense | None:
    """The references by one author, in one year if it is given."""
    category = subjects.categories.get("author")
    if not category or category.kind == "person":
        return None
    surname = fold(name.partition(",")[0].split()[-1])
    keys = [
        key
        for key in subjects.scope.index.postings.keys(category.letter + surname)
        if year in ("", person(key[1:]).years) and any(n.surname == surname for n in person(key[1:]).readings)
    ]
    bodies = [key[1:] for key in keys] or [surname + year]
    return subjects.either([subjects.evaluated("author", str(Named(0, "author", body))) for body in bodies])


def someone(subjects: Subjects, name: str, roles: list[str]) -> Sense | None:
    """A person in the given roles, or else in any: a donor often collected what he gave."""
    name = re.sub(r"^(?:(?:the late|Mr|Dr|Prof|Professor|(?:the )?Revd?|Sir)\.? )+", "", name)
    everyone = [category for category in subjects.categories.values() if category.kind == "person"]
    senses = {category.name: subjects.sense(category, name) for category in everyone}
    for wanted in (
        roles,
        ["donor", "collector"] if "maker" not in roles else [],
        [] if roles else list(senses),
    ):
        if found := [senses[role] for role in wanted if role in senses and senses[role].bits]:
            return subjects.either(found)
    return next((senses[role] for role in roles if role in senses), None)


def _roles(subjects: Subjects, verbs: str) -> list[str]:
    roles = [role for role, words in _ROLES.items() if re.search(rf"(?i)\b(?:{words})\b", verbs)]
    if verbs.lower() == "by":
        return ["maker" if "maker" in subjects.categories else "author"]
    return roles or ["donor", "collector"]


def people(subjects: Subjects, sentence: str) -> Iterator[Found]:
    """Names with a cue: "given by F. R. Cowper Reed", "the Strickland collection", "figured by Duncan"."""
    for found in (*_BY.finditer(sentence), *_OWNED.finditer(sentence)):
        roles = _roles(subjects, found["verbs"])
        certain = found.re is _BY and found["verbs"].lower().endswith(" by")
        for place, part in enumerate(
            re.finditer(_NAME if found["names"][0].isupper() else ".+", found["names"])
        ):
            words = part[0].split()
            while (
                words
                and is_everyday(words[0])
                and len(words[0]) > 2
                and words[0] != "Mrs"
                and words[0] != "Miss"
            ):
                del words[0]
            while words and re.fullmatch(r"(?i)coll(?:ections?|n)?|bequest|gift|I", words[-1]):
                del words[-1]
            name = " ".join(words)
            sure = certain and not place and not name.islower()
            if len(fold(name)) < 3 or (not sure and (is_everyday(name) or subjects.known(name))):
                continue
            start = found.start("names") + part.start() + part[0].index(words[0])
            end = start + len(name)
            sense = None
            if "author" in roles:
                year = _CITED_YEAR.match(sentence, end)
                sense = cited(subjects, name, year[1] if year else "")
                end = year.end() if year and sense else end
            sense = sense or someone(subjects, name, roles)
            owned = (
                found.re is _OWNED
                and not name.islower()
                and start > 0
                and found["verbs"].lower()[:4] in ("coll", "bequ")
            )
            if sense and (sense.bits or sure or owned or (place and certain)):
                yield start, end, sense._replace(facet=WHO if sense.facet != "author" else sense.facet)
