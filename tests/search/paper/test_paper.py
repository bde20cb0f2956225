"""Algorithm 1 against the definition and the default method, and its rows against arithmetic."""

import random
from itertools import product

import pytest
from hypothesis import given, settings
from pysat.solvers import Cadical195

from semistable import Framework, Solver
from semistable._search.paper.exclusion import exclusion
from support import INPUTS, run
from support.brute_force import semi_stable
from support.engines import check_all_tasks
from support.frameworks import frameworks


def paper(size, attacks):
    return Solver(Framework(range(size), attacks), method="paper")


def grid(seed, rows, columns, diagonals):
    chance, attacks = random.Random(seed), []
    steps = [(0, 1), (1, 0), (1, 1), (1, -1)][: 4 if diagonals else 2]
    for row, column, (down, right) in product(range(rows), range(columns), steps):
        if row + down < rows and 0 <= column + right < columns:
            i, j = row * columns + column, (row + down) * columns + column + right
            attacks += chance.choice([[(i, j)], [(j, i)], [(i, j)], [(j, i)], [(i, j), (j, i)]])
    return rows * columns, attacks


def range_sizes(extensions, attacks):
    return [len(members | {j for i, j in attacks if i in members}) for members in extensions]


@settings(max_examples=settings.default.max_examples // 2)
@given(frameworks())
def test_all_tasks(framework):
    check_all_tasks(lambda: paper(*framework), framework[0], semi_stable(*framework))


@given(frameworks())
def test_ranges_never_grow(framework):
    sizes = range_sizes(paper(*framework).extensions(), framework[1])
    assert sizes == sorted(map(len, semi_stable(*framework).values()), reverse=True)


@pytest.mark.parametrize("diagonals", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_grids_agree_with_the_default(seed, diagonals):
    size, attacks = grid(seed, 8, 9, diagonals)
    published, default = paper(size, attacks), Solver(Framework(range(size), attacks))
    listed = list(published.extensions())
    assert sorted(map(sorted, listed)) == sorted(map(sorted, default.extensions()))
    assert range_sizes(listed, attacks) == sorted(range_sizes(listed, attacks), reverse=True)
    assert published.statuses() == default.statuses()


@pytest.mark.parametrize(
    ("members", "covered"), [((), ()), ((0,), (0, 1)), ((1,), (0, 1, 2)), ((0, 1, 2), (0, 1, 2))]
)
def test_clauses_say_what_the_rows_say(members, covered):
    n = 3
    clauses, top = exclusion(n, members, covered, top=3 * n)
    assert top >= max(abs(literal) for clause in clauses for literal in clause)
    with Cadical195() as sat:
        for clause in clauses:
            sat.add_clause(clause)
        for s, u, y in product(product((0, 1), repeat=n), product((0, 1), repeat=n), (0, 1)):
            rows = (
                sum(s[i] for i in range(n) if i not in members) >= 1,
                len(covered) - sum(u[i] for i in covered) <= n * y,
                1 - sum(u[i] for i in range(n) if i not in covered) <= n * (1 - y),
            )
            values = zip((1, 2, 3, 7, 8, 9, 10), (*s, *u, y), strict=True)
            assert sat.solve([x if value else -x for x, value in values]) == all(rows)


def test_no_presolve_runs():
    solver = paper(3, [(0, 1), (1, 2)])
    assert list(solver.extensions()) == [{0, 2}]
    assert solver._monitor.counts["SAT calls"] == 2


@pytest.mark.parametrize("task", ["SE-SST", "EE-SST", "CE-SST", "DC-SST", "DS-SST"])
@pytest.mark.parametrize("file", ["ranges-of-two-sizes.af", "odd-cycle.af"])
def test_the_command_answers_as_the_default_does(file, task):
    words = ("-f", INPUTS / "ordinary" / file, "-a", "1")
    published = run("-p", task, *words, "--method", "paper")
    assert (published.returncode, published.stderr) == (0, "")
    if task == "SE-SST":
        assert published.stdout in run("-p", "EE-SST", *words).stdout.splitlines(keepends=True)
    else:
        assert sorted(published.stdout.split("\n")) == sorted(
            run("-p", task, *words).stdout.split("\n")
        )
