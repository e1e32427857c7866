"""Faults that other collection systems have had. Those of loans and of the readers are tested with them."""

import csv
import zipfile
from pathlib import Path

import openpyxl
import pytest

import sedgwick
from sedgwick.catalogue.file import CatalogueFile
from tests.conftest import imported, shell

FORMATS = ["txt", "gos", "csv", "tsv", "xlsx", "jsonl", "zip"]


def listed(path, query):
    return shell(path, f"list {query}").lines


def contents(name):
    """Everything in a file, with the members of an archive unpacked."""
    if zipfile.is_zipfile(name):
        with zipfile.ZipFile(name) as archive:
            return "".join(member + archive.read(member).decode() for member in archive.namelist())
    return Path(name).read_text("utf-8")


def test_not_keeps_blanks():
    path = imported("Number,Locality\nA.1,Ely\nA.2,Whitby\nA.3,\n", "s.csv")
    assert listed(path, "not locality:ely") == ["A.2-3"]


def test_a_period_takes_in_its_stages():
    path = imported("Number,Age\nA.1,Jurassic\nA.2,Kimmeridgian\nA.3,Albian\n", "s.csv")
    assert listed(path, "age:jurassic") == ["A.1-2"]
    assert listed(path, "age:mesozoic") == ["A.1-3"]


def test_old_names_do_not_pass_as_current():
    path = imported(
        "*key A.1 *re *tax +Ammonites *re *tax +Hildoceras *re listed # *key A.2 *re *tax +Ammonites #\n"
        "*key A.3 *re current *tax +Aus *re *tax +Bus #"
    )
    assert listed(path, "current:ammonites") == ["A.2"]
    assert listed(path, "genus:ammonites") == ["A.1-2"]
    assert listed(path, "current:aus - current:bus") == ["A.3"]


@pytest.mark.parametrize("kind", FORMATS)
def test_numbers_sort_as_numbers(kind):
    path = imported("Number,Genus\nA.10,Aus\nA.2,Bus\nA.1,Cus\n", "s.csv")
    assert shell(path, "list 'I'", f"extract out.{kind}").lines[:2] == ["A.1-2", "A.10"]
    text = contents(f"out.{kind}")
    assert text.index("Cus") < text.index("Bus") < text.index("Aus")


def test_a_range_is_not_choked_by_odd_numbers():
    assert listed(imported("Number,Genus\n9,Aus\n15,Aus\n150,Aus\nXY 94,Aus\n", "s.csv"), "[10-20]") == ["15"]


def test_a_range_may_have_a_shortened_end():
    assert listed(imported("*key A.1198-1203 #"), "[A.1200-02]") == ["A.1200-1202"]


def test_accents_do_not_split_a_name():
    spellings = ["Mus\u00e9e", "Muse\u0301e", "Musee"]
    path = imported("".join(f"*key A.{n} *loc {name} #\n" for n, name in enumerate(spellings, 1)))
    with sedgwick.open(path) as catalogue:
        assert [(term.term, term.frequency) for term in catalogue.similar("L....")] == [("Lmusee", 3)]
        assert [record.values("ss.loc")[0] for record in catalogue.search("'I'").records()] == spellings


@pytest.mark.parametrize("kind", FORMATS)
def test_an_apostrophe_survives_every_export(kind):
    shell(
        imported("*key A.1 *loc Robin Hood's Bay # *key A.2 #"),
        'locality:"Robin Hood\'s Bay"',
        f"extract out.{kind}",
    )
    assert contents(f"out.{kind}").count("Robin Hood's Bay") == 1
    assert "A.2" not in contents(f"out.{kind}")


@pytest.mark.parametrize("kind", FORMATS)
def test_withheld_data_and_unrecognised_columns_do_not_leak(kind):
    path = imported("Number,Genus,Drawer,Whereabouts,Borrower\nA.1,Aus,marker1,marker2,marker3\n", "s.csv")
    ran = shell(
        path, "store:marker1 & whereabouts:marker2", f"extract out.{kind}", f"extract all.{kind} --internal"
    )
    assert "left out as restricted: Store, Whereabouts, Borrower" in ran.err
    assert "marker" not in contents(f"out.{kind}")
    assert all(f"marker{n}" in contents(f"all.{kind}") for n in (1, 2, 3))
    assert listed(path, "word:marker*") == []


def test_undo_brings_back_bad_old_data_exactly():
    path = imported("*key A.1 *age Jurasic #")
    before = shell(path, "show 'I'").out
    shell(path, "'I'", "amend age Jurassic", "undo")
    assert shell(path, "show 'I'").out == before
    log = shell(path, "log A.1").out
    assert log.index("+ Age: Jurasic") < log.index("+ Age: Jurassic")


@pytest.mark.parametrize("kind", ["gos", "csv", "tsv", "xlsx", "zip"])
@pytest.mark.parametrize("note", ["first line\nsecond line", "=1+1", "<r>x</r>", "a *key b # c < d"])
def test_a_note_survives_export_and_import(kind, note):
    shell(imported(f'Number,Notes\nA.1,"{note}"\n', "s.csv"), "'I'", f"extract out.{kind}")
    with sedgwick.open(f"out.{kind}") as again:
        assert [record.values("note") for record in again.search("'I'").records()] == [[note]]


