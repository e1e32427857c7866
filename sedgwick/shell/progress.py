"""A progress bar on stderr, drawn only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_WIDTH = 30
_SECONDS_BETWEEN_DRAWS = 0.1


@contextmanager
def progress_bar(label: str, lasting: bool = False) -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share done. The bar is wiped at the end, unless `lasting`."""
    drawn_at = 0.0

    def draw(share: float, last: bool = False) -> None:
        nonlocal drawn_at
        if sys.stderr.isatty() and (last or time.monotonic() - drawn_at > _SECONDS_BETWEEN_DRAWS):
            drawn_at = time.monotonic()
            share = share if last else min(share, 0.99)  # the indexes are still to be written
            done = int(share * _WIDTH)
            print(
                f"\r{label} [{'#' * done}{'.' * (_WIDTH - done)}] {share:4.0%}",
                end="",
                file=sys.stderr,
                flush=True,
            )

    finished = False
    try:
        yield draw
        finished = True
    finally:
        if drawn_at and lasting and finished:
            draw(1, last=True)
            print(file=sys.stderr)
        elif drawn_at:
            print("\r" + " " * (len(label) + _WIDTH + 8) + "\r", end="", file=sys.stderr, flush=True)
