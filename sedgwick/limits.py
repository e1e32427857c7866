"""Limits on input, each far above real use. docs/limits.md lists them."""

QUERY_CHARACTERS = 2_000_000
QUERY_NESTING = 100
RUN_SPECIMENS = 1_000_000
FIELD_CHARACTERS = 10_000_000
NUMBER_CHARACTERS = 500
TABLE_COLUMNS = 5_000

# An archive is refused when it would unpack to more than ARCHIVE_RATIO times its size,
# unless it unpacks to less than ARCHIVE_FREE_BYTES.
ARCHIVE_RATIO = 200
ARCHIVE_FREE_BYTES = 100_000_000
