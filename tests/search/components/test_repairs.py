"""Local repairs on their own, with so few steps that each of their two searches gets to decide."""

import random
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable._core.query import ANY, Query
from semistable._native import Repair, by_belief
from semistable._search.components import repairs
from support.brute_force import EXTENSIONS, admissible_sets, conflict_free_sets
from support.engines import component_of, finish, graph_of, solver_for
from support.frameworks import mutual, nonempty

SEEDS = st.integers(0, 10**9)
GRAPHS = nonempty() | mutual()


def sparse_component(framework, code, rng):
    steps = {"first_repair_steps": rng.choice([1, 2, 9]), "repair_steps": rng.choice([1, 3, 999])}
    return component_of(framework, code, high_degree=99, **steps)


@pytest.mark.parametrize("code", ["SST", "STG", "PR", "CO", "AD"])
@given(GRAPHS, SEEDS)
def test_what_is_seen_nearby_is_in_an_extension_with_that_range(code, framework, seed):
    rng, everything, ranges = random.Random(seed), range(framework[0]), EXTENSIONS[code](*framework)
    start, pivot = rng.choice(list(ranges)), rng.choice(everything)
    condition = rng.choice([ANY, Query.about(pivot, pivot in start)])
    alike = [one for one in ranges if ranges[one] == ranges[start] and condition.is_met_by(one)]
    component, free = sparse_component(framework, code, rng), start.difference(condition.holding)
    steps = repairs.with_same_range(component, sorted(start), everything, sorted(free), condition)
    not_held, not_lacked = finish(steps)
    assert set(everything).difference(*alike) <= set(not_held) <= set(everything) - start
    assert free.intersection(*alike) <= set(not_lacked)

    query = Query.about(pivot, pivot not in start)
    fitting = [one for one in ranges if ranges[one] == ranges[start] and query.is_met_by(one)]
    found = finish(repairs.repaired(component, sorted(start), query))
    assert frozenset(found) in fitting if isinstance(found, list) else not (found and fitting)


@pytest.mark.parametrize(("code", "sets"), [("STG", conflict_free_sets), ("SST", admissible_sets)])
@given(GRAPHS, SEEDS)
def test_a_widened_range_can_gain_only_what_is_left_open(code, sets, framework, seed):
    rng, ranges = random.Random(seed), sets(*framework)
    start, pivot = rng.choice(list(ranges)), rng.randrange(framework[0])
    query = rng.choice([ANY, Query.about(pivot, pivot in start)])
    component = sparse_component(framework, code, rng)
    members, gains = finish(repairs.widened(component, sorted(start), query))
    covered = ranges[frozenset(members)]
    assert query.is_met_by(members)
    assert covered >= ranges[start]
    for other in filter(query.is_met_by, ranges):
        assert not ranges[other] >= covered or ranges[other] - covered <= set(gains)


@given(GRAPHS, st.sampled_from([1, 2, 10**6]))
def test_a_defence_is_admissible_and_a_refutation_is_right(framework, steps):
    (size, attacks), admissible = framework, admissible_sets(*framework)
    for argument in range(size):
        repair = Repair(graph_of(*framework), [i for i, j in attacks if i == j], [], [], 500, 24)
        repair.plan("defend", [argument], steps)
        repair.advance(10**12)
        found, defensible = frozenset(repair.members()), any(argument in one for one in admissible)
        assert found in admissible
        assert repair.open("defend", [argument]) or not defensible
        if steps > 2:
            assert (argument in found) == defensible == bool(repair.open("defend", [argument]))


@pytest.mark.parametrize(("code", "question"), [("STG", "extension"), ("STG", "statuses")])
def test_a_chain_of_odd_cycles_needs_few_sat_calls(code, question):
    size = 3000
    attacks = [(i, i + 1) for i in range(size - 1)] + [(i + 2, i) for i in range(0, size, 3)]
    solver = solver_for(size, attacks, {}, code)
    assert getattr(solver, question)()
    assert solver._monitor.counts.get("SAT calls", 0) < 10


@pytest.mark.parametrize("seed", range(3))
def test_beliefs_take_the_side_that_does_not_attack_itself(seed):
    rng, half = random.Random(seed), 500
    attacks = [(rng.randrange(half), rng.randrange(half)) for _ in range(half)]
    for _ in range(10 * half):
        attacks.append((rng.randrange(half), half + rng.randrange(half))[:: rng.choice([1, -1])])
    likeliest = by_belief(graph_of(2 * half, attacks), [], 24, seed)[-half // 2 :]
    assert sum(argument >= half for argument in likeliest) > 0.9 * len(likeliest)


def test_a_long_chain_of_repairs_needs_no_large_stack():
    script = """if True:
        import threading
        from semistable import Framework, Solver

        size = 40_000
        solver = Solver(Framework(range(size), [(i, (i + 1) % size) for i in range(size)]))
        threading.stack_size(256 << 10)
        threading.Thread(target=lambda: print(solver.credulous(5).accepted)).start()
    """
    outcome = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (outcome.returncode, outcome.stdout) == (0, "True\n")
