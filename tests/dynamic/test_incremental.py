"""Each search that outlives a change, on its own against brute force."""

import random
from collections import Counter

import pytest

from semistable import Framework
from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import within
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import PROPAGATION
from semistable._search.dynamic.framework import UNDECIDED, ChangingFramework
from semistable._search.dynamic.repairs import DefenceInPlace, RepairInPlace
from support.brute_force import EXTENSIONS
from support.engines import SMALL_BUDGETS, attacks_of, finish

SIZE = 10
CASES = [
    *((RepairInPlace, code) for code in ("ST", "SST", "STG", "PR", "CO", "AD")),
    *((DefenceInPlace, code) for code in ("SST", "PR", "CO", "AD")),
]
BUDGETS = [
    {},
    SMALL_BUDGETS,
    SMALL_BUDGETS | {"small": 4, "cover_steps": 1},
    {"small": 3},
]


def change(framework, rng):
    names, attacks = list(framework.numbers), framework.snapshot().attacks
    if len(names) < 3 or rng.random() < 0.2:
        framework.add_argument(rng.randrange(SIZE))
    elif rng.random() < 0.08:
        framework.remove_argument(rng.choice(names))
    elif len(attacks) > rng.uniform(1, 2.5) * len(names):
        framework.remove_attack(*rng.choice(attacks))
    else:
        attack = rng.choices(names, k=2)
        for one in [attack, attack[::-1]][: rng.randint(1, 2)]:
            framework.add_attack(*one)


def extensions_of(framework, code):
    numbers = list(framework.numbers.values())
    found = EXTENSIONS[code](len(numbers), attacks_of(framework.snapshot()._graph))
    return [{numbers[place] for place in members} for members in found]


def verdicts(kind, code, budgets, rng):
    """Yield the verdicts of a search that is often passed over or cut short, as by a budget."""
    semantics = semantics_of(code)
    framework = ChangingFramework(Framework(range(SIZE - 2)), PROPAGATION in semantics.holds)
    search = kind(framework, semantics, Monitor(), Settings(**budgets))
    for _ in range(60):
        for _ in range(rng.choice([1, 1, 2, 6])):
            change(framework, rng)
        search.note(framework.graph.take_touched())
        undecided = [one for one in framework.names if framework.graph.label(one) == UNDECIDED]
        if not undecided or rng.random() < 0.2:
            continue
        extensions = extensions_of(framework, code)
        for _ in range(5):
            sizes = rng.choices([(1, 0), (0, 1), (0, 0), (1, 1), (2, 0)], [5, 5, 1, 1, 1])[0]
            query = Query(*(rng.choices(undecided, k=size) for size in sizes))
            if kind is RepairInPlace and rng.random() < 0.1:
                search.adopt(rng.sample(undecided, len(undecided) // 2))
            found = finish(within(search.exists(query), rng.choice([0, 10**4, 10**6, 10**6])))
            assert found in (None, any(map(query.is_met_by, extensions)))
            yield found


@pytest.mark.parametrize("seeds", [2, pytest.param(40, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("kind", "code"), CASES)
def test_against_brute_force(kind, code, seeds):
    seen = Counter()
    for seed in range(seeds):
        for budgets in BUDGETS:
            seen.update(verdicts(kind, code, budgets, random.Random(f"{code} {budgets} {seed}")))
    assert seen[True] > 20
    assert seen[None] > 5
    # Where stable extensions do not decide, they can only say yes.
    refutes = kind is DefenceInPlace or code in ("ST", "SST", "STG")
    assert seen[False] > 5 if refutes else seen[False] == 0
