"""All 35 tasks and every witness, against the definition."""

from unittest.mock import patch

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from semistable._core.turns import race
from semistable._search.enumeration import ranges as enumeration
from support.brute_force import EXTENSIONS
from support.engines import VARIANTS, check_all_tasks, solver_for
from support.frameworks import frameworks, layered


def check(variant, framework, code="SST"):
    size, attacks = framework
    expected = EXTENSIONS[code](size, attacks)
    check_all_tasks(lambda: solver_for(size, attacks, VARIANTS[variant], code), size, expected)


@pytest.mark.parametrize("variant", VARIANTS)
@settings(max_examples=settings().max_examples // 4)
@given(frameworks())
def test_all_tasks(variant, framework):
    for code in EXTENSIONS:
        check(variant, framework, code)


@pytest.mark.parametrize("variant", ["turns", "layers", "without listing"])
@settings(max_examples=settings().max_examples // 2)
@given(frameworks() | layered(), st.randoms(use_true_random=True))
def test_any_way_may_win_a_race(variant, framework, rng):
    def with_random_shares(monitor, *ways):
        return race(monitor, *((steps, 0, 1000 ** rng.uniform(-1, 1)) for steps, _, _ in ways))

    with patch("semistable._search.scheduler.race", with_random_shares):
        for code in EXTENSIONS:
            check(variant, framework, code)


def largest_ranges_only(monkeypatch):
    all_ranges = enumeration.all_ranges

    def ranges(part):
        found = list(all_ranges(part))
        fewest = min(len(undecided) for _, undecided in found)
        return (entry for entry in found if len(entry[1]) == fewest)

    monkeypatch.setattr(enumeration, "all_ranges", ranges)


def one_extension_per_range(monkeypatch):
    def batches(part):
        return ([first] for first, _ in enumeration.all_ranges(part))

    monkeypatch.setattr(enumeration, "batches", batches)


@pytest.mark.parametrize("mutate", [largest_ranges_only, one_extension_per_range])
def test_the_property_catches_a_known_mistake(mutate, monkeypatch):
    mutate(monkeypatch)

    @settings(max_examples=75, phases=[Phase.generate], report_multiple_bugs=False)
    @given(frameworks())
    def holds(framework):
        check("untabulated", framework)

    with pytest.raises(AssertionError):
        holds()
