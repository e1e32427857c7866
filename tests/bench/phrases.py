"""A phrase query with expansion, on a catalogue of titles."""

import csv
import random
import sqlite3
from itertools import product

import sedgwick
from tests.bench import data, ours, peers
from tests.bench.report import Comparison
from tests.bench.timing import agree, process

# The slips put into the titles. Each is one that sedgwick expands, so the peer is asked for them too.
SLIPS = {"rt": "tt", "u": "v"}


def _slipped(word):
    return [word.replace(right, wrong) for right, wrong in SLIPS.items() if word.count(right) == 1]


def measure(folder, size):
    rng = random.Random(1995)
    # Without n, i and their like, no coined word is another's expansion by some other rule.
    syllables = [c + v + e for c in "bcdgps" for v in "aeou" for e in ("", "rt", "k", "z")]
    words = data.Drawer(rng, list(dict.fromkeys("".join(rng.choices(syllables, k=3)) for _ in range(60_000))))
    titles = [words.draw(rng.randint(4, 22)) for _ in range(size)]
    phrases = []
    while len(phrases) < ours.WARM_UP + 500:
        title = rng.choice(titles)
        at = rng.randrange(len(title) - 2)
        if (phrase := title[at : at + rng.choice([2, 2, 3])]) not in phrases:
            phrases.append(phrase)
    rows = [
        (n, " ".join(rng.choice(_slipped(w) or [w]) if rng.random() < 0.03 else w for w in t))
        for n, t in enumerate(titles, 1)
    ]
    with (folder / "titles.csv").open("w", newline="") as stream:
        csv.writer(stream).writerows([("number", "title", "language"), *((*row, "lat") for row in rows)])
    process(
        "sedgwick",
        "import",
        folder / "titles.csv",
        "--profile",
        "books",
        "--into",
        folder / "titles.sedgwick",
    )
    with sqlite3.connect(folder / "titles.db") as database:
        database.execute("CREATE VIRTUAL TABLE titles USING fts5(title)")
        database.executemany("INSERT INTO titles(rowid, title) VALUES (?, ?)", rows)
        database.execute("INSERT INTO titles(titles) VALUES ('optimize')")
    present = {word for _, title in rows for word in title.split()}

    def expanded(phrase):
        forms = [[word, *(slip for slip in _slipped(word) if slip in present)] for word in phrase]
        return " OR ".join(f'"{" ".join(each)}"' for each in product(*forms))

    theirs, counts = ours.warmed(
        peers.fts5_counter(folder / "titles.db", "titles"), list(map(expanded, phrases))
    )
    with sedgwick.open(folder / "titles.sedgwick") as catalogue:
        seconds, found = ours.warmed(
            lambda query: len(catalogue.search(query)), [f'title:"{" ".join(p)}"' for p in phrases]
        )
    agree("phrases", counts, found)
    return Comparison(f"Phrase, {size:,} titles", seconds, "SQLite FTS5", theirs, 1)
