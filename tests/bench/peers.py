"""The peers' side of each measurement. As a script, it builds a Tantivy index from a CSV file."""

import csv
import sqlite3
import sys
from pathlib import Path

import tantivy


def build_tantivy(source, folder):
    """Each column is one untokenised, stored field, which is the least work that answers the queries."""
    Path(folder).mkdir()
    with open(source, newline="") as stream:
        rows = csv.DictReader(stream)
        schema = tantivy.SchemaBuilder()
        for heading in rows.fieldnames:
            schema.add_text_field(heading, stored=True, tokenizer_name="raw", index_option="basic")
        writer = tantivy.Index(schema.build(), path=folder).writer()
        for row in rows:
            writer.add_document(tantivy.Document(**row))
    writer.commit()
    writer.wait_merging_threads()


def tantivy_counter(folder):
    index = tantivy.Index.open(str(folder))
    searcher = index.searcher()
    return lambda query: searcher.search(index.parse_query(query), limit=1, count=True).count


def fts5_sql(table, match):
    return f"SELECT count(*) FROM {table} WHERE {table} MATCH '{match}'"


def fts5_counter(path, table):
    connection = sqlite3.connect(path)
    return lambda query: connection.execute(fts5_sql(table, "?").replace("'?'", "?"), [query]).fetchone()[0]


if __name__ == "__main__":
    build_tantivy(*sys.argv[1:])
