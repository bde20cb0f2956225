"""Which search answers after a change, and at what work. Nothing here is timed."""

import random
from itertools import repeat

import pytest

from semistable import Solver
from semistable._core.settings import Settings
from semistable._core.steps import Slice
from semistable._search import policy
from semistable._search.components.history import History, Ledger
from semistable._search.dynamic.existence import Existence
from semistable._search.scheduler import interleave
from support.engines import NO_TECHNIQUE, component_of, finish, solver_for


def ring(size):
    """Of mutual attacks: one large component, and nothing that the grounded labelling decides."""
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


@pytest.mark.parametrize("code", ["CO", "ST", "SST"])
def test_selectors_take_over_where_each_change_would_load_a_new_sat_solver(code):
    solver = solver_for(*ring(600), NO_TECHNIQUE | {"selectors": True}, code)
    ask_after_changes(solver, 600, 60, random.Random(1))
    assert solver._monitor.counts["verdicts by full searches"] < 30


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


@pytest.mark.parametrize(("work", "asked_after"), [(5, 1), (300, 1), (440, 20)])
def test_existence_is_asked_once_the_queries_to_come_would_cost_more(work, asked_after):
    existence = Existence()
    existence.note_search(work)
    for _ in range(16):
        existence.note_refutation(0)
    existence.note_change()
    for _ in range(asked_after):
        assert not existence.is_worth_asking()
        existence.note_refutation(10)
    assert existence.is_worth_asking()


def test_a_search_that_never_answers_takes_a_small_share():
    ledger, full, spent = Ledger(Settings()), 10**7, 0
    credit = ledger.credit("search")
    for _ in range(1000):
        if (limit := ledger.limit(credit)) is not None:
            ledger.tried(credit, limit + 1, answered=False)
            spent += limit
        ledger.searched(full)
    assert full < spent < 1000 * full / Settings.trial / 2


def turns_of(component, winner, slices):
    """Of local search, until the winner has had so many."""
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
    assert 0 < turns_of(changing, policy.PRESOLVE, 100) < usual / 4
    assert turns_of(changing, policy.PRESOLVE, 5000) > 40 * usual
