"""The kernels for theories, each against the definitions."""

from collections import Counter
from itertools import permutations

import pytest
from pysat.solvers import Cadical195

from semistable._model import rules
from semistable._model.constraints import S
from semistable._native import (
    Alternation,
    Theory,
    TheoryLocalSearch,
    decided_atoms,
    eliminate_atoms,
    true_among,
    without_rules,
)
from support.theories import all_extensions, random_theory, rules_of, subsets

THEORIES = [random_theory(seed) for seed in range(300)]


def finished(kernel):
    while not kernel.done:
        kernel.advance(1)
    return kernel


def test_closures_and_ranges():
    for theory in THEORIES[:60]:
        native = theory.native()
        for members in subsets(theory.assumptions):
            attacked = theory.attacked(members)
            assert native.derived(list(members)) == sorted(theory.derived(members))
            assert native.outside_range(list(members)) == sorted(
                theory.assumptions - members - attacked
            )


def test_the_alternation_finds_the_grounded_extension():
    for theory in THEORIES:
        native, (grounded,) = theory.native(), all_extensions(theory)["GR"]
        kernel = finished(Alternation(native, [], native.assumptions(), True))
        assert kernel.lower() == sorted(theory.derived(grounded))
        possible = theory.derived(theory.assumptions - theory.attacked(grounded))
        assert kernel.upper() == sorted(possible)


def test_the_alternation_finds_the_largest_admissible_subset():
    for theory in THEORIES:
        native, extensions = theory.native(), all_extensions(theory)
        for members in extensions["CF"]:
            largest = max((one for one in extensions["AD"] if one <= members), key=len)
            kernel = finished(Alternation(native, [], list(members), True))
            assert kernel.upper() == sorted(theory.derived(largest))


def test_the_alternation_takes_linear_work_along_a_chain_of_circles():
    def work(links):
        circles = [(3 * i + 1, [3 * i]) for i in range(links)]
        circles += [(3 * i + k, [3 * i + 3 - k]) for i in range(links) for k in (1, 2)]
        contraries = [(3 * i + 3, 3 * i + 2) for i in range(links - 1)]
        theory = Theory(3 * links, range(0, 3 * links, 3), contraries, circles)
        kernel = Alternation(theory, [], theory.assumptions(), True)
        spent = kernel.advance(1 << 60)
        assert kernel.lower() == kernel.upper()
        return spent

    assert work(5000) < 11 * work(500)


def test_a_defence_is_admissible_and_derives_its_atom():
    for theory in THEORIES:
        native, admissible = theory.native(), all_extensions(theory)["AD"]
        for members in all_extensions(theory)["PR"]:
            for atom in theory.derived(members):
                defence = frozenset(native.defence_of(atom, list(members)))
                assert defence <= members
                assert defence in admissible
                assert atom in theory.derived(defence)


@pytest.mark.parametrize("largest_loop", [0, 100])
def test_elimination_keeps_what_each_set_derives_and_attacks(largest_loop):
    eliminated = 0
    for number, theory in enumerate(THEORIES):
        kept = [number % theory.size]
        smaller, atoms = eliminate_atoms(theory.native(), kept, largest_loop)
        assert set(atoms) >= {*kept, *theory.assumptions}
        eliminated += theory.size - len(atoms)
        smaller = rules_of(smaller)
        for own in subsets(smaller.assumptions):
            members = {atoms[one] for one in own}
            assert {atoms[one] for one in smaller.attacked(own)} == theory.attacked(members)
            assert {atoms[one] for one in smaller.derived(own)} == theory.derived(members) & {
                *atoms
            }
    assert eliminated > len(THEORIES)


def test_elimination_breaks_a_small_loop():
    circle = [(2, [0]), (3, [1]), (2, [3, 0]), (3, [2]), (2, [3, 1]), (4, [2, 3])]
    smaller, _ = eliminate_atoms(Theory(5, [0, 1], [(0, 4), (1, 2)], circle), [2, 3], 2)
    uses = {(head, atom) for head, body in rules_of(smaller).rules for atom in body}
    assert not any((atom, head) in uses for head, atom in uses)


