"""`verify` by the rules of one year."""

from itertools import product

import pytest
from hypothesis import given, settings

from semistable import Framework, Solver, UsageError, verify
from support import run
from support.brute_force import EXTENSIONS, admissible_sets
from support.frameworks import nonempty

YEARS = (2017, 2019, 2021, 2023, 2025)
# The preferred extensions are {1, 3} and {2, 3}.
FRAMEWORK = Framework([1, 2, 3], [(1, 2), (2, 1)])
NO_STABLE = Framework([1], [(1, 1)])


@pytest.mark.parametrize(
    ("task", "answer", "years", "without_style"),
    [
        ("SE-PR", "[1,3]", YEARS[:3], True),
        ("SE-PR", "w 1 3", YEARS[3:], True),
        ("SE-CO", "w 1", (), False),
        ("EE-PR", "[[1,3],[2,3]]", [2017], True),
        ("EE-PR", "[\n[1,3]\n[2,3]\n]", [2019, 2021], True),
        ("EE-PR", "w 1 3\nw 2 3", YEARS[3:], True),
        ("CE-PR", "2", YEARS, True),
        ("DC-CO", "YES", YEARS[:3], True),
        ("DS-PR", "NO", YEARS[:3], True),
        ("DC-GR", "NO", YEARS, True),
        ("DC-CO", "YES\nw 1 3", YEARS[3:], True),
        ("DC-CO", "YES\n[1,3]", (), True),
        ("DS-PR", "NO\nw 2 3", YEARS[3:], True),
        # As reducto answers.
        ("DC-CO", "YES\nw 1", [2025], False),
        ("DS-PR", "NO\nw 2", [2025], False),
        ("DS-PR", "NO\nw 3", (), False),
        ("DC-CO", "YES\nw 1 2", (), False),
        ("DC-PR", "YES\nw 1", (), False),
        ("DC-SST", "YES\nw 1", (), False),
        ("DS-ST", "NO\nw 2", (), False),
    ],
)
def test_the_years_that_allow_an_answer(task, answer, years, without_style):
    assert [year for year in YEARS if verify(FRAMEWORK, task, answer, 1, style=year)] == [*years]
    report = verify(FRAMEWORK, task, answer, 1)
    assert report.right == without_style
    assert ("the rules of 2025 would allow it" in report.reason) == (years == [2025])


@pytest.mark.parametrize(
    ("task", "answer", "years"),
    [
        ("SE-ST", "NO", YEARS),
        ("DS-ST", "YES", YEARS),
        ("EE-ST", "[]", YEARS[:3]),
        ("EE-ST", "NO", YEARS[3:]),
    ],
)
def test_where_there_is_no_extension(task, answer, years):
    assert tuple(y for y in YEARS if verify(NO_STABLE, task, answer, 1, style=str(y))) == years


@settings(max_examples=settings.default.max_examples // 5)
@given(nonempty())
def test_the_witnesses_of_2025(framework):
    whole, admissible = Framework(range(framework[0]), framework[1]), admissible_sets(*framework)
    preferred = EXTENSIONS["PR"](*framework)
    for members, query in product([*admissible, frozenset({0})][-6:], range(min(framework[0], 3))):
        line = f"w {' '.join(map(str, members))}"
        credulous = verify(whole, "DC-CO", f"YES\n{line}", query, style=2025)
        assert credulous.right == (members in admissible and query in members)
        refutes = members in preferred or query in admissible.get(members, ())
        skeptical = verify(whole, "DS-PR", f"NO\n{line}", query, style=2025)
        assert skeptical.right == (refutes and query not in members)


def test_a_proof_does_not_lift_the_rules(tmp_path):
    witness = Solver(FRAMEWORK).credulous(1, proof=tmp_path / "p").witness
    assert witness == {1, 3}
    for answer, year in product(("YES", "YES\nw 1 3"), (2017, 2023)):
        report = verify(FRAMEWORK, "DC-SST", answer, 1, proof=tmp_path / "p", style=year)
        assert report.right == ((answer == "YES") == (year == 2017))


def test_an_unknown_year():
    with pytest.raises(UsageError, match="the styles are 2017, 2019, 2021, 2023, 2025"):
        verify(FRAMEWORK, "CE-PR", "2", style=2020)


def test_the_command(tmp_path):
    (tmp_path / "f").write_text("p af 3\n1 2\n2 1\n")
    words = "verify", "-p", "DC-CO", "-f", tmp_path / "f", "-a", "1", "-", "--style"
    assert run(*words, "2025", input="YES\nw 1\n").returncode == 0
    bare = run(*words, "2025", input="YES\n")
    assert bare.returncode == 1
    assert bare.stdout == "wrong: by the rules of 2025, YES needs a witness in this task\n"
    assert run(*words, "2020", input="YES\n").returncode == 2
