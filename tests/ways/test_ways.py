"""Each way to an answer on its own. In a race, the quickest would hide the others' faults."""

from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.turns import NoAnswerError
from semistable._enumeration.listing import RangeListing
from semistable._model.clauses import encode
from semistable._model.rows import COMPACT
from semistable._native import Lister, strong_components
from semistable._presolve.presolver import Presolver
from semistable._presolve.table import Table
from semistable._sat.optimum import maximise
from semistable._sat.oracle import Oracle
from semistable._ways.maximal import RangeSearch
from semistable._ways.sweep import LayerSearch
from support.brute_force import admissible_sets, semi_stable
from support.engines import finish, graph_of, spread
from support.frameworks import layered, mutual, nonempty, tournaments


def demands(size):
    return [(argument, member) for argument in range(size) for member in (True, False)]


def check_answer(found, demand, extensions):
    fitting = [one for one in extensions if demand is None or (demand[0] in one) == demand[1]]
    assert (None if found is None else frozenset(found)) in (fitting or [None])


def range_search(graph, settings, tabulated=False):
    presolver = Presolver(graph, False, settings, Monitor())
    if tabulated:
        presolver._layers = Table(graph, strong_components(graph), settings, Monitor())
        presolver.choices = finish(presolver._layers.complete())
    return RangeSearch(graph, presolver, settings, Monitor())


@given(nonempty() | tournaments())
def test_the_optimum_is_a_largest_range(framework):
    formula = encode(graph_of(*framework), COMPACT)
    oracle = Oracle(formula, Settings(), Monitor())
    assert finish(maximise(oracle, oracle.solve, formula.covered))
    ranges = admissible_sets(*framework)
    assert len(ranges[frozenset(oracle.members(framework[0]))]) == max(map(len, ranges.values()))


@pytest.mark.parametrize("tabulated", [False, True], ids=["rows", "choices"])
@given(nonempty() | layered(), st.booleans(), st.sampled_from([0, 1, 8]))
def test_the_range_search(tabulated, framework, near, cores):
    extensions = semi_stable(*framework)
    settings = Settings(first_conflicts=1, cores=cores, most_options=10**6)
    search = range_search(graph_of(*framework), settings, tabulated)
    known = finish(search.extension()) if near else None
    for argument, member in demands(framework[0]):
        literal = argument + 1 if member else -argument - 1
        check_answer(finish(search.extension_with(literal, known)), (argument, member), extensions)
    check_answer(finish(search.extension()), None, extensions)


@given(layered() | nonempty(), st.sampled_from([1, 3, 1000]))
def test_the_sweep_is_right_whenever_it_answers(framework, cases):
    graph, settings = graph_of(*framework), Settings(kernel_slice=1, layer_cases=cases)
    search = LayerSearch(Table(graph, strong_components(graph), settings, Monitor()), settings)
    extensions = semi_stable(*framework)
    check_answer(finish(search.find(None)), None, extensions)
    for demand in demands(framework[0]):
        steps = search.find(demand)
        try:
            while True:
                next(steps)
        except StopIteration as finished:
            check_answer(finished.value, demand, extensions)
        except NoAnswerError:
            assert cases < 1000 or len(search._table.parents) > 2


@pytest.mark.parametrize("width", [0, 65, 257, 513, 1025, 2049, 4097])
@given(nonempty(), st.booleans())
def test_the_lister_and_what_it_has_explored(width, framework, vectors):
    wide, places, moved = spread(*framework, width)
    ranges = admissible_sets(*framework)
    covered = ranges[next(iter(semi_stable(*framework)))]
    expected = [{places[i] for i in members} for members in ranges if ranges[members] == covered]
    undecided = sorted(set(range(wide)) - {places[i] for i in covered})
    lister, found = Lister(graph_of(wide, moved), undecided, [], None, vectors), []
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
    graph, settings = graph_of(*framework), Settings(patience=0)
    extensions = semi_stable(*framework)
    first, covered = next(iter(extensions.items()))
    undecided = sorted(set(range(framework[0])) - covered)
    lister = Fitful(Lister(graph, undecided, [], None, True), costs)
    search = range_search(graph, settings)
    listing = RangeListing(sorted(first), undecided, lister, lambda: search, settings, Monitor())
    finish(listing.steps(0))
    expected = [one for one in extensions if extensions[one] == covered and one != first]
    assert sorted(listing.take()) == sorted(map(sorted, expected))
