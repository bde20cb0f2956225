"""Every verdict and every piece of evidence, against the definition."""

import json
from itertools import cycle, permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable import (
    Framework,
    TimeLimitError,
    UnknownArgumentError,
    UsageError,
    read,
    verify,
)
from semistable._proofs import verify as verifier
from semistable._proofs.checker import counterexamples, referee
from support import EXAMPLES, INPUTS, run
from support.brute_force import admissible_sets, semi_stable
from support.frameworks import frameworks

DEBATE_FILE = EXAMPLES / "debate.apx"
DEBATE = read(DEBATE_FILE)
STYLES = ("2017", "2019", "2023")
TASKS = ("SE-SST", "EE-SST", "CE-SST", "DC-SST", "DS-SST")


def one(members, style="2023"):
    names = list(map(str, members))
    return f"w {' '.join(names)}\n" if style == "2023" else f"[{','.join(names)}]\n"


def many(sets, style="2023"):
    lines = [one(members, style) for members in sets]
    if style == "2017":
        return f"[{','.join(map(str.strip, lines))}]\n"
    return "".join(["[\n", *lines, "]\n"] if style == "2019" else lines)


def framework_of(size, attacks):
    return Framework(range(size), attacks)


@pytest.fixture(params=["usual", "small"])
def limits(request, monkeypatch):
    """With small limits, small frameworks take the paths of large ones."""
    if request.param == "small":
        monkeypatch.setattr(counterexamples, "_BLOCKED_AT_ONCE", 1)
        monkeypatch.setattr(counterexamples, "_SAMPLE", 2)
        monkeypatch.setattr(referee, "_POOLED_ARGUMENTS", 3)


@pytest.fixture
def without_solver(monkeypatch):
    monkeypatch.delattr(verifier, "Engine")


