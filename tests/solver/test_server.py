"""What a server needs of a solver: copies, turns, forks and partial answers."""

import copy
import json
import os
import pickle
import random
import threading
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable import Framework, InputError, Solver, TimeLimitError, UsageError
from semistable.ipafair import AFSolver
from support import run
from support.brute_force import EXTENSIONS, statuses_of
from support.engines import SMALL_BUDGETS, solver_for
from support.files import text_of
from support.frameworks import frameworks, layered
from support.stops import fast_clock

PAIR = Framework("ab", [("a", "b"), ("b", "a")])
HARD = 500


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda solver: pickle.loads(pickle.dumps(solver))]
)
def test_a_copy_is_independent_and_has_the_present_framework(clone):
    solver = Solver(PAIR, semantics="CO", timeout=50)
    solver.add_argument("c")
    assert solver.count() == 3
    other = clone(solver)
    assert (other.framework, other.count(), other._timeout) == (solver.framework, 3, 50)
    other.remove_argument("a")
    solver.add_attack("c", "b")
    assert (solver.extension(), other.extension()) == ({"a", "c"}, {"b", "c"})
    other.close()
    assert solver.count() == 1


class Elsewhere:
    """Runs `hold(pause)` in another thread, which stays in `pause` during the block."""

    def __init__(self, hold):
        self._paused, self._released = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=hold, args=[self._pause])

    def _pause(self):
        self._paused.set()
        self._released.wait()

    def __enter__(self):
        self._thread.start()
        self._paused.wait()

    def __exit__(self, *_):
        self._released.set()
        self._thread.join()


def in_a_turn(solver):
    def hold(pause):
        with solver.turn():
            solver.add_argument("c")
            pause()
            solver.add_attack("c", "a")

    return Elsewhere(hold)


def test_a_turn_bounds_the_wait_and_makes_changes_one_step():
    solver = Solver(PAIR)
    with in_a_turn(solver), pytest.raises(TimeLimitError, match=r"still busy after 0\.01 s"):
        solver.turn(timeout=0.01).__enter__()
    with solver.turn(timeout=float("inf")) as same, same.turn():
        assert same.extension() == {"b", "c"}


def in_a_question(solver):
    def hold(pause):
        solver._monitor.on_tick = lambda: (setattr(solver._monitor, "on_tick", None), pause())
        solver.count()

    return Elsewhere(hold)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system does not fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize(("busy", "status"), [(in_a_question, 2), (in_a_turn, 9)])
def test_a_forked_child_answers_or_raises(busy, status):
    solver = Solver(PAIR)
    with busy(solver):
        if (child := os.fork()) == 0:
            outcome = 1
            try:
                with solver.turn(timeout=5):
                    outcome = solver.count()
            except UsageError:
                outcome = 9
            finally:
                os._exit(outcome)
        assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == status


@pytest.mark.parametrize("denial", [False, 0, "out"])
def test_a_mapping_that_denies_a_name_is_no_condition(denial):
    solver = Solver(PAIR)
    with pytest.raises(UsageError, match="holding takes a set of names, not a mapping of 'a' to"):
        solver.extension(holding={"b": True, "a": denial})
    assert solver.extension(holding=dict.fromkeys("a")) == {"a"}


@pytest.mark.parametrize("argument", [-1, 0, "2", 2.0, True, None])
def test_ipafair_takes_only_positive_integers(argument):
    with pytest.raises(UsageError, match="an argument is a positive integer"):
        AFSolver("CO").add_argument(argument)


def test_ipafair_reads_any_file_whose_names_are_numbers(tmp_path):
    (path := tmp_path / "start").write_text("arg(7). arg(3). att(7,3).")
    solver = AFSolver("CO", path)
    assert (solver.solve_cred([3]), solver.solve_cred([7])) == (False, True)
    assert solver.extract_witness() == [7]
    path.write_text("")
    assert AFSolver("CO", path).solve_cred([])
    path.write_text("arg(7). arg(07).")
    with pytest.raises(InputError, match="positive integers, not '07'"):
        AFSolver("CO", path)


@pytest.mark.parametrize("code", ["SST", "ST", "PR", "STG", "CO", "ID"])
@settings(max_examples=settings.default.max_examples // 5)
@given(frameworks() | layered(), st.integers(0, 10**9))
def test_what_is_partial_is_true(code, framework, seed):
    rng, (size, attacks) = random.Random(seed), framework
    holding = set(rng.sample(range(size), min(size, rng.choice([0, 0, 1]))))
    extensions = [one for one in EXTENSIONS[code](size, attacks) if holding <= one]
    weights = {one: rng.randint(-3, 9) for one in range(size)}
    true = statuses_of(range(size), extensions)
    for limit in (1, 2, 4, 8, 16, 32, 64):
        solver = solver_for(size, attacks, SMALL_BUDGETS, code)
        if seed % 2:
            solver.add_argument("passing")
            solver.remove_argument("passing")
        with fast_clock():
            try:
                assert solver.statuses(holding=holding, timeout=limit) == true
            except TimeLimitError as error:
                assert error.partial.items() <= true.items()  # noqa: PT017
            try:
                solver.best(weights, holding=holding, timeout=limit)
            except TimeLimitError as error:
                assert error.partial in [None, *extensions]  # noqa: PT017
        assert solver.statuses(holding=holding) == true


def hard_beside_easy():
    """A random graph that takes hours, and a larger path of mutual attacks."""
    rng = random.Random(1)
    attacks = [tuple(rng.sample(range(HARD), 2)) for _ in range(14 * HARD)]
    path = [(i, i + 1) for i in range(HARD, 3 * HARD - 1)]
    return 3 * HARD, attacks + path + [(j, i) for i, j in path]


def test_one_hard_component_does_not_cost_the_easy_ones():
    with fast_clock(), pytest.raises(TimeLimitError) as caught:
        solver_for(*hard_beside_easy(), {}).statuses(timeout=600)
    partial = pickle.loads(pickle.dumps(caught.value)).partial
    assert partial.items() >= dict.fromkeys(range(HARD, 3 * HARD), "credulous").items()


def test_the_commands_print_what_is_partial_and_still_exit_with_3():
    size, attacks = hard_beside_easy()
    limit = "-f", "-", "--timeout", "1", "--partial"
    done = run("status", *limit, "--json", input=text_of("i23", size + 1, attacks))
    assert (done.returncode, done.stderr) == (3, "semistable: no answer within 1 s\n")
    assert json.loads(done.stdout)[str(size + 1)] == "skeptical"
    mutual = [pair for i, j in attacks for pair in ((i, j), (j, i))]
    done = run("best", *limit, input=text_of("i23", size, mutual))
    members = {int(word) - 1 for word in done.stdout.split()[1:]}
    assert done.returncode == 3
    assert members.symmetric_difference(j for i, j in mutual if i in members) == set(range(size))
    assert "needs --timeout" in run("best", "-f", "-", "--partial", input="").stderr


def test_fractions_with_many_denominators_stay_exact():
    pairs = 400
    weights = {i: Fraction(1, 10**6 + i * (-1) ** (i // 2)) for i in range(2 * pairs)}
    solver = solver_for(2 * pairs, [(i, i ^ 1) for i in range(2 * pairs)], {"tables": False})
    heavier = {max(i, i + 1, key=weights.get) for i in range(0, 2 * pairs, 2)}
    assert solver.best(weights) == heavier
