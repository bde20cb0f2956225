"""Every technique that can be switched off, and every budget. None of them changes an answer.

Work is counted in units of about a nanosecond, but never measured: see native/core/work.hpp.
"""

from semistable._core.errors import UsageError, excerpt
from semistable._core.platform import usable_cores
from semistable._native import IpasirLibrary, Processor

MILLISECOND = 1_000_000


class Settings:
    """Tests and the benchmark override these by keyword. Shares of turns are in policy.py."""

    propagation = True
    probing = True
    ideal = True
    splitting = True
    ancestors = True
    tables = True
    scc_search = True  # The AND/OR search over the SCCs of a layered component.
    bitsets = True  # Searches of a whole component on bitsets.
    local_search = True
    repairs = True  # Short searches near a known extension, or near one argument.
    history = True  # After a change, the searches that answered of late get the most turns.
    decomposition = True  # Dynamic programming over a tree decomposition.
    counting = True
    merging = True  # Equivalent-literal substitution.
    unfolding = True  # Atom elimination in a theory.
    disguises = True  # A theory that is only a graph in disguise is searched as that graph.
    optimum = True
    relaxation = True  # The linear relaxation, as a start for the heaviest extension.
    cuts = True
    hints = True  # Phase hints against swaps.
    vectors = True

    sat_library: IpasirLibrary | None = None  # The SAT solver, if not the built-in CaDiCaL.

    threads = 1
    lone_work = MILLISECOND // 2  # The work on one subtree before other threads join.
    thread_slices = 16  # The most slices that threads work on at a stretch.

    # The work of one slice, after which the clock is read and another search may get its turn.
    kernel_slice = MILLISECOND
    first_conflicts = 200  # The first slice of a SAT call.
    longest_sat_slice = 80 * MILLISECOND
    longest_table = 50 * MILLISECOND  # Of a tree decomposition, which gives up at a longer one.
    clauses_per_slice = 50_000

    # What steps outside the kernels are charged.
    step_work = 5000  # One step in Python.
    weighing_work = 78  # Adding up the weight of an extension, for each argument.
    least_search = MILLISECOND // 10  # What any full search costs in Python.
    loading_work = 5 * MILLISECOND  # Starting CaDiCaL, before any clause is loaded.
    loading_per_attack = 1500
    region_per_attack = 40  # Building and reducing a region of a framework that has changed.
    region_per_argument = 300

    # The kinds of components.
    tiny = 16  # Up to so many arguments, all extensions are listed at once.
    small = 256  # Up to so many, a search of the whole component costs no more than a local one.
    widest_sparse = 1024  # The most arguments for bitsets that outweigh the lists of attackers.
    widest_bitset = 8192  # The most arguments that the bitset kernels take.
    high_degree = 6  # Attacks per argument, from which bitsets tend to beat clause learning.

    # The presolve.
    deepest_reduction = 8  # After so many reductions in a row, a component is left as it is.
    ideal_rounds = 8  # Of ideal fixing and propagation in turn.
    window = 256  # The arguments around a probed one that its search takes in.
    probed_per_query = 8  # The most arguments of a query that are probed ahead of the others.
    most_ancestors = 0.9  # A query is not reduced to ancestors that make up a larger share.
    most_options = 256  # Of an SCC in one context, besides four per attack on an argument.
    largest_loop = 32  # The most atoms of a loop component that unfolding breaks up.
    disguise_growth = 16  # How many times longer than a theory the graph that it stands for may be.

    # The strategies.
    most_contexts = 20_000  # That the AND/OR search may visit, if each spans several SCCs.
    stage_passes = 8  # Over the SCCs, each from another start, for a stage extension.
    stage_starts = 48  # Within one SCC, for a maximal range that meets the query.
    belief_rounds = 24  # Of the mean-field iteration that gives local search a fresh start.
    blind_steps = 500  # One step of local search in so many takes any candidate.
    compared = 24  # The most candidates that one step of local search compares.
    first_repair_steps = 9  # Of the shortest repair.
    repair_steps = 10_000  # Of the longest repair.
    cover_steps = 48  # For covering one argument after a change, before local search takes over.
    repairs_per_call = 48  # So many arguments settled by repairs are worth one SAT call.
    single_queries = 48  # The statuses of so few arguments are asked one by one.
    widest_separator = 48  # That the model counter looks for.

    # The SAT loops.
    most_assumptions = 48  # A hard call with more of them assumes one literal that implies all.
    most_cores = 8  # Before the optimum of (5) is given up for any maximal range.
    widest_core = 48  # A wider core ends the search for that optimum too.
    near_candidates = 8  # That are sought near a known extension.
    candidates_before_hints = 8  # That are refuted before phase hints begin.
    many_candidates = 512  # That are refuted before cuts are withdrawn, if all are long.
    most_defenders = 8  # That a swap cut lets stand in for one another.
    cuts_per_candidate = 8  # The most defence cuts against one set whose members are not maximal.
    relaxation_steps = 2000  # The most iterations on the linear relaxation.
    hint_noise = 0.4

    # The budget of a try at sparing a full search, and the history of a framework that changes.
    remembered = 32  # About so many of the latest full searches decide what comes next.
    trial = 8  # A search that has not been answering gets at most one unit of work in so many.
    first_try = 4  # The limit of the first try, in full searches.
    longest_try = 32  # The limit doubles up to this when tries run out.
    repairs_per_rebuild = 4  # The most work of a repair in place, in that of building a region.

    # Memory.
    batch = 512  # Extensions that travel together.
    cached_members = 1_000_000  # Of a component's extensions, for the next round of a product.
    table_bytes = 4 << 20  # Of the bitsets of the latest SCCs.
    counted_bytes = 1 << 30  # Of formulas whose count is remembered.
    circuit_edges = 1 << 23  # Of the circuit of a tree decomposition, besides the next figure.
    circuit_edges_per_argument = 128
    kept_regions = 8  # Of a framework that changes, each with its engine.
    kept_witnesses = 48  # Of the latest queries about it.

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
