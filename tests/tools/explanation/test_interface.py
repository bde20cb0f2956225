"""Reasons as a person and a program meet them."""

import dataclasses
import json
import pickle
from xml.etree import ElementTree

import pytest

from semistable import (
    Framework,
    InterruptError,
    Reason,
    Solver,
    TimeLimitError,
    UnknownArgumentError,
    read,
)
from semistable._core.monitor import Monitor
from semistable._tools.explanation.picture import picture_of
from support import EXAMPLES, run

FILE = EXAMPLES / "debate.apx"
DEBATE = read(FILE)
CHAIN = Framework(range(3001), [(i + 1, i) for i in range(3000)])


def attacks(text):
    pairs = text.split()
    return Framework(sorted(set("".join(pairs))), map(tuple, pairs))


@pytest.mark.parametrize(
    ("graph", "code", "ending"),
    [
        ("aa", "NA", "no naive extension. It attacks itself."),
        (
            "ba cb ac",
            "PR",
            "only 'c' could answer that. But a set that holds 'a' and 'c' has a conflict.",
        ),
        ("ba cb dc", "CO", "has a conflict, or cannot defend itself against 'd'."),
        ("ba cb db cd dc", "PR", "In one, it is defended with the help of"),
        ("ab cc", "ST", "no such extension at all. One would have to hold or attack 'c',"),
        ("ab ba bc cc", "ST", "an extension must hold or attack 'c'."),
        ("ab ba bc cc", "EG", "One semi-stable extension holds 'b', which attacks 'a'."),
        ("ab ba bc cc", "STG", "The extension {'b'} has a larger range"),
        ("ba cb cd dc", "GR", "the mutual attack of 'c' and 'd', by way of 'b'."),
        ("ab bc cd da", "GR", "the cycle of attacks along 'a', 'b', 'c' and 'd'."),
        ("ab ba", "CO", "Another extension"),
        ("ab", "AD", "Another extension, the empty set, just leaves 'a' out"),
        ("ab", "NA", "Another extension holds 'b', which 'a' attacks."),
        ("ba bb", "NA", "Whatever is in conflict with it attacks itself: 'b'."),
    ],
)
def test_sentences_and_pictures(graph, code, ending):
    framework = attacks(graph)
    reason = Solver(framework, semantics=code).explain("a")
    assert ending in str(reason)
    picture = picture_of(framework, reason, Monitor())
    names, drawn = picture.names, picture.graph
    assert names[picture.centre] == "a"
    assert {*reason.uncovered, *reason.cycle, *(reason.attack or ())} <= set(names)
    arrows = {(names[i], names[j]) for i in range(drawn.size) for j in drawn.targets(i)}
    assert {reason.attack} - {None} <= arrows <= set(framework.attacks)
    assert set(picture.classes) == set(picture.legend)


def test_a_reason_is_a_value():
    reason = Solver(DEBATE).explain("bike")
    assert isinstance(reason, Reason)
    assert {pickle.loads(pickle.dumps(reason))} == {reason}
    with pytest.raises(dataclasses.FrozenInstanceError):
        reason.status = "skeptical"


@pytest.mark.parametrize(("argument", "kind"), [(0, "defence"), (1, "obstacle")])
def test_a_long_reason_is_cut_in_the_text_only(argument, kind):
    reason = Solver(CHAIN).explain(argument)
    assert (reason.kind, reason.arguments) == (kind, {argument, *range(2, 3001, 2)})
    assert len(str(reason)) < 400
    assert " more" in str(reason)
    picture = picture_of(CHAIN, reason, Monitor())
    assert picture.caption[-1].startswith("(The picture shows 24 of 3,00")


def test_a_reason_may_be_stopped_at_each_check_and_asked_again():
    # Two answers in conflict, which only a search rules out.
    solver = Solver(attacks("ba ca db ec de"), semantics="PR")
    expected, checks = solver.explain("a"), []
    solver._monitor.on_tick = lambda: checks.append(None)
    solver.explain("a")
    assert len(checks) > 10
    for last in range(len(checks)):
        ticks = iter(range(len(checks)))
        solver._monitor.on_tick = lambda t=ticks, n=last: next(t) == n and solver.interrupt()
        with pytest.raises(InterruptError):
            solver.explain("a")
    solver._monitor.on_tick = None
    with pytest.raises(TimeLimitError):
        solver.explain("a", timeout=1e-9)
    with pytest.raises(UnknownArgumentError):
        solver.explain("x")
    assert solver.explain("a") == expected


def test_the_command(graphviz, tmp_path):
    name = '<b>"&amp;\\N é'
    source = json.dumps({"arguments": [name, "b\n"], "attacks": [["b\n", name]]})
    done = run("explain", "-f", "-", "-a", name, "--json", "-o", tmp_path / "o.svg", input=source)
    data = json.loads(done.stdout)
    assert (data["arguments"], data["attack"]) == ([name, "b\n"], ["b\n", name])
    assert data["text"].startswith(f"'{name}' is in no semi-stable extension. 'b\\n' attacks it")
    assert name in ElementTree.parse(tmp_path / "o.svg").getroot().itertext()
    done = run("explain", "-f", FILE, "-a", "car", "--semantics", "stable")
    assert done.stdout == f"{Solver(DEBATE, semantics='ST').explain('car')}\n"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "-a is missing"),
        (["-a", "car", "--holding", "bus"], "takes no conditions"),
        (["-a", "car", "-o", "car.pdf"], "must end in one of"),
    ],
)
def test_bad_calls(words, cause):
    done = run("explain", "-f", FILE, *words)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
