"""The examples of the manual, of the docstrings and of --help do what they show."""

import doctest
import inspect
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import semistable
from support import COMMAND, EXAMPLES, ROOT, run

DOCS = ROOT / "docs"


@pytest.fixture(autouse=True)
def checkout(graphviz, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(COMMAND).parent), prepend=os.pathsep)


def shell(command):
    return subprocess.run(command, shell=True, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    "page", ["research.md", "library.md", "proofs.md", "theories.md", "../README.md"]
)
def test_python_in_the_manual(page):
    outcome = doctest.testfile(str(DOCS / page), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.parametrize(
    "page",
    ["command-line.md", "research.md", "proofs.md", "theories.md", "method.md", "../README.md"],
)
def test_commands_in_the_manual(page):
    text = (DOCS / page).read_text("utf-8").replace("$ scripts/run", "$ semistable")
    examples = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", text, re.MULTILINE)
    assert examples
    for command, output in examples:
        done = shell(command)
        assert (done.stdout, done.stderr) == (output, ""), command


def test_docstrings():
    runner, finder = doctest.DocTestRunner(), doctest.DocTestFinder()
    homes = {inspect.getmodule(getattr(semistable, name)) for name in semistable.__all__}
    for module in (semistable, *homes):
        for test in finder.find(module):
            runner.run(test)
    assert (runner.failures, runner.tries > 0) == (0, True)


@pytest.mark.parametrize("command", ["status", "verify", "best", "draw", "export"])
def test_help(command):
    text = run(command, "--help").stdout
    assert text.startswith(f"usage: semistable {command} ")
    for example in re.split(r"^examples?:\n", text, flags=re.MULTILINE)[1].splitlines():
        done = shell(example)
        assert (done.returncode, done.stderr) == (0, ""), example


def test_the_manual_names_the_whole_interface():
    text = (DOCS / "library.md").read_text("utf-8")
    names = list(semistable.__all__)
    for owner in (semistable.Framework, semistable.Solver):
        names += [f"{owner.__name__}.{name}" for name in dir(owner) if not name.startswith("_")]
    assert [name for name in names if not re.search(f"`{name}[`(]", text)] == []
