"""What a reason for an atom claims is true."""

import json
import pickle
from collections import Counter

import pytest

from semistable import AssumptionFramework, Solver
from support.brute_force import statuses_of
from support.theories import CODES, all_extensions, random_theories

TRIP = AssumptionFramework(
    {"walk": "storm", "drive": "no_car", "cycle": "flat_tyre"},
    [
        ("storm", ["cycle", "sleet"]),
        ("sleet", []),
        ("flat_tyre", []),
        ("no_car", ["walk"]),
        ("on_time", ["walk"]),
        ("dry", ["drive"]),
        ("late", ["jam"]),
        ("jam", ["late"]),
    ],
)


def check_derivation(theory, reason, assumptions):
    """Return all that the reason's rules derive, in their order, from the assumptions."""
    derived = set(assumptions)
    rules = {(head, frozenset(body)) for head, body in theory.rules}
    for head, body in reason.derivation:
        assert (head, frozenset(body)) in rules
        assert derived.issuperset(body)
        derived.add(head)
    return derived


def check_accepted(theory, code, reason):
    members, extensions = reason.arguments & theory.assumptions, all_extensions(theory)
    assert any(members <= one for one in extensions[code])
    derived = check_derivation(theory, reason, members)
    assert reason.argument in derived
    for attacker, member, answer in reason.answers:
        assert member in members
        assert (attacker, answer) in theory.contraries
        assert answer in derived
    for member in members if code not in ("CF", "STG") else ():
        answered = {attacker for attacker, own, _ in reason.answers if own == member}
        assert member not in theory.attacked(theory.assumptions - answered)
    assert (reason.extension is not None) == (reason.status == "credulous")
    if reason.extension is not None:
        assert reason.extension in extensions[code]
        assert reason.argument not in theory.derived(reason.extension)


def check_defeated(theory, code, reason):
    needed, extensions = reason.arguments & theory.assumptions, all_extensions(theory)[code]
    assert reason.argument not in theory.derived(theory.assumptions - needed)
    concerned = extensions if reason.extension is None else [reason.extension]
    assert set(concerned) <= extensions
    for members in concerned:
        assert members.isdisjoint(needed)
        derived = check_derivation(theory, reason, members)
        for assumption, _, contrary in reason.answers:
            assert (assumption, contrary) in theory.contraries
            assert contrary in derived
    if reason.extension is None:
        assert {assumption for assumption, _, _ in reason.answers} == needed
    if "and no extension holds" in str(reason):
        assert all(members.isdisjoint(needed) for members in extensions)


@pytest.mark.parametrize("count", [6, pytest.param(150, marks=pytest.mark.slow)])
def test_every_reason_holds(count):
    kinds = Counter()
    for theory in random_theories(count, start=50):
        for code in CODES:
            solver, extensions = Solver(theory.framework(), semantics=code), all_extensions(theory)
            statuses = statuses_of(range(theory.size), list(map(theory.derived, extensions[code])))
            for atom, status in statuses.items():
                reason = solver.explain(atom)
                kinds[reason.kind] += 1
                assert reason.status == status
                assert (reason.kind == "derivation") == (status != "rejected")
                derivable = atom in theory.derived(theory.assumptions)
                assert (reason.kind == "underivable") == (not derivable)
                assert (reason.kind == "no extension") == (derivable and not extensions[code])
                if reason.kind == "derivation":
                    check_accepted(theory, code, reason)
                elif reason.kind == "defeated":
                    check_defeated(theory, code, reason)
    assert len(kinds) == 4


def test_the_sentences():
    solver = Solver(TRIP)
    assert str(solver.explain("on_time")) == (
        "'on_time' is derived by every semi-stable extension. It follows from 'walk'. 'walk' has"
        " the contrary 'storm', which needs 'cycle'; that is attacked by 'flat_tyre'. The rules"
        " used are the fact 'flat_tyre'; 'on_time' <- 'walk'."
    )
    assert str(solver.explain("dry")) == (
        "'dry' is derived by no semi-stable extension. Each derivation needs 'drive', and no"
        " extension holds that. Every extension derives 'no_car', a contrary of 'drive'. The rules"
        " used are 'no_car' <- 'walk'."
    )
    assert "No rule derives it" in str(solver.explain("late"))


def test_a_reason_can_be_stored():
    reason = Solver(TRIP).explain("on_time")
    assert pickle.loads(pickle.dumps(reason)) == reason
    assert json.loads(json.dumps(reason.as_dict()))["derivation"][-1] == ["on_time", ["walk"]]
