"""Every right answer is proved, and whatever the checker accepts is true."""

import os
import random
import resource
import signal
import subprocess
import time
from functools import lru_cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Solver as SatSolver

from semistable import Framework, InputError, OutputError, Solver, UsageError, read, verify
from semistable._core.query import ANY, Query
from semistable._core.tasks import MAIN_TRACK
from semistable._proofs.checker import proofs
from support import COMMAND, EXAMPLES, run
from support.brute_force import EXTENSIONS, admissible_sets
from support.engines import SMALL_BUDGETS, solver_for
from support.files import text_of
from support.frameworks import layered, nonempty

BUDGETS = [
    {},
    SMALL_BUDGETS,
    {"probing": False},
    {"widest_sparse": 0, "widest_bitset": 0, "window": 4, "tables": False},
]
STORED = Path(__file__).with_name("proof-1")


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("proofs") / "proof"


def written(members):
    return "NO" if members is None else f"[{','.join(map(str, sorted(members)))}]"


def proved(solver, task, query, path):
    """The answer, in the 2017 style."""
    if task.startswith("SE"):
        return written(solver.extension(proof=path))
    ask = solver.credulous if task.startswith("DC") else solver.skeptical
    return "YES" if ask(query, proof=path) else "NO"


@lru_cache(64)
def extensions_of(code, size, attacks):
    return EXTENSIONS[code](size, attacks)


def is_true(framework, task, query, answer):
    extensions = extensions_of(task[3:], framework[0], tuple(framework[1]))
    if task.startswith("SE"):
        return answer in (list(map(written, extensions)) or ["NO"])
    held = [query in members for members in extensions]
    return (answer == "YES") == (any(held) if task.startswith("DC") else all(held))


def passes(framework, task, query, answer, path):
    return verify(Framework(range(framework[0]), framework[1]), task, answer, query, proof=path)


