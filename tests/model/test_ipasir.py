"""Another SAT solver from a shared library: its answers, its limits, and its mistakes."""

import os
import random
import signal
import subprocess
import sys
import threading
from collections import Counter
from itertools import combinations
from statistics import median
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable import (
    Framework,
    InputError,
    InterruptError,
    Solver,
    TimeLimitError,
    UsageError,
    read,
)
from semistable._core.monitor import Monitor
from semistable._core.sat_library import chosen_library
from semistable._model.sat_solvers import ipasir
from semistable.ipafair import AFSolver
from support import EXAMPLES, INPUTS, run
from support.brute_force import EXTENSIONS
from support.engines import VARIANTS, check_all_tasks, solver_for
from support.files import text_of
from support.frameworks import frameworks, hard, layered
from support.sat_libraries import link_cadical
from support.theories import CODES, random_theories
from theories.test_against_brute_force import check_all_tasks as check_theory

DEBATE = EXAMPLES / "debate.apx"
NEEDS_SAT = (
    "-p",
    "CE-SST",
    "-f",
    INPUTS / "ordinary" / "ranges-of-two-sizes.af",
    "--method",
    "paper",
)


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return link_cadical(tmp_path_factory.mktemp("a library"))


@pytest.fixture(scope="module")
def silent(tmp_path_factory):
    """It does not report its learned clauses, so only the clock can end a slice."""
    return link_cadical(tmp_path_factory.mktemp("silent"), without="set_learn")


@pytest.fixture(params=["library", "silent"])
def either(request):
    return request.getfixturevalue(request.param)


def pigeons(path, holes, monitor=None):
    """One pigeon more than there are holes, which is hard to refute."""
    solver = ipasir.Ipasir(chosen_library(path), monitor or Monitor())
    rows = [range(1 + holes * pigeon, 1 + holes * (pigeon + 1)) for pigeon in range(holes + 1)]
    solver.add_all(rows)
    solver.add_all((-a, -b) for hole in zip(*rows, strict=True) for a, b in combinations(hole, 2))
    return solver


def check_against_brute_force(path, variant, framework, codes):
    overrides = VARIANTS[variant] | {"sat_library": chosen_library(path)}
    for code in codes:
        expected = list(EXTENSIONS[code](*framework))
        if len(expected) <= 60:
            new = lambda code=code: solver_for(*framework, overrides, code)  # noqa: E731
            check_all_tasks(new, framework[0], expected, range(min(framework[0], 3)))


