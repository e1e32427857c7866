"""What to invent, so that the papers' figures come out. Each count here is fixed by one of them."""

from collections.abc import Iterator
from dataclasses import dataclass

from .beds import Bed


@dataclass(frozen=True)
class Order:
    """So many specimens from one bed. None leaves a field to chance, and "" leaves it out."""

    bed: str
    count: int
    first: int | None = None  # the first identity number, where a paper prints it
    group: str | None = None
    name: str | None = None
    rock: str | None = None
    age: str | None = None
    site: str | None = None
    donor: str | None = None
    cited: str = ""  # author and year


def _numbered(bed: str, numbers: str, group: str, age: str | None = None) -> Iterator[Order]:
    for run in numbers.split():
        first, _, last = run.partition("-")
        yield Order(bed, int(last or first) - int(first) + 1, int(first), group, age=age)


def _insects() -> Iterator[Order]:
    """Porter's section 5. The 13 from Solnhofen are the ones in bay xvi."""
    for bed, numbers in (
        ("bembridge", "6652 76801-76994"),
        ("baltic", "13755-13779 15181-15189"),
        ("gravels", "21639-21679"),
        ("coal", "10995 16907-16909 16937-16939"),
        ("solnhofen", "11460-11472"),
        ("stonesfield", "4729"),
        ("midlands", "34428-34430 34435 34441-34444"),
        ("purbeck", "58307-58311 58689 58691"),
    ):
        yield from _numbered(bed, numbers, "Insect")


def _corals() -> Iterator[Order]:
    """The 78 of Porter's 90 that Figure 1 does not reach."""
    for bed, numbers, age in (
        ("midlands", "37184-37223", "Lower Lias"),
        ("sutton", "37231-37254", "Lower Lias"),
        ("midlands", "45982-45985", "Sinemurian"),
        ("sutton", "45994", "Hettangian"),
        ("peterborough", "46234-46235 48516 68700", "Callovian"),
        ("helmsdale", "49741-49742", "Kimmeridgian"),
        ("helmsdale", "49977", "Kimeridgian"),
        ("ely", "58890-58891", ""),
    ):
        yield from _numbered(bed, numbers, "Anthozoan", age)


def _callovian() -> Iterator[Order]:
    # Callovien implies Callovian, so 467 of these, 11 reptiles and 4 corals make the printed 482.
    yield Order("normandy", 449)
    yield Order("normandy", 18, group="Anthozoan")
    yield Order("peterborough", 11, group="Reptile", age="Callovian, Jurassic")
    for count, name, cited in (
        (7, "Sigaloceras callovience (J. Sowerby)", ""),
        (50, "Sigaloceras calloviense (J. Sowerby)", ""),
        (13, "Sigaloceras calloviense (J. Sowerby)", "Callomon 1955"),
        (40, "Ammonites calloviensis J. Sowerby", ""),
    ):
        yield Order("kellaways", count, group="Ammonoid", name=name, cited=cited)
    yield Order("warboys", 5, group="Ammonoid", cited="Callomon 1960")
    yield Order("kellaways", 6, donor="Calloman")
    yield Order("ludlow", 133, age="Ludlovian, Silurian")
    yield Order(
        "mountain",
        2,
        group="Trilobite",
        name="Proetus swallovi Shumard",
        rock="Chouteau Limestone",
        age="Lower Carboniferous",
        site="Sedalia, Missouri, United States",
    )


def _kimmeridgian() -> Iterator[Order]:
    # With the corals, each spelling is stated on as many specimens as Porter prints.
    for count, rock, age in (
        (1253, "Kimeridge Clay", "Kimeridgian, Jurassic"),
        (900, "Kimeridge Clay", "Upper Jurassic"),
        (674, "Kimeridge Clay", ""),
        (539, "Kimmeridge Clay", "Kimmeridgian, Jurassic"),
        (370, "Kimmeridge Clay", ""),
        (48, "Basal Kimmeridge Phospha < name cut short", "Jurassic"),
        (1, "Kimmeridge Grits", ""),
        (3, "Kimeridge Beds", ""),
        (6, "Kimeridge Limestone", "Jurassic"),
        (9, "", "Kimeridge"),
    ):
        yield Order("ely", count, rock=rock, age=age)
    yield Order("ely", 57, age="Kimeridgian", site="Kimeridge Bay, Dorset @ SY 907791")
    yield Order("ely", 2, age="Kimeridgian", site="Kimeridge, Dorset")
    yield Order("nattheim", 12, group="Anthozoan", age="Kimmeridgien")
    yield Order("nattheim", 22, age="Kimeridgien")
    yield Order("nattheim", 1, rock="Kimmeridgien")
    yield Order("nattheim", 1, group="Anthozoan", rock="Kimeridgien")
    for bed, count, group, name in (
        ("chalk", 8, "Sponge", "Etheridgia mirabilis Tate"),
        ("bembridge", 54, "Gastropod", "Bembridgia cincta (Edwards)"),
        ("abereiddy", 1, "Trilobite", "Trinucleus etheridgi Hicks"),
        ("abereiddy", 23, "Trilobite", "Trinucleus etheridgii Hicks"),
        ("pilton", 17, "Trilobite", "Phillipsia partridgiae"),
    ):
        yield Order(bed, count, group=group, name=name)


