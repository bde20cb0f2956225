"""The counter on its own, since in a race the lister finishes small frameworks first."""

from collections import Counter as Tally

from hypothesis import given
from hypothesis import strategies as st

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._search.enumeration.counting import Counter
from semistable._search.enumeration.ranges import barred_by
from support.brute_force import admissible_sets
from support.engines import finish, graph_of, part_of, solver_for
from support.frameworks import frameworks, mutual


@given(frameworks() | mutual(), st.sampled_from([0, 2000, 1 << 30]))
def test_counts_the_admissible_sets_of_every_range(framework, room):
    size, attacks = framework
    graph = graph_of(size, attacks)
    counter = Counter(Settings(counted_bytes=room), Monitor())
    for covered, count in Tally(admissible_sets(size, attacks).values()).most_common(20):
        undecided = [argument for argument in range(size) if argument not in covered]
        if covered:
            assert (
                finish(counter.count(graph, undecided, barred_by(part_of(framework), undecided)))
                == count
            )


def test_counts_a_long_path_of_mutual_attacks():
    # Its extensions are the maximal independent sets, which the Padovan numbers count.
    size = 5000
    counts = [1, 1, 2]
    while len(counts) <= size:
        counts.append(counts[-2] + counts[-3])
    attacks = [pair for i in range(size - 1) for pair in ((i, i + 1), (i + 1, i))]
    assert solver_for(size, attacks, {}).count() == counts[size]
