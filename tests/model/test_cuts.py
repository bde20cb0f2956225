from itertools import islice

from hypothesis import given

from semistable._model.clauses import encode
from semistable._model.cuts import defence_cut, swap_cuts
from semistable._model.rows import PUBLISHED, S_PLUS, U, variables
from support.brute_force import admissible_sets, preferred, semi_stable
from support.engines import graph_of, solver_for
from support.frameworks import frameworks, layered


@given(frameworks() | layered())
def test_a_cut_excludes_the_worse_set_and_no_extension(framework):
    size, _ = framework
    graph, covered = graph_of(*framework), variables(U, size)
    ranges, extensions = admissible_sets(*framework), semi_stable(*framework)

    def satisfies(members, clause):
        true = {i + 1 for i in members} | {covered[i] for i in ranges[members]}
        return any((abs(literal) in true) == (literal > 0) for literal in clause)

    pairs = ((one, other) for one in reversed(ranges) for other in ranges)
    for worse, better in islice((p for p in pairs if ranges[p[0]] < ranges[p[1]]), 60):
        cuts = list(swap_cuts(graph, encode(graph, PUBLISHED), sorted(worse), sorted(better)))
        assert cuts
        for cut in cuts:
            assert not satisfies(worse, cut)
            assert all(satisfies(members, cut) for members in extensions)


@given(frameworks() | layered())
def test_a_defence_cut_excludes_the_subsets_without_the_member_and_no_extension(framework):
    graph, attacked = graph_of(*framework), variables(S_PLUS, framework[0])
    ranges, extensions = admissible_sets(*framework), preferred(*framework)

    def true_in(members):
        return {i + 1 for i in members} | {attacked[i] for i in ranges[members] - members}

    for admissible in islice(reversed(ranges), 10):
        for member in admissible:
            cut = set(defence_cut(graph, encode(graph, PUBLISHED), member, sorted(admissible)))
            assert all(cut & true_in(members) for members in extensions)
            assert not any(cut & true_in(one) for one in ranges if one <= admissible - {member})


def test_one_cut_refutes_a_local_flaw_among_many_ranges():
    # In each of 30 rivalries either side covers a self-attacker of its own; in the last, one does.
    rivalries = 30
    attacks = []
    for first in range(0, 4 * rivalries, 4):
        left, right, one, other = range(first, first + 4)
        attacks += [(left, right), (right, left), (one, one), (other, other), (left, one)]
        attacks.append((right if first < 4 * rivalries - 4 else left, other))
    solver = solver_for(4 * rivalries, attacks, {"splitting": False, "tables": False})
    assert not solver.credulous(4 * rivalries - 3)
    assert solver._monitor.counts["candidates refuted"] == 1
