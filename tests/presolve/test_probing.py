import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable._native import Labelling, Prober, single_component
from semistable._ways.presolve import probe
from support.brute_force import admissible_sets
from support.engines import PROCESSORS, finish, graph_of, part_of, spread
from support.frameworks import frameworks


def credulous(size, attacks):
    return set().union(*admissible_sets(size, attacks))


@pytest.mark.parametrize("width", [0, 70, 257, 513, 1025, 2049, 4097])
@given(frameworks(), PROCESSORS)
def test_one_scope_decides_every_argument(width, framework, processor):
    size, attacks = framework
    wide, places, moved = spread(size, attacks, width)
    graph = graph_of(wide, moved)
    labelling = Labelling(graph)
    prober = Prober(labelling, single_component(graph), (8192, 1, 1), None, processor)
    while not prober.done:
        prober.advance(1)
    accepted = {i for i, place in enumerate(places) if labelling.unbarred([place])}
    # Propagation runs between the slices, and labels some of the others as out instead.
    out = {j for i, j in attacks if places[i] in labelling.members()}
    assert accepted - out == credulous(size, attacks)


@pytest.mark.parametrize("window", [None, 1, 4, 8])
@given(frameworks(), st.none() | st.integers(0, 15), st.sampled_from([100, 10**6]))
def test_components_and_windows_bar_nothing_credulous(window, framework, query, work):
    size, attacks = framework
    windows = {"widest_probe": 0, "widest_bitset": 0, "window": window, "window_work": work}
    part = part_of(framework, kernel_slice=1, **(windows if window else {}))
    finish(probe(part, query if query is not None and query < size else None))
    assert not credulous(size, attacks) & set(part.known.labelling.barred())


def test_a_window_refutes_what_propagation_cannot():
    # An odd cycle, whose only attacks lead into a ring that attacks nothing else.
    ring = [(3 + i, 3 + (i + 1) % 20) for i in range(20)]
    part = part_of(
        (23, [(0, 1), (1, 2), (2, 0), (0, 3), *ring]), widest_probe=0, widest_bitset=0, window=8
    )
    finish(probe(part))
    assert {0, 1, 2} <= set(part.known.labelling.barred())
