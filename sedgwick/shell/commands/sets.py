"""Named results, kept in the catalogue."""

import re
from typing import Any

from sedgwick.catalogue.revisions import bits_text, now, user_name
from sedgwick.catalogue.selection import Selection
from sedgwick.catalogue.snapshot import SET
from sedgwick.errors import SedgwickError
from sedgwick.records.spans import Span
from sedgwick.shell.arguments import Arguments
from sedgwick.shell.output import Output, aligned
from sedgwick.shell.registry import command, commands
from sedgwick.shell.session import Session

_RESERVED = ("and", "or", "not", "within", "covers")


def members(session: Session, name: str) -> Selection:
    snapshot = session.snapshot
    if name not in snapshot.set_names():
        raise SedgwickError(f"there is no saved set {name}; the command sets lists them")
    return Selection(snapshot, snapshot.index.identities.successors(snapshot.saved(name)))


def store_set(session: Session, name: str, selection: Selection, query: str) -> Output:
    if not re.fullmatch(r"[^\W\d_]\w{0,59}", name) or not name.islower():
        raise SedgwickError(f"{name} cannot name a set: use a lower-case word, with digits or _ if you like")
    if name in (*commands(), *_RESERVED) and name not in session.snapshot.set_names():
        raise SedgwickError(f"{name} is a command or operator, so it cannot name a set")
    size = session.profile.count(len(selection))
    with session.change() as change:
        saved = {"specimens": bits_text(selection.bits), "query": query, "user": user_name(), "time": now()}
        change.put_document(SET + name, saved)
        change.finish("save", f"saved {size} as {name}")
    return Output([f"{size} saved as {name}"], {"name": name, "count": len(selection)})


@command("save NAME [--add]", "'Ginsect'\nsave insects\ninsects & 'Sxvi.'", changes=True)
def save(session: Session, arguments: Arguments) -> Output:
    """Keep the current result under a name that queries can use.

    A set holds the specimens found now, and follows them through later edits. --add puts the
    current result into a set beside what it holds already.
    """
    name, selection, query = arguments["NAME"], session.selection(), session.current.query.strip()
    if name in session.snapshot.set_names():
        held = members(session, name)
        if "--add" in arguments:
            query = f"{session.snapshot.document(SET + name)['query']} | {query}"
            selection = Selection(session.snapshot, held.bits | selection.bits)
        else:
            session.confirm(
                [f"The set {name} holds {session.profile.count(len(held))}, and will be replaced."]
            )
    return store_set(session, name, selection, query)


@command("sets", "'Ginsect'\nsave insects\nsets")
def sets(session: Session, _: Arguments) -> Output:
    """List the saved sets."""
    found: list[dict[str, Any]] = [
        {"name": name, "count": len(members(session, name))}
        | {key: value for key, value in session.snapshot.document(SET + name).items() if key != "specimens"}
        for name in session.snapshot.set_names()
    ]
    rows: list[list[Span | str]] = [
        [
            Span(s["name"], "number"),
            session.profile.count(s["count"]),
            Span(s["time"][:10], "faint"),
            s["query"],
        ]
        for s in found
    ]
    return Output(aligned(rows, right=(1,)) or ["no saved sets"], {"sets": found})


@command("drop NAME", "'Ginsect'\nsave insects\ndrop insects", changes=True)
def drop(session: Session, arguments: Arguments) -> Output:
    """Forget a saved set. Its specimens are not touched."""
    name = arguments["NAME"]
    session.confirm(
        [f"The set {name} ({session.profile.count(len(members(session, name)))}) will be dropped."]
    )
    with session.change() as change:
        change.put_document(SET + name, None)
        change.finish("drop", f"dropped the set {name}")
    return Output([f"dropped {name}"], {"name": name})
