"""The four spellings, and what is refused."""

import gzip
import pickle
import random
from collections import Counter
from io import BytesIO

import pytest

import semistable
from semistable import AssumptionFramework, Framework, InputError, Solver, UsageError
from semistable._native import ScanError, TheoryScanner
from support import INPUTS
from support.theories import random_theory


def read(text, *format):
    return semistable.read(BytesIO(text.encode() if isinstance(text, str) else text), *format)


def parts(framework):
    contraries = {one: set(others) for one, others in framework.contraries.items()}
    return contraries, {(head, frozenset(body)) for head, body in framework.rules}


def spellings(theory):
    """The theory's texts, in which atom i is named i + 1."""
    assumptions = [str(one + 1) for one in theory.assumptions]
    contraries = [(one + 1, other + 1) for one, other in theory.contraries]
    rules = [(head + 1, [str(one + 1) for one in body]) for head, body in theory.rules]
    opposed = "".join(f"contrary({one}, {other}).\n" for one, other in contraries)
    facts = "".join(f"body(r{i},{one}). " for i, (_, body) in enumerate(rules) for one in body)
    facts += "".join(f"\nhead( r{i} ,{head})." for i, (head, _) in enumerate(rules))
    yield "numbers", "# first\n" + theory.text()
    yield "facts", "".join(f"assumption({one}).\n" for one in assumptions) + opposed + facts
    yield (
        "facts",
        "generation_settings([5,[0,6],f(1)]).\n/* a\nb */"
        + "".join(f"myRule({head}, [{','.join(body)}]). % c\n" for head, body in rules)
        + "".join(f"myAsm({one}).\n" for one in assumptions)
        + opposed,
    )
    yield (
        "tweety",
        f"% c\n{{{', '.join(assumptions)}}}\n"
        + "".join(f"{head}<-{','.join(body) or ' true'}\n" for head, body in rules)
        + "".join(f"not {one} = {other}\n" for one, other in contraries),
    )


def test_every_spelling_reads_as_the_same_theory():
    for seed in range(1, 50):
        theory = random_theory(seed)
        expected = parts(read(theory.text()))
        assert {int(one) - 1 for one in expected[0]} == theory.assumptions
        for _, text in spellings(theory):
            assert parts(read(text)) == parts(read(text.replace("\n", "\r\n"), "aba")) == expected


def test_chunks_may_be_cut_anywhere():
    for spelling, text in spellings(random_theory(3)):
        scanner = TheoryScanner(spelling, 100, 1000, 24)
        for byte in ("\n" * 500).join(text.splitlines()).encode():
            scanner.feed(bytes([byte]))
        assert scanner.finish()[0] == read(text)._theory


@pytest.mark.parametrize("path", sorted((INPUTS / "theories").iterdir()), ids=lambda one: one.name)
def test_the_samples(path):
    expected = {"1", "4"} if path.name == "trip.aba" else {"walk", "early"}
    assert list(Solver(semistable.read(path)).extensions()) == [expected]
    assert read(gzip.compress(path.read_text().encode("utf-16"))) == semistable.read(path)


@pytest.mark.parametrize(
    ("text", "atoms"),
    [
        ('assumption(neg( p(1, x) )). contrary(neg(p(1,x)), "a b").', ("neg(p(1,x))", "a b")),
        ("query(q).\nassumption(A).", ("q", "A")),
        ("a\nb\nnot a = b", ("a", "b")),
        ("{a,\n b}\nnot a = !a", ("a", "b", "!a")),
        ("p <-\nq <- p", ("p", "q")),
        ("{a}", ("a",)),
        ("p aba 0", ()),
    ],
)
def test_names(text, atoms):
    assert read(text).atoms == atoms


