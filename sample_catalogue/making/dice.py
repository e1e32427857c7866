"""Chance that falls the same way on every Python."""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Built on `random()` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: str) -> None:
        self._next = Random(seed).random

    def chance(self, probability: float) -> bool:
        return self._next() < probability

    def between(self, low: int, high: int) -> int:
        return low + int(self._next() * (high - low + 1))

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.between(0, len(choices) - 1)]

    def favour(self, choices: Sequence[T]) -> T:
        """Earlier choices come more often, so that a misspelling listed last is rare."""
        last = len(choices) - 1
        return choices[min(self.between(0, last), self.between(0, last))]
