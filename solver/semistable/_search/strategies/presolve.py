"""Probing and tables. The presolve of a part goes on from one question to the next."""

from __future__ import annotations

from semistable._core.turns import advance, charged
from semistable._model.semantics.definition import BARRING, RANGE, TABLES
from semistable._native import Labelling, Prober, outside_range, single_component
from semistable._search.components.component import Part, components, layers
from semistable._search.presolve.reduction import reduce
from semistable._search.presolve.table import Table, TableOverflowError
from semistable._search.strategies.clauses import is_loaded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand


def by_probing_the_query(part: Part, demand: Demand) -> Steps[None]:
    if demand is None or not demand[1] or len(demand[0]) > 1 or part.known.has_stable:
        return
    if part.tiny or part.kept(layers) is None:
        yield from probe(part, demand[0][0])


def by_presolve(part: Part, demand: Demand) -> Steps[None]:
    # Not `yield from`, which would close the presolve when a race drops this generator.
    for work in part.kept(_presolve):  # noqa: UP028
        yield work


def probe(
    part: Part, query: int | None = None, record: Callable[[bytes], object] | None = None
) -> Steps[None]:
    """Bar the query, or any argument, if no admissible set holds it. `record` gets the proof."""
    settings, labelling = part.settings, part.known.labelling
    if not settings.probing or BARRING not in part.semantics.reductions:
        return
    limits = part.widest, settings.window, settings.window_work
    prober = Prober(labelling, part.kept(components), limits, query, settings.processor)
    if record is not None:
        prober.take_trees()
    latest: list[int] = []
    while not prober.done:
        before = labelling.bar_count
        work = advance(prober, settings.kernel_slice, part.monitor, "probing")
        if record is not None:
            record(prober.take_trees())
        part.monitor.count("barred by probing", labelling.bar_count - before)
        if part.crowded and not part.known.examples and latest != (latest := prober.latest):
            _keep_if_stable(part, latest)
        yield charged(work, prober.depth, settings.shallow)


def _keep_if_stable(part: Part, members: list[int]) -> None:
    """On a crowded graph, an admissible set and what it defends often cover everything."""
    labelling = Labelling(part.graph)
    labelling.assume(members)
    labelling.propagate()
    if not outside_range(part.graph, members := labelling.members()):
        part.known.add(members)


def _presolve(part: Part) -> Steps[None]:
    """Ends with at most one of the part's reduction, its extensions and its choices."""
    graph, known, settings = part.graph, part.known, part.settings
    tables = settings.tables and TABLES in part.semantics.reductions
    if tables and part.tiny and (yield from _tabulate_whole(part)):
        return
    if tables and (yield from _tabulate_layers(part)):
        return
    yield from probe(part)
    if part.may_give_way and known.labelling.bar_count > known.self_attackers:
        barred = known.labelling.barred()
        reduction = reduce(graph, part.semantics, settings, part.monitor, barred)
        # CaDiCaL knows the bars, and would lose more by starting anew than a small step gains.
        small = reduction is not None and 4 * reduction.largest > 3 * graph.size
        known.reduction = None if small and is_loaded(part) else reduction
    # A large sparse part hardly ever has few preferred extensions.
    few = part.dense or graph.size <= settings.window
    if tables and few and known.reduction is None and not part.tiny:
        yield from _tabulate_whole(part)


def _tabulate_whole(part: Part) -> Steps[bool]:
    graph, semantics, settings = part.graph, part.semantics, part.settings
    if graph.size > settings.widest_bitset:
        return False
    table = Table(graph, single_component(graph), semantics.total, settings, part.monitor)
    try:
        options = yield from table.options((0, ()))
    except TableOverflowError:
        return False
    best = table.undominated(options) if semantics.maximises == RANGE else options
    part.known.extensions = list(map(table.kernel.members, best))
    return True


def _tabulate_layers(part: Part) -> Steps[bool]:
    table = part.kept(layers)
    if table is None:
        return False
    try:
        choices = yield from table.complete()
    except TableOverflowError:
        return False
    if not all(choices):
        part.known.extensions = []
    elif all(len(own) == 1 for own in choices):
        part.known.extensions = [table.members(own[0] for own in choices)]
    else:
        part.known.choices = choices
    return True
