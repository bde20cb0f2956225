"""Settings under which small frameworks take the paths of large ones, and a check of all tasks."""

from itertools import islice

from hypothesis import strategies as st

from semistable import Framework, Solver
from semistable._core.monitor import Monitor
from semistable._core.settings import TECHNIQUES, Settings
from semistable._core.turns import race
from semistable._model.semantics import semantics_of
from semistable._native import Processor
from semistable._search.components.component import Part

# Every way gets a turn after each step of another, and tables and batches overflow early.
SMALL_BUDGETS = {
    "kernel_slice": 1,
    "first_conflicts": 1,
    "bundle": 2,
    "few_candidates": 1,
    "many_candidates": 1,
    "clauses_per_slice": 7,
    "listing_lead": 0,
    "stable_lead": 1,
    "loading_work": 0,
    "loading_per_attack": 0,
    "patience": 0,
    "tiny_part": 0,
    "most_options": 2,
    "batch": 2,
    "cached_members": 6,
}
NO_TECHNIQUE = dict.fromkeys(TECHNIQUES, False)
UNTABULATED = {"tables": False}

VARIANTS = {
    "default": {},
    "turns": SMALL_BUDGETS,
    "windows": UNTABULATED | {"widest_probe": 0, "widest_bitset": 0, "window": 4},
    "layers": {"tiny_part": 0, "dense": 0, "splitting": False, "ideal": False},
    "threads": {"threads": 3, "lone_work": 0, "tiny_part": 0, "dense": 0, "walking": False},
    "untabulated": UNTABULATED,
    "cases": UNTABULATED
    | {"kernel_slice": 1, "step_work": 0, "listing": False, "counted_bytes": 999},
    "clauses alone": NO_TECHNIQUE,
    "totalizers": NO_TECHNIQUE | {"optimum": True, "cores": 1000},
    **{f"only {name}": NO_TECHNIQUE | {name: True} for name in TECHNIQUES},
    **{f"without {name}": SMALL_BUDGETS | {name: False} for name in TECHNIQUES},
}


# With and without vectors, and with threads that join a search at once.
PROCESSORS = st.builds(Processor, st.booleans(), st.sampled_from([1, 1, 3]), st.just(0))


def graph_of(size, attacks):
    return Framework(range(size), attacks)._graph


def attacks_of(graph):
    return [(i, j) for i in range(graph.size) for j in graph.targets(i)]


def spread(size, attacks, width):
    """Scatter a framework among lone self-attackers, so that it straddles words and vectors."""
    wide = max(size, width)
    places = [(wide - 1) * i // max(size - 1, 1) for i in range(size)]
    padding = [(i, i) for i in set(range(wide)) - set(places)]
    return wide, places, [(places[i], places[j]) for i, j in attacks] + padding


def finish(steps):
    return race(Monitor(), (steps, 0, 1))


def part_of(framework, code="SST", **overrides):
    graph, semantics = graph_of(*framework), semantics_of(code)
    return Part(graph, list(range(graph.size)), 0, semantics, Settings(**overrides), Monitor())


def solver_for(size, attacks, overrides, code="SST"):
    solver = Solver(Framework(range(size), attacks), semantics=code)
    solver._settings = Settings(**overrides)
    return solver


def check_all_tasks(new_solver, size, expected, queries=None):
    """Hold solvers from `new_solver` against the extensions: fresh ones, and one for everything."""
    shared = new_solver()
    half_done = shared.extensions()
    listed = list(islice(half_done, 1))
    for solver in (new_solver, lambda: shared):
        assert solver().extension() in (expected or [None])
        assert solver().count() == len(expected)
        assert sorted(map(sorted, solver().extensions())) == sorted(map(sorted, expected))
        for argument, status in solver().statuses().items():
            held = [argument in members for members in expected]
            assert status == (
                "rejected" if not any(held) else "skeptical" if all(held) else "credulous"
            )
        for query in range(size) if queries is None else queries:
            holding = [members for members in expected if query in members]
            lacking = [members for members in expected if query not in members]
            credulous, skeptical = solver().credulous(query), solver().skeptical(query)
            assert bool(credulous) == bool(holding)
            assert credulous.witness in (holding or [None])
            assert bool(skeptical) == (not lacking)
            assert skeptical.witness in (lacking or [None])
    assert sorted(map(sorted, [*listed, *half_done])) == sorted(map(sorted, expected))
