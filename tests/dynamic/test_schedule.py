"""Which search answers after a change, and at what work. Nothing here is timed."""

import random
from itertools import repeat

import pytest

from semistable import Solver
from semistable._core.monitor import Monitor
from semistable._core.settings import MILLISECOND, Settings
from semistable._core.steps import Slice
from semistable._search import policy
from semistable._search.components.budget import Budget
from semistable._search.components.cache import History
from semistable._search.scheduler import interleave
from support.engines import NO_TECHNIQUE, component_of, finish, solver_for


def ring(size):
    """A ring of mutual attacks is one component, of which the grounded labelling decides none."""
    links = [(i, (i + 1) % size) for i in range(size)]
    return size, links + [(j, i) for i, j in links]


def ask_after_changes(solver, size, rounds, rng):
    for _ in range(rounds):
        place = rng.randrange(size - 2)
        solver.add_attack(place, place + 2)
        solver.add_attack(place + 2, place)
        # With mutual attacks alone, every argument is in one extension and outside another.
        assert solver.credulous(rng.randrange(size), witness=False)
        assert not solver.skeptical(rng.randrange(size), witness=False)


@pytest.mark.parametrize("code", ["CO", "ST", "PR", "SST", "STG"])
def test_a_small_change_to_a_large_component_costs_what_it_touches(code):
    def work(size):
        solver, rng = solver_for(*ring(size), {}, code), random.Random(1)
        ask_after_changes(solver, size, 5, rng)
        before = solver._monitor.work
        ask_after_changes(solver, size, 50, rng)
        return solver._monitor.work - before

    assert 0 < work(20_000) < 1.5 * work(500)


def test_a_small_odd_cycle_elsewhere_does_not_end_the_repairs():
    size, attacks = ring(1000)
    odd = [(size + i, size + (i + 1) % 3) for i in range(3)]
    solver = solver_for(size + 3, attacks + odd, {})
    ask_after_changes(solver, size, 30, random.Random(1))
    assert solver._monitor.counts["verdicts by repairs in place"] > 50
    assert not solver.credulous(size, witness=False)


def test_no_sat_solver_is_loaded_where_repairs_suffice():
    solver = solver_for(*ring(600), {}, "ST")
    ask_after_changes(solver, 600, 60, random.Random(1))
    assert "SAT solvers" not in solver._monitor.counts


def test_a_refutation_of_all_extensions_serves_the_next_queries():
    size = 301
    solver = solver_for(size, [(i, i + 1) for i in range(size - 1)], NO_TECHNIQUE, "ST")
    solver.add_attack(size - 1, 0)
    assert not any(solver.credulous(one) for one in range(size))
    assert solver._monitor.counts["verdicts by full searches"] == 2
    solver.remove_attack(0, 1)
    assert solver.statuses() == Solver(solver.framework, semantics="ST").statuses()
    assert solver.credulous(1)


def test_a_try_that_never_answers_takes_a_small_share():
    budget, monitor, full = Budget(Settings()), Monitor(), 10**7
    for _ in range(1000):
        assert budget.attempt("a try", (Slice(10**6) for _ in repeat(None)), monitor) is None
        budget.searched(full)
    assert 0 < monitor.work < 1000 * full / Settings.trial


def test_a_try_that_answers_more_cheaply_is_always_made():
    def answering():
        yield Slice(10**5)
        return "answer"

    budget, monitor = Budget(Settings()), Monitor()
    budget.searched(10**6)
    assert all(budget.attempt("a try", answering(), monitor) for _ in range(1000))


@pytest.mark.parametrize(("code", "shape"), [("SST", "star"), ("STG", "ring")])
def test_statuses_after_a_post_cost_about_what_a_new_solver_does(code, shape):
    size = 2000
    star = [pair for leaf in range(1, size) for pair in ((0, leaf), (leaf, 0))]
    solver = solver_for(size, star if shape == "star" else ring(size)[1], {}, code)
    for post in range(size, size + 4):
        solver.add_argument(post)
        solver.add_attack(post, 1 + 7 * (post - size))
        before, new = solver._monitor.work, Solver(solver.framework, semantics=code)
        assert solver.statuses() == new.statuses()
        assert solver._monitor.work - before < 3 * new._monitor.work + 20 * MILLISECOND


def turns_of(component, winner, slices):
    """Return the turns of local search, by the time that the winner has had so many slices."""
    turns = []

    def search(row):
        for _ in repeat(None, slices) if row == winner else repeat(None):
            turns.append(row)
            yield Slice(Settings.kernel_slice)

    rows = policy.LOCAL_SEARCH, policy.PRESOLVE
    finish(interleave(component, {row: search(row) for row in rows}, "a purpose"))
    return turns.count(policy.LOCAL_SEARCH)


def test_earlier_winners_are_favoured_for_as_long_as_they_have_taken():
    plain, changing = component_of(ring(40)), component_of(ring(40))
    changing.history = History(Settings())
    usual = turns_of(plain, policy.PRESOLVE, 100)
    assert turns_of(changing, policy.PRESOLVE, 100) == usual
    assert 0 < turns_of(changing, policy.PRESOLVE, 100) < usual
    # In a far longer race, the usual shares come back.
    assert turns_of(changing, policy.PRESOLVE, 10_000) > 50 * usual
