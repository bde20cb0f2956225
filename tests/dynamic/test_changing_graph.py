"""The kernel's labelling, regions and reports, against a fresh computation after each change."""

import random
from sys import maxsize

import pytest

from semistable._native import ChangingGraph
from support.engines import attacks_of, graph_of

UNDECIDED, IN, OUT, ABSENT = range(4)


def grounded_labels(present, attacks):
    labels = dict.fromkeys(present, UNDECIDED)
    for _ in present:
        opposed = {j for i, j in attacks if labels[i] != OUT}
        labels |= dict.fromkeys(present - opposed, IN)
        labels |= {j: OUT for i, j in attacks if labels[i] == IN}
    return labels


def reached(start, links):
    found = set(start)
    while more := {i for i, j in links if j in found} - found:
        found |= more
    return sorted(found)


def change(graph, present, attacks, rng):
    kind = rng.randrange(8) if present else 0
    if kind == 0 and len(present) < 14:
        new = graph.add_argument()
        assert new not in present
        present.add(new)
    elif kind == 1:
        graph.remove_argument(gone := rng.choice(sorted(present)))
        present.remove(gone)
        attacks -= {attack for attack in attacks if gone in attack}
    elif kind < 4 and attacks:
        attack = rng.choice(sorted(attacks))
        assert (graph.remove_attack(*attack), graph.remove_attack(*attack)) == (True, False)
        attacks.remove(attack)
    else:
        graph.add_attack(*(attack := tuple(rng.choices(sorted(present), k=2))))
        attacks.add(attack)


@pytest.mark.parametrize(("seed", "propagates"), [(seed, seed > 1) for seed in range(12)])
def test_against_a_fresh_computation(seed, propagates):
    rng = random.Random(seed)
    present = set(range(10))
    attacks = {(rng.randrange(10), rng.randrange(10)) for _ in range(12)}
    graph = ChangingGraph(graph_of(10, sorted(attacks)), propagates)
    reported, reported_links = {}, set()
    for _ in range(300):
        for _ in range(rng.choice([1, 1, 2, 8])):
            change(graph, present, attacks, rng)
        labels = grounded_labels(present, attacks) if propagates else dict.fromkeys(present, 0)
        assert {one: graph.label(one) for one in present} == labels
        undecided = {one for one in present if labels[one] == UNDECIDED}
        links = {attack for attack in attacks if undecided.issuperset(attack)}

        start, directed = rng.sample(sorted(present), min(2, len(present))), rng.random() < 0.5
        ways = links if directed else links | {(j, i) for i, j in links}
        region, arguments = graph.region(start, directed, maxsize)
        assert arguments == reached(undecided.intersection(start), ways)
        inside = {(arguments[i], arguments[j]) for i, j in attacks_of(region)}
        assert inside == {link for link in links if set(link) <= set(arguments)}
        assert (graph.region(start, directed, 2) is None) == (len(arguments) > 2)

        members = {*start, *(one for one in present if labels[one] == IN)}
        attackers = {i for i, j in attacks if j in members}
        answered = attackers <= {j for i, j in attacks if i in members}
        assert graph.is_admissible(start) == (answered and attackers.isdisjoint(members))

        if rng.random() < 0.6:
            relabelled = {one for one, _ in labels.items() ^ reported.items()}
            rewired = {one for link in links ^ reported_links for one in link}
            assert set(graph.take_touched()) >= relabelled | rewired
            assert graph.take_touched() == []
            reported, reported_links = labels, links


def test_an_absent_argument_is_refused():
    graph = ChangingGraph(graph_of(2, [(0, 1)]), True)
    graph.remove_argument(0)
    assert (graph.label(0), graph.label(1), graph.is_admissible([0])) == (ABSENT, IN, False)
    for absent in (0, 2, -1):
        with pytest.raises(IndexError):
            graph.add_attack(absent, 1)
        with pytest.raises(IndexError):
            graph.remove_argument(absent)
