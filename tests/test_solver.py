"""How a Solver behaves as an object, with either method."""

import contextlib
import gc
import signal
import sys
import threading
from itertools import count, islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import semistable
from semistable import (
    Framework,
    SemistableError,
    Solver,
    TimeLimitError,
    UnknownArgumentError,
    UsageError,
    Verdict,
)
from semistable._core import monitor
from semistable._core.settings import Settings
from support.brute_force import semi_stable, statuses_of
from support.engines import SMALL_BUDGETS
from support.frameworks import frameworks
from support.stops import ctrl_c_at

either_method = pytest.mark.parametrize("method", ["default", "paper"])

# Three ranges of two sizes in one part, and a second part.
SIZE = 10
ATTACKS = [(i, j) for i in range(4) for j in range(4) if i != j] + [(8, 9), (9, 8)]
ATTACKS += [(0, 4), (0, 5), (1, 6), (2, 6), (3, 7), (4, 4), (5, 5), (6, 6), (7, 7)]
EXTENSIONS = set(semi_stable(SIZE, ATTACKS))


def in_small_steps(method, size=SIZE, attacks=ATTACKS, timeout=None):
    solver = Solver(Framework(range(size), attacks), method=method, timeout=timeout)
    solver._state.settings = Settings(**SMALL_BUDGETS)
    return solver


def assert_all_once(listed, expected=EXTENSIONS):
    assert sorted(map(sorted, listed)) == sorted(map(sorted, expected))


@either_method
def test_any_hashable_names(method):
    names = [None, (1, "a"), frozenset({2}), 0, "0", b"0", 2.5, object(), Framework("x"), ""]
    framework = Framework(names, [(names[i], names[j]) for i, j in ATTACKS])
    solver = Solver(framework, method=method)
    assert set(solver.extensions()) == {frozenset(names[i] for i in e) for e in EXTENSIONS}
    assert None in solver.credulous(None).witness
    statuses = statuses_of(range(SIZE), EXTENSIONS).values()
    assert list(solver.statuses().items()) == list(zip(names, statuses, strict=True))


@either_method
def test_no_arguments(method):
    solver = Solver(Framework([]), method=method)
    assert (list(solver.extensions()), solver.count(), solver.statuses()) == ([frozenset()], 1, {})


def test_verdicts():
    solver = Solver(Framework("ab", [("a", "b")]))
    assert solver.credulous("a") == Verdict(True, frozenset("a"))
    assert solver.skeptical("a") == Verdict(True, None)
    assert solver.credulous("b") == Verdict(False, None)
    assert solver.skeptical("b") == Verdict(False, frozenset("a"))
    assert (bool(solver.skeptical("a")), bool(solver.skeptical("b"))) == (True, False)


