"""Each way to an answer on its own. In a race, the quickest would hide the others' faults."""

import random
from functools import lru_cache
from itertools import count, islice

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.clauses import encode
from semistable._model.constraints import PUBLISHED
from semistable._model.sat.optimum import maximise
from semistable._model.sat.oracle import Oracle
from semistable._native import Lister, strong_components
from semistable._search.components.component import layers
from semistable._search.enumeration.listing import RangeListing
from semistable._search.enumeration.ranges import barred_by
from semistable._search.presolve.table import Table
from semistable._search.scheduler import for_clauses
from semistable._search.strategies.bitsets import by_defence, by_stable_search
from semistable._search.strategies.clauses import by_clauses, searching
from semistable._search.strategies.clauses.cutter import Cutter
from semistable._search.strategies.layered.sweep import sweep
from semistable._search.strategies.layered.tree import is_tree, search_tree
from semistable._search.strategies.local_search import by_walking
from semistable._search.strategies.presolve import by_presolve
from support.brute_force import EXTENSIONS, admissible_sets, semi_stable
from support.engines import PROCESSORS, finish, graph_of, part_of, spread
from support.frameworks import formulas, layered, mutual, nonempty, tournaments, trees, twinned


def demands(size):
    return [((argument,), member) for argument in range(size) for member in (True, False)]


@lru_cache(1)
def extensions_of(code, size, attacks):
    return EXTENSIONS[code](size, attacks)


def check_knowledge(part, demand, framework):
    """It must settle the demand rightly."""
    extensions = extensions_of(part.semantics.code, framework[0], tuple(framework[1]))
    fitting = [one for one in extensions if demand is None or (demand[0][0] in one) == demand[1]]
    assert part.known.settles(demand)
    witness = part.known.witness_for(demand)
    if witness is None or part.known.extension_for(demand) is not None:
        assert (None if witness is None else frozenset(witness)) in (fitting or [None])
    else:
        assert frozenset(witness) in admissible_sets(*framework)
        assert all(one in fitting for one in extensions if one.issuperset(witness))


def table_for(part):
    blocks = strong_components(part.graph)
    table = Table(part.graph, blocks, part.semantics.total, part.settings, part.monitor)
    part._kept[layers] = table
    return table


@given(nonempty() | tournaments())
def test_the_optimum_is_a_largest_range(framework):
    formula = encode(graph_of(*framework), PUBLISHED)
    oracle = Oracle(formula, Settings(), Monitor())
    assert finish(maximise(oracle, oracle.solve, formula.covered))
    ranges = admissible_sets(*framework)
    assert len(ranges[frozenset(oracle.members())]) == max(map(len, ranges.values()))


@pytest.mark.parametrize(
    ("code", "tabulated"),
    [
        *((code, True) for code in ("SST", "PR", "ST")),
        *((c, False) for c in ("SST", "PR", "ST", "STG")),
    ],
)
@given(nonempty() | layered() | twinned(), st.booleans(), st.sampled_from([0, 1, 8]), st.booleans())
def test_the_clauses(code, tabulated, framework, near, cores, hasty):
    part = part_of(framework, code, first_conflicts=1, cores=cores, most_options=10**6)
    part.loading = -1 if hasty else part.loading
    if tabulated:
        part.known.choices = finish(table_for(part).complete())
        assume(all(part.known.choices))
    for demand in [None] * near + demands(framework[0]) + [None]:
        finish(by_clauses(part, demand))
        check_knowledge(part, demand, framework)


@given(formulas() | tournaments(), st.sampled_from([1, 2]))
def test_the_clauses_go_on_when_cuts_are_withdrawn(framework, many):
    part = part_of(framework, few_candidates=1, many_candidates=many)
    for demand in demands(framework[0]):
        finish(by_clauses(part, demand))
        check_knowledge(part, demand, framework)


@pytest.mark.parametrize(("many", "withdrawn"), [(1, True), (2, False)])
def test_cuts_are_withdrawn_if_many_candidates_give_only_long_ones(many, withdrawn):
    # Only 0 covers 2, and it needs both 4 and 6, whose rivals cover 9. A cut names all three.
    rivals = [pair for i in (0, 4, 6) for pair in ((i, i + 1), (i + 1, i))]
    attacks = [(0, 2), (3, 0), (8, 0), (4, 3), (6, 8), (5, 9), (7, 9)]
    loops = [(i, i) for i in (2, 3, 8, 9)]
    part = part_of((10, rivals + attacks + loops), many_candidates=many)
    formula = encode(part.graph, PUBLISHED)
    cutter = Cutter(part, formula, Oracle(formula, part.settings, part.monitor))
    cutter.cut([1, 4, 6], [0, 4, 6], 1)
    assert (not cutter.assumptions) == withdrawn


@pytest.mark.parametrize("code", ["SST", "PR", "ST"])
@given(layered() | nonempty(), st.sampled_from([1, 3, 1000]))
def test_the_sweep_is_right_whenever_it_answers(code, framework, cases):
    for demand in [None, *demands(framework[0])]:
        part = part_of(framework, code, kernel_slice=1, layer_cases=cases)
        table = table_for(part)
        finish(sweep(part, table, demand))
        hard = code == "SST" and demand is not None and (cases < 1000 or len(table.parents) > 2)
        if not hard or part.known.settles(demand):
            check_knowledge(part, demand, framework)


