import pytest
from hypothesis import given, settings

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.semantics import semantics_of
from semistable._search.engine.engine import Engine
from semistable._search.engine.guess import seems_met
from support.brute_force import EXTENSIONS
from support.engines import SMALL_BUDGETS, graph_of
from support.frameworks import layered, nonempty


@pytest.mark.parametrize("code", EXTENSIONS)
@settings(max_examples=settings().max_examples // 5)
@given(nonempty() | layered())
def test_guessing_on_the_way_changes_no_answer(code, framework):
    extensions = EXTENSIONS[code](*framework)
    for query in (
        Query.about(one, side) for one in range(framework[0])[:3] for side in (True, False)
    ):
        monitor = Monitor()
        engine = Engine(
            graph_of(*framework), semantics_of(code), monitor, Settings(**SMALL_BUDGETS)
        )
        monitor.on_tick = lambda engine=engine, query=query: seems_met(engine, query)
        exists = any(map(query.is_met_by, extensions))
        assert engine.exists(query) == exists
        assert seems_met(engine, query) == exists
