"""Reasons as a person and a program meet them."""

import dataclasses
import json
import pickle
from pathlib import Path
from uuid import UUID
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
        ("ba cb ac", "PR", "but 'a' attacks 'c', so the two cannot be accepted together."),
        (
            "ba cb dc",
            "CO",
            "'b' attacks it. Only 'c' answers 'b', but 'd' attacks 'c', and nothing attacks 'd'.",
        ),
        (
            "ba ca db ec de ed",
            "GR",
            "Only 'd' answers 'b', so 'd' is needed. Next, 'c' attacks 'a'.",
        ),
        ("ba cb db ec ed fe ff", "PR", "'e' attacks 'd', and 'e' cannot be answered, as before."),
        ("ba cb db cd dc", "PR", "In one, it is defended with the help of"),
        ("ab cc", "ST", "'c' attacks itself, so it needs another attacker, but has none."),
        ("ab cd de ec", "ST", "is left out, and needs an attacker."),
        ("ab ba bc cc", "ST", "Only 'b' answers 'c', but 'b' attacks 'a', so the two cannot"),
        ("ab ba bc cc", "EG", "One semi-stable extension holds 'b', which attacks 'a'."),
        ("ab ba bc cc", "STG", "Accepting 'b' in place of 'a' gives an extension."),
        ("ba cb cd dc", "GR", "'c' answers 'b', but 'd' attacks 'c'. 'c' answers 'd' in turn."),
        ("ab bc cd da", "GR", "'a' answers 'b' in turn. So the attacks go round in a circle."),
        ("ab ba", "CO", "Another extension"),
        ("ab", "AD", "Another extension, the empty set, just leaves 'a' out"),
        ("ab", "NA", "Another extension holds 'b', which 'a' attacks."),
        ("ba bb", "NA", "is in conflict only with 'b'. But 'b' attacks itself."),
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
    assert ("1,495 more" if kind == "defence" else "It takes 1,500 attackers") in str(reason)
    picture = picture_of(CHAIN, reason, Monitor())
    assert picture.caption[-1].startswith("(The picture shows 24 of 3,00")


def test_a_large_obstacle_need_not_be_minimal():
    size = 20_000
    chain = Framework(range(size), [(i + 1, i) for i in range(size - 1)])
    reason = Solver(chain).explain(0, minimal=False)
    assert (reason.kind, reason.minimal, reason.attack) == ("obstacle", False, (1, 0))
    assert reason.arguments > {0, *range(1, size, 2)}
    assert str(reason).endswith("It takes at most 19,999 attackers to show that.")
    # A small one is found at once, however much lies beyond it.
    assert Solver(chain).explain(size - 4, minimal=False) == Solver(chain).explain(size - 4)
    source = f"p af {size}\n" + "".join(f"{i + 1} {i}\n" for i in range(1, size))
    done = run("explain", "-f", "-", "-a", "1", "--no-minimal", "--json", input=source)
    assert json.loads(done.stdout)["minimal"] is False


@pytest.mark.parametrize("code", ["SST", "ST", "GR", "EG", "NA"])
def test_as_dict_is_what_the_command_prints(code):
    done = run("explain", "-f", FILE, "-a", "car", "--semantics", code, "--json")
    assert Solver(DEBATE, semantics=code).explain("car").as_dict() == json.loads(done.stdout)


def test_as_dict_keeps_the_order_of_declaration_and_suits_json():
    names = [9, UUID(int=1), "z", (1, 2), "a"]
    reason = Solver(Framework(names, [(one, "a") for one in names[:-1]]), semantics="NA").explain(
        "a"
    )
    data = pickle.loads(pickle.dumps(reason)).as_dict()
    assert data["conflicts"] == [9, str(UUID(int=1)), "z", "(1, 2)"]
    assert json.loads(json.dumps(data)) == data


def test_reasons_that_the_first_release_pickled():
    """The file holds a reason of each kind, each with what `--json` printed for it then."""
    stored = pickle.loads((Path(__file__).parent / "reasons-0.1.0.pickle").read_bytes())
    assert len({reason.kind for reason, _ in stored}) == 8
    for reason, printed in stored:
        assert reason.as_dict() == json.loads(printed) | {"minimal": True}
        assert str(reason) == json.loads(printed)["text"]
        assert {pickle.loads(pickle.dumps(reason)), dataclasses.replace(reason)} == {reason}
        assert reason.kind in repr(reason)


def test_a_reason_may_be_stopped_at_each_check_and_asked_again():
    # Two answers in conflict, which only a search rules out.
    solver = Solver(attacks("ba ca db ec de ed"), semantics="PR")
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
        (["-a", "car", "--sat-library", "none.so"], "none.so"),
    ],
)
def test_bad_calls(words, cause):
    done = run("explain", "-f", FILE, *words)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


def test_a_wide_obstacle_needs_no_sat_call():
    """One attacker has many answers, and each of those has an attacker of its own."""
    pairs = [(1, 0), *((i, 1) for i in range(2, 200)), *((i + 198, i) for i in range(2, 200))]
    solver = Solver(Framework(range(398), pairs), semantics="GR")
    assert solver.explain(0).arguments == {0, 1, *range(200, 398)}
    assert "SAT calls" not in solver._monitor.counts