@pytest.mark.parametrize(
    "text",
    [
        "{a,b}\n{c}\n#\n{a,b} {c}\n",
        "1 p <- q, a\n2 not a = p\n#\n1 2\n",
        "arg(rule(a)). arg(assumption(b)).\natt(rule(a),assumption(b)).",
        "assumption(a)\nrule(b)\n#\nassumption(a) rule(b)\n",
        "p af 2\n# {aba}\n1 2\n",
        '{"arguments": ["not a = b", "p <- q"], "attacks": [["not a = b", "p <- q"]]}',
        "attacker,target\np <- q,not a = p\n",
    ],
)
def test_a_graph_about_rules_stays_a_graph(text):
    framework = read(text)
    assert isinstance(framework, Framework)
    assert len(framework.attacks) == 1


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("p aba 2\nr 1 2\n\na 1\n", 2, "not flat: the assumption '1' is the head"),
        ("\n\np aba 2\nc 1 2\n", 4, "'1' has a contrary, but is not an assumption"),
        ("p aba 2\na 3\n", 2, "'3' is above the declared 2"),
        ("p aba 2\nr 0\n", 2, "start at 1"),
        ("p aba 2\na 1 2\n", 2, "one atom"),
        ("p aba 2\na 1\nc 1", 3, "needs an assumption and its contrary"),
        ("p aba 2\nr 1 -2\n", 2, "the number of an atom"),
        ("p aba 2\n1 2\n", 2, "a line opens with"),
        ("p aba 2\np aba 2\n", 2, "a second 'p' line"),
        ("p aba\n", 1, "unfinished"),
        ("p aba 99999999999\n", 1, "over the limit of 50,000,000 atoms"),
        ("p aba 2\na 1\na 2\npref 1 2\n", 4, "preferences"),
        ("assumption(a).\nhead(1,a).\n", 2, "not flat"),
        ("assumption(a).\nhead(1,p).\nhead(1,q).\n", 3, "a second head"),
        ("assumption(a).\nbody(1,p).\n", 2, "no head"),
        ("assumption(a). assumption(b).\npreferred(a,b).\n", 2, "preferences"),
        ("myAsm(a).\nmyRule(flies(X),[bird(X)]).\n", 2, "first-order"),
        ("myAsm(a).\nmyAsm(X) :- bird(X).\n", 2, "first-order"),
        ("assumption(a).\nassumption(b;c).\n", 2, "a pool"),
        ("assumption(a).\nassumption(1..3).\n", 2, "a range"),
        ("myAsm(a).\nmyRule(p,[a,", 2, "cut off"),
        ("myAsm(a).\nmyRule(p,a).", 2, "such as 'myRule(p,[q,a]).'"),
        ('assumption(a).\ncontrary("a",b).', 2, "with and without quotes"),
        ("{a,b}\nz <- b\na <- b\n", 3, "not flat"),
        ("{a,b}\nnot a = b\na < b\n", 3, "preferences"),
        ("{Pair(a,c);Pair(a,d)}\n\nC(A) <- P(A); Q(A)\n", 1, "first-order"),
        ("{a}\nnot a =\n", 2, "the contrary is missing"),
        ("{a}\np <- a,\n", 2, "cut off"),
        ("{a}\np <- a b\n", 2, "unexpected 'b'"),
        ("{a}\np <- a.\n", 2, "no full stops"),
        ("a.\nb.\na:b.\np:-a.\n", None, "rules like 'p:-q.'"),
    ],
)
def test_a_bad_theory_gets_its_cause_and_line(text, line, cause):
    with pytest.raises(InputError) as caught:
        read(text)
    assert cause in caught.value.cause
    assert caught.value.line == line


def test_a_format_must_agree():
    assert read("p aba 1", "i23") == read("p aba 1")
    with pytest.raises(InputError, match="the content is aba, but the format given is tgf"):
        read("p aba 1", "tgf")
    with pytest.raises(InputError, match="the content is i23, but the format given is aba"):
        read("p af 1", "aba")


@pytest.mark.parametrize(
    ("limits", "cause"), [((2, 99, 24), "2 atoms"), ((99, 3, 24), "3 entries")]
)
def test_limits(limits, cause):
    for spelling, text in spellings(random_theory(3)):
        scanner = TheoryScanner(spelling, *limits)
        scanner.feed(text.encode()[:300])
        with pytest.raises(ScanError, match=f"over the limit of {cause}"):
            scanner.feed(text.encode()[300:]) or scanner.finish()


def test_a_framework_takes_any_hashable_names():
    theory = AssumptionFramework({1: (2, 3), "a": [1, None], 0.5: None}, [((2, 3), {"a", 0.5})])
    assert theory.contraries == {1: [(2, 3)], "a": [1, None], 0.5: []}
    assert theory.derived(["a", 0.5]) == {"a", 0.5, (2, 3)}
    assert Solver(theory).extension() == {1, 0.5}
    copy = pickle.loads(pickle.dumps(theory))
    assert (copy, hash(copy)) == (theory, hash(theory))
    assert copy != AssumptionFramework(theory.contraries, atoms=theory.atoms)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (({"a": "p"}, [("a", [])]), "not flat"),
        (({"a": "p"}, [("p", "rain")]), "a body is a list of names"),
        (({"a": "p"}, [("p", "a", "b")]), "a rule is a head and a body"),
        (({"a": "p"}, {"p": ["a"]}), "a rule is a head and a body"),
        ((["ab"],), "an assumption comes with its contrary"),
        (({"a": "p"}, [("p", [["a"]])]), "hashable"),
    ],
)
def test_a_framework_refuses_what_is_unclear(given, cause):
    with pytest.raises(UsageError, match=cause):
        AssumptionFramework(*given)


def test_damaged_text_gives_a_framework_or_one_line():
    rng, outcomes = random.Random(1), Counter()
    for seed in range(1, 100):
        for _, text in spellings(random_theory(seed)):
            damaged = list(text)
            for _ in range(rng.randint(1, 3)):
                place = rng.randrange(len(damaged))
                damaged[place] = rng.choice(["", *'(),.[]{}%#"*/<-=;: \n\\0aX\x01', "not "])
            try:
                outcomes[type(read("".join(damaged), "aba"))] += 1
            except InputError as error:
                outcomes[str(error).count("\n")] += 1
    assert set(outcomes) == {AssumptionFramework, 0}
