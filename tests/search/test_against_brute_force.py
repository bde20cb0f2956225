"""All five tasks and every witness, against the definition."""

import pytest
from hypothesis import given

from support.brute_force import semi_stable
from support.engines import VARIANTS, check_all_tasks, solver_for
from support.frameworks import frameworks


@pytest.mark.parametrize("variant", VARIANTS)
@given(frameworks())
def test_all_tasks(variant, framework):
    size, attacks = framework
    expected = semi_stable(size, attacks)
    check_all_tasks(lambda: solver_for(size, attacks, VARIANTS[variant]), size, expected)
