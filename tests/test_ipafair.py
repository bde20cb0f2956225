"""The interface of the dynamic track."""

import doctest
import random
from itertools import combinations

import pytest

from semistable import InputError, UnknownArgumentError, UsageError, ipafair
from semistable.ipafair import AFSolver
from support.brute_force import EXTENSIONS

SIZE = 6


def test_the_example():
    outcome = doctest.testmod(ipafair)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.parametrize("code", EXTENSIONS)
def test_queries_on_several_arguments_against_brute_force(code, capfd):
    rng, solver, attacks = random.Random(code), AFSolver(code), set()
    names = range(1, SIZE + 1)
    for name in names:
        solver.add_argument(name)
    for _ in range(25):
        attack = tuple(rng.choices(names, k=2))
        for one in {attack, attack[:: rng.choice([1, -1])]}:
            (solver.del_attack if one in attacks else solver.add_attack)(*one)
            attacks ^= {one}
        if rng.random() < 0.2:
            solver.del_argument(attack[0])
            solver.add_argument(attack[0])
            attacks = {one for one in attacks if attack[0] not in one}
        found = EXTENSIONS[code](SIZE, [(i - 1, j - 1) for i, j in attacks])
        extensions = [sorted(i + 1 for i in members) for members in found]
        for query in [(), *(rng.choice(list(combinations(names, k))) for k in (1, 2, 3))]:
            holders = [one for one in extensions if set(query) <= set(one)]
            assert solver.solve_cred(list(query)) is bool(holders)
            assert not holders or solver.extract_witness() in holders
            assert solver.solve_skept(list(query)) is (holders == extensions)
            if holders != extensions:
                assert solver.extract_witness() in [one for one in extensions if one not in holders]
    assert capfd.readouterr() == ("", "")


def test_a_file_to_start_from(tmp_path):
    (tmp_path / "f").write_text("p af 3\n# a comment\n1 2\n2 3\n")
    for path in (tmp_path / "f", str(tmp_path / "f")):
        solver = AFSolver("ST", af_file=path)
        assert (solver.solve_cred([3]), solver.extract_witness()) == (True, [1, 3])
        solver.add_argument(7)
        solver.add_attack(7, 1)
        assert (solver.solve_skept([3]), solver.extract_witness()) == (False, [2, 7])
    with pytest.raises(InputError, match="no such file"):
        AFSolver("ST", tmp_path / "missing")
    with pytest.raises(UsageError, match="unknown semantics"):
        AFSolver("XY")


def test_when_there_is_no_witness():
    solver = AFSolver("PR")
    for step in (
        lambda: solver.add_argument(1),
        lambda: solver.solve_skept([1]),
        lambda: solver.solve_cred([1]) and solver.add_attack(1, 1),
        lambda: solver.solve_cred([1]),
    ):
        step()
        with pytest.raises(UsageError, match="a witness follows a credulous yes"):
            solver.extract_witness()


def test_an_absent_argument_is_refused_wherever_it_stands():
    solver = AFSolver("CO")
    solver.add_argument(1)
    solver.add_attack(1, 1)
    for query in (solver.solve_cred, solver.solve_skept):
        with pytest.raises(UnknownArgumentError, match="2 is not an argument"):
            query([1, 2])
