"""Every technique that can be switched off, and every budget. None of them changes an answer.

Work is counted in units of about a nanosecond, but never measured: see native/core/work.hpp.
"""

from semistable._core.errors import UsageError, excerpt
from semistable._core.platform import usable_cores
from semistable._native import IpasirLibrary, Processor  # type: ignore[attr-defined]

MILLISECOND = 1_000_000


class Settings:
    """Tests and the benchmark override these by keyword. Shares of turns are in policy.py."""

    propagation = True
    probing = True
    ideal = True
    splitting = True
    ancestors = True
    tables = True
    tree = True  # The search over a tree of SCCs.
    sweep = True  # Dynamic programming over SCCs.
    listing = True  # Searches of a whole component on bitsets.
    walking = True  # Local search.
    repairs = True  # Local search near a known extension.
    selectors = True  # One SAT solver for all versions of a changing framework.
    history = True  # After changes, what has answered before gets the most turns.
    counting = True
    merging = True  # Equivalent-literal substitution.
    optimum = True
    cuts = True
    hints = True  # Phase hints against swaps.
    vectors = True

    sat_library: IpasirLibrary | None = None  # The SAT solver, if not the built-in CaDiCaL.

    threads = 1
    lone_work = MILLISECOND // 2  # On one subtree, before other threads join.
    thread_slices = 16  # The most that threads work on at a stretch.

    # Slices.
    kernel_slice = MILLISECOND
    step_work = 5000  # Of one step in Python.
    weighing_work = 78  # Of an extension, for each argument.
    first_conflicts = 200
    longest_sat_slice = 80 * MILLISECOND
    followed_per_slice = 4000  # Arguments that a change has touched.
    clauses_per_slice = 50_000
    loading_work = 5 * MILLISECOND  # What it takes to start CaDiCaL, besides a share per attack.
    loading_per_attack = 1500

    # Sizes of components.
    tiny = 16  # Tabulated at once.
    window = 256
    widest_sparse = 1024  # For bitsets, if they are larger than the lists of attackers.
    widest_bitset = 8192  # The most that the kernels take.
    high_degree = 6  # Attacks per argument, from which bitsets tend to beat clause learning.
    deepest_reduction = 8  # After so many in a row, a component is left as it is.

    # Where a technique gives up.
    attempts = 8  # Of whatever is only worth a few: rounds, cores, candidates or keepers.
    many_candidates = 512  # Refuted before cuts are withdrawn, if all are long.
    wide = 48  # Literals in a core or among assumptions, or arguments in a separator.
    most_ancestors = 0.9  # The share of a component beyond which they get no engine of their own.
    repair_steps = 10_000  # Of the longest local repair.
    most_options = 256  # Of an SCC in one context, besides four per attack on an argument.
    layer_cases = 4000  # Partial extensions that dynamic programming refutes one by one.

    # After changes.
    remembered = 32  # About so many of the latest searches decide the next one's shares.
    trial = 8  # What has not been answering gets one turn in so many, at most.
    least_search = MILLISECOND // 10  # What any full search costs in Python.
    first_stake = 4  # The limit of a try at sparing a full search, in such searches.
    highest_stake = 32
    repairs_per_rebuild = 4  # The most work of a repair in place, in that of a new region.
    longest_repair = 4 * MILLISECOND  # Of its slices.
    region_per_attack = 40  # The work of building and reducing a region.
    region_per_argument = 300
    longest_round = 2  # On selectors, in rounds with a new presolve.
    turnover = 8  # Retired clauses per current one, before the SAT solver starts anew.

    # Randomness.
    hint_noise = 0.4
    blind_steps = 500  # One step of local search in so many takes any candidate.
    compared = 24  # The most candidates that one of its steps compares.

    # Memory.
    batch = 512  # Extensions that travel together.
    cached_members = 1_000_000  # Of a component's extensions, for the next round of a product.
    table_bytes = 4 << 20  # Of the bitsets of the latest SCCs.
    counted_bytes = 1 << 30  # Of formulas whose count is remembered.

    def __init__(self, **overrides: int | IpasirLibrary | None) -> None:
        for name, value in overrides.items():
            assert hasattr(self, name), name
            setattr(self, name, value)
        self.processor = Processor(self.vectors, self.threads, self.lone_work, self.thread_slices)

    def on_one_thread(self) -> "Settings":
        overrides = {name: value for name, value in vars(self).items() if name != "processor"}
        return Settings(**overrides | {"threads": 1})


def usable_threads(threads: int) -> int:
    """More threads than cores would only wait for one another."""
    if isinstance(threads, bool) or not (isinstance(threads, int) and threads > 0):
        raise UsageError(f"threads must be a positive whole number, not {excerpt(threads)}")
    return min(threads, len(usable_cores()))


TECHNIQUES = tuple(name for name, value in vars(Settings).items() if value is True)
