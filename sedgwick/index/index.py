"""The indexes as one revision sees them."""

import json
import zlib
from dataclasses import dataclass, field
from functools import cached_property

from pyroaring import BitMap

from sedgwick.index import identities, postings
from sedgwick.index.blocks import Blobs, BlockTable, pack_integers, unpack_integers
from sedgwick.index.identities import IdentityIndex
from sedgwick.index.postings import Postings
from sedgwick.index.terms import TermIndex
from sedgwick.index.tetragrams import TetragramIndex


@dataclass
class Recent:
    """What small changes have added to the indexes. It keeps the cost of an edit apart from their size."""

    postings: dict[str, list[int]] = field(default_factory=dict)
    identities: dict[str, list[int]] = field(default_factory=dict)
    terms: list[str] = field(default_factory=list)  # the last terms of the latest edition


@dataclass
class Dictionary:
    """An edition's terms as stored, with their frequencies among the `counted` ordinals."""

    texts: list[str]
    frequencies: list[int]
    counted: BitMap
    ordered: int  # how many of the terms, from the first, are in alphabetical order

    @classmethod
    def load(cls, blobs: Blobs, edition: int) -> "Dictionary":
        data = zlib.decompress(blobs.get(f"terms/{edition}"))
        header, _, data = data.partition(b"\n")
        size, text_bytes, ordered = json.loads(header)
        texts = data[:text_bytes].decode().split("\n") if size else []
        end = text_bytes + 4 * size
        return cls(
            texts, unpack_integers(data[text_bytes:end]).tolist(), BitMap.deserialize(data[end:]), ordered
        )

    def save(self, blobs: Blobs, edition: int) -> None:
        texts = "\n".join(self.texts).encode()
        header = json.dumps([len(self.texts), len(texts), self.ordered]).encode()
        data = b"".join([header, b"\n", texts, pack_integers(self.frequencies), self.counted.serialize()])
        blobs.put(f"terms/{edition}", zlib.compress(data, 1))


def tetragram_table(edition: int) -> str:
    return f"tetragrams/{edition}"


class Index:
    """Each part is read when it is first used, so a plain count reads only its own postings."""

    def __init__(
        self, blobs: Blobs, live: BitMap, edition: int, term_count: int, recent: Recent, latest_count: int
    ) -> None:
        self._blobs = blobs
        self.live = live
        self._edition = edition
        self._term_count = term_count
        self._recent = recent
        self._recent_start = latest_count - len(recent.terms)
        self.postings = Postings(BlockTable(blobs, postings.TABLE), recent.postings)

    def having(self, key: str) -> BitMap:
        """The live specimens indexed under a term or other key."""
        return self.postings[key] & self.live

    def has(self, key: str) -> bool:
        return self.postings[key].intersect(self.live)

    def columns(self) -> list[str]:
        """The unmapped columns in which a live specimen has something, as they are typed in a query."""
        return [key.removeprefix("has:col:") for key in self.postings.keys("has:col:") if self.has(key)]

    @cached_property
    def identities(self) -> IdentityIndex:
        return IdentityIndex(BlockTable(self._blobs, identities.TABLE), self._recent.identities, self.live)

    @cached_property
    def _dictionary(self) -> Dictionary:
        return Dictionary.load(self._blobs, self._edition)

    @cached_property
    def terms(self) -> TermIndex:
        stored = self._dictionary
        texts = stored.texts[: self._term_count]
        if len(texts) < self._term_count:
            texts += self._recent.terms[
                len(texts) - self._recent_start : self._term_count - self._recent_start
            ]
        counted = stored.counted == self.live and len(texts) <= len(stored.frequencies)
        return TermIndex(texts, stored.frequencies if counted else None, self.postings, self.live)

    @cached_property
    def tetragrams(self) -> TetragramIndex:
        stored = self._dictionary
        table = BlockTable(self._blobs, tetragram_table(self._edition))
        return TetragramIndex(self.terms, table, len(stored.texts), stored.ordered)
