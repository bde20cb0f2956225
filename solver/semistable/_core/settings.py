"""Every technique that can be switched off, and every budget. None of them changes an answer.

Work is counted in units of about a nanosecond, but never measured: see native/core/work.hpp.
"""

import os

from semistable._core.errors import UsageError, excerpt
from semistable._native import Processor

MILLISECOND = 1_000_000


class Settings:
    """Tests and the benchmark override these by keyword."""

    propagation = True
    probing = True
    ideal = True
    splitting = True
    ancestors = True
    tables = True
    listing = True  # Stable extensions, and all those of one range, on bitsets.
    walking = True
    counting = True
    merging = True  # Of equal variables.
    optimum = True
    cuts = True
    vectors = True

    threads = 1
    lone_work = MILLISECOND // 2  # On one subtree, before other threads join.

    # Turns.
    kernel_slice = MILLISECOND
    step_work = 5000  # Of one step in Python.
    first_conflicts = 200
    longest_sat_slice = 80 * MILLISECOND
    bundle = 50  # From this many on, the assumptions of a hard call become one.
    few_candidates = 8  # Refuted near a known extension, before leanings take over.
    many_candidates = 512  # Refuted before cuts are withdrawn, if all are long.
    clauses_per_slice = 50_000
    # The presolve's time alone in EE and CE, where splits pay most.
    listing_lead = 30 * MILLISECOND
    loading_work = 5 * MILLISECOND  # What it takes to start CaDiCaL, besides a share per attack.
    loading_per_attack = 1500
    patience = 20 * MILLISECOND  # How long the lister may find nothing before CaDiCaL helps.

    stable_lead = 50 * MILLISECOND  # Before a stable search is asked whether it seems futile.
    shallow = 14  # A depth-first search is charged more for its work below this depth.
    stall = MILLISECOND  # Local search is charged once more for each of these without a record.

    # Sizes.
    tiny_part = 16  # Tabulated at once.
    widest_probe = 1024
    widest_bitset = 8192  # The most that the kernels take.
    window = 256
    window_work = MILLISECOND // 4
    dense = 6  # Attacks per argument, from which bitsets tend to beat clause learning.
    most_options = 256  # Of a block in one context, besides four per attack on an argument.
    attacks_per_choice = 16  # A table must stay well below the rows that it replaces.
    layer_attempts = 8  # Candidates that a sweep tries before the whole table is made.
    layer_cases = 4000  # Ways to meet a demand that a sweep refutes one by one.
    ideal_rounds = 8
    slow_reductions = 4  # In a row, each removing under a tenth; then a part is left as it is.
    cores = 8  # Past these two, the optimum of (5) is given up for a maximal range.
    widest_core = 32
    batch = 512  # Extensions that travel together.
    counted_bytes = 1 << 30  # Of parts whose count is remembered.
    cached_members = 1_000_000  # Of a part's extensions, kept for the next round of a product.

    def __init__(self, **overrides: int) -> None:
        for name, value in overrides.items():
            assert hasattr(self, name), name
            setattr(self, name, value)
        self.processor = Processor(self.vectors, self.threads, self.lone_work)

    def on_one_thread(self) -> "Settings":
        overrides = {name: value for name, value in vars(self).items() if name != "processor"}
        return Settings(**overrides | {"threads": 1})


def usable_cores() -> list[int]:
    if hasattr(os, "sched_getaffinity"):
        return sorted(os.sched_getaffinity(0))
    return list(range(os.cpu_count() or 1))


def usable_threads(threads: int) -> int:
    """More threads than cores would only wait for one another."""
    if isinstance(threads, bool) or not (isinstance(threads, int) and threads > 0):
        raise UsageError(f"threads must be a positive whole number, not {excerpt(threads)}")
    return min(threads, len(usable_cores()))


TECHNIQUES = tuple(name for name, value in vars(Settings).items() if value is True)
