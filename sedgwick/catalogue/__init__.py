"""The catalogue file: import, records, revisions and saved sets."""
