"""A quick, seeded part of the fuzzing, and what fuzzing has found."""

import random

import pytest

from tests.fuzz import TARGETS, attempt, seeds

FINDINGS = [
    ("queries", "'I' & \U0010ffff".encode(), False),  # a key beyond the last was sought for ever
    ("identities", "C:\U0010ffff6 98".encode(), True),
    ("gos", b"*key A\x00.1-4 # *key Box \\#1-4 #", True),  # an escape in its prefix undid a run
]


def mutated(rng, seed):
    data = bytearray(seed)
    for _ in range(rng.randint(1, 4)):
        start, other = rng.randrange(len(data) + 1), rng.randrange(len(seed))
        new = rng.choice([b"", rng.randbytes(1), seed[other : other + rng.randint(1, 12)], "²٣–".encode()])
        data[start : start + rng.choice([0, 1, 1, 9])] = new
    return bytes(data)


@pytest.mark.parametrize("name", TARGETS)
def test_mutated_input_is_read_or_refused(name):
    rng = random.Random(name)
    assert any([attempt(name, mutated(rng, seed)) for seed in seeds(name) for _ in range(300)])  # noqa: C419


@pytest.mark.parametrize(("name", "data", "taken"), FINDINGS)
def test_a_finding_stays_mended(name, data, taken):
    assert attempt(name, data) is taken
