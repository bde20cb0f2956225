"""The launchers for the tracks, beside the package's command in place of the binary."""

import shutil
import subprocess

import pytest

from support import COMMAND, EXAMPLES, ROOT, run

NO_LIMITS, HEURISTICS = "semistable-no-limits", "semistable-heuristics"
DEBATE = EXAMPLES / "debate.apx"
both = pytest.mark.parametrize("name", [NO_LIMITS, HEURISTICS])


@pytest.fixture
def folder(tmp_path):
    folder = shutil.copytree(ROOT / "build" / "launchers", tmp_path / "an entry")
    (folder / "semistable").symlink_to(shutil.which(COMMAND))
    return folder


def output(*words, **options):
    return subprocess.check_output(words, text=True, **options)


@both
@pytest.mark.parametrize("probe", [(), ("--formats",), ("--version",)])
def test_probes_are_the_solvers_own(folder, name, probe):
    assert output(folder / name, *probe, env={}) == run(*probe).stdout


@both
def test_a_launcher_finds_the_solver_however_it_is_called(folder, name):
    elsewhere = folder.with_name("some links")
    elsewhere.mkdir()
    (elsewhere / "first").symlink_to(f"../{folder.name}/{name}")
    (elsewhere / "second").symlink_to("first")
    greeting = run().stdout
    assert output(elsewhere / "second", cwd="/") == greeting
    assert output(f"{folder.name}/{name}", cwd=folder.parent) == greeting
    assert output("sh", name, cwd=folder) == greeting
    assert output("second", env={"PATH": f"{elsewhere}:/usr/bin:/bin"}) == greeting


@pytest.mark.parametrize(
    ("name", "added"), [(NO_LIMITS, ["--threads", "4096"]), (HEURISTICS, ["--guess", "55"])]
)
def test_words_and_the_exit_status_pass_unchanged(folder, name, added):
    (folder / "semistable").unlink()
    (folder / "semistable").write_text("#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 3\n")
    (folder / "semistable").chmod(0o755)
    words = ["-f", "a  *", "-a", "--problems", "", "x,--problems"]
    result = subprocess.run([folder / name, *words], capture_output=True, text=True, check=False)
    assert (result.returncode, result.stdout.splitlines()) == (3, added + words)


def test_no_limits_offers_and_answers_what_the_solver_does(folder):
    for words in (["--problems"], ["-p", "CE-SST", "-f", DEBATE]):
        assert output(folder / NO_LIMITS, *words) == run(*words).stdout


@pytest.mark.parametrize("before", [(), ("-p", "DC-CO"), ("-a", "-f")])
def test_heuristics_offers_only_the_decisions(folder, before):
    tasks = run("--problems").stdout.strip("[]\n").split(",")
    decisions = ",".join(task for task in tasks if task[:2] in ("DC", "DS"))
    assert output(folder / HEURISTICS, *before, "--problems", env={}) == f"[{decisions}]\n"


@pytest.mark.parametrize("task", ["DC-SST", "DS-SST"])
def test_heuristics_prints_a_verdict_alone(folder, tmp_path, task):
    """Without the launcher, either answer would come with a witness."""
    (tmp_path / "f").write_text("p af 2\n1 2\n2 1\n")
    answer = output(folder / HEURISTICS, "-p", task, "-f", tmp_path / "f", "-a", "1")
    assert answer == {"DC-SST": "YES\n", "DS-SST": "NO\n"}[task]
