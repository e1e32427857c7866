"""The history of a catalogue: log, undo and edition."""

from collections.abc import Iterator
from typing import Any

from pyroaring import BitMap

from sedgwick.catalogue.revisions import Revision
from sedgwick.errors import SedgwickError
from sedgwick.records.spans import Line, Span
from sedgwick.shell.arguments import Arguments
from sedgwick.shell.output import Output
from sedgwick.shell.previews import PREVIEWED, difference_lines
from sedgwick.shell.registry import command
from sedgwick.shell.session import Session


def _heading(revision: Revision) -> Line:
    when = revision.time[:16].replace("T", " ")
    return [
        Span(f"revision {revision.number}", "heading"),
        Span(f"  {when}  {revision.user}  ", "faint"),
        Span(revision.summary),
    ]


@command("log [ID] [--all]", "[B.20230]\nmove xx.t.d\nlog\nlog B.20230")
def log(session: Session, arguments: Arguments) -> Output:
    """Show the history as differences, latest first: all of it, or one specimen's.

    The first few differences of each revision are shown, or every one with --all.
    """
    from itertools import islice

    from sedgwick.curation.history import Difference, differences, versions_of

    snapshot = session.snapshot
    only: BitMap | None = versions_of(snapshot, arguments["ID"]) if arguments["ID"] else None
    if only is not None and not only:
        only = BitMap()
        for specimen in session.specimens(arguments["ID"]).specimens():
            only |= versions_of(snapshot, f"{specimen.label}~{specimen.copy}")
    most = None if "--all" in arguments or only else PREVIEWED

    def history() -> Iterator[tuple[Revision, Iterator[Difference]]]:
        for revision in snapshot.journal():
            removed, added = (
                bits if only is None else bits & only for bits in (revision.removed, revision.added)
            )
            if only is None or removed or added:
                # Naming the first few specimens of a whole import would tell nobody anything.
                skip = revision.kind == "import" and most
                yield revision, iter(()) if skip else differences(snapshot, removed, added)

    def lines() -> Iterator[Line]:
        for revision, found in history():
            yield _heading(revision)
            yield from difference_lines(found, snapshot.profile, most, "  ")

    def data() -> dict[str, Any]:
        revisions = [
            {name: getattr(revision, name) for name in ("number", "kind", "summary", "user", "time")}
            | {
                "differences": [
                    {"id": each.name, "fields": each.fields(snapshot.profile)} for each in islice(found, most)
                ]
            }
            for revision, found in history()
        ]
        return {"revisions": revisions}

    return Output(lines(), data)


@command("undo [REVISION]", "[B.20230]\nmove xx.t.d\nundo", changes=True)
def undo(session: Session, arguments: Arguments) -> Output:
    """Reverse the latest change that still stands, as a new revision.

    Again, it reverses the one before. With a number from `log` it reverses that revision, if nothing
    since has touched the same records; that is also how to undo an undo, a save or a drop.
    """
    from sedgwick.curation.history import differences, reverse, to_undo

    session.catalogue.check_writable()
    snapshot = session.snapshot
    revision = to_undo(snapshot, arguments.number("REVISION", 0))
    found = differences(snapshot, revision.added, revision.removed)
    session.confirm(
        [
            _heading(revision),
            *difference_lines(found, snapshot.profile),
            f"Revision {revision.number} will be undone.",
        ]
    )
    with session.change() as change:
        reverse(revision, snapshot, change)
        made = change.finish(
            "undo", f"undid revision {revision.number}: {revision.summary}"[:300], revision.number
        )
    return Output(
        [f"revision {revision.number} undone (revision {made.number})"],
        {"undone": revision.number, "revision": made.number},
    )


@command("edition", "edition", changes=True)
def edition(session: Session, _: Arguments) -> Output:
    """Number the terms afresh, from 1 in alphabetical order.

    Until then, a term keeps its number and new terms take the next free ones. Saved sets and old
    transcripts are not affected.
    """
    number = session.snapshot.head.edition + 1
    if not session.snapshot.live:
        raise SedgwickError("the catalogue is empty, so there are no terms to number")
    session.confirm(
        [
            f"The terms will be numbered afresh as edition {number}."
            " Term numbers noted down before will be wrong."
        ]
    )
    with session.change() as change:
        change.renumber()
        revision = change.finish("edition", f"began edition {number}")
    return Output(
        [f"edition {number} (revision {revision.number})"], {"edition": number, "revision": revision.number}
    )
