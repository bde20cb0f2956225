"""The exported programs are solved by others, and the exported frameworks read back."""

import json
import os
import re
import resource
import shutil
import stat
import subprocess
import threading
from itertools import product

import highspy
import pyscipopt
import pytest
from hypothesis import given, settings

from semistable import Framework, OutputError, Solver, UsageError, export, read
from semistable._formats.output import write
from support import EXAMPLES, INSTANCES, needs_instances, run
from support.brute_force import EXTENSIONS, admissible_sets, semi_stable
from support.frameworks import frameworks, scattered

DEBATE = read(EXAMPLES / "debate.apx")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("export")


def variable_map(text):
    """From each name to its three variables, as the comments have it."""
    lines = re.findall(r'^[\\*] (\w+) (\w+) (\w+) (".*")$', text, re.MULTILINE)
    return {json.loads(name): own for *own, name in lines}


def solve_lp(framework, path):
    """The optimum's value and its members, by name."""
    export(framework, path)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    values = dict(zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True))
    members = {name for name, own in variable_map(path.read_text()).items() if values[own[0]] > 0.5}
    return round(highs.getObjectiveValue()), members


def scip_result(path):
    """SCIP enters the pseudo-Boolean competitions, and reads both formats."""
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.optimize()
    if scip.getStatus() != "optimal":
        return scip.getStatus(), None, None
    ones = {variable.name for variable in scip.getVars() if scip.getVal(variable) > 0.5}
    members = {name for name, own in variable_map(path.read_text()).items() if own[0] in ones}
    return "optimal", abs(round(scip.getObjVal())), members


def solve_scip(framework, path):
    export(framework, path)
    return scip_result(path)[1:]


SOLVERS = [(solve_lp, "a.lp"), (solve_scip, "a.lp"), (solve_scip, "a.opb")]


@pytest.mark.parametrize(("solve", "file"), SOLVERS)
@pytest.mark.parametrize("names", [[], ["n" * 4096], ["\x01" * 4096, "\U0001f600" * 1024]])
def test_programs_at_the_limits_load(solve, file, names, tmp_path):
    assert solve(Framework(names), tmp_path / file) == (len(names), set(names))