def test_a_graph_in_disguise_has_the_same_attacks():
    graphs = 0
    for theory in THEORIES:
        graph, order = without_rules(theory.native(), 1000), sorted(theory.assumptions)
        assert (graph is not None) == all(len(set(body)) == 1 for _, body in theory.rules)
        for place, assumption in enumerate(order if graph else ()):
            assert {order[one] for one in graph.targets(place)} == theory.attacked({assumption})
            graphs += 1
    assert graphs > 100
    assert without_rules(Theory(2, [0], [(0, 1)], [(1, [0])]), 1) is None


def solutions(encoding, duals):
    """Return the atoms of each solution, and how many models the loop formulas refuted."""
    held, found, refuted = encoding.literals[S], set(), 0
    loops = [rules.LoopFormulas(encoding, dual) for dual in (False, True)[: 1 + duals]]
    fresh = iter(range(encoding.truth + 1, 10**6)).__next__
    with Cadical195(bootstrap_with=encoding.clauses) as solver:
        while solver.solve():
            model = solver.get_model()
            cuts = [clause for one in loops for clause in one.violated(model, fresh)]
            refuted += bool(cuts)
            if not cuts:
                found.add(frozenset(true_among(held, model)))
                cuts = [[-model[abs(literal) - 1] for literal in held]]
            solver.append_formula(cuts)
    return found, refuted


@pytest.mark.parametrize("merged", [False, True])
@pytest.mark.parametrize(
    ("code", "program"),
    [
        ("ST", rules.STABLE_PROGRAM),
        ("CF", rules.CONFLICT_FREE_PROGRAM),
        ("AD", rules.ADMISSIBLE_PROGRAM),
        ("CO", rules.COMPLETE_PROGRAM),
    ],
)
def test_the_solutions_of_a_program_are_the_extensions(code, program, merged, monkeypatch):
    monkeypatch.setattr(rules, "_PAIRS_BEFORE_ALL", 1 if merged else 100)
    refuted = 0
    for theory in THEORIES[:150]:
        found, cuts = solutions(rules.Encoding(theory.native(), program, merged), code == "CO")
        refuted += cuts
        assert found == set(map(theory.derived, all_extensions(theory)[code]))
    assert refuted > 5


def test_local_search_reports_only_stable_or_complete_extensions():
    found = Counter()
    for theory in THEORIES:
        extensions = all_extensions(theory)
        for code in ("ST", "CO"):
            kernel = TheoryLocalSearch(theory.native(), code == "CO")
            for _ in range(5):
                kernel.advance(50_000)
                if (atoms := kernel.take()) is not None:
                    assert frozenset(atoms) in set(map(theory.derived, extensions[code]))
                    found[code, bool(extensions["ST"])] += 1
    assert min(found["ST", True], found["CO", False]) > 100


def test_local_search_keeps_to_its_aim():
    aimed = 0
    for theory in THEORIES:
        extensions = set(map(theory.derived, all_extensions(theory)["ST"]))
        for one, other in permutations(extensions, 2):
            kernel, lacking = TheoryLocalSearch(theory.native(), False), min(other - one)
            kernel.aim_at([min(theory.assumptions & one - other)], [lacking])
            for _ in range(5):
                kernel.advance(50_000)
                if (atoms := kernel.take()) is not None:
                    assert frozenset(atoms) in extensions
                    assert lacking not in atoms
                    aimed += 1
    assert aimed > 100


def test_every_preferred_extension_derives_or_defeats_the_decided_atoms():
    kinds = Counter()
    for theory in THEORIES:
        decided = decided_atoms(theory.native())
        for members in all_extensions(theory)["PR"]:
            undefeated = theory.derived(theory.assumptions - theory.attacked(members))
            assert (undefeated - theory.derived(members)).isdisjoint(decided)
            kinds.update((one in theory.assumptions, one in undefeated) for one in decided)
    assert len(kinds) == 4
    assert min(kinds.values()) > 50


def test_the_program_with_decided_atoms_keeps_every_preferred_extension():
    smaller = 0
    for theory in THEORIES:
        native, extensions = theory.native(), all_extensions(theory)
        encoding = rules.Encoding(native, rules.COMPLETE_PROGRAM, True, decided_atoms(native))
        found, _ = solutions(encoding, duals=True)
        assert found >= set(map(theory.derived, extensions["PR"]))
        assert found <= set(map(theory.derived, extensions["CO"]))
        smaller += len(found) < len(extensions["CO"])
    assert smaller > 20
