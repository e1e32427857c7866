"""The rocks, places and faunas that invented records are drawn from."""

from dataclasses import dataclass, field
from pathlib import Path

_TABLES = ("palaeozoic.txt", "mesozoic.txt", "cenozoic.txt")
_SETTING = ("rock", "age", "zone", "lith", "site")


@dataclass
class Bed:
    """One paragraph of a table. The head of palaeozoic.txt describes the layout."""

    section: str
    stock: int
    setting: dict[str, list[str]] = field(default_factory=dict)
    fauna: dict[str, list[str]] = field(default_factory=dict)
    common: list[str] = field(default_factory=list)  # the groups that chance may choose


def read_beds() -> dict[str, Bed]:
    """Every bed by name, oldest first."""
    beds: dict[str, Bed] = {}
    for table in _TABLES:
        for line in Path(__file__).with_name(table).read_text("utf-8").splitlines():
            if line.startswith("["):
                name, section, stock = line.strip("[]").split()
                bed = beds[name] = Bed(section, int(stock))
            elif line and not line.startswith("#"):
                _add(bed, line)
    return beds


def _add(bed: Bed, line: str) -> None:
    heading, _, rest = line.partition(": ")
    choices = ["" if choice == "-" else choice for choice in rest.split(" | ")]
    if heading in _SETTING:
        bed.setting[heading] = choices
        return
    bed.fauna[heading.lstrip("!")] = choices
    if not heading.startswith("!"):
        bed.common.append(heading)
