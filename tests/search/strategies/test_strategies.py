"""Each strategy on its own. In the schedule, the quickest would hide the others' faults."""

import random
from itertools import count, islice

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._model.clauses import encode
from semistable._model.constraints import PUBLISHED
from semistable._model.cuts import GraphCuts
from semistable._model.oracle import Oracle
from semistable._model.semantics.definition import STABLE
from semistable._native import Lister, strong_components
from semistable._search.components.component import layers
from semistable._search.enumeration.listing import RangeListing
from semistable._search.presolve.table import Table
from semistable._search.sat.optimum import Optimum
from semistable._search.sat.swap_cuts import SwapCutPool
from semistable._search.scheduler import schedule
from semistable._search.strategies import bitsets, layered, locality
from semistable._search.strategies.clauses import clauses
from semistable._search.strategies.encodings import ALL_CONSTRAINTS, searching
from semistable._search.strategies.local_search import local_search
from semistable._search.strategies.presolve import presolve
from support import frameworks as drawn
from support.brute_force import EXTENSIONS, admissible_sets, semi_stable
from support.engines import PROCESSORS, component_of, finish, graph_of, spread
from support.frameworks import formulas, mutual, nonempty, tournaments, trees, twinned

SEEDS = st.integers(0, 10**9)
LOCAL, SCHEDULE = schedule()
STRATEGIES = {
    strategy.steps.__name__.strip("_"): strategy
    for row in (LOCAL, *SCHEDULE.values())
    for strategy in row
}
half_as_many = settings(max_examples=settings().max_examples // 2)


def queries(size, seed):
    """On no argument, on one, and on several in every role."""
    rng = random.Random(seed)

    def some(least, most):
        return rng.sample(range(size), min(size, rng.randint(least, most)))

    found = [
        ANY,
        Query(some(1, 1)),
        Query(some(1, 1)),
        Query((), some(1, 1)),
        Query((), some(1, 1)),
    ]
    found += [Query(some(2, 3)), Query((), some(2, 3)), Query(some(1, 2), some(1, 2))]
    found += [ANY.with_one_of(some(2, 4)), ANY.with_one_of((), some(2, 4))]
    found.append(Query(some(0, 1), some(0, 1)).with_one_of(some(1, 2), some(1, 2)))
    return rng.sample(found, len(found))


def meets(query, members):
    either = [one in members for one in query.one_in] + [
        one not in members for one in query.one_out
    ]
    return (
        set(query.holding) <= members and members.isdisjoint(query.lacking) and any(either or [1])
    )


def check_knowledge(component, query, framework, extensions):
    """It must settle the query rightly."""
    fitting = [one for one in extensions if meets(query, one)]
    assert component.known.settles(query)
    witness = component.known.witness_for(query)
    if witness is None or component.known.extension_for(query) is not None:
        assert (None if witness is None else frozenset(witness)) in (fitting or [None])
    else:
        assert frozenset(witness) in admissible_sets(*framework)
        assert all(one in fitting for one in extensions if one.issuperset(witness))


def table_for(component):
    graph, total = component.graph, STABLE in component.semantics.holds
    table = Table(graph, strong_components(graph), total, component.settings, component.monitor)
    component._kept[layers] = table
    return table


def without_unattacked(framework):
    """As after propagation."""
    size, attacks = framework
    return size, attacks + [(i, i) for i in set(range(size)).difference(j for _, j in attacks)]


def alone(strategy, framework, code, seed, **overrides):
    """Yield each query that it takes, whether it has settled that, and the extensions."""
    extensions = EXTENSIONS[code](*framework)
    for query in queries(framework[0], seed):
        component = component_of(
            framework, code, kernel_slice=1, tiny=0, high_degree=0, **overrides
        )
        if code != "STG":
            table_for(component)
        if strategy in (*LOCAL, locality.widening):
            component.suits_bitsets = component.dense_matrix = component.high_degree = False
            component.settings.small = 0
            component.settings.repair_steps = 1 + seed % 30
        if strategy is locality.local_repair and extensions and not component.known.examples:
            component.known.add(sorted(random.Random(seed).choice(list(extensions))))
        if strategy.takes(component, query) and not component.known.settles(query):
            for _ in islice(
                strategy.steps(component, query), 50 if strategy is local_search else None
            ):
                continue
            if settled := component.known.settles(query):
                check_knowledge(component, query, framework, extensions)
            yield query, settled, extensions


@pytest.mark.parametrize("name", STRATEGIES)
@half_as_many
@given(drawn.layered() | trees() | nonempty(), SEEDS, st.sampled_from([1, 3, 1000]))
def test_every_strategy_is_right_whenever_it_answers(name, framework, seed, cases):
    for code in random.Random(seed).sample(["SST", "PR", "ST", "STG", "CO", "AD"], 3):
        own = without_unattacked(framework) if code == "CO" else framework
        outcomes = list(alone(STRATEGIES[name], own, code, seed, most_contexts=cases))
        assert STRATEGIES[name] is not clauses or all(settled for _, settled, _ in outcomes)


@pytest.mark.parametrize(
    ("strategy", "code"),
    [
        (layered.scc_search, "SST"),
        (layered.scc_search, "ST"),
        (layered.scc_search, "PR"),
        (bitsets.stable_search, "ST"),
        (bitsets.defence, "AD"),
    ],
)
@half_as_many
@given(trees() | drawn.layered(), SEEDS)
def test_a_strategy_that_is_complete_settles_each_conjunction(strategy, code, framework, seed):
    outcomes = {q: settled for q, settled, _ in alone(strategy, framework, code, seed)}
    assert all(outcomes[query] for query in outcomes if query.is_conjunction)
    assert outcomes or code == "AD"


@given(nonempty() | tournaments() | trees() | drawn.layered(), SEEDS)
def test_branch_and_bound_finds_a_stage_extension(framework, seed):
    outcomes = {q: settled for q, settled, _ in alone(layered.stage_search, framework, "STG", seed)}
    assert outcomes[ANY]


@given(nonempty() | tournaments())
def test_the_optimum_is_a_largest_range(framework):
    formula = encode(graph_of(*framework), PUBLISHED)
    oracle = Oracle(formula, Settings(), Monitor())
    assert finish(Optimum(oracle, oracle.solve, dict.fromkeys(formula.covered, 1)).find())
    ranges = admissible_sets(*framework)
    assert len(ranges[frozenset(oracle.members())]) == max(map(len, ranges.values()))


@pytest.mark.parametrize(
    ("code", "tabulated"),
    [
        *((code, True) for code in ("SST", "PR", "ST")),
        *((c, False) for c in ("SST", "PR", "ST", "STG")),
    ],
)
@half_as_many
@given(nonempty() | drawn.layered() | twinned(), SEEDS, st.sampled_from([0, 1, 8]), st.booleans())
def test_one_sat_solver_serves_many_queries(code, tabulated, framework, seed, attempts, hasty):
    limits = "most_cores", "near_candidates", "candidates_before_hints", "most_defenders"
    few = dict.fromkeys(limits, attempts)
    component = component_of(framework, code, first_conflicts=1, most_options=10**6, **few)
    component.loading = -1 if hasty else component.loading
    if tabulated:
        component.known.choices = finish(table_for(component).complete())
        assume(all(component.known.choices))
    extensions = EXTENSIONS[code](*framework)
    for query in queries(framework[0], seed):
        finish(clauses.steps(component, query))
        check_knowledge(component, query, framework, extensions)


@half_as_many
@given(formulas() | tournaments(), st.sampled_from([1, 2]), st.sampled_from(["SST", "STG"]))
def test_the_clauses_go_on_when_cuts_are_withdrawn(framework, many, code):
    component = component_of(framework, code, candidates_before_hints=1, many_candidates=many)
    extensions = EXTENSIONS[code](*framework)
    for query in (Query.about(one, side) for one in range(framework[0]) for side in (True, False)):
        finish(clauses.steps(component, query))
        check_knowledge(component, query, framework, extensions)


@pytest.mark.parametrize(("many", "withdrawn"), [(1, True), (2, False)])
def test_cuts_are_withdrawn_if_many_candidates_give_only_long_ones(many, withdrawn):
    # Only 0 covers 2, and it needs both 4 and 6, whose attackers cover 9. A cut names all three.
    pairs = [pair for i in (0, 4, 6) for pair in ((i, i + 1), (i + 1, i))]
    attacks = [(0, 2), (3, 0), (8, 0), (4, 3), (6, 8), (5, 9), (7, 9)]
    loops = [(i, i) for i in (2, 3, 8, 9)]
    component = component_of((10, pairs + attacks + loops), many_candidates=many)
    formula = encode(component.graph, PUBLISHED)
    cuts = GraphCuts(formula, component.graph, True, component.settings)
    given = component.settings, component.monitor
    pool = SwapCutPool(cuts, Oracle(formula, *given), *given)
    pool.cut([1, 4, 6], [0, 4, 6], 2)
    assert (not pool.assumptions) == withdrawn


@pytest.mark.parametrize("loaded", [False, True])
def test_a_small_reduction_does_not_cost_a_component_its_solver(loaded):
    # Probing excludes the odd cycle 0, 1, 2, whose arguments attack a path of mutual attacks.
    pairs = [pair for i in range(3, 40) for pair in ((i, i + 1), (i + 1, i))]
    component = component_of((41, [(0, 1), (1, 2), (2, 0), (0, 3), *pairs]), tables=False)
    if loaded:
        searching(component, ALL_CONSTRAINTS)
    finish(presolve.steps(component, ANY))
    assert component.known.labelling.exclusion_count >= 3
    assert component.is_reduced != loaded


@half_as_many
@given(nonempty() | mutual(), SEEDS)
def test_local_search_finds_a_stable_extension_wherever_one_meets_the_query(framework, seed):
    extensions = EXTENSIONS["ST"](*framework)
    for query in (one for one in queries(framework[0], seed) if one.is_conjunction):
        component = component_of(framework, "ST", kernel_slice=20_000)
        component.known.hint = lambda: list(range(seed % 3, framework[0], 2))
        exists = any(meets(query, one) for one in extensions)
        for _ in islice(local_search.steps(component, query), 1000 if exists else 3):
            continue
        assert bool(component.known.examples) == exists
        assert component.known.has_stable is not False or not extensions
        if exists:
            check_knowledge(component, query, framework, extensions)


def excluded_by(component, undecided):
    return component.known.excluded_by(ANY, undecided)


@pytest.mark.parametrize("width", [0, 65, 257, 513, 1025, 2049, 4097])
@settings(max_examples=settings().max_examples // 4)
@given(nonempty(), PROCESSORS)
def test_the_lister_and_what_it_has_explored(width, framework, processor):
    wide, places, moved = spread(*framework, width)
    ranges = admissible_sets(*framework)
    covered = ranges[next(iter(semi_stable(*framework)))]
    expected = [{places[i] for i in members} for members in ranges if ranges[members] == covered]
    undecided = sorted(set(range(wide)) - {places[i] for i in covered})
    component, found = component_of((wide, moved)), []
    lister = Lister(
        component.graph, "stable", undecided, excluded_by(component, undecided), (), processor
    )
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
    component = component_of(framework, loading_work=0, loading_per_attack=0)
    graph, settings = component.graph, component.settings
    extensions = semi_stable(*framework)
    first, covered = next(iter(extensions.items()))
    undecided = sorted(set(range(framework[0])) - covered)
    lister = Fitful(
        Lister(
            graph, "stable", undecided, excluded_by(component, undecided), (), settings.processor
        ),
        costs,
    )
    search, found = searching(component, ALL_CONSTRAINTS), []
    listing = RangeListing(
        component, ANY, sorted(first), undecided, lister, lambda: search, found.extend
    )
    finish(listing.steps())
    expected = [one for one in extensions if extensions[one] == covered]
    assert sorted(found) == sorted(map(sorted, expected))
