"""The counter on its own, since in the schedule the lister finishes small frameworks first."""

from collections import Counter as Tally

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable._core.query import ANY, Query
from semistable._search.enumeration.counting import count_range, count_solutions
from support.brute_force import EXTENSIONS, admissible_sets
from support.engines import component_of, finish, solver_for
from support.frameworks import mutual, nonempty

CACHES = st.sampled_from([0, 2000, 1 << 30])
ARGUMENTS = st.sets(st.integers(0, 7), max_size=2)


@given(nonempty() | mutual(), CACHES)
def test_counts_the_admissible_sets_of_every_range(framework, capacity):
    component = component_of(framework, counted_bytes=capacity, kernel_slice=1)
    for covered, count in Tally(admissible_sets(*framework).values()).most_common(20):
        undecided = [argument for argument in range(framework[0]) if argument not in covered]
        excluded = component.known.excluded_by(ANY, undecided)
        assert finish(count_range(component, undecided, excluded, ())) == count


@pytest.mark.parametrize("code", ["CO", "AD"])
@given(nonempty() | mutual(), CACHES, ARGUMENTS, ARGUMENTS)
def test_counts_the_solutions_under_conditions(code, framework, capacity, holding, lacking):
    query = Query(holding, lacking).renumbered(lambda argument: argument % framework[0])
    component = component_of(framework, code, counted_bytes=capacity, kernel_slice=1)
    expected = sum(map(query.is_met_by, EXTENSIONS[code](*framework)))
    assert finish(count_solutions(component, query)) == expected


def both_ways(attacks):
    return attacks + [(j, i) for i, j in attacks]


def test_counts_a_long_path_of_mutual_attacks():
    # Its extensions are the maximal independent sets, which the Padovan numbers count.
    size = 5000
    counts = [1, 1, 2]
    while len(counts) <= size:
        counts.append(counts[-2] + counts[-3])
    attacks = both_ways([(i, i + 1) for i in range(size - 1)])
    assert solver_for(size, attacks, {}).count() == counts[size]


def test_a_long_ladder_is_counted_with_little_work():
    # The independent sets of a ladder follow the Pell recurrence.
    rungs, counts = 1500, [1, 3]
    while len(counts) <= rungs:
        counts.append(2 * counts[-1] + counts[-2])
    links = [(i, i + 2) for i in range(2 * rungs - 2)] + [
        (i, i + 1) for i in range(0, 2 * rungs, 2)
    ]
    solver = solver_for(2 * rungs, links, {}, "CF")
    assert solver.count() == counts[rungs]
    assert solver._monitor.work < 10**8
