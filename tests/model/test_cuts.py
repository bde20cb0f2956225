from itertools import count, islice, product

import pytest
from hypothesis import given

from semistable._core.settings import Settings
from semistable._model.clauses import encode
from semistable._model.constraints import PUBLISHED, S_PLUS, S, U, variables
from semistable._model.cuts import Cuts, GraphCuts
from semistable._native import SwapCuts, SwapRules
from support.brute_force import admissible_sets, conflict_free_sets, preferred, with_maximal_ranges
from support.engines import graph_of, solver_for
from support.frameworks import formulas, frameworks, layered

RULES = SwapRules(True, 8), 0.4


@pytest.mark.parametrize("admissible", [True, False])
@given(frameworks() | layered() | formulas())
def test_a_cut_excludes_the_worse_set_and_no_extension(admissible, framework):
    size, _ = framework
    graph, covered = graph_of(*framework), variables(U, size)
    ranges = (admissible_sets if admissible else conflict_free_sets)(*framework)
    extensions = with_maximal_ranges(ranges)

    def satisfied(members, definitions, cuts):
        true = {i + 1 for i in members} | {covered[i] for i in ranges[members]}
        # A new variable is true unless one of its definitions forbids that.
        false = {-new for new, defender in definitions if -defender in true}
        true |= {-new for new, _ in definitions} - false
        return [any((abs(one) in true) == (one > 0) for one in cut) for cut in cuts]

    pairs = ((one, other) for one in reversed(ranges) for other in ranges)
    for worse, better in islice((p for p in pairs if ranges[p[0]] < ranges[p[1]]), 30):
        cuts = SwapCuts(graph, variables(S, size), covered, SwapRules(admissible, 8), 0)
        clauses = cuts.clauses(sorted(worse), sorted(better), count(3 * size + 1).__next__)
        assert set(satisfied(worse, *clauses)) == {False}
        assert all(all(satisfied(members, *clauses)) for members in extensions)


@given(frameworks() | layered())
def test_a_defence_cut_excludes_the_subsets_without_the_member_and_no_extension(framework):
    graph, attacked = graph_of(*framework), variables(S_PLUS, framework[0])
    ranges, extensions = admissible_sets(*framework), preferred(*framework)

    def true_in(members):
        return {i + 1 for i in members} | {attacked[i] for i in ranges[members] - members}

    for admissible in islice(reversed(ranges), 10):
        formula = encode(graph, PUBLISHED)
        sources = Cuts(formula), GraphCuts(formula, graph, True, Settings())
        for cuts, member in product(sources, admissible):
            cut = set(cuts.defence(member, set(admissible)))
            assert all(cut & true_in(members) for members in extensions)
            assert not any(cut & true_in(one) for one in ranges if one <= admissible - {member})


def test_one_cut_refutes_a_local_flaw_among_many_ranges():
    # In each of 30 pairs either side covers a self-attacker of its own; in the last, one does.
    pairs = 30
    attacks = []
    for first in range(0, 4 * pairs, 4):
        left, right, one, other = range(first, first + 4)
        attacks += [(left, right), (right, left), (one, one), (other, other), (left, one)]
        attacks.append((right if first < 4 * pairs - 4 else left, other))
    solver = solver_for(4 * pairs, attacks, {"splitting": False, "tables": False})
    assert not solver.credulous(4 * pairs - 3)
    assert solver._monitor.counts["candidates refuted"] == 1


def test_a_cut_lets_any_defender_stand_in_for_another():
    # 0 covers the self-attacker 2, but needs 4 or 6 against 3. Their attackers cover as much.
    attacks = [(0, 1), (1, 0), (0, 2), (2, 2), (3, 0), (3, 3), (4, 3), (6, 3)]
    for defender, marks in ((4, 8), (6, 10)):
        attacks += [(defender, defender + 1), (defender + 1, defender), (defender, marks)]
        attacks += [(defender + 1, marks + 1), (marks, marks), (marks + 1, marks + 1)]
    graph = graph_of(12, attacks)
    cuts = SwapCuts(graph, variables(S, 12), variables(U, 12), *RULES)
    (*_, one, other), (*_, cut) = cuts.clauses([1, 4, 7], [0, 4, 7], count(37).__next__)
    assert (one, other, cut) == ([-37, -5], [-37, -7], [variables(U, 12)[2], 37])
    assert cuts.phase_hints() == [-5, -7]


def test_phase_hints_vary_only_while_the_votes_are_close():
    # 0 needs the defender 4, and 6 needs its attacker 5. Those two share a variable.
    attacks = [(4, 5), (5, 4), (4, 10), (10, 10), (5, 11), (11, 11)]
    for gainer, defender in ((0, 4), (6, 5)):
        attacker, gain, threat = range(gainer + 1, gainer + 4)
        attacks += [(gainer, attacker), (attacker, gainer), (gainer, gain), (gain, gain)]
        attacks += [(threat, gainer), (threat, threat), (defender, threat)]
    held = [*variables(S, 12)]
    held[5] = -held[4]
    cuts, fresh = (
        SwapCuts(graph_of(12, attacks), held, variables(U, 12), *RULES),
        count(37).__next__,
    )

    def seen_after(worse, better):
        cuts.clauses(worse, better, fresh)
        return {literal for _ in range(50) for literal in cuts.phase_hints()}

    assert seen_after([1, 4, 7], [0, 4, 7]) == {held[5]}
    assert seen_after([1, 5, 7], [1, 5, 6]) == {held[4], held[5]}
    seen_after([1, 5, 7], [1, 5, 6])
    assert seen_after([1, 5, 7], [1, 5, 6]) == {held[4]}
