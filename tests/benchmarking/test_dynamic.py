from argparse import Namespace
from pathlib import Path

import pytest

import dynamic
from afresh import Afresh
from benchmarking import solvers
from without import Without

PEERS = """
from idle import Idle

class Late(Idle):
    asked = 0

    def solve_cred(self, arguments):
        self.asked += 1
        return self.asked != 100

class Unsure(Idle):
    def solve_cred(self, arguments):
        return None

class Sure(Idle):
    def solve_cred(self, arguments):
        return True
"""


@pytest.fixture
def _classes(bench, monkeypatch):
    Path("rivals.py").write_text(PEERS)
    monkeypatch.setenv("PYTHONPATH", str(Path.cwd()))
    monkeypatch.setattr(solvers, "_OUR_CLASS", "rivals:Sure")


class Strict(Afresh):
    """Refuses to add what is there, as Afresh refuses to delete what is not, and logs its graph."""

    def __init__(self):
        super().__init__("CO")
        self.graphs = []

    def add_argument(self, argument):
        assert argument not in self._targets
        super().add_argument(argument)

    def add_attack(self, source, target):
        assert target not in self._targets[source]
        super().add_attack(source, target)

    def solve_cred(self, arguments):
        attacks = {(a, b) for a, targets in self._targets.items() for b in targets}
        self.graphs.append((set(self._targets), attacks))
        return set(arguments) <= self._targets.keys()


@pytest.mark.parametrize("single_attacks", [False, True])
def test_each_round_makes_its_changes_and_asks_about_what_stays(tmp_path, single_attacks):
    attacks = {(i, j) for i in range(1, 61) for j in (i % 60 + 1, i * 7 % 60 + 1, 60)}
    (path := tmp_path / "a.af").write_text("p af 60\n" + "".join(f"{a} {b}\n" for a, b in attacks))
    options = Namespace(p="DC-CO", f=path, a=5, attacks=single_attacks, rounds=6, changes=4, seed=1)
    solver = Strict()
    assert list(dynamic.drive(solver, options)) == [True] * 6 * 16
    for before, after in zip(solver.graphs[::16], solver.graphs[16::16], strict=False):
        assert len(before[single_attacks] ^ after[single_attacks]) == 4
        induced = {attack for attack in attacks if set(attack) <= after[0]}
        assert after[1] <= induced if single_attacks else after[1] == induced


@pytest.mark.usefixtures("_classes")
def test_the_words_of_all_but_the_idle_solver_are_compared(bench):
    Path("set/expected.tsv").write_text("file\tDC\npair.af\tNO\n")
    peers = "late=rivals:Late", "unsure=rivals:Unsure"
    assert bench.run("--dynamic", "--tasks", "DC", *peers) == 1
    assert bench.section("Disagreements") == (
        "- answers differ on pair.af, DC-SST: at query 100, "
        "semistable says 'Y', afresh says 'Y', late says 'N'"
    )
    assert "the solver answered None" in bench.section("Crashes and unreadable answers")
    assert "ours / afresh, geometric mean" in bench.section("Scores")


@pytest.mark.usefixtures("_classes")
def test_the_option_for_attacks_reaches_the_driver(bench):
    """Only then does a lone argument lose its attack on itself, and get it back."""
    Path("set/pair.af").write_text("p af 1\n1 1\n")
    bench.run("--dynamic", "--attacks", "--tasks", "DC-CO")
    assert dict(bench.sheet("solver", "verdict"))["afresh"] == "NNYY" * 32


def test_a_technique_can_be_switched_off(bench, monkeypatch):
    assert bench.run("--dynamic", "--tasks", "DC-ST", "--without", "history") == 0
    assert dict(bench.sheet("solver", "verdict"))["without history"] == "Y" * 128
    monkeypatch.setenv("_SEMISTABLE_WITHOUT", "history")
    settings = Without("ST")._solver._state.settings
    assert (settings.history, settings.repairs) == (False, True)


@pytest.mark.usefixtures("_classes")
@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ("rival=./program", "a peer is given as NAME=MODULE:CLASS"),
        ("rival=absent:Class", "rival: cannot load absent:Class: No module named 'absent'"),
        ("rival=rivals:Absent", "rival: cannot load rivals:Absent: "),
        ("--tasks=SE", "--dynamic takes only tasks of DC and DS"),
        ("--reference", "the reference has no IPAFAIR class"),
    ],
)
def test_a_wrong_call_gets_one_line(bench, capsys, word, cause):
    assert bench.run("--dynamic", word) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert line.startswith(f"benchmark: {cause}")