@pytest.mark.parametrize("task", MAIN_TRACK)
@settings(max_examples=settings().max_examples // 15)
@given(nonempty() | layered(), st.sampled_from(BUDGETS))
def test_every_answer_is_proved(path, task, framework, budgets):
    solver = solver_for(*framework, budgets, task[3:])
    for query in [None] if task.startswith("SE") else range(framework[0]):
        answer = proved(solver, task, query, path)
        assert is_true(framework, task, query, answer)
        report = passes(framework, task, query, answer, path)
        assert report, report.reason


def tampered(lines, rng, size):
    lines = list(lines)
    for _ in range(rng.choice([0, 1, 1, 2])):
        place = rng.randrange(len(lines) + 1)
        some = " ".join(str(rng.randint(1, size)) for _ in range(rng.randint(0, 3)))
        one, other = rng.randint(1, size), rng.randint(-3 * size, 3 * size)
        fresh = [
            f"s {some} 0 0 {one} 0",
            f"s {one} 0 {some} 0 {one} 0",
            f"a {some} 0",
            f"b {some} 0",
        ]
        fresh += [f"{other} 0", f"c {some} 0\nt 1 0", f"c {one} {some} 0\nt 1 2 0 0", f"d {some} 0"]
        words = lines[place % len(lines)].split() or ["0"]
        words[rng.randrange(len(words))] = str(rng.choice([one, other]))
        changes = [[], [" ".join(words)], [rng.choice(fresh), *lines[place : place + 1]]]
        lines[place : place + 1] = rng.choice(changes)
    return lines


@pytest.mark.parametrize("task", MAIN_TRACK)
@settings(max_examples=settings().max_examples // 10)
@given(nonempty() | layered(), st.sampled_from(BUDGETS), st.randoms(use_true_random=True))
def test_no_false_claim_passes(path, task, framework, budgets, rng):
    """The opening is forged to fit, so that only the logic stands in the way."""
    size, attacks = framework
    query = None if task.startswith("SE") else rng.randrange(size)
    proved(solver_for(size, attacks, budgets, task[3:]), task, query, path)
    body = [line for line in path.read_text().splitlines()[2:] if not line.startswith("w")]
    for _ in range(12):
        flipped = {(rng.randrange(size), rng.randrange(size)) for _ in range(rng.choice([0, 0, 1]))}
        other = size, sorted(flipped.symmetric_difference(attacks))
        asked = None if query is None else rng.choice([query, rng.randrange(size)])
        witness = rng.choice([None, rng.choice(list(admissible_sets(*other)))])
        exists = witness is not None
        answer = written(witness) if query is None else ["NO", "YES"][exists == ("DC" in task)]
        graph = Framework(range(size), other[1])._graph
        about = ANY if asked is None else Query.about(asked, task.startswith("DC"))
        opening = proofs.VERSION + proofs.subject(task, graph, about)
        opening += proofs.step(b"w", sorted(witness)) if exists else b""
        path.write_bytes(opening + "\n".join([*tampered(body, rng, size), ""]).encode())
        if passes(other, task, asked, answer, path):
            assert is_true(other, task, asked, answer)


def dense(seed, size=60):
    rng = random.Random(seed)
    return size, [
        (i, j) for i in range(size) for j in range(size) if i != j and rng.random() < 0.12
    ]


@pytest.mark.parametrize("seed", range(6))
def test_every_exported_lemma_follows_from_the_exported_formula(seed, tmp_path):
    (tmp_path / "f").write_text(text_of("i23", *dense(seed)))
    call = "-p", ["SE-SST", "DC-SST"][seed % 2], "-f", "f", "-a", "1", "--proof", "p"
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


@pytest.mark.parametrize("stored", sorted(STORED.glob("*.proof")), ids=lambda path: path.stem)
def test_a_stored_proof_still_checks_but_not_once_it_is_cut(stored, path):
    task, query, answer = stored.stem.split("_")
    framework, data = read(STORED / "framework.af"), stored.read_bytes()
    answer = stored.with_suffix(".answer").read_text() if task[0] == "S" else answer
    assert verify(framework, task, answer, query, proof=stored)
    for size in range(0, len(data), 1 + len(data) // 60):
        path.write_bytes(data[:size])
        assert verify(framework, task, answer, query, proof=path).reason.startswith("not proved")


def test_the_stored_proofs_use_every_kind_of_step():
    lines = [line for path in STORED.glob("*.proof") for line in path.read_text().splitlines()]
    assert {line.split()[0] for line in lines} >= {"w", "s", "a", "b", "c", "t", "0"}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"refutation\n" + b"1" * 10**7, "too long"),
        (b"refutation\n" + b"1 " * 10**7, "too long"),
        (b"refutation\nc 1 2 0\nt " + b"1 " * 10**7, "deeper"),
        (b"s " + b"1 " * 10**7, "too long"),
        (b"s 1 0 0 1 0\n" * 10**4, "more memory"),
        (b"refutation\n\xff 0\n", "expected a number"),
        (b"refutation\n-2147483648 0\n", "no such variable"),
    ],
    ids=range(7),
)
def test_a_huge_or_malformed_proof(body, cause, path, monkeypatch):
    monkeypatch.setattr(proofs, "MOST_BYTES", 10**5)
    framework = Framework([0, 1], [(0, 1), (1, 0)])
    path.write_bytes(proofs.VERSION + proofs.subject("DC-SST", framework._graph, Query([0])) + body)
    assert cause in verify(framework, "DC-SST", "NO", 0, proof=path).reason


def test_wrong_calls(tmp_path):
    debate = EXAMPLES / "debate.apx"
    for command in ((), ("verify", "-")):
        done = run(*command, "-p", "EE-SST", "-f", debate, "--proof", tmp_path / "p", input="")
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    with pytest.raises(UsageError, match="DC-PR has no proofs"):
        Solver(read(debate), semantics="PR").credulous("bike", proof=tmp_path / "p")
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
