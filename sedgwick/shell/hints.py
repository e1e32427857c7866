"""What a count should mention, so that it is not quietly short."""

from collections.abc import Iterator

from sedgwick.catalogue.selection import Found
from sedgwick.errors import QueryError
from sedgwick.query.evaluation import Context
from sedgwick.query.nodes import Bare, Named, Node, Quoted, children
from sedgwick.records.text import some
from sedgwick.shell.output import Message

# A query with more terms than this has had its spellings chosen already.
_MOST_TERMS = 30


def _leaves(node: Node) -> Iterator[Node]:
    if not children(node):
        yield node
    for child in children(node):
        yield from _leaves(child)


def spelling_hint(found: Found) -> list[Message]:
    """One line, if putting `~` before the query's terms would change its count."""
    snapshot = found.snapshot
    terms = [
        leaf
        for leaf in _leaves(found.tree)
        if (
            isinstance(leaf, Quoted | Bare)
            and leaf.text[:1] in snapshot.profile.categories
            and leaf.text[-1] != "*"
        )
        or (isinstance(leaf, Bare) and leaf.text.isdigit())
        or (isinstance(leaf, Named) and leaf.name in snapshot.profile.named and not leaf.value.endswith("*"))
    ]
    if not 0 < len(terms) <= _MOST_TERMS:
        return []
    query = found.query
    for leaf in reversed(terms):
        query = f"{query[: leaf.start]}~{query[leaf.start :]}"
    context = Context(
        found.context.earlier, found.context.files, dict(found.context.spellings), found.context.expand, False
    )
    try:
        wider = Found(snapshot, query, context)
    except QueryError:  # the extra ~ took it past a limit
        return []
    more = len(wider.bits - found.bits)
    fewer = len(found.bits - wider.bits)
    if not more and not fewer:
        return []
    searched = {term for match in found.matches for term in match.terms}
    others = {
        f"~{leaf}": [term for term in context.spellings.get(f"~{leaf}", ()) if term not in searched]
        for leaf in terms
    }
    names = some(list(dict.fromkeys(repr(term) for spelt in others.values() for term in spelt)), 3)
    effect = f"hold {more} more" if more else f"would take out {fewer}"
    advice = some([near for near, spelt in others.items() if spelt], 3)
    return [Message("hint", f"likely other spellings {effect} ({names}); to take them in, write {advice}")]


def status_note(found: Found) -> list[Message]:
    status = found.snapshot.profile.named.get("status")
    parts = [
        f"{count} {'is' if count == 1 else 'are'} {words} (status:{body})"
        for body, words in (("onloan", "on loan"), ("missing", "missing"))
        if status
        and (
            count := found.snapshot.index.postings[status.letter + body].intersection_cardinality(found.bits)
        )
    ]
    return [Message("note", "of these, " + " and ".join(parts))] if parts else []