@pytest.mark.parametrize(("solve", "file"), SOLVERS[::2])
@settings(max_examples=settings.default.max_examples // 5)
@given(frameworks())
def test_a_solver_finds_a_largest_range(folder, solve, file, framework):
    expected = semi_stable(*framework)
    value, members = solve(Framework(range(framework[0]), framework[1]), folder / file)
    assert value == max(map(len, expected.values()))
    assert len(expected[frozenset(map(int, members))]) == value


@pytest.mark.skipif(shutil.which("glpsol") is None, reason="GLPK is not installed")
@pytest.mark.parametrize(("framework", "optimum"), [(Framework([]), 0), (DEBATE, 6)], ids=[0, 6])
def test_glpk_reads_the_program(framework, optimum, tmp_path):
    export(framework, tmp_path / "a.lp")
    words = ["glpsol", "--lp", "a.lp", "-o", "report"]
    subprocess.run(words, cwd=tmp_path, capture_output=True, check=True)
    assert f"size = {optimum} (MAXimum)" in (tmp_path / "report").read_text()


@needs_instances
@pytest.mark.parametrize("name", ["traffic5.apx", "45031__193__0_11_70__219763582.apx"])
def test_highs_agrees_on_public_instances(name, tmp_path):
    framework = read(INSTANCES / name)
    value, members = solve_lp(framework, tmp_path / "a.lp")
    extensions = list(Solver(framework).extensions())
    assert members in extensions
    assert value == max(len(e | {j for i, j in framework.attacks if i in e}) for e in extensions)


@settings(max_examples=settings.default.max_examples // 3)
@given(scattered(4))
def test_the_solutions_of_opb_are_the_admissible_sets(folder, framework):
    size, attacks = framework
    export(Framework(range(size), attacks), folder / "a.opb")
    text = (folder / "a.opb").read_text()
    terms = r"((?:[+-]\d+ x\d+ )+)"

    def parsed(words):
        pairs = re.findall(r"(\S+) x(\d+)", words)
        assert len({x for _, x in pairs}) == len(pairs)
        return [(int(c), int(x) - 1) for c, x in pairs]

    lines = [line for line in text.splitlines() if not line.startswith("*")]
    objective = parsed(re.fullmatch(f"min: {terms};", lines.pop(0))[1]) if size else []
    rows = [re.fullmatch(rf"{terms}(>=|=) (-?\d+) ;", line).groups() for line in lines]
    rows = [(parsed(words), relation, int(bound)) for words, relation, bound in rows]
    equalities = sum(relation == "=" for _, relation, _ in rows)
    sums = [
        abs(bound) + sum(abs(c) for c, _ in row) for row, _, bound in [*rows, (objective, "", 0)]
    ]
    sizes = f"#equal= {equalities} intsize= {max(1, *sums).bit_length()}"
    assert text.startswith(f"* #variable= {3 * size} #constraint= {len(rows)} {sizes}\n")
    places = {int(name): [int(x[1:]) - 1 for x in own] for name, own in variable_map(text).items()}
    solutions = []
    for values in product((0, 1), repeat=3 * size):
        slacks = ((sum(c * values[x] for c, x in row) - bound, rel) for row, rel, bound in rows)
        if all(slack == 0 or (slack > 0 and relation == ">=") for slack, relation in slacks):
            members, covered = ({i for i in places if values[places[i][k]]} for k in (0, 2))
            assert -sum(c * values[x] for c, x in objective) == len(covered)
            solutions.append((frozenset(members), covered))
    assert len(solutions) == len(dict(solutions))
    assert dict(solutions) == admissible_sets(size, attacks)


def test_names_stay_comments(tmp_path):
    names = ["End", "x\nS1 <= 0", "\r\\*", 'é"\u2028', "\udcff", "long" * 1024]
    assert solve_lp(Framework(names), tmp_path / "a.lp") == (len(names), set(names))
    export(Framework(names), tmp_path / "a.opb")
    assert list(variable_map((tmp_path / "a.opb").read_text("ascii"))) == names


@pytest.mark.parametrize("suffix", [".apx", ".tgf", ".APX", ".json"])
def test_conversion_keeps_the_framework(suffix, tmp_path):
    out = tmp_path / f"debate{suffix}"
    done = run("export", "-f", EXAMPLES / "debate.apx", "-o", out)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert read(out, suffix[1:].lower()) == DEBATE


@pytest.mark.parametrize("suffix", [".af", ".i23"])
def test_numbered_arguments_keep_their_names_in_comments(suffix, tmp_path):
    export(Framework(["a", "b c"], [("b c", "a")]), tmp_path / f"x{suffix}")
    assert (tmp_path / f"x{suffix}").read_text() == "p af 2\n# a\n# b c\n2 1\n"


@pytest.mark.parametrize(
    ("names", "file", "cause"),
    [
        (["a b"], "x.tgf", "tgf cannot hold the name 'a b'"),
        (["a\nb"], "x.af", "i23 cannot hold the name"),
        (["a\0"], "x.apx", "apx cannot hold the name"),
        ([1, "1"], "x.lp", "both be written as '1'"),
        (["a"], "x.txt", "must end in one of .lp, .opb"),
    ],
)
def test_a_refusal_leaves_the_file(names, file, cause, tmp_path):
    (tmp_path / file).write_text("before")
    with pytest.raises(UsageError, match=cause):
        export(Framework(names), tmp_path / file)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


def test_a_failed_write_leaves_the_file(tmp_path):
    out = tmp_path / "x.lp"
    out.write_text("before")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    done = run("export", "-f", EXAMPLES / "debate.apx", "-o", out, preexec_fn=limit)
    assert done.returncode == 2
    assert done.stderr == f"semistable: {out}: cannot be written: File too large\n"
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


def test_an_interrupted_write_leaves_the_file(tmp_path):
    def pieces():
        yield b"x" * 100_000
        raise KeyboardInterrupt

    (tmp_path / "x").write_text("before")
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path / "x", pieces())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


@pytest.mark.parametrize("name", ["missing/x.lp", "folder.lp", "file/x.lp", "\0.lp"])
def test_places_that_take_no_file(name, tmp_path):
    (tmp_path / "folder.lp").mkdir()
    (tmp_path / "file").touch()
    with pytest.raises(OutputError, match="cannot be written"):
        export(DEBATE, tmp_path / name)


def test_links_and_permissions_are_kept(tmp_path):
    real, link, new, plain = (tmp_path / f"{name}.apx" for name in ("real", "link", "new", "plain"))
    real.touch(0o600)
    link.symlink_to(real)
    export(DEBATE, link)
    assert link.is_symlink()
    assert (read(real), stat.S_IMODE(real.stat().st_mode)) == (DEBATE, 0o600)
    export(DEBATE, new)
    plain.touch()
    assert new.stat().st_mode == plain.stat().st_mode


def test_a_named_pipe_stays_one(tmp_path):
    pipe = tmp_path / "pipe.apx"
    os.mkfifo(pipe)
    threading.Thread(target=export, args=(DEBATE, pipe), daemon=True).start()
    assert read(pipe) == DEBATE
    assert pipe.is_fifo()


@pytest.mark.parametrize("code", ["CO", "GR", "PR", "ST", "STG", "CF", "AD", "NA"])
@settings(max_examples=settings.default.max_examples // 12)
@given(frameworks())
def test_the_optimum_of_a_semantics_is_one_of_its_extensions(folder, code, framework):
    extensions, path = EXTENSIONS[code](*framework), folder / "a.opb"
    export(Framework(range(framework[0]), framework[1]), path, semantics=code)
    status, _, members = scip_result(path)
    assert status == ("optimal" if extensions else "infeasible")
    assert not extensions or frozenset(map(int, members)) in extensions


@pytest.mark.parametrize(
    ("file", "code"), [("a.lp", "ID"), ("a.opb", "eager"), ("a.apx", "PR"), ("a.lp", "XY")]
)
def test_a_semantics_that_means_nothing_here(file, code, tmp_path):
    done = run("export", "-f", EXAMPLES / "debate.apx", "-o", tmp_path / file, "--semantics", code)
    assert (done.returncode, done.stderr.count("\n"), list(tmp_path.iterdir())) == (2, 1, [])