@either_method
@settings(max_examples=settings.default.max_examples // 2)
@given(frameworks(), st.booleans(), st.randoms(use_true_random=False))
def test_any_order_of_questions(method, framework, small, chance):
    size, expected = framework[0], set(semi_stable(*framework))
    solver = in_small_steps(method, *framework)
    if not small:
        solver._state.settings = Settings()
    statuses = statuses_of(range(size), expected)
    enumerations = [(solver.extensions(), []) for _ in range(2)]
    for question in chance.choices(range(6 if size else 4), k=10):
        if question == 0:
            assert solver.extension() in expected
        elif question == 1:
            assert solver.count() == len(expected)
        elif question == 2:
            assert solver.statuses() == statuses
        elif question == 3:
            extensions, listed = chance.choice(enumerations)
            listed += islice(extensions, 2)
        elif question == 4:
            query = chance.randrange(size)
            assert bool(solver.credulous(query)) == (statuses[query] != "rejected")
        else:
            query = chance.randrange(size)
            assert bool(solver.skeptical(query)) == (statuses[query] == "skeptical")
    for extensions, listed in enumerations:
        assert_all_once([*listed, *extensions], expected)
        assert next(extensions, None) is None


def test_an_endless_enumeration_can_be_left():
    solver = Solver(Framework(range(400), [(i, i ^ 1) for i in range(400)]))
    assert len(set(islice(solver.extensions(), 2000))) == 2000
    assert solver.count() == 2**200
    assert set(solver.statuses().values()) == {"credulous"}


@either_method
def test_close(method):
    with Solver(Framework(range(SIZE), ATTACKS), method=method) as solver:
        half_done = solver.extensions()
        next(half_done)
    solver.close()
    questions = [solver.extension, solver.extensions, solver.count, solver.statuses]
    questions += [lambda: solver.credulous(0), lambda: solver.skeptical(0), half_done.__next__]
    for question in questions:
        with pytest.raises(UsageError, match="the solver is closed"):
            question()


def test_bad_calls():
    framework = Framework("ab")
    with pytest.raises(UsageError, match=r"expected a Framework, not 'x\.apx'; see read"):
        Solver("x.apx")
    with pytest.raises(UsageError, match="the methods are default, paper"):
        Solver(framework, method="best")
    for timeout in (0, -1, "1", float("nan")):
        with pytest.raises(UsageError, match="positive number"):
            Solver(framework, timeout=timeout)
    solver = Solver(framework)
    for name in ("c", 0, ["a"]):
        with pytest.raises(UnknownArgumentError, match="is not an argument"):
            solver.credulous(name)
    assert solver.extension() == {"a", "b"}


def test_every_error_has_the_one_base():
    errors = [getattr(semistable, name) for name in semistable.__all__ if name.endswith("Error")]
    assert len(errors) > 1
    assert all(issubclass(error, SemistableError) for error in errors)


@either_method
@pytest.mark.parametrize("question", ["extension", "count", "statuses", "skeptical", "extensions"])
def test_a_time_limit_at_any_point_leaves_the_solver_usable(method, question, monkeypatch):
    # Each look at this clock takes a second.
    monkeypatch.setattr(monitor, "monotonic", count().__next__)
    for seconds in (*range(1, 20), *range(20, 300, 9)):
        solver = in_small_steps(method, timeout=seconds)
        try:
            answer = getattr(solver, question)(*[0] * (question == "skeptical"))
            if question == "extensions":
                assert_all_once(answer)
        except TimeLimitError:
            solver._timeout = None
            if question == "extensions":
                with pytest.raises(UsageError, match="interrupted"):
                    next(answer)
        else:
            assert seconds > 1
            solver._timeout = None
        assert solver.statuses() == statuses_of(range(SIZE), EXTENSIONS)
        assert_all_once(solver.extensions())


def test_each_question_gets_the_whole_time_limit(monkeypatch):
    now = [0]
    monkeypatch.setattr(monitor, "monotonic", lambda: now[0])
    solver, listed = in_small_steps("paper", timeout=1), []
    now[0] += 60
    for extension in solver.extensions():
        listed.append(extension)
        now[0] += 60
    assert_all_once(listed)


@either_method
def test_ctrl_c_while_a_solver_starts_prints_nothing(method, monkeypatch):
    ignored = []
    monkeypatch.setattr(sys, "unraisablehook", ignored.append)
    assert in_small_steps(method).count() == len(EXTENSIONS)
    for moment in range(0, 900, 3):
        solver = in_small_steps(method)
        with contextlib.suppress(KeyboardInterrupt), ctrl_c_at(moment):
            solver.count()
    assert solver.count() == len(EXTENSIONS)
    del solver
    gc.collect()
    assert not ignored


@either_method
def test_an_interrupted_enumeration_never_passes_for_finished(method):
    assert_all_once(in_small_steps(method).extensions())
    refusals = 0
    for line in (*range(40), *range(40, 20_000, 61)):
        solver, listed = in_small_steps(method), []
        extensions = solver.extensions()
        listed += islice(extensions, line % 3)
        with contextlib.suppress(KeyboardInterrupt), ctrl_c_at(line):
            for extension in extensions:
                listed.append(extension)
            break
        try:
            assert_all_once([*listed, *extensions])
        except UsageError:
            refusals += 1
        assert_all_once(solver.extensions())
    assert refusals > 20


def test_ctrl_c_reaches_a_long_search():
    pairs = Framework(range(120), [(i, i ^ 1) for i in range(120)])
    solver = Solver(pairs, method="paper", timeout=60)
    assert len(solver.extension()) == 60
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        solver.count()
    assert len(solver.extension()) == 60
