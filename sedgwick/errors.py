"""Every error that a user can cause. Each message says what is wrong, where, and what to do next."""

import os


class SedgwickError(Exception):
    """The base of all errors raised on purpose."""


class QueryError(SedgwickError):
    """A query that cannot be run. `position` is the offset of the fault in `query`."""

    def __init__(self, reason: str, query: str = "", position: int = 0) -> None:
        self.reason = reason
        self.query = query
        self.position = position
        line = query.count("\n", 0, position) + 1
        column = position - query.rfind("\n", 0, position)
        place = f"line {line}, column {column}" if "\n" in query else f"column {column}"
        super().__init__(f"{place}: {reason}" if query else reason)


class SourceError(SedgwickError):
    """A source, profile or vocabulary file that cannot be read."""


class CatalogueError(SedgwickError):
    """A catalogue file that cannot be opened or changed."""


class CatalogueMissingError(CatalogueError):
    """There is no such file."""


class CatalogueBusyError(CatalogueError):
    """Another program has held the file's lock for too long."""


class CatalogueDamagedError(CatalogueError):
    """Something stored fails its checksum or cannot be found. `what` says which."""

    def __init__(self, message: str, what: str = "") -> None:
        super().__init__(message)
        self.what = what or message


class CatalogueTooNewError(CatalogueError):
    """The file was written by a later release."""


def own_fault(error: Exception) -> SedgwickError:
    """A fault in this program, as a message. With SEDGWICK_DEBUG set, it is raised for its traceback."""
    if os.environ.get("SEDGWICK_DEBUG"):
        raise error
    return SedgwickError(
        f"sedgwick itself has failed ({type(error).__name__}: {error}). Please report this;"
        " setting SEDGWICK_DEBUG=1 shows where it happened"
    )
