"""Terms, pools and ranges in apx, held against clingo."""

import io

import clingo
from hypothesis import given
from hypothesis import strategies as st

from semistable import read
from support.files import Trickle

NUMBERS = st.integers(-2, 3)
WORDS = st.sampled_from(["a", "b", "-1", "2", r'"x; \"y\" .."']) | st.builds(
    "{}..{}".format, NUMBERS, NUMBERS
)
GAPS = st.sampled_from(["", " ", "\n", " % ;(\n"])


def joined(mark, items):
    return st.builds(
        lambda gap, parts: (mark + gap).join(parts), GAPS, st.lists(items, min_size=1, max_size=2)
    )


def bracketed(terms):
    return st.builds(
        "{}({})".format, st.sampled_from(["", "f", "g "]), joined(";", joined(",", terms))
    )


TERMS = st.recursive(WORDS, bracketed, max_leaves=4)


def grounded(text):
    control = clingo.Control(["--warn=none"])
    control.add(text)
    control.ground([("base", [])])

    def name(symbol):
        return symbol.string if symbol.type == clingo.SymbolType.String else str(symbol)

    return [
        {
            tuple(map(name, atom.symbol.arguments))
            for atom in control.symbolic_atoms.by_signature(*signature)
        }
        for signature in (("arg", 1), ("att", 2))
    ]


@given(st.lists(st.tuples(TERMS, TERMS), min_size=1, max_size=2), st.booleans())
def test_they_mean_what_they_mean_to_clingo(pairs, attacks_first):
    facts = [
        f"arg({';'.join(term for pair in pairs for term in pair)}).\n",
        f"att({';'.join(map(','.join, pairs))}).\n",
    ]
    text = "".join(reversed(facts) if attacks_first else facts)
    framework = read(Trickle(text.encode(), 7))
    assert [{(name,) for name in framework.arguments}, set(framework.attacks)] == grounded(text)


def test_a_pool_may_be_longer_than_any_window():
    names = [f"a{number}" for number in range(30_000)]
    framework = read(io.BytesIO(f"arg({';'.join(names)}).\natt(a1,({';'.join(names)})).".encode()))
    assert framework.attacks == tuple(("a1", name) for name in names)


def test_whole_facts_need_no_full_stop():
    assert read(io.BytesIO(b"arg(a) arg(b)\natt(a,b)")).attacks == (("a", "b"),)
