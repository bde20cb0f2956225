"""Threads that share one solver take turns, and can interrupt it."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import pytest

from semistable import Framework, InterruptError, Solver, TimeLimitError, UsageError, read
from support import INSTANCES, needs_instances
from support.brute_force import semi_stable, statuses_of
from support.engines import NO_TECHNIQUE, SMALL_BUDGETS, solver_for
from support.frameworks import hard

# Only there to tell a stop from a hang.
PATIENCE = 60
SIZE = 13
# Six pairs, joined by an argument that attacks itself.
ATTACKS = [(i, i ^ 1) for i in range(12)] + [(i, 12) for i in (0, 2, 4, 6, 8, 10, 12)]
EXTENSIONS = set(semi_stable(SIZE, ATTACKS))
QUESTIONS = {
    "extension": lambda solver, **limit: solver.extension(lacking={0}, **limit),
    "extensions": lambda solver, **limit: list(solver.extensions(**limit)),
    "count": lambda solver, **limit: solver.count(**limit),
    "credulous": lambda solver, **limit: solver.credulous(0, **limit),
    "skeptical": lambda solver, **limit: solver.skeptical(0, **limit),
    "statuses": lambda solver, **limit: solver.statuses(**limit),
    "best": lambda solver, **limit: solver.best(**limit),
}

either_method = pytest.mark.parametrize("method", ["default", "paper"])


@pytest.fixture(autouse=True)
def _frequent_switches():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


@pytest.fixture(params=[SMALL_BUDGETS, SMALL_BUDGETS | NO_TECHNIQUE], ids=["all", "clauses"])
def solver(request):
    return solver_for(SIZE, ATTACKS, request.param)


def on_four_threads(work):
    start = threading.Barrier(4)

    def together(number):
        start.wait()
        return work(number)

    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(together, range(4)))


def test_each_question_gets_its_own_answer(solver):
    def work(number):
        for argument in range(number, 12, 4):
            held = {one for one in EXTENSIONS if argument in one}
            assert solver.credulous(argument).witness in held
            assert solver.skeptical(argument).witness in EXTENSIONS - held
            assert solver.count(holding=[argument]) == len(held)
        return solver.statuses()

    assert on_four_threads(work) == [statuses_of(range(SIZE), EXTENSIONS)] * 4


def test_one_enumeration_gives_each_extension_to_one_thread(solver):
    extensions = solver.extensions()
    listed = [one for share in on_four_threads(lambda _: list(extensions)) for one in share]
    assert (len(listed), set(listed)) == (len(EXTENSIONS), EXTENSIONS)


def test_close_waits_its_turn(solver):
    answered = threading.Event()

    def ask_forever():
        while True:
            assert set(solver.extensions()) == EXTENSIONS
            answered.set()

    def work(number):
        if number == 0:
            answered.wait(PATIENCE)
            return solver.close()
        with pytest.raises(UsageError) as refusal:
            ask_forever()
        return str(refusal.value)

    assert on_four_threads(work) == [None, *["the solver is closed"] * 3]


@needs_instances
def test_a_public_instance():
    framework = read(INSTANCES / "B-3-stb_767_429.tgf")
    names, shared, alone = framework.arguments[:8], Solver(framework), Solver(framework)
    shares = on_four_threads(lambda i: [bool(shared.credulous(one)) for one in names[i::4]])
    assert shares == [[bool(alone.credulous(one)) for one in names[i::4]] for i in range(4)]


@pytest.fixture(scope="module")
def hard_framework():
    size, attacks = hard()
    return Framework(range(size), attacks)


def shrink(solver):
    """Leaves a framework whose answers are at hand."""
    for name in solver.framework.arguments:
        solver.remove_argument(name)
    solver.add_argument("last")


@either_method
def test_any_question_can_be_interrupted_or_given_a_time_limit(hard_framework, method):
    solver, at_work = Solver(hard_framework, method=method, timeout=PATIENCE), threading.Event()
    solver._monitor.on_tick = at_work.set
    with ThreadPoolExecutor(1) as pool:
        for name, question in QUESTIONS.items():
            at_work.clear()
            running = pool.submit(question, solver)
            assert at_work.wait(PATIENCE)
            solver.interrupt()
            assert isinstance(running.exception(), InterruptError), name
            with pytest.raises(TimeLimitError, match=r"within 0\.01 s"):
                question(solver, timeout=0.01)
            for timeout in (0, "1", float("nan")):
                with pytest.raises(UsageError, match="positive number"):
                    question(solver, timeout=timeout)
    shrink(solver)
    assert solver.extension() == {"last"}


def test_a_questions_limit_replaces_the_solvers_for_that_question():
    solver = Solver(Framework(range(SIZE), ATTACKS), timeout=1e-9)
    assert len(list(solver.extensions(timeout=PATIENCE))) == len(EXTENSIONS)
    with pytest.raises(TimeLimitError):
        solver.best()


def test_an_interrupt_with_nothing_running_is_forgotten(solver):
    solver.interrupt()
    assert solver.count() == len(EXTENSIONS)
    extensions = solver.extensions()
    solver.count()
    solver.interrupt()
    assert set(extensions) == EXTENSIONS


@either_method
def test_an_interrupt_between_two_steps_ends_an_enumeration(method):
    """A fast one spends most of its time there."""
    solver = Solver(Framework(range(120), [(i, i ^ 1) for i in range(120)]), method=method)
    extensions = solver.extensions()
    next(extensions)
    solver.interrupt()
    with pytest.raises(InterruptError):
        list(islice(extensions, 600))
    with pytest.raises(UsageError, match="call extensions"):
        next(extensions)
    assert len(solver.extension()) == 60


def test_a_question_cannot_ask_another(solver):
    solver._monitor.on_tick = solver.count
    with pytest.raises(UsageError, match="from within one of its own questions"):
        solver.count()
    solver._monitor.on_tick = None
    assert solver.count() == len(EXTENSIONS)
