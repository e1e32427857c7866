"""Turning an order into records that have as yet no number or drawer."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from . import words
from .beds import Bed
from .dice import Dice
from .plan import Order

_FORMAL = re.compile(r"([A-Z][a-z]+) (?:(?!sp\.)([a-z]+))?")


@dataclass
class Lot:
    """One record: a specimen, or a run of them."""

    order: Order
    section: str
    group: str
    size: int
    lines: list[str]
    number: int = 0
    store: str = ""

    def text(self) -> str:
        last = f"-{self.number + self.size - 1}" if self.size > 1 else ""
        head = f"*key {self.section}.{self.number}{last} *note Invented record"
        return "\n".join([head, f"*bcat {self.group} *store {self.store}", *self.lines, "#\n"])


def _tagged(tag: str, *texts: str) -> list[str]:
    return [f"*{tag} {text}" for text in texts if text]


def _taxon(name: str) -> str:
    """A name with the `+` marks of GOS. One in lower case is informal, and has none."""
    formal = _FORMAL.match(name)
    if not formal:
        return f"*tax {name}"
    return f"*tax +{formal[1]} {'+' if formal[2] else ''}{name[formal.end(1) + 1 :]}"


class Inventor:
    """Each order has dice of its own, so that a change to one leaves the wording of the others alone."""

    def __init__(self, order: Order, bed: Bed, typified: set[str]) -> None:
        self._order = order
        self._bed = bed
        self._typified = typified
        self._dice = Dice(f"1983 {order}")

    def lots(self) -> Iterator[Lot]:
        order, dice = self._order, self._dice
        left = order.count
        while left:
            group = order.group or dice.favour(self._bed.common)
            size = min(left, self._size(group))
            left -= size
            history, year = self._history()
            lines = [*history, *self._provenance(), *self._research(group, size, year)]
            yield Lot(order, self._bed.section, group, size, lines)

    def _size(self, group: str) -> int:
        dice = self._dice
        if dice.chance(0.52):
            return 1
        if group in words.SCARCE or dice.chance(0.42):
            return dice.between(2, 4)
        # The papers' large counts would otherwise crowd out everything else.
        bulk = self._order.count > 190 and self._order != Order(self._order.bed, self._bed.stock)
        return dice.between(20, 90) if bulk else dice.between(5, 18)

    def _history(self) -> tuple[list[str], int]:
        """Who gave and who found it, and a year after which it could be studied."""
        dice = self._dice
        if self._order.donor:
            # These people were real, so no dates or dealings are invented for them.
            return [f"*oh*pers {self._order.donor}"], 1946
        began, spellings = dice.pick(words.PEOPLE)
        found = began + dice.between(0, 20)
        given = found + dice.between(0, 8)
        lines = []
        if dice.chance(0.75):
            how = dice.favour(words.ACQUISITIONS)
            donor = f"*pers {dice.favour(spellings)}"
            lines.append(f"*oh {how} {donor} *date {given}" if how else f"*oh{donor}")
            if dice.chance(0.04):
                lines[-1] += f" *rn {spellings[0][0]}{dice.between(100, 999)}"
        if dice.chance(0.35):
            lines.append(f"*cs*pers {spellings[0]} *date {found}")
        return lines, given

    def _choose(self, heading: str, fixed: str | None = None) -> str:
        return self._dice.favour(self._bed.setting.get(heading, [""])) if fixed is None else fixed

    def _provenance(self) -> list[str]:
        order, dice = self._order, self._dice
        fields = _tagged("rk", self._choose("rock", order.rock))
        fields += _tagged("age", *self._choose("age", order.age).split(", "))
        if dice.chance(0.4):
            fields += _tagged("zone", self._choose("zone"))
        # Porter's 90 must all be British by their locality as well as by their section.
        if order.site or order.first or dice.chance(0.97):
            places, _, grid = self._choose("site", order.site).partition(" @ ")
            fields += _tagged("loc", *places.split(", "))
            if dice.chance(0.4):
                fields += _tagged("gr", grid)
            if dice.chance(0.05):
                fields += _tagged("gd", dice.pick(words.SITE_DETAILS))
        return ["*ss" + " ".join(fields)] if fields else []

    def _research(self, group: str, size: int, year: int) -> list[str]:
        dice = self._dice
        name, _, revised = (self._order.name or dice.favour(self._bed.fauna[group])).partition(" > ")
        if revised and dice.chance(0.4):
            name, revised = revised, ""
        lines = [" ".join([f"*re{_taxon(name)}", *self._description(group)])]
        if revised and dice.chance(0.8):
            name, year = revised, dice.between(max(year, 1930), 1981)
            lines.append(f"*re identified *pers {dice.pick(words.AUTHORS)} *date {year} {_taxon(name)}")
        if self._order.cited:
            author, _, date = self._order.cited.rpartition(" ")
            lines.append(f"*re listed *a {author} *d {date}")
        elif size == 1 and dice.chance(0.16):
            lines.append(self._publication(name, year))
        return lines

    def _description(self, group: str) -> list[str]:
        dice = self._dice
        fields = []
        if group in words.KEYWORDS and dice.chance(0.9 if group in words.SCARCE else 0.35):
            fields += _tagged("keyw", dice.favour(words.KEYWORDS[group]))
        if group in words.PRESERVATION and dice.chance(0.25):
            fields += _tagged("pres", dice.favour(words.PRESERVATION[group]))
        if dice.chance(0.2):
            fields += _tagged("lith", self._choose("lith"))
        return fields

    def _publication(self, name: str, after: int) -> str:
        dice = self._dice
        year = min(after + dice.between(1, 12), 1982)
        reference = (
            f"*a {dice.pick(words.AUTHORS)} *d {year} *r {dice.pick(words.JOURNALS)} *v {year - 1830}"
            f" *pp p. {dice.between(1, 400)}"
        )
        if dice.chance(0.3):
            return f"*re {dice.pick(('listed', 'described', 'mentioned'))} {reference} {_taxon(name)}"
        formal = _FORMAL.match(name)
        kind = dice.pick(words.TYPES) if formal and formal[2] else ""
        if formal and kind in ("holotype", "lectotype", "neotype"):
            # A species has one name-bearing specimen at most.
            kind = "topotype" if formal[0] in self._typified else kind
            self._typified.add(formal[0])
        figure = f"{reference} pl. {dice.between(1, 30)} fig. {dice.between(1, 12)}"
        return " ".join(["*re fig'd", *_tagged("f", kind), figure, _taxon(name)])
