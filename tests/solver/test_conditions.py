"""`holding`, `lacking`, weights and `witness=False`, as a program gives them."""

from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest

from semistable import Framework, Solver, UnknownArgumentError, UsageError, Verdict
from support.engines import NO_TECHNIQUE, solver_for
from support.frameworks import hard

either_method = pytest.mark.parametrize("method", ["default", "paper"])

# The extensions are ac, ad, bc and bd, each with e.
PAIRS = Framework("abcdef", ["ab", "ba", "cd", "dc", "ef"])
# Either a, or b and c.
ONE_OR_TWO = Framework("abc", ["ab", "ba", "ac", "ca"])


def answers(solver, **conditions):
    return (
        solver.extension(**conditions),
        list(solver.extensions(**conditions)),
        solver.count(**conditions),
        solver.best({"a": 1}, **conditions),
        solver.credulous("a", **conditions),
        solver.skeptical("a", **conditions),
        "".join(status[0] for status in solver.statuses(**conditions).values()),
    )


@either_method
def test_a_condition_lasts_for_its_call(method):
    solver, only = Solver(PAIRS, method=method), frozenset("ade")
    yes = Verdict(True, only), Verdict(True, None)
    assert answers(solver, holding={"a"}, lacking=["c"]) == (only, [only], 1, only, *yes, "srrssr")
    assert solver.count() == 4


@either_method
@pytest.mark.parametrize(
    ("holding", "lacking"), [("a", "a"), ("ab", ""), ("", "cd"), ("f", ""), ("", "e")]
)
def test_conditions_that_no_extension_fits(method, holding, lacking):
    nothing = None, [], 0, None, Verdict(False, None), Verdict(True, None), "rrrrrr"
    solver = Solver(PAIRS, method=method)
    assert answers(solver, holding=set(holding), lacking=set(lacking)) == nothing
    assert solver.count() == 4


@either_method
def test_a_condition_makes_no_new_extension(method):
    solver = Solver(Framework("abc", ["ab", "ba", "bc", "cc"]), method=method)
    assert solver.extension(holding={"a"}) is solver.extension(lacking={"b"}) is None
    assert solver.best({"a": 9}) == {"b"}


@pytest.mark.parametrize("changed", [False, True])
@pytest.mark.parametrize("side", ["holding", "lacking"])
def test_wrong_conditions(side, changed):
    solver = Solver(PAIRS)
    if changed:
        solver.add_argument("g")
    questions = [solver.extension, solver.extensions, solver.count, solver.statuses, solver.best]
    questions += [lambda **given: solver.credulous("f", **given)]
    questions += [lambda **given: solver.skeptical("e", witness=False, **given)]
    for question in questions:
        for bare in ("ab", b"a", 1, None):
            with pytest.raises(UsageError, match=f"{side} takes a set of names"):
                question(**{side: bare})
        for names in ({"x"}, [["a"]]):
            with pytest.raises(UnknownArgumentError, match="is not an argument"):
                question(**{side: names})
    assert solver.count(**{side: iter("a")}) == 2


def test_conditions_filter_no_list():
    solver = Solver(Framework(range(120), [(i, i ^ 1) for i in range(120)]), timeout=60)
    assert solver.count(holding={0, 2}, lacking={4}) == 2**57


@either_method
@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        (None, "bc"),
        ({"a": 1}, "a"),
        ({"a": -3, "b": -1, "c": -1}, "bc"),
        ({"a": 10**40 + 1, "b": 10**40}, "a"),
        ({"a": 0.30000000000000004, "b": 0.1, "c": 0.2}, "a"),
        ({"a": 1e308, "b": 1e308, "c": 5e-324}, "bc"),
        ({"a": Decimal("0.3"), "b": Decimal("0.1"), "c": Decimal("0.2" + "0" * 40 + "1")}, "bc"),
        ({"a": Fraction(2, 3), "b": Fraction(1, 3), "c": 0.3333333333333333}, "a"),
        ({"a": True, "b": False}, "a"),
    ],
)
def test_weights_are_exact(method, weights, expected):
    assert Solver(ONE_OR_TWO, method=method).best(weights) == set(expected)


def test_numpys_numbers():
    numpy, solver = pytest.importorskip("numpy"), Solver(ONE_OR_TWO)
    assert solver.best(dict(zip("abc", numpy.int8([127, 100, 100]), strict=True))) == {"b", "c"}
    for kind in (numpy.float16, numpy.float32, numpy.float64, numpy.longdouble):
        # Each counts as the decimal that it prints as.
        for margin, expected in ((1, {"b", "c"}), (-1, {"a"})):
            weights = {"a": kind("0.1"), "b": Fraction(1, 10), "c": Fraction(margin, 10**30)}
            assert solver.best(weights) == expected
        with pytest.raises(UsageError, match="finite number"):
            solver.best({"a": kind("nan")})
    assert solver.count(holding=numpy.array(["b", "c"]), timeout=numpy.int64(60)) == 1


@pytest.mark.parametrize(
    "weight",
    [float("nan"), float("-inf"), Decimal("sNaN"), Decimal("Infinity"), "1", None, 1j, [1]],
    ids=repr,
)
def test_what_is_no_weight(weight):
    with pytest.raises(UsageError, match="the weight of 'a' must be a finite number"):
        Solver(ONE_OR_TWO).best({"a": weight})


@pytest.mark.parametrize("weight", ["1e999999999", "1e-999999999"])
def test_an_exponent_that_would_fill_the_memory(weight):
    with pytest.raises(UsageError, match="the weight of 'a' has too many digits"):
        Solver(ONE_OR_TWO).best({"a": Decimal(weight)})


def test_wrong_weights():
    with pytest.raises(UnknownArgumentError, match="'x' is not an argument"):
        Solver(ONE_OR_TWO).best({"x": 1})
    for weights in ([1, 2, 3], "a", {"a"}):
        with pytest.raises(UsageError, match="a mapping of names to numbers"):
            Solver(ONE_OR_TWO).best(weights)


@pytest.mark.parametrize("code", ["SST", "PR", "STG", "ID", "EG"])
def test_a_verdict_without_a_witness_leaves_a_hard_component_alone(code):
    size, attacks = hard()
    framework = Framework([*range(size), *"abc"], [*attacks, "bc", "cb"])
    solver = Solver(framework, semantics=code, timeout=60)
    for newcomer in "de":
        assert solver.credulous("a", witness=False) == Verdict(True, None)
        assert solver.skeptical("b", witness=False) == Verdict(False, None)
        solver.add_argument(newcomer)


def test_the_papers_method_gives_no_unwanted_witness():
    solver = Solver(PAIRS, method="paper")
    assert solver.credulous("a", witness=False) == Verdict(True, None)
    assert solver.skeptical("a", witness=False) == Verdict(False, None)


@pytest.mark.parametrize("code", ["PR", "SST", "ST"])
def test_a_condition_on_an_argument_that_has_a_weight(code):
    """Its literal is then assumed twice, and stands twice in a core."""
    attacks = [(0, 1), (1, 0), (1, 2), (2, 1), (0, 2), (2, 0)]
    for weights in product((1, 2, 3), repeat=3):
        solver = solver_for(3, attacks, NO_TECHNIQUE, code)
        assert solver.best(dict(enumerate(weights)), holding={0}) == {0}
    for weights in product((1, 2, 3), repeat=3):
        solver = solver_for(3, attacks[:4], NO_TECHNIQUE, code)
        assert solver.best(dict(enumerate(weights)), holding={0}) == {0, 2}
