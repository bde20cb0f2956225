import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable._native import Labelling, Prober, single_component
from semistable._search.strategies.presolve import probe
from support.brute_force import admissible_sets, stable
from support.engines import PROCESSORS, component_of, finish, graph_of, spread
from support.frameworks import frameworks, mutual


def credulous(size, attacks):
    return set().union(*admissible_sets(size, attacks))


@pytest.mark.parametrize("width", [0, 70, 257, 513, 1025, 2049, 4097])
@settings(max_examples=settings().max_examples // 4)
@given(frameworks(), PROCESSORS)
def test_one_scope_decides_every_argument(width, framework, processor):
    size, attacks = framework
    wide, places, moved = spread(size, attacks, width)
    graph = graph_of(wide, moved)
    labelling = Labelling(graph)
    prober = Prober(labelling, single_component(graph), (8192, 1, 1), None, processor)
    while not prober.done:
        prober.advance(1)
    accepted = {i for i, place in enumerate(places) if labelling.possible([place])}
    # Propagation runs between the slices, and labels some of the others as out instead.
    out = {j for i, j in attacks if places[i] in labelling.members()}
    assert accepted - out == credulous(size, attacks)


@pytest.mark.parametrize("window", [None, 1, 4, 8])
@given(frameworks(), st.none() | st.integers(0, 15), st.sampled_from([100, 10**6]))
def test_components_and_windows_bar_nothing_credulous(window, framework, query, work):
    size, attacks = framework
    windows = {"widest_sparse": 0, "widest_bitset": 0, "window": window}
    component = component_of(
        framework, kernel_slice=1, step_work=work, **(windows if window else {})
    )
    finish(probe(component, query if query is not None and query < size else None))
    assert not credulous(size, attacks) & set(component.known.labelling.excluded())


def test_a_window_refutes_what_propagation_cannot():
    # An odd cycle, whose only attacks lead into a ring that attacks nothing else.
    ring = [(3 + i, 3 + (i + 1) % 20) for i in range(20)]
    component = component_of(
        (23, [(0, 1), (1, 2), (2, 0), (0, 3), *ring]), widest_sparse=0, widest_bitset=0, window=8
    )
    finish(probe(component))
    assert {0, 1, 2} <= set(component.known.labelling.excluded())


@pytest.mark.parametrize("window", [None, 4])
@given(frameworks() | mutual())
def test_a_probe_keeps_only_stable_extensions(window, framework):
    component = component_of(framework, kernel_slice=1, window=window or 256)
    component.dense_matrix, component.widest = True, 0 if window else component.widest
    finish(probe(component))
    assert all(frozenset(members) in stable(*framework) for members in component.known.examples)


def test_a_probe_that_succeeds_leads_to_a_stable_extension():
    component = component_of((8, [(i, j) for i in range(8) for j in range(8) if i != j]))
    finish(probe(component))
    assert len(component.known.examples[0]) == 1
    assert component.known.has_stable


@pytest.mark.parametrize("seed", range(4))
def test_looking_ahead_bars_the_same_with_fewer_nodes(seed):
    # Large enough for careful openings. While it records a proof, the search does not look ahead.
    rng, size = random.Random(seed), 220
    pairs = [(i, j) for i in range(size) for j in range(i) if rng.random() < 0.2]
    framework = size, [pair[:: rng.choice([1, -1])] for pair in pairs]
    ahead, plain = component_of(framework), component_of(framework)
    finish(probe(ahead))
    finish(probe(plain, record=len))
    assert ahead.known.labelling.excluded() == plain.known.labelling.excluded()
    nodes = [component.monitor.counts["nodes in probing"] for component in (ahead, plain)]
    assert 4 * size < nodes[0] < nodes[1]