def test_csv_opens_in_excel_with_its_accents_and_runs_no_formula():
    shell(imported("*key A.1 *loc Musée *note =HYPERLINK(1) #"), "'I'", "extract out.csv")
    assert Path("out.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    with open("out.csv", encoding="utf-8-sig") as rows:
        assert list(csv.reader(rows))[1] == ["A.1", "Musée", "'=HYPERLINK(1)"]


@pytest.mark.parametrize("source", ["table", "gos"])
def test_a_doubt_mark_does_not_hide_a_name(source):
    names = ["Gryphaea arcuata", "Gryphaea cf. arcuata", "Gryphaea arcuata?", "Gryphaea (Gryphaea) arcuata"]
    if source == "table":
        path = imported(
            "Number,Taxon\n" + "".join(f"A.{n},{name}\n" for n, name in enumerate(names, 1)), "s.csv"
        )
    else:
        marked = [name.replace("Gry", "+Gry").replace("arc", "+arc") for name in names]
        path = imported("".join(f"*key A.{n} *tax {name} #\n" for n, name in enumerate(marked, 1)))
    shown = shell(path, 'show binomial:"Gryphaea arcuata"').out
    assert [line.strip().rstrip(".") for line in shown.splitlines() if line.startswith(" ")] == names


def test_type_status_is_read_in_a_sentence():
    path = imported("Number,Type status\nA.1,Holotype\nA.2,holotype of Aus bus\nA.3,not a type\n", "s.csv")
    assert listed(path, "function:holotype") == ["A.1-2"]
    assert listed(path, "missing:function") == ["A.3"]


def test_name_order_does_not_split_a_person():
    path = imported('Number,Collector\nA.1,"Quill, A."\nA.2,A. Quill\nA.3,B. Nib & A. Quill\n', "s.csv")
    assert listed(path, 'collector:"Quill, A."') == listed(path, 'collector:"A. Quill"') == ["A.1-3"]


def test_a_span_of_years_does_not_collapse():
    path = imported("Number,Date collected\nA.1,1848/1852\nA.2,1851\nA.3,1840\n", "s.csv")
    assert shell(path, "list year:1850..1900", "extract out.csv").lines[0] == "A.1-2"
    assert "1848/1852" in contents("out.csv")


def test_blank_rows_do_not_become_specimens():
    assert listed(imported("Number,Genus\nA.1,Aus\nA.2,Bus\n" + " , \n" * 500, "s.csv"), "'I'") == ["A.1-2"]


def test_a_spreadsheet_does_not_rewrite_numbers():
    shell(imported("Number,Notes\n3-11,=A1\n007,1.50\n12E3,x\n", "s.csv"), "'I'", "extract out.xlsx")
    rows = list(openpyxl.load_workbook("out.xlsx").active.iter_rows(min_row=2))
    assert [[cell.value for cell in row] for row in rows] == [["3-11", "=A1"], ["007", "1.50"], ["12E3", "x"]]
    assert {(cell.data_type, cell.number_format) for row in rows for cell in row} == {("s", "@")}


def test_an_edit_does_not_outrun_its_search():
    path = imported("*key A.1-5 *store a.1 #")
    ran = shell(path, "[A.2-3]", "move b.2")
    assert ran.lines[-2:] == ["2 specimens will be moved to b.2.", "2 specimens moved to b.2 (revision 2)"]
    assert listed(path, "'Sa.1'") == ["A.1", "A.4-5"]


def test_results_do_not_lag_behind_another_shells_edit():
    path = imported("*key A.1-5 *store a.1 #")
    with sedgwick.open(path) as catalogue:
        before = catalogue.search("'Sa.1'")
        shell(path, "[A.2-3]", "move b.2")
        assert len(catalogue.search("'Sa.1'")) == 3
        assert before.ranges() == ["A.1-5"]


@pytest.mark.parametrize("kind", FORMATS)
def test_a_long_value_is_whole_everywhere(kind):
    note = "word " * 7999 + "final"
    path = imported(f"Number,Notes\nA.1,{note}\n", "s.csv")
    ran = shell(path, "show word:final", f"extract out.{kind}")
    assert note in ran.out
    if kind == "xlsx":
        assert "32,767 characters at most" in ran.err
        assert (
            "".join(cell.value for cell in openpyxl.load_workbook("out.xlsx")["Long values"][1][2:]) == note
        )
    else:
        assert note in contents(f"out.{kind}")


def test_placeholders_stay_in_the_record_but_are_not_terms():
    path = imported("Number,Genus,Species,Locality,Age,Tribe\n?,indet.,sp.,NA,-,None\n", "s.csv")
    catalogue = CatalogueFile(path)
    assert catalogue.snapshot().index.terms.texts == ["I"]
    catalogue.close()
    shell(path, "[unnumbered] & missing:genus", "extract out.csv --internal")
    assert contents("out.csv").splitlines()[1] == "?,NA,'-,indet.,sp.,None"


def test_terminal_escapes_in_a_record_stay_text():
    path = imported("Number,Notes,Locality\nA.1\x1b[31m,\x1b]0;title\x07\x9b2J,\u202eEly\n", "s.csv")
    ran = shell(path, "show 'I'", "list", "table", "tally locality", "extract out.txt", "extract out.jsonl")
    shown = (
        ran.out
        + ran.err
        + shell(path, "show 'I'", flags=["--json"]).out
        + contents("out.txt")
        + contents("out.jsonl")
    )
    assert "\\x1b]0;title" in ran.out
    assert not set(shown) & set("\x1b\x07\x9b\u202e")
