"""Numbering and shelving the invented records, and joining them to the papers' own."""

import re
from itertools import groupby
from pathlib import Path

from .beds import read_beds
from .dice import Dice
from .inventing import Inventor, Lot
from .plan import orders

HEADING = """\
% A teaching catalogue. It is not the catalogue of the Sedgwick Museum.
% The first records are entries printed in two papers:
%   M. F. Porter, 1983, Information retrieval at the Sedgwick Museum;
%   D. Price, 1984, Computer-based storage and retrieval of palaeontological data at the Sedgwick Museum,
%   Cambridge, England. Palaeontology 27, 393-405.
% Every other record is invented, and says so. Its number, drawer, people, references and type status are
% fiction, arranged so that the papers' searches give the papers' answers. Do not cite it.
% Made by `python -m sample_catalogue.making`: change the script, not this file.
"""
_FIRST_NUMBERS = {"A": 1000, "B": 1200, "C": 300, "D": 150, "E": 700, "F": 100, "H": 250, "J": 2000}
_BAYS = {"A": "ii", "B": "xii", "C": "xxiv", "D": "xxvi", "E": "viii", "F": "xviii", "H": "vi", "J": "xxx"}
_CABINETS = "ntabcdefghjklmpqrs"
_DRAWERS = 60
_DRAWERFUL = 25
_OTHERS_IN_BAY_XVI = 10_009


def _number(lots: list[Lot], printed: str) -> None:
    taken = {
        (section, number)
        for section, first, last in re.findall(r"\*key ([A-Z])\.(\d+)-?(\d*)", printed)
        for number in range(int(first), int(last or first) + 1)
    }
    following = dict(_FIRST_NUMBERS)
    dice = Dice("1984")
    # Numbers that a paper prints are given out first, so that the rest can step round them.
    for order, batch in groupby(sorted(lots, key=lambda lot: not lot.order.first), lambda lot: lot.order):
        number = order.first
        for lot in batch:
            number = number or following[lot.section]
            while not taken.isdisjoint(run := [(lot.section, number + n) for n in range(lot.size)]):
                number += 1
            taken.update(run)
            lot.number = number
            number += lot.size
        if number and not order.first:
            following[lot.section] = number + dice.between(0, 600)


def _bays(lots: list[Lot]) -> list[str]:
    """Bay xvi takes the foreign insects, and then other fossils until it holds what Porter says."""
    bays = [""] * len(lots)
    room = _OTHERS_IN_BAY_XVI
    for place, lot in sorted(enumerate(lots), key=lambda pair: "FBCDJEHA".index(pair[1].section)):
        if lot.group == "Insect":
            bays[place] = "xvi" if lot.section == "F" else "xxii"
        elif lot.group == "Anthozoan":
            bays[place] = "xx"
        elif lot.size <= room:
            bays[place] = "xvi"
            room -= lot.size
        else:
            bays[place] = _BAYS[lot.section]
    if room:
        raise ValueError(f"bay xvi is {room} specimens short")
    return bays


def _shelve(lots: list[Lot]) -> None:
    """Fill each bay drawer by drawer, a run never parted and a section never mixed with another."""
    filling: dict[str, tuple[int, int, str]] = {}
    for lot, bay in zip(lots, _bays(lots), strict=True):
        drawer, held, section = filling.get(bay, (0, 0, lot.section))
        if held >= _DRAWERFUL or section != lot.section:
            drawer, held = drawer + 1, 0
        filling[bay] = drawer, held + lot.size, lot.section
        lot.store = f"{bay}.{_CABINETS[drawer // _DRAWERS]}.{drawer % _DRAWERS + 1}"


def catalogue_text() -> str:
    beds = read_beds()
    typified: set[str] = set()
    lots = [lot for order in orders(beds) for lot in Inventor(order, beds[order.bed], typified).lots()]
    printed = Path(__file__).with_name("from_papers.gos").read_text("utf-8")
    _number(lots, printed)
    lots.sort(key=lambda lot: (lot.section, lot.number))
    _shelve(lots)
    return "".join([HEADING, printed, "% Invented records.\n", *(lot.text() for lot in lots)])