@pytest.mark.parametrize("code", ["SST", "ST"])
@given(trees())
def test_the_tree_search_settles_every_demand(code, framework):
    for demand in [None, *demands(framework[0])]:
        part = part_of(framework, code, kernel_slice=1)
        table = table_for(part)
        assert is_tree(table.parents)
        finish(search_tree(part, table, demand))
        check_knowledge(part, demand, framework)


@pytest.mark.parametrize("code", ["SST", "PR", "ST", "STG"])
@given(nonempty())
def test_the_bitset_searches(code, framework):
    has_stable = bool(EXTENSIONS["ST"](*framework))
    for demand in [None, *demands(framework[0])]:
        part = part_of(framework, code, kernel_slice=1, dense=0)
        defends = code == "PR" and (demand is None or demand[1])
        finish((by_defence if defends else by_stable_search)(part, demand))
        if defends or code == "ST" or (has_stable and code != "PR") or part.known.settles(demand):
            check_knowledge(part, demand, framework)


def random_graph(size, chance, mutual):
    rng, attacks = random.Random(1), []
    for pair in [(i, j) for i in range(size) for j in range(i) if rng.random() < chance]:
        attacks += [pair, pair[::-1]] if rng.random() < mutual else [pair[:: rng.choice([1, -1])]]
    return size, attacks


@pytest.mark.parametrize(
    ("code", "mutual", "fades"), [("SST", 0, True), ("SST", 0.06, False), ("ST", 0, False)]
)
def test_a_stable_search_fades_only_where_it_seems_futile(code, mutual, fades):
    part = part_of(random_graph(400, 0.2, mutual), code, stable_lead=0)
    charge = next(by_stable_search(part, None))
    assert (charge > 100 * part.monitor.counts["work in stable search"]) == fades


def test_clauses_get_most_turns_unless_the_bitsets_are_crowded():
    thin, crowded = (part_of(random_graph(size, 16 / size, 0)) for size in (1000, 300))
    assert thin.compact
    assert for_clauses(crowded)[1] < 1 < for_clauses(thin)[1]


@pytest.mark.parametrize("loaded", [False, True])
def test_a_small_reduction_does_not_cost_a_part_its_solver(loaded):
    # Probing bars the odd cycle 0, 1, 2, whose arguments attack a path of rivals.
    rivals = [pair for i in range(3, 40) for pair in ((i, i + 1), (i + 1, i))]
    part = part_of((41, [(0, 1), (1, 2), (2, 0), (0, 3), *rivals]), tables=False)
    if loaded:
        searching(part)
    finish(by_presolve(part, None))
    assert part.known.labelling.bar_count >= 3
    assert part.gives_way != loaded


@given(nonempty() | mutual())
def test_local_search_finds_a_stable_extension_wherever_one_meets_the_demand(framework):
    extensions = EXTENSIONS["ST"](*framework)
    for demand in [None, *demands(framework[0])]:
        part = part_of(framework, "ST", kernel_slice=20_000)
        exists = any(demand is None or (demand[0][0] in one) == demand[1] for one in extensions)
        for _ in islice(by_walking(part, demand), 1000 if exists else 3):
            continue
        assert part.known.settles(demand) == exists or not (exists or part.known.examples)
        assert part.known.has_stable is not False or not extensions
        if exists:
            check_knowledge(part, demand, framework)


@pytest.mark.parametrize("width", [0, 65, 257, 513, 1025, 2049, 4097])
@given(nonempty(), PROCESSORS)
def test_the_lister_and_what_it_has_explored(width, framework, processor):
    wide, places, moved = spread(*framework, width)
    ranges = admissible_sets(*framework)
    covered = ranges[next(iter(semi_stable(*framework)))]
    expected = [{places[i] for i in members} for members in ranges if ranges[members] == covered]
    undecided = sorted(set(range(wide)) - {places[i] for i in covered})
    part, found = part_of((wide, moved)), []
    lister = Lister(part.graph, "stable", undecided, barred_by(part, undecided), None, processor)
    while not lister.done:
        explored = lister.explored()
        for members in expected:
            assert (members in found) == any(members.issuperset(one) for one in explored)
        lister.advance(1)
        found += map(set, lister.take())
    assert sorted(map(sorted, found)) == sorted(map(sorted, expected))


class Fitful:
    """A lister whose slices cost what the test says, so that CaDiCaL cuts in at any point."""

    def __init__(self, lister, costs):
        self._lister, self._costs, self._turns = lister, costs, count()

    def advance(self, _):
        self._lister.advance(1)
        return self._costs[next(self._turns) % len(self._costs)]

    def __getattr__(self, name):
        return getattr(self._lister, name)


@given(mutual(), st.lists(st.sampled_from([0, 1, 3000, 30_000]), min_size=1, max_size=7))
def test_lister_and_clauses_share_a_range_without_loss_or_repeat(framework, costs):
    part = part_of(framework, patience=0)
    graph, settings = part.graph, part.settings
    extensions = semi_stable(*framework)
    first, covered = next(iter(extensions.items()))
    undecided = sorted(set(range(framework[0])) - covered)
    lister = Fitful(
        Lister(graph, "stable", undecided, barred_by(part, undecided), None, settings.processor),
        costs,
    )
    search = searching(part)
    listing = RangeListing(sorted(first), undecided, lister, lambda: search, settings, Monitor())
    finish(listing.steps(0))
    expected = [one for one in extensions if extensions[one] == covered and one != first]
    assert sorted(listing.take()) == sorted(map(sorted, expected))