@pytest.mark.parametrize("variant", ["clauses alone", "cuts alone", "totalizers"])
@settings(max_examples=settings().max_examples // 15)
@given(frameworks() | layered())
def test_all_tasks(library, variant, framework):
    check_against_brute_force(library, variant, framework, EXTENSIONS)


@pytest.mark.slow
@pytest.mark.parametrize("variant", VARIANTS)
@settings(max_examples=settings().max_examples // 8)
@given(frameworks() | layered())
def test_all_tasks_in_every_variant(library, variant, framework):
    check_against_brute_force(library, variant, framework, EXTENSIONS)


@pytest.mark.parametrize("count", [3, pytest.param(150, marks=pytest.mark.slow)])
def test_all_tasks_on_theories(library, count):
    rng, counts = random.Random(count), Counter()
    overrides = VARIANTS["clauses alone"] | {"sat_library": chosen_library(library)}
    for theory in random_theories(count, count):
        for code in CODES:
            check_theory(theory, code, overrides, rng, counts)
    assert counts["SAT calls"]


@given(st.integers(0, 10**9))
def test_models_and_cores_are_true_ones(library, seed):
    rng, top = random.Random(seed), 8

    def literals(count):
        return [rng.choice((-1, 1)) * one for one in rng.sample(range(1, top + 1), count)]

    def satisfiable(units):
        signs = ({i if bits >> i - 1 & 1 else -i for i in range(1, top + 1)} for bits in range(256))
        return any(one >= set(units) and all(map(one.intersection, clauses)) for one in signs)

    solver, clauses = ipasir.Ipasir(chosen_library(library), Monitor()), []
    for _ in range(3):
        clauses += [literals(3) for _ in range(10)]
        assert solver.add_all(clauses[-10:]) == 10
        assumptions = literals(3)
        while (outcome := solver.solve(assumptions, 1)) is None:
            continue
        assert outcome == satisfiable(assumptions)
        if outcome:
            model = solver.model(top + 2)
            assert list(map(abs, model)) == list(range(1, top + 3))
            assert set(model) >= set(assumptions)
            assert all(map(set(model).intersection, clauses))
        else:
            core = solver.core(assumptions)
            assert set(core) <= set(assumptions)
            assert not satisfiable(core)


def test_slices_end_after_their_conflicts_and_repeat_from_run_to_run(library):
    def slices():
        solver, conflicts = pigeons(library, 6), []
        while (outcome := solver.solve([], 50)) is None:
            conflicts.append(solver.effort(42)[0])
        assert outcome is False
        return conflicts

    with patch.object(ipasir, "_FIRST_PATIENCE", 1e6):  # However loaded the machine is.
        first = slices()
        assert first == slices()
    assert len(first) > 3
    assert 50 <= min(first) <= median(first) < 100


def test_slices_of_a_silent_library_end_by_the_clock_and_still_finish(silent):
    with patch.object(ipasir, "_FIRST_PATIENCE", 1e-4):
        solver = pigeons(silent, 7)
    assert solver.solve([], 1) is None
    assert solver.effort(56)[0] > 0
    assert any(solver.solve([], 1) is False for _ in range(20))


def test_a_limit_ends_even_an_endless_slice(either):
    with patch.object(ipasir, "_FIRST_PATIENCE", 1e6):
        assert pigeons(either, 20, Monitor(0.01)).solve([], 10**15) is None


def test_ctrl_c_ends_even_an_endless_slice(library):
    solver = pigeons(library, 20)
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start() or solver.solve([], 10**15)
    assert solver.solve([], 1) is None


def test_time_limits_and_interrupts_hold(either):
    size, attacks = hard()
    with Solver(Framework(range(size), attacks), method="paper", sat_library=either) as solver:
        with pytest.raises(TimeLimitError):
            solver.extension(timeout=0.1)
        solver._monitor.on_tick = solver.interrupt
        with pytest.raises(InterruptError):
            solver.extension()


def test_the_command_line_stops_on_time(silent):
    call = "-p", "SE-SST", "-f", "-", "--method", "paper", "--sat-library", silent
    result = run(*call, "--timeout", "0.3", input=text_of("i23", *hard()))
    assert (result.returncode, result.stderr) == (3, "semistable: no answer within 0.3 s\n")


def test_the_option_and_the_variable_choose_the_library(library):
    by_option = run(*NEEDS_SAT, "--stats", "--sat-library", library.name, cwd=library.parent)
    by_variable = run(*NEEDS_SAT, "--stats", env=os.environ | {"IPASIR_LIBRARY": str(library)})
    for result in (by_option, by_variable):
        assert (result.returncode, result.stdout) == (0, "2\n")
        rows = {line[:36].strip(): line[36:].strip() for line in result.stderr.splitlines()}
        assert rows["SAT library"].startswith("cadical-")
        assert int(rows["SAT calls"]) > 0


def test_the_option_wins_over_the_variable(library):
    result = run(*NEEDS_SAT, "--sat-library", library, env=os.environ | {"IPASIR_LIBRARY": "none"})
    assert (result.returncode, result.stdout) == (0, "2\n")


def test_what_a_library_prints_stays_out_of_the_answer(library):
    words = *NEEDS_SAT, "--sat-library", library
    environment = {name: value for name, value in os.environ.items() if "CADICAL" not in name}
    quiet = run(*words, env=environment)
    assert (quiet.returncode, quiet.stdout, quiet.stderr) == (0, "2\n", "")
    talking = run(*words, env=environment | {"CADICAL_QUIET": "0"})
    assert (talking.returncode, talking.stdout, talking.stderr[:2]) == (0, "2\n", "c ")


@pytest.mark.parametrize(
    "call", [NEEDS_SAT, ("-p", "EE-CO", "-f", INPUTS / "theories" / "trip.aba")]
)
def test_pysats_solvers_stay_unloaded(library, call):
    command = [sys.executable, "-X", "importtime", "-m", "semistable", *call]
    for words, loaded in (([], True), (["--sat-library", library], False)):
        log = subprocess.run([*command, *words], capture_output=True, text=True, check=True).stderr
        assert ("pysolvers" in log) == loaded


@pytest.mark.parametrize("command", ["-p SE-SST", "status", "best"])
def test_a_missing_library_is_named_though_no_search_would_need_it(command):
    result = run(*command.split(), "-f", DEBATE, "--sat-library", "none.so")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr == "semistable: none.so: no such file\n"


@pytest.mark.parametrize(
    ("path", "cause"),
    [(EXAMPLES, "a folder, not a file"), (DEBATE, "cannot be loaded as a shared library: ")],
)
def test_what_is_no_library_is_refused(path, cause):
    with pytest.raises(InputError) as caught:
        Solver(read(DEBATE), sat_library=path)
    assert caught.value.cause.startswith(cause)
    assert str(caught.value).count(str(path)) == 1


@pytest.mark.parametrize("path", ["", 3, b"lib.so"])
def test_what_is_no_path_is_refused(path):
    with pytest.raises(UsageError, match="expected the path of a SAT library"):
        Solver(read(DEBATE), sat_library=path)


def test_a_missing_function_is_named(tmp_path):
    path = link_cadical(tmp_path, without="failed")
    result = run("-p", "SE-SST", "-f", DEBATE, "--sat-library", path)
    cause = "not an IPASIR library: it lacks ipasir_failed"
    assert (result.returncode, result.stderr) == (2, f"semistable: {path}: {cause}\n")


def test_an_error_says_when_the_path_came_from_the_variable(monkeypatch):
    monkeypatch.setenv("IPASIR_LIBRARY", "none.so")
    with pytest.raises(InputError, match=r"^none\.so: no such file \(from IPASIR_LIBRARY\)$"):
        AFSolver("CO")
    monkeypatch.setenv("IPASIR_LIBRARY", "")
    assert AFSolver("CO").solve_cred([])


def test_a_proof_is_refused(library, tmp_path):
    proof = tmp_path / "proof"
    result = run("-p", "SE-SST", "-f", DEBATE, "--sat-library", library, "--proof", proof)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "a proof needs the built-in SAT solver" in result.stderr
    with pytest.raises(UsageError, match="a proof needs the built-in SAT solver"):
        Solver(read(DEBATE), sat_library=library).extension(proof=proof)
    assert not proof.exists()
