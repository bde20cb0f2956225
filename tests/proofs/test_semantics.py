"""`verify` judges every task by its definition."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from semistable import Framework, verify
from support.brute_force import EXTENSIONS, conflict_free_sets
from support.frameworks import frameworks


def text_of(members):
    return f"[{','.join(map(str, sorted(members)))}]"


@pytest.mark.parametrize("code", EXTENSIONS)
@settings(max_examples=settings().max_examples // 10)
@given(frameworks(), st.randoms(use_true_random=False))
def test_right_answers_pass_and_wrong_ones_fail(code, framework, rng):
    size, attacks = framework
    assume(size <= 10 or code not in ("CF", "AD"))  # They have thousands of extensions.
    whole, extensions = Framework(range(size), attacks), list(EXTENSIONS[code](*framework))

    def passes(problem, text, query=None):
        return bool(verify(whole, f"{problem}-{code}", text, query))

    def listing(sets):
        return f"[{','.join(map(text_of, sets))}]"

    others = [*EXTENSIONS["CO"](*framework), *conflict_free_sets(*framework)]
    for members in [*extensions[:2], *others[:3], *rng.choices(others, k=3)]:
        assert passes("SE", text_of(members)) == (members in extensions)
        assert not passes("EE", listing([*extensions, members]))
    assert passes("SE", "NO") == passes("EE", "NO") == (not extensions)
    assert passes("EE", listing(extensions))
    assert passes("CE", str(len(extensions)))
    assert not passes("CE", str(len(extensions) + 1))
    if extensions:
        dropped = rng.choice(extensions)
        report = verify(whole, f"EE-{code}", listing(set(extensions) - {dropped}))
        assert not report
        assert report.evidence == dropped or len(extensions) == 1
    for query in range(min(size, 2)):
        held = [query in members for members in extensions]
        assert (passes("DC", "YES", query), passes("DS", "NO", query)) == (any(held), not all(held))


def test_the_article_fits_the_name():
    assert verify(Framework("a"), "SE-AD", "[a]").reason == "the set is an admissible extension"
