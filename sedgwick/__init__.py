"""Retrieval for museum, library and map catalogues. docs/python.md describes this interface."""

from sedgwick.api import Catalogue, Result, open
from sedgwick.errors import (
    CatalogueBusyError,
    CatalogueDamagedError,
    CatalogueError,
    CatalogueMissingError,
    CatalogueTooNewError,
    QueryError,
    SedgwickError,
    SourceError,
)
from sedgwick.index.terms import Term
from sedgwick.records.record import Field, Record

__version__ = "1.0.0"
__all__ = [
    "Catalogue",
    "CatalogueBusyError",
    "CatalogueDamagedError",
    "CatalogueError",
    "CatalogueMissingError",
    "CatalogueTooNewError",
    "Field",
    "QueryError",
    "Record",
    "Result",
    "SedgwickError",
    "SourceError",
    "Term",
    "open",
]
