"""The competition's ranking."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple


class Score(NamedTuple):
    """How many jobs of one task ended in each status, and their PAR-2 in seconds.

    PAR-2 is the mean time, with each unsolved job counted as twice the time limit.
    """

    solved: int
    timeout: int
    memory: int
    error: int
    par2: float


def score(endings: Collection[tuple[str, float]], timeout: float) -> Score:
    """Score at least one job from its status and seconds."""
    counts = Counter(status for status, _ in endings)
    total = sum(seconds if status == "solved" else 2 * timeout for status, seconds in endings)
    par2 = total / len(endings)
    return Score(counts["solved"], counts["timeout"], counts["memory"], counts["error"], par2)
