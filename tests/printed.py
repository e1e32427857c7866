"""Reading back what was printed, and a catalogue full of things that must not be."""

import zipfile
from pathlib import Path

import docx
from pypdf import PdfReader

from tests.conftest import imported, shell

MARKER = "zqmarker"
HOSTILE = "<b>bold</b> &amp; <script>x()</script> =SUM(A1) {count} \x1b[31mred \x00 \\1"


def ran(catalogue, *commands):
    result = shell(catalogue, *commands)
    assert result.status == 0, result.err
    return result


def refused(catalogue, *commands):
    result = shell(catalogue, *commands)
    assert result.status == 1, result.out
    return result.err


def text_of(name):
    """The words of a file, with single spaces between them."""
    path = Path(name)
    if path.suffix == ".pdf":
        text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    elif path.suffix == ".docx":
        text = " ".join(paragraph.text for paragraph in docx.Document(name).paragraphs)
    else:
        text = path.read_text("utf-8")
    return " ".join(text.split())


def everything_in(name):
    """Text, metadata and raw bytes, in lower case and with no spaces, so that nothing hides at a break."""
    path = Path(name)
    found = text_of(name) + path.read_bytes().decode("latin-1")
    if path.suffix == ".pdf":
        found += str(PdfReader(path).metadata)
    if path.suffix == ".docx":
        with zipfile.ZipFile(path) as archive:
            found += "".join(archive.read(member).decode("latin-1") for member in archive.namelist())
    return "".join(found.lower().split())


def pdf_runs(name):
    """Each stretch of text in a PDF, with the name of its font."""
    runs = []

    def note(text, _matrix, _text_matrix, font, _size):
        if text.strip():
            runs.append((text.strip(), font["/BaseFont"]))

    for page in PdfReader(name).pages:
        page.extract_text(visitor_text=note)
    return runs


def table(*rows, name="table.csv", profile="fossils"):
    return imported("\n".join(rows) + "\n", name, "--profile", profile)


def marked_catalogue():
    """A.1 is on loan, A.2 is protected, and the marker is in everything that must stay in the building."""
    catalogue = table(
        "Number,Group,Scientific name,Type status,Age,Locality,County,Store,Note,Oddity",
        f"A.1,Coral,Aus bus,holotype,Jurassic,Ely,Cambridgeshire,{MARKER}.1,,{MARKER}odd",
        f"A.2,Coral,Aus cus,figured,Jurassic,{MARKER}pit,Dorset,{MARKER}.2,by {MARKER}lane,{MARKER}odd",
        f"A.3,Coral,Aus dus,,Albian,Ely,Cambridgeshire,{MARKER}.3,,{MARKER}odd",
    )
    Path("earlier").mkdir()
    ran(catalogue, "[A.1]", f"lend {MARKER} Institute --into earlier", "[A.2]", "protect")
    return catalogue
