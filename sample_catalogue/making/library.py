"""Rewrite books.mrc: `python -m sample_catalogue.making.library`.

Some authors are historical, so that their names can be Latinized, but every record is invented. A few
titles have the misreadings of a scanner, and a few have no language.
"""

from pathlib import Path

from pymarc import Field, Indicators, Record, Subfield

INVENTED = "Invented record, for teaching: no such edition is claimed to exist."

# Author | description | title | place | year | language | subjects | series
BOOKS = """
Kepler, Johannes||Von dem neuen Stern und seiner Bedeutung|Prag|1606|ger|Astronomy|
Keplerus, Joannes||De motibus stellarum libri tres|Pragae|1611|lat|Astronomy|
Keplerus, Joannes||Epistolae de cometis : ejusdem tabulae|Francofurti|1621||Astronomy; Comets|
Kepplerus, Joannes||De figura nivis et de geometria solidorum|Lipsiae|1625|lat|Geometry|
Descartes, René||Lettres sur la géométrie et les météores|Paris|1659|fre|Geometry|
Cartesius, Renatus||Principia geometriae : eiusdem epistolae|Amstelodami|1664|lat|Geometry|
Cartesius seu Descartes, Renatus||Meditationes selectae de natura rerum|Lugduni Batavorum|1670||Philosophy|
Euclides||Elementorum libri sex priores|Oxonii|1705|lat|Geometry|
Lindanus, Petrus|S.J.|Institutiones mathematicae ad usum scholarum|Romae|1652|lat|Mathematics|
Morellus, Jacobus|of the Society of Jesus|Conciones in libros evangelicos|Antverpiae|1631|lat|Sermons|
Morellus, Iacobus|Jesuit|Commentarius in textus euangelicos|Coloniae|1634||Sermons|
Ashgrove, Thomas|D.D., dean of Clonmore|A sermon on the late war|Dubl.|1764|eng|Sermons; War|
Ashgrove, Daniel|M.D.|A treatise of the various parts of the eye|Lond.|1771|eng|Medicine|
Pellew, Daniel|M.D., F.R.S.|A tour in various patts of Kerry|Tralee|1802|eng|Geology -- Ireland|
Pellew, Anne||Reflections on the French revolution|London|1793|eng|France -- History|War tracts
Thorne, Walter||Renections on the French revolntion of 1848|Edinb.|1849|eng|France -- History|War tracts
Thorne, Walter||The revolution of Rome, written first in French|Londini|1740|eng|Rome -- History|
Quill, Margaret||A letter to a member of parliament on the Irish nation|Cork|1785|eng|Ireland -- Politics|
Quill, Margaret||Debates of the Irish parliament|Dublin|1790|eng|Ireland -- Politics|
Harrow, Edmund|F.G.S.|The fossil corals of the Lias|Cambr.|1868|eng|Paleontology; Corals|Museum memoirs
Harrow, Edmund|F.G.S.|The fossil insects of the Lias|Cambridge|1872|eng|Paleontology; Insects|Museum memoirs
Winslow, Abigail||An introduction to algebra and conic sections|Cambridge, Mass.|1831|eng|Algebra; Geometry|
Delorme, Étienne||Réflexions sur les beaux arts|Genève|1778|fre|Art|
Delorme, Étienne||Histoire des beanx atts en Italie|Lyon|1781||Art -- Italy|
Müller, Jürgen||Über die Versteinerungen des Jura|Leipzig|1856|ger|Paleontology|
Müller, Jürgen||Die Lehre von den Kegelschnitten und der Sternkunde|Göttingen|1860||Geometry; Astronomy|
Bellandi, Niccolò||Della storia naturale dei vulcani|Napoli|1794|ita|Volcanoes|
Núñez, Inés||Historia de la guerra y de las minas del Perú|Madrid|1788|spa|War; Mines|
Magalhães, João||Viagem às ilhas dos Açores|Lisboa|1821|por|Voyages|
Verhoeven, Pieter||Beginselen van de meetkunde voor het onderwijs|Leyden|1803||Geometry|
"""


def _field(tag: str, indicators: str, *subfields: tuple[str, str]) -> Field:
    return Field(tag, Indicators(*indicators), [Subfield(code, value) for code, value in subfields if value])


def _record(number: int, line: str) -> Record:
    author, description, title, place, year, language, subjects, series = line.split("|")
    main, colon, rest = title.partition(" : ")
    article = next((len(word) for word in ("The ", "A ", "An ", "Die ") if title.startswith(word)), 0)
    record = Record(leader="00000nam a2200000 a 4500", force_utf8=True)
    record.add_field(
        Field("001", data=f"L{number}"),
        Field("008", data=f"950101s{year}    xx {' ' * 11}000 0 {language or '   '} d"),
        _field("100", "1 ", ("a", author + "," * bool(description)), ("c", description)),
        _field("245", f"1{article}", ("a", main + (" :" if colon else ".")), ("b", rest and rest + ".")),
        _field("260", "  ", ("a", place + ","), ("c", year + ".")),
        *[_field("490", "0 ", ("a", series))] * bool(series),
        _field("500", "  ", ("a", INVENTED)),
    )
    for subject in subjects.split("; "):
        first, *others = subject.split(" -- ")
        record.add_field(_field("650", " 4", ("a", first), *(("x", other) for other in others)))
    record.add_field(_field("852", "  ", ("b", "Gallery"), ("h", f"{'ABC'[number % 3]}.{number}")))
    if number % 5 == 0:
        record.add_field(_field("856", "41", ("u", f"https://example.org/pages/{number}.png")))
    return record


def books_marc() -> bytes:
    return b"".join(
        _record(number, line).as_marc() for number, line in enumerate(BOOKS.strip().splitlines(), 1)
    )


if __name__ == "__main__":
    target = Path(__file__).parent.parent / "books.mrc"
    target.write_bytes(books_marc())
    print(f"wrote {target}")
