"""Every right answer is proved, the checker takes that proof, and a stopped run leaves none."""

import os
import random
import resource
import signal
import subprocess
import time

import pytest
from pysat.solvers import Solver as SatSolver

from semistable import InputError, OutputError, Solver, UsageError, read, verify
from semistable._core.tasks import SEMANTICS
from support import COMMAND, EXAMPLES, run
from support.engines import solver_for
from support.files import text_of
from support.proofs import BUDGETS, EFFORT, STORED, Question, random_question, ranges_of
from support.theories import all_extensions, random_theory

# The kinds of steps that the small frameworks must call for.
STEPS = {"SST": "rpcenxyus", "PR": "rpcxa", "ST": "rpny", "STG": "pes", "ID": "imb", "EG": "im"}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("proofs") / "proof"


def kinds_in(path):
    return {line.split()[0] for line in path.read_text().splitlines()}


@pytest.mark.parametrize("code", SEMANTICS)
def test_every_answer_about_a_framework_is_proved(code, path):
    rng, seen, kinds = random.Random(code), set(), STEPS.get(code, "w")
    for count in range(1000 + int(20 * EFFORT)):
        if count >= 20 * EFFORT and seen >= set(kinds):
            break
        framework, question = random_question(rng, code)
        answer = question.proved(solver_for(*framework, rng.choice(BUDGETS), code), path)
        assert answer in question.true_answers(ranges_of(code, *framework))
        report = question.check(framework, answer, path)
        assert report, (report.reason, framework, question, path.read_text())
        seen |= kinds_in(path)
    assert seen >= set(kinds)


@pytest.mark.parametrize(("code", "kinds"), [("CO", "lj"), ("PR", "la"), ("ST", "l")])
def test_every_answer_about_a_theory_is_proved(code, kinds, path):
    rng, seen = random.Random(code), set()
    for seed in range(1000 + int(20 * EFFORT)):
        if seed >= 20 * EFFORT and seen >= set(kinds):
            break
        theory = random_theory(seed)
        framework, extensions = theory.framework(), all_extensions(theory)[code]
        for problem in ("SE", "DC", "DS"):
            question = Question.random(rng, f"{problem}-{code}", theory.size)
            answer = question.proved(Solver(framework, semantics=code), path)
            assert answer in question.true_answers(extensions, theory.derived)
            report = question.check(framework, answer, path)
            assert report, (report.reason, theory, question, path.read_text())
            seen |= kinds_in(path)
    assert seen >= set(kinds)


def dense(seed, size=60):
    rng = random.Random(seed)
    return size, [
        (i, j) for i in range(size) for j in range(size) if i != j and rng.random() < 0.12
    ]


@pytest.mark.parametrize(("seed", "task"), [*enumerate(["SE-SST", "DC-SST", "SE-ID", "SE-STG"])])
def test_every_exported_lemma_follows_from_the_exported_formula(seed, task, tmp_path):
    (tmp_path / "f").write_text(text_of("i23", *dense(seed, 40)))
    call = "-p", task, "-f", "f", "-a", "1", "--proof", "p"
    answer = run(*call, cwd=tmp_path).stdout
    done = run("verify", *call, "--export", "out", "-", input=answer, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "right: the proof shows it\n")
    formula, lemmas = (
        (tmp_path / f"out.{end}").read_text().splitlines() for end in ("cnf", "drat")
    )
    assert (int(formula[0].split()[3]), lemmas[-1]) == (len(formula) - 1, "0")
    with SatSolver(name="minisat22") as solver:
        for line in formula[1:]:
            solver.add_clause(list(map(int, line.split()[:-1])))
        for lemma in (list(map(int, line.split()[:-1])) for line in lemmas):
            assert not solver.solve([-literal for literal in lemma])
            solver.add_clause(lemma)


def test_a_proof_with_a_table_is_not_exported(tmp_path):
    stored = next(one for one in STORED if b"\nk " in one.proof.read_bytes())
    call = "-p", stored.task, "-f", stored.framework, "-a", stored.argument, "--proof", stored.proof
    done = run("verify", *call, "--export", "out", "-", input=stored.answer, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "cannot be exported as plain DRAT" in done.stderr
    assert not list(tmp_path.iterdir())


def test_conditions_on_the_command_line(tmp_path):
    call = "-p", "DS-PR", "-f", "-", "-a", "1", "--proof", "p"
    options = {"input": "p af 2\n1 2\n2 1\n", "cwd": tmp_path}
    (tmp_path / "answer").write_text(run(*call, "--lacking", "2", **options).stdout)
    assert (tmp_path / "answer").read_text() == "YES\n"
    assert run("verify", *call, "--lacking", "2", "answer", **options).returncode == 0
    assert "for another task" in run("verify", *call, "answer", **options).stdout


@pytest.mark.parametrize(("task", "answer"), [("DC-CO", "NO"), ("DS-PR", "NO"), ("DS-ST", "YES")])
def test_an_atom_that_stands_nowhere(task, answer, tmp_path):
    (tmp_path / "f").write_text("assumption(a). contrary(a,a).\n")
    call = "-p", task, "-f", "f", "-a", "ghost", "--proof", "p"
    assert run(*call, cwd=tmp_path).stdout == f"{answer}\n"
    for claim in ("YES", "NO"):
        assert run("verify", *call, "-", input=claim, cwd=tmp_path).returncode == (claim != answer)


def test_wrong_calls(tmp_path):
    debate = EXAMPLES / "debate.apx"
    for command in ((), ("verify", "-")):
        done = run(*command, "-p", "EE-SST", "-f", debate, "--proof", tmp_path / "p", input="")
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    with pytest.raises(UsageError, match="CE-PR has no proofs"):
        verify(read(debate), "CE-PR", 1, proof=tmp_path / "p")
    with pytest.raises(UsageError, match="no conditions, except with a proof"):
        verify(read(debate), "SE-SST", "[]", holding={"bike"})
    with pytest.raises(UsageError, match="but not under SST"):
        Solver(random_theory(1).framework()).extension(proof=tmp_path / "p")
    with pytest.raises(OutputError, match="cannot be written"):
        Solver(read(debate)).extension(proof=tmp_path / "missing" / "p")
    with pytest.raises(InputError, match="cannot be read"):
        verify(read(debate), "SE-SST", "[]", proof=tmp_path / "p")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("stop", ["timeout", "signal", "full for trees", "full for lemmas"])
def test_a_stopped_run_leaves_the_earlier_proof(stop, tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))

    size = 100 if stop.startswith("full") else 600
    (tmp_path / "f").write_text(text_of("i23", size + 1, [*dense(1, size)[1], (size, size)]))
    (tmp_path / "p").write_text("before")
    words = [COMMAND, "-p", "SE-SST", "-f", "f", "--proof", "p"]
    words += ["--timeout", "0.5"] * (stop == "timeout")
    environment = os.environ | {"_SEMISTABLE_WITHOUT": "probing" * ("lemmas" in stop)}
    options = {"cwd": tmp_path, "env": environment, "preexec_fn": limit if "full" in stop else None}
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options
    ) as process:
        if stop == "signal":
            time.sleep(1)
            process.send_signal(signal.SIGTERM)
        output, errors = process.communicate(timeout=60)
    assert (output, errors.count(b"\n")) == (b"", stop != "signal")
    assert process.returncode in {"timeout": [3], "signal": [143, -15]}.get(stop, [2])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["f", "p"]
    assert (tmp_path / "p").read_text() == "before"
