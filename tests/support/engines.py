"""Settings under which small frameworks take the paths of large ones, and a check of all tasks."""

from itertools import islice

from hypothesis import strategies as st

from semistable import Framework, Solver
from semistable._core.monitor import Monitor
from semistable._core.settings import TECHNIQUES, Settings
from semistable._core.steps import finish as finish_monitored
from semistable._model.semantics import semantics_of
from semistable._native import Processor
from semistable._search.components.component import Component
from support.brute_force import statuses_of

# Every strategy gets a turn after each step of another, and tables and batches overflow early.
FEW = """
    ideal_rounds probed_per_query stage_passes stage_starts first_repair_steps cover_steps
    repairs_per_call single_queries widest_separator most_assumptions most_cores widest_core
    near_candidates candidates_before_hints most_defenders cuts_per_candidate kept_regions
    kept_witnesses most_options batch
""".split()  # noqa: SIM905
SMALL_BUDGETS = dict.fromkeys(FEW, 2) | {
    "kernel_slice": 1,
    "first_conflicts": 1,
    "many_candidates": 1,
    "clauses_per_slice": 7,
    "loading_work": 0,
    "loading_per_attack": 0,
    "tiny": 0,
    "window": 3,
    "small": 3,
    "belief_rounds": 6,
    "most_contexts": 9,
    "repair_steps": 4,
    "cached_members": 6,
    "least_search": 50,
    "relaxation_steps": 20,
}
NO_TECHNIQUE = dict.fromkeys(TECHNIQUES, False)
UNTABULATED = {"tables": False}
LAYERED = {"tiny": 0, "high_degree": 0, "splitting": False, "ideal": False}

VARIANTS = {
    "default": {},
    "turns": SMALL_BUDGETS,
    "windows": UNTABULATED | {"widest_sparse": 0, "widest_bitset": 0, "window": 4, "small": 4},
    "layers": LAYERED,
    "threads": {"threads": 3, "lone_work": 0, "tiny": 0, "high_degree": 0, "local_search": False},
    "cases": UNTABULATED | SMALL_BUDGETS | {"bitsets": False, "counted_bytes": 999},
    "clauses alone": NO_TECHNIQUE,
    "cuts alone": NO_TECHNIQUE | {"cuts": True, "hints": True, "candidates_before_hints": 1},
    "totalizers": NO_TECHNIQUE | {"optimum": True, "most_cores": 1000},
    **{f"without {name}": SMALL_BUDGETS | {name: False} for name in TECHNIQUES},
    "without scc_search": LAYERED | {"scc_search": False},
}


# With and without vectors, and with threads that join a search at once.
PROCESSORS = st.builds(Processor, st.booleans(), st.sampled_from([1, 1, 3]), st.just(0), st.just(4))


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
    return finish_monitored(steps, Monitor())


def component_of(framework, code="SST", **overrides):
    graph, semantics = graph_of(*framework), semantics_of(code)
    return Component(graph, semantics, Settings(**overrides), Monitor())


def solver_for(size, attacks, overrides, code="SST"):
    solver = Solver(Framework(range(size), attacks), semantics=code)
    solver._state.settings = Settings(**overrides)
    return solver


def check_all_tasks(new_solver, size, expected, queries=None, **conditions):
    """Hold solvers from `new_solver` against the extensions: fresh ones, and one for everything."""
    holding, lacking = (set(conditions.get(side, ())) for side in ("holding", "lacking"))
    expected = {one for one in expected if holding <= one and lacking.isdisjoint(one)}
    weights = {argument: (argument * 7 + len(expected)) % 11 - 3 for argument in range(size)}

    def weight(members):
        return sum(map(weights.get, members))

    def assert_all_once(listed):
        assert len(listed) == len(expected)
        assert set(listed) == expected

    shared = new_solver()
    half_done = shared.extensions(**conditions)
    listed = list(islice(half_done, 1))
    for solver in (new_solver, lambda: shared):
        assert solver().extension(**conditions) in (expected or [None])
        assert solver().count(**conditions) == len(expected)
        assert solver().statuses(**conditions) == statuses_of(range(size), expected)
        best = solver().best(weights, **conditions)
        assert best in (expected or [None])
        assert best is None or weight(best) == max(map(weight, expected))
        for query in range(size) if queries is None else queries:
            held = {members for members in expected if query in members}
            credulous = solver().credulous(query, **conditions)
            assert bool(credulous) == bool(held)
            assert credulous.witness in (held or [None])
            skeptical = solver().skeptical(query, **conditions)
            assert bool(skeptical) == (held == expected)
            assert skeptical.witness in (expected - held or [None])
    assert_all_once([*listed, *half_done])