@pytest.mark.usefixtures("limits", "without_solver")
@settings(max_examples=settings.default.max_examples // 3)
@given(frameworks(), st.sampled_from(STYLES), st.randoms(use_true_random=False))
def test_one_set(framework, style, chance):
    ranges, expected = admissible_sets(*framework), semi_stable(*framework)
    sets = [chance.choice(list(pool)) for pool in (ranges, ranges, expected)]
    sets.append(frozenset(i for i in range(framework[0]) if chance.random() < 0.3))
    for members in sets:
        report = verify(framework_of(*framework), "SE-SST", one(members, style))
        assert bool(report) == (members in expected)
        if members not in ranges:
            assert report.evidence == members
        elif not report:
            assert ranges[report.evidence] > ranges[members]


@pytest.mark.usefixtures("limits", "without_solver")
@settings(max_examples=settings.default.max_examples // 3)
@given(frameworks(), st.sampled_from(STYLES), st.randoms(use_true_random=False))
def test_lists(framework, style, chance):
    ranges, expected = admissible_sets(*framework), list(semi_stable(*framework))
    chance.shuffle(expected)

    def check(sets):
        return verify(framework_of(*framework), "EE-SST", many(sets, style))

    assert check(expected)
    twice = check([*expected, expected[0]])
    assert (twice.right, twice.reason) == (False, "this set is listed twice")
    same_range = [members for members in expected if ranges[members] == ranges[expected[0]]]
    for dropped in (expected[:1], same_range, expected[1:] or expected):
        kept = [members for members in expected if members not in dropped]
        report = check(kept)
        assert not report
        assert report.evidence in (dropped if kept else [None])
    if others := [members for members in ranges if members not in expected]:
        stranger = chance.choice(others)
        report = check([*expected, stranger])
        assert not report
        assert f"larger range than set {len(expected) + 1} " in report.reason
        assert ranges[report.evidence] > ranges[stranger]


@settings(max_examples=settings.default.max_examples // 3)
@given(frameworks(), st.randoms(use_true_random=False))
def test_verdicts_and_counts(framework, chance):
    ranges, expected = admissible_sets(*framework), semi_stable(*framework)
    subject = framework_of(*framework)
    for count in range(len(expected) - 1, len(expected) + 2):
        report = verify(subject, "CE-SST", f"{count}\n")
        assert bool(report) == (count == len(expected))
        assert "solved again" in report.reason
    if not framework[0]:
        return
    query = chance.randrange(framework[0])
    for task, verdict in product(("DC-SST", "DS-SST"), ("YES", "NO")):
        witnesses = [members for members in expected if (query in members) == (task == "DC-SST")]
        claims_one = (task, verdict) in [("DC-SST", "YES"), ("DS-SST", "NO")]
        report = verify(subject, task, verdict, query)
        assert bool(report) == (claims_one == bool(witnesses))
        assert "solved again" in report.reason
        assert report.evidence in (witnesses if witnesses and not report else [None])
        for members in (chance.choice(list(ranges)), chance.choice(list(expected))):
            report = verify(subject, task, f"{verdict}\n{one(members)}", query)
            assert bool(report) == (claims_one and members in witnesses)
            assert "solved again" not in report.reason


@pytest.mark.parametrize(
    ("task", "answer", "reason"),
    [
        ("SE-SST", "[bike,bus]", "in this set, two members conflict: 'bus' attacks 'bike'"),
        ("SE-SST", "[rumour]", "in this set, 'rumour' attacks itself"),
        ("SE-SST", "[bike]", "in this set, 'bike' is undefended against 'rain'"),
        (
            "SE-SST",
            "[car,forecast]",
            "this admissible set has a larger range, which also holds 'rumour'",
        ),
        ("SE-SST", "NO", "the answer is NO, but there is always an extension"),
        ("SE-SST", "", "the answer ends where an extension should be"),
        ("SE-SST", "\n[bus,train]", "line 2 of the answer: 'train' is not an argument"),
        ("SE-SST", "w bus bus", "line 1 of the answer: 'bus' stands twice in one extension"),
        ("SE-SST", "w bus forecast\nw", "line 2 of the answer: expected the end, not 'w'"),
        ("SE-SST", r'["\q"]', r"""line 1 of the answer: '"\q"' holds an unknown escape"""),
        ("EE-SST", "[[bus,forecast]]", "this extension is missing"),
        ("EE-SST", "[]", "the list is empty, but there is always an extension"),
        (
            "EE-SST",
            "[[bus,forecast],[bike,forecast]",
            "the answer ends where an extension or the closing bracket should be",
        ),
        ("CE-SST", "3", "the answer has no witness, so it was solved again: the count is 2"),
        ("DC-SST", "YES\nw bike forecast", "the witness lacks 'bus'"),
        ("DS-SST", "NO\nw bus forecast", "the witness holds 'bus'"),
        ("DS-SST", "YES\nw bus forecast", "YES takes no witness in this task"),
    ],
)
def test_reasons(task, answer, reason):
    report = verify(DEBATE, task, answer, "bus")
    assert (report.right, report.reason) == (False, reason)


@pytest.mark.parametrize(
    ("task", "answer"),
    [
        ("SE-SST", "\ufeff [ forecast , bus ]\r\n"),
        ("SE-SST", 'c solver 1.0\nw\t"bus"  forecast \r\nc done'),
        ("EE-SST", "[\r\n\t[bus,forecast]\r\n\t[forecast,bike]\r\n]\r\n"),
        ("EE-SST", "w bus forecast\n\nc half way\nw bike forecast"),
        ("DC-SST", "YES\n[bus,forecast]\n"),
        ("CE-SST", "02\n"),
    ],
)
def test_other_solvers_habits(task, answer):
    assert verify(DEBATE, task, answer, "bus")


@pytest.mark.parametrize(
    ("task", "answer"),
    [
        *(("SE-SST", text) for text in ("[bus forecast]", "[bus,,forecast]", "[bus,forecast,]")),
        *(("SE-SST", text) for text in ("wbus forecast", "w bus\nforecast", "bus forecast")),
        *(("SE-SST", text) for text in ('w "bus""forecast"', 'w bus "forecast', "w bus,forecast")),
        ("SE-SST", "[[bus,forecast]]"),
        ("SE-SST", "[bus,forecast] c late"),
        ("EE-SST", "[,[bus,forecast],[bike,forecast]]"),
        ("EE-SST", "[[bus,forecast],[bike,forecast],]"),
        ("EE-SST", "[[bus,forecast],[bike,forecast]]]"),
        ("EE-SST", "[bus,forecast]\n[bike,forecast]"),
        ("EE-SST", "w bus forecast\nw bike forecast\nKilled"),
        *(("CE-SST", text) for text in ("2.0", "+2", "2 2", "\u0662", "")),
        *(("DC-SST", text) for text in ("yes", "YESS", "YES NO", "YES\nw", "YES\n[bus,forecast")),
    ],
)
def test_malformed_answers_are_wrong(task, answer):
    assert not verify(DEBATE, task, answer, "bus")


@pytest.mark.parametrize("style", STYLES)
def test_every_cut_of_an_answer_is_wrong(style):
    sets = [("bus", "forecast"), ("bike", "forecast")]
    for task, text in [("SE-SST", one(sets[0], style)), ("EE-SST", many(sets, style))]:
        accepted = [end for end in range(len(text) + 1) if verify(DEBATE, task, text[:end])]
        assert accepted == [len(text) - 1, len(text)]


@pytest.mark.parametrize("style", STYLES)
def test_names_that_need_quotes(style, tmp_path):
    names = ["a b", "x,y", "[", 'say "no"', "back\\slash", "two\nlines", "", "w", "c", "é\u2028"]
    terms = [json.dumps(name, ensure_ascii=False) for name in names]
    file = tmp_path / "names.apx"
    facts = "".join(f"arg({term}).\n" for term in terms)
    file.write_text(facts + "att(w,c). att(c,w).\n", encoding="utf-8")
    framework = read(file)
    assert framework.arguments == tuple(names)
    answer = run("-p", "EE-SST", "-f", file, "--style", style).stdout
    assert verify(framework, "EE-SST", answer)
    assert not verify(framework, "EE-SST", answer.replace("a b", "a  b"))


def test_a_count_of_any_length():
    size = 2 * 15_000
    pairs = Framework(range(size), [(i, i ^ 1) for i in range(size)])
    digits = verify(pairs, "CE-SST", "1").reason.split()[-1]
    assert (len(digits), int(digits[-9:])) == (4516, pow(2, 15_000, 10**9))
    assert verify(pairs, "CE-SST", digits)


@pytest.mark.usefixtures("without_solver")
def test_one_missing_among_thousands():
    # The hub connects the pairs, and is attacked in every extension.
    attacks = [(i, i ^ 1) for i in range(24)] + [(i, "hub") for i in range(24)]
    framework = Framework([*range(24), "hub"], attacks)
    sets = list(product(*([i, i + 1] for i in range(0, 24, 2))))
    assert verify(framework, "EE-SST", many(sets))
    gone = sets.pop(2718)
    assert verify(framework, "EE-SST", many(sets)).evidence == set(gone)


@pytest.mark.usefixtures("without_solver")
def test_one_flaw_among_many_pieces():
    piece = [(0, 1), (1, 0), (0, 2), (2, 2), (3, 3)]
    starts = range(0, 8000, 4)
    framework = Framework(range(8000), [(s + i, s + j) for s in starts for i, j in piece])
    assert verify(framework, "SE-SST", one(starts))
    report = verify(framework, "SE-SST", one(s + (s == 7000) for s in starts))
    assert (report.right, report.evidence) == (False, set(starts))


@pytest.mark.usefixtures("without_solver")
@pytest.mark.parametrize("shift", range(6))
def test_what_is_reported_missing_has_a_maximal_range(shift):
    # Seven mutual attackers, of which six have nested ranges. Only the largest is an extension.
    nested = [(i + shift) % 6 for i in range(6)]
    attacks = [*permutations(range(7), 2), (6, 13), *((loop, loop) for loop in range(7, 14))]
    attacks += [(one, 7 + k) for size, one in enumerate(nested, 1) for k in range(size)]
    assert verify(framework_of(14, attacks), "EE-SST", "w 6").evidence == {nested[-1]}


def test_bad_calls():
    with pytest.raises(UsageError, match="unknown task"):
        verify(DEBATE, "SE-XY", "[]")
    with pytest.raises(UsageError, match="needs the argument"):
        verify(DEBATE, "DC-SST", "YES")
    with pytest.raises(UnknownArgumentError):
        verify(DEBATE, "DC-SST", "NO", "train")
    with pytest.raises(UsageError, match="the text that a solver printed"):
        verify(DEBATE, "SE-SST", 2.5)
    with pytest.raises(UsageError, match="expected a Framework"):
        verify("debate.apx", "SE-SST", "[]")
    with pytest.raises(UsageError, match="both be written as '1'"):
        verify(Framework([1, "1"]), "SE-SST", "[1]")
    with pytest.raises(TimeLimitError):
        verify(DEBATE, "SE-SST", "[bus,forecast]", timeout=1e-9)


@pytest.mark.parametrize(("task", "style"), [*zip(TASKS, cycle(STYLES)), ("DC-SST", "2023")])
def test_the_command_accepts_our_answers(task, style):
    words = ("-p", task, "-f", INPUTS / "ordinary" / "ranges-of-two-sizes.af", "-a", "1")
    words += ("--style", style)
    done = run("verify", *words, "-", input=run(*words).stdout)
    assert (done.returncode, done.stdout[:7], done.stderr) == (0, "right: ", "")


def test_the_command_prints_the_evidence(tmp_path):
    answer = tmp_path / "answer.txt"
    answer.write_text("[[bus,forecast]]\n", encoding="utf-16")
    done = run("verify", "-p", "EE-SST", "-f", DEBATE_FILE, answer)
    assert (done.returncode, done.stderr) == (1, "")
    assert done.stdout == "wrong: this extension is missing\n[bike,forecast]\n"
