import json
import random
from pathlib import Path

import pytest

import asp_reference
import semistable
from benchmarking.solvers import OURS, Solver


def stand_in(monkeypatch, script):
    solver = Solver(OURS, ["sh", "-c", script, "sh"], is_peer=False)
    monkeypatch.setattr("benchmarking.solvers.ours", lambda: solver)


@pytest.mark.parametrize("semantics", ["CO", "ST"])
def test_the_reference_finds_the_heaviest_extension(semantics):
    rng = random.Random(1)
    for _ in range(40):
        attacks = [(rng.randrange(7), rng.randrange(7)) for _ in range(7)]
        attacks += [(j, i) for i, j in attacks[:4]]
        # Negative weights tell complete extensions from admissible sets.
        weights = [rng.randint(-50, 100) for _ in range(7)]
        solver = semistable.Solver(semistable.Framework(range(7), attacks), semantics=semantics)
        totals = {found: sum(weights[i] for i in found) for found in solver.extensions()}
        best = asp_reference.best(attacks, weights, semantics)
        assert (None if best is None else totals[frozenset(best)]) == max(
            totals.values(), default=None
        )


def test_only_the_heavier_of_two_rivals_agrees_with_the_reference(bench, monkeypatch):
    statuses = {}
    for member in "12":
        stand_in(monkeypatch, f'echo "$@" > call; echo w {member}')
        statuses[member] = bench.run("--weights", "--tasks", "st")
    best, _, _, _, table, *semantics = Path("call").read_text().split()
    weights = json.loads(Path(table).read_text())
    assert (best, semantics) == ("best", ["--semantics", "ST"])
    assert statuses == {
        name: int(weight < max(weights.values())) for name, weight in weights.items()
    }
    assert bench.sheet("verdict") == [(str(weights["2"]),), (str(max(weights.values())),)]


def test_a_heavy_set_must_be_an_extension_and_the_reference_keeps_to_its_own(bench, monkeypatch):
    stand_in(monkeypatch, "echo w 1 2")
    assert bench.run("--weights", "--tasks", "CO,PR") == 1
    assert bench.sheet("task", "solver", "status") == [
        ("BEST-CO", "semistable", "wrong"),
        ("BEST-CO", "reference", "solved"),
        ("BEST-PR", "semistable", "wrong"),
    ]


def test_no_stable_extension_is_an_answer(bench, monkeypatch):
    Path("set/pair.af").write_text("p af 1\n1 1\n")
    stand_in(monkeypatch, "echo NO")
    assert bench.run("--weights", "--tasks", "ST") == 0
    assert bench.sheet("status", "verdict") == [("solved", "NO")] * 2
