"""The examples of docs/applications.md do what they show, and its recipe for asyncio is right."""

import asyncio
import doctest
import re
import shlex
import threading

import pytest

from semistable import Framework, InterruptError, Solver
from support import ROOT, run

PAGE = ROOT / "docs" / "applications.md"
TEXT = PAGE.read_text("utf-8")


@pytest.fixture
def ask():
    (recipe,) = re.findall(r"```python\n(.*?)```", TEXT, re.DOTALL)
    exec(recipe, names := {})
    return names["ask"]


@pytest.fixture
def checkout(graphviz, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


def test_python(checkout, ask):
    outcome = doctest.testfile(str(PAGE), False, globs={"ask": ask}, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_commands(checkout):
    examples = re.findall(r"^\$ semistable (.*)\n((?:[^$`].*\n)*)", TEXT, re.MULTILINE)
    assert examples
    for command, output in examples:
        done = run(*shlex.split(command))
        assert (done.stdout, done.stderr) == (output, ""), command


@pytest.mark.parametrize("early", [False, True])
def test_a_cancellation_ends_its_own_question(ask, early):
    solver, ready, outcomes = Solver(Framework("a")), threading.Event(), []

    def endless(state):
        ready.set()
        while True:
            state.monitor.check()
            threading.Event().wait(0.001)

    def question():
        if early:
            # The first interrupt comes before the question starts, and so is lost.
            ready.set()
            while not solver._monitor.interrupted:
                threading.Event().wait(0.001)
        try:
            solver._ask(endless, timeout=20)
        except Exception as error:
            outcomes.append(type(error))
            raise

    async def serve():
        turn = asyncio.Lock()
        running = asyncio.create_task(ask(solver, turn, question))
        waiting = asyncio.create_task(ask(solver, turn, solver.count))
        await asyncio.to_thread(ready.wait)
        for _ in range(2):
            running.cancel()
            await asyncio.sleep(0)
        assert await waiting == 1
        assert (running.cancelled(), outcomes) == (True, [InterruptError])

    asyncio.run(serve())