def _donors() -> Iterator[Order]:
    """Porter's table for Barker, then Price's for Cowper-Reed."""
    yield Order("ancon", 21, donor="Barker, R. Wright Coll.", cited="Barker, R.W. 1927")
    for bed, count, donor in (
        ("ancon", 284, "Wright Barker, R."),
        ("ancon", 38, "Wright Barker, R. Coll."),
        ("ancon", 60, "Barker, R.W."),
        ("ancon", 2, "Barker R.A. Wright"),
        ("ancon", 1, "Wright Barker, H. Coll."),
        ("whitby", 4, "Barker, J."),
        ("chalk", 13, "Barker, J.M."),
        ("crag", 1, "Barker, Jessie"),
        ("gault", 4, "Barker, Miss M."),
        ("ancon", 1, "Barker, T.W."),
        ("moffat", 5, "Bryce M. Wright"),
        ("barton", 49, "Baker, R."),
        ("mountain", 37, "Becker, R.B."),
        ("wenlock", 155, "Butler, R.W."),
        ("keisley", 504, "Cowper-Reed, F.R."),
        ("craighead", 300, "Cowper Reed, F.R."),
        ("shan", 725, "Cowper-Reed, F.R. Coll."),
        ("onny", 200, "Cowper-Reed, F.R. Coll."),
        ("mountain", 300, "Cowper-Reed, F.R. Coll."),
        ("keisley", 3, "Cowper-Reed, F."),
        ("keisley", 1, "Cooper-Reed, F.R."),
        ("torquay", 48, "Reed, F.R. Cowper"),
        ("craighead", 22, "Cowper-Reed"),
        ("shan", 1, "Reed, F.R.C."),
        ("wenlock", 61, "Reed, F.R.C. Coll."),
        ("shan", 3, "Reed, F.C.R."),
        ("crag", 1, "Woodward, F.R."),
    ):
        yield Order(bed, count, donor=donor)


def _groups() -> Iterator[Order]:
    """Porter's section 8, but for his 19,123 ammonoids and 13,055 corals."""
    for bed, count, group in (
        ("shineton", 39, "Acritarch"),
        ("craighead", 75, "Alga"),
        ("portland", 30, "Alga"),
        ("bembridge", 120, "Alga"),
        ("coal", 59, "Amphibian"),
        ("mountain", 100, "Amphineuran"),
        ("coal", 205, "Arachnid"),
        ("baltic", 90, "Arachnid"),
        ("ajax", 14, "Archaeocyathid"),
        ("gravels", 812, "Artefact"),
        ("burgess", 37, "Arthropod"),
    ):
        yield Order(bed, count, group=group)


def _examples() -> Iterator[Order]:
    """Numbers and terms that the papers mention in passing, and slips for a checker to find."""
    yield from _numbered("wenlock", "10397 14077-14080", "Trilobite")
    yield from _numbered("gault", "6481 8927", "Ammonoid")
    yield Order("moffat", 6, cited="Jones, O.T. 1948")
    yield Order("inferior", 3, group="Bivalve", age="Jurasic")
    yield Order("chalk", 2, group="Echinoid", age="Cretacous")
    yield Order("onny", 2, group="Trilobite", age="Ordovican")
    yield Order("whitby", 2, group="Ammonoid", name="Hildocerus bifrons (Bruguière)")
    yield Order("wenlock", 3, group="Trilobite", name="Calymene blumenbachi Brongniart")


def orders(beds: dict[str, Bed]) -> list[Order]:
    """The general stock and the arranged specimens, bed by bed."""
    stock = (Order(name, bed.stock) for name, bed in beds.items() if bed.stock)
    parts = (stock, _insects(), _corals(), _callovian(), _kimmeridgian(), _donors(), _groups(), _examples())
    names = list(beds)
    return sorted((order for part in parts for order in part), key=lambda order: names.index(order.bed))
