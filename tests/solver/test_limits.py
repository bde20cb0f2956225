"""A time limit holds on large frameworks, and leaves the solver fit to go on.

Slices are made short here, so that a few thousand arguments stand for a million.
"""

import random
import sys
from contextlib import suppress
from fractions import Fraction

import pytest

from gaps import QUESTIONS, SHAPES
from semistable import TimeLimitError
from semistable._core import monitor
from support.engines import solver_for
from support.stops import fast_clock

SIZE = 4000


@pytest.fixture(autouse=True)
def short_slices(monkeypatch):
    monkeypatch.setattr(monitor, "_ITEMS_PER_SLICE", 8)


def solver_of(shape, size, code, changed):
    solver = solver_for(size, SHAPES[shape](size, random.Random(1)), {}, code)
    if changed:
        solver.add_argument(-1)
        solver.add_attack(-1, 20)
    return solver


def most_calls_between_looks(solver, ask):
    """Count the calls of the package's own Python functions, which no busy machine changes."""
    calls = [0]

    def count(frame, *_):
        calls[-1] += frame.f_globals.get("__name__", "").startswith("semistable.")

    solver._monitor.on_tick, tracing = lambda: calls.append(0), sys.gettrace()
    sys.settrace(count)
    try:
        ask()
    finally:
        sys.settrace(tracing)
    return max(calls)


@pytest.mark.parametrize("changed", [False, True])
@pytest.mark.parametrize("question", ["extension", "extensions", "count", "statuses", "floats"])
def test_many_components_are_taken_in_slices(question, changed):
    solver = solver_of("pieces", SIZE, "CO", changed)
    weights = {argument: 1 / (argument + 1) for argument in range(SIZE)}
    calls = most_calls_between_looks(solver, lambda: QUESTIONS[question](solver, weights))
    # Only listing the shapes of a reduction is not sliced, at a few calls for each.
    assert calls < 5 * SIZE // 8


@pytest.mark.parametrize("changed", [False, True])
@pytest.mark.parametrize(("shape", "code"), [("pieces", "SST"), ("tree", "ST"), ("ring", "STG")])
def test_a_stop_at_any_look_spoils_no_answer(shape, code, changed):
    size = 72
    weights = {one: Fraction(one % 7, one + 1) for one in range(size)}
    true = solver_of(shape, size, code, changed)
    statuses, count = true.statuses(), true.count()
    heaviest = sum(weights.get(one, 0) for one in true.best(weights))
    for limit in [*range(1, 40), *range(40, 200, 9)]:
        solver = solver_of(shape, size, code, changed)
        with fast_clock():
            try:
                assert solver.statuses(timeout=limit) == statuses
            except TimeLimitError as error:
                assert error.partial.items() <= statuses.items()  # noqa: PT017
            with suppress(TimeLimitError):
                solver.best(weights, timeout=limit)
            assert len(solver.framework) == size + changed
        assert (solver.statuses(), solver.count()) == (statuses, count)
        assert sum(weights.get(one, 0) for one in solver.best(weights)) == heaviest


def test_statuses_have_a_partial_before_any_search():
    solver = solver_of("tree", 100, "SST", changed=True)
    with fast_clock(), pytest.raises(TimeLimitError) as caught:
        solver.statuses(holding=[3], timeout=0.5)
    assert caught.value.partial == {}
