"""Rewrite maps.cards and maps.codes: `python -m sample_catalogue.making.map_room`.

Every card is invented, and says so by the spare code I, as it has no room for a note.
"""

from pathlib import Path

# Title | sheet | latitude | longitude | scale | type | political | year | subjects | language | projection
MAPS = """
HAMILTON LAND USE|30M5|4315|7945|25000|3|241100|1961|2340|1|
HAMILTON RETAIL|30M5A|4315|7950|5000|3|241100|1965|2343|1|
DUNDAS HOUSING||4315|7957|10000|3|241100|1958|2341 5600|1|
WELLAND CANAL|30L14|4252|7910|50000|3|241300|1955|5600 4510|1|
LINCOLN ORCHARDS|30M3|4305|7903|63360|3|241200|1938|2300|1|
NIAGARA GEOLOGY||4250|7900|126720|3|241000|1947|5100|1|1
NIAGARA RELIEF||4250|7900|250000|2|241000|1962|5500|1|
OXFORD COUNTY SOILS|40P2|4250|8030|63360|3|242100|1951|5200 2300|1|
ONTARIO ROADS||4140|7420|1000000|1|240000|1960|5600|1|2
ONTARIO BEDROCK||4140|7420|2000000|1|240000|1957|5101|1|2
NOVA SCOTIA COALS|11F|4500|6000|500000|3|212000|1924|5101 5100|1|
GASPE GEOLOGIE|22A|4800|6400|253440|3|230000|1944|5100|2|
MONTREAL UTILISATION|31H|4525|7330|25000|3|230000|1964|2340|2|
CANADA VEGETATION||4100|5200|10000000|1|200000|1956|5300|1|2
CANADA RAILWAYS||||6336000|1|200000|1931|4520|1|
CAMBRIDGE FOOTPATHS||5210|15|25000|3|511000|1936|5600|1|
ELGIN DRIFT|95|5730|300|63360|3|513000|1934|5101|1|
SYDNEY LAND USE||3400|15120|50000|3|810000|1959|2340|1|
AUSTRALIA RAINFALL||4400|15400|6000000|1|810000|1950|5400|1|1
"""

CODES = """\
# Names for the codes of maps.cards. The Canadian divisions and subjects 2340 to 2343 are those of
# Donkin and Goodchild (1967), as are types 1 and 2. The other codes are invented.
[political]
200000CANADA
210000MARITIMES
212000NOVA SCOTIA
230000PROVINCE OF QUEBEC
240000ONTARIO
241000NIAGARA REGION
241100WENTWORTH COUNTY
241200LINCOLN COUNTY ONTARIO
241300WELLAND COUNTY ONTARIO
242000LAKE ERIE REGION
242100OXFORD COUNTY ONTARIO
500000EUROPE
510000BRITISH ISLES
511000ENGLAND
513000SCOTLAND
810000AUSTRALIA
[subject]
2300AGRICULTURE
2340URBAN LAND USE
2341URBAN LAND USE BY MAJOR CATEGORY
2343URBAN LAND USE WITH RETAIL DETAIL
4510CANALS
4520RAILWAYS
5100GEOLOGY
5101GEOLOGY BY FORMATION
5200SOILS
5300VEGETATION
5400CLIMATE
5500RELIEF
5600ROADS AND PATHS
[type]
1WALL MAP
2RAISED RELIEF MAP
3SHEET MAP
[language]
1ENGLISH
2FRENCH
[projection]
1POLYCONIC
2LAMBERT CONFORMAL
[spare]
I INVENTED RECORD, FOR TEACHING
"""


def _card(number: int, line: str) -> str:
    title, sheet, north, west, scale, form, political, year, subjects, language, projection = line.split("|")
    location = f"{political[0]}0{form}{number:02}"
    return (
        f"{title:20}{sheet:7}{north:>5}{west:>6}{int(scale) // 10:8}{location:>6}{form}{political}{year[1:]}"
        f"{subjects.replace(' ', ''):12}{language}{projection:1}{'I':4}\n"
    )


def map_cards() -> str:
    return "".join(_card(number, line) for number, line in enumerate(MAPS.strip().splitlines(), 1))


if __name__ == "__main__":
    for name, text in (("maps.cards", map_cards()), ("maps.codes", CODES)):
        target = Path(__file__).parent.parent / name
        target.write_bytes(text.encode())
        print(f"wrote {target}")
