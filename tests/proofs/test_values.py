"""`verify` takes what the solver returns."""

import pytest

from semistable import Framework, Solver, UsageError, Verdict, verify
from support.brute_force import EXTENSIONS

# No text could tell 1 from "1", and a frozenset is a name here as well as an answer.
NAMES = [1, "1", None, frozenset({1}), ("a", 2)]
ODD = Framework(NAMES, [(1, "1"), ("1", 1), ("1", None), (None, None), (NAMES[3], NAMES[4])])
PAIR = Framework("ab", [("a", "b"), ("b", "a")])


@pytest.mark.parametrize("code", EXTENSIONS)
def test_the_solvers_answers_are_right_and_others_wrong(code):
    solver = Solver(ODD, semantics=code)
    assert verify(ODD, f"SE-{code}", solver.extension())
    assert not verify(ODD, f"SE-{code}", None)
    assert not verify(ODD, f"SE-{code}", {1, "1"})
    assert verify(ODD, f"EE-{code}", solver.extensions())
    assert not verify(ODD, f"EE-{code}", list(solver.extensions())[1:])
    assert verify(ODD, f"CE-{code}", solver.count())
    assert not verify(ODD, f"CE-{code}", solver.count() + 1)
    for name in NAMES:
        for problem, verdict in (("DC", solver.credulous(name)), ("DS", solver.skeptical(name))):
            assert verify(ODD, f"{problem}-{code}", verdict, name)
            assert verify(ODD, f"{problem}-{code}", bool(verdict), name)
            assert not verify(ODD, f"{problem}-{code}", not verdict, name)


def test_no_extension():
    loop = Framework("a", [("a", "a")])
    assert all(verify(loop, f"{p}-ST", v) for p, v in [("SE", None), ("EE", []), ("CE", 0)])
    assert not verify(loop, "SE-ST", frozenset())


def test_a_count_of_any_length():
    many = Framework(range(15_000), ())
    assert verify(many, "CE-CF", 2**15_000)
    assert not verify(many, "CE-CF", 2**15_000 - 1)


@pytest.mark.parametrize(
    ("task", "answer", "reason"),
    [
        ("DC-PR", Verdict(True, frozenset("b")), "the witness lacks 'a'"),
        ("SE-PR", {"x"}, "'x' is not an argument"),
        ("SE-PR", [["a"]], "['a'] is not an argument"),
        ("EE-PR", [{"a"}, {"a"}], "this set is listed twice"),
        ("CE-PR", -2, "the count is negative"),
    ],
)
def test_wrong_values(task, answer, reason):
    report = verify(PAIR, task, answer, "a")
    assert (report.right, report.reason) == (False, reason)


@pytest.mark.parametrize(
    ("task", "answer"),
    [
        ("SE-PR", True),
        ("SE-PR", b"[a]"),
        ("SE-PR", {"a": "in"}),
        ("EE-PR", None),
        ("EE-PR", {"a", "b"}),
        ("CE-PR", True),
        ("CE-PR", 2.0),
        ("DC-PR", {"a"}),
        ("DS-PR", 0),
    ],
)
def test_a_value_for_another_task(task, answer):
    with pytest.raises(UsageError, match="this task's answer is"):
        verify(PAIR, task, answer, "a")


def test_a_proof_and_a_style(tmp_path):
    verdict = Solver(PAIR).credulous("a", proof=tmp_path / "proof")
    assert verify(PAIR, "DC-SST", verdict, "a", proof=tmp_path / "proof")
    assert not verify(PAIR, "DC-SST", False, "a", proof=tmp_path / "proof")
    assert verify(PAIR, "DC-SST", verdict, "a", style=2023)
    assert not verify(PAIR, "DC-SST", True, "a", style=2023)
