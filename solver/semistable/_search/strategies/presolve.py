"""Probing and tables. The presolve of a component goes on from one query to the next."""

from __future__ import annotations

from semistable._core.query import GeneralQuery
from semistable._core.steps import Slice, advance
from semistable._model.semantics.definition import (
    EXCLUSION,
    HAS_STABLE,
    PREFERRED,
    RANGE,
    STABLE,
    TABLES,
)
from semistable._native import Labelling, Prober, outside_range, single_component
from semistable._search.components.component import Component, layers, sccs
from semistable._search.presolve.steps import propagate
from semistable._search.presolve.table import Table, TableOverflowError
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from semistable._core.steps import Steps


def _probe_the_query(component: Component, query: GeneralQuery) -> Steps[None]:
    # Where the bitsets take the whole component, the stable search refutes sooner.
    decided = component.known.has_stable and component.fits_bitsets
    if not decided and (component.tiny or component.kept(layers) is None):
        for argument in query.holding[: component.settings.probed_per_query]:
            yield from probe(component, argument)


def _go_on(component: Component, _: GeneralQuery) -> Steps[None]:
    # Not `yield from`, which would close the presolve when the scheduler drops this generator.
    for done in component.kept(_presolve):  # noqa: UP028
        yield done


def probe(
    component: Component,
    argument: int | None = None,
    record: Callable[[bytes], object] | None = None,
) -> Steps[None]:
    """Exclude the argument, or any, if no admissible set holds it. `record` gets the proof."""
    settings, known, labelling = component.settings, component.known, component.known.labelling
    if not settings.probing or EXCLUSION not in component.semantics.holds:
        return
    limits = component.widest, settings.window, settings.kernel_slice // 4 + settings.step_work
    prober = Prober(labelling, component.kept(sccs), limits, argument, settings.processor)
    if record is not None:
        prober.take_trees()
    latest: list[int] = []
    while not prober.done:
        before = labelling.exclusion_count
        work = advance(prober, settings.kernel_slice, component.monitor, "probing")
        if record is not None:
            record(prober.take_trees())
        component.monitor.count("excluded by probing", labelling.exclusion_count - before)
        if component.dense_matrix and not known.examples and latest != (latest := prober.latest):
            _keep_if_stable(component, latest)
        yield Slice(work, prober.depth)


def _keep_if_stable(component: Component, members: list[int]) -> None:
    """Record an admissible set with all that it defends, if that is stable, as it often is."""
    labelling = Labelling(component.graph)
    labelling.assume(members)
    labelling.propagate()
    members = labelling.members()
    if HAS_STABLE in component.semantics.holds and not outside_range(component.graph, members):
        component.known.add_stable(members)


def _presolve(component: Component) -> Steps[None]:
    """Probe and tabulate, until the component is reduced, listed or has its table, if ever."""
    graph, known, settings = component.graph, component.known, component.settings
    tables = settings.tables and component.semantics.holds >= {TABLES, PREFERRED}
    if tables and component.tiny and (yield from _tabulate_whole(component)):
        return
    if tables and (yield from _tabulate_layers(component)):
        return
    yield from probe(component)
    if component.reducible and known.labelling.exclusion_count > known.self_attackers:
        excluded = known.labelling.excluded()
        reduction = propagate(graph, component.semantics, settings, component.monitor, excluded)
        # CaDiCaL knows the exclusions, and would lose more by a new start than a small step gains.
        small = reduction is not None and any(
            4 * one.size > 3 * graph.size for one in reduction.graphs
        )
        known.reduction = None if small and known.has_lemmas else reduction
    # A large sparse component hardly ever has few preferred extensions.
    few = component.high_degree or graph.size <= settings.small
    if tables and few and known.reduction is None and not component.tiny:
        yield from _tabulate_whole(component)


def _tabulate_whole(component: Component) -> Steps[bool]:
    graph, semantics, settings = component.graph, component.semantics, component.settings
    if graph.size > settings.widest_bitset:
        return False
    stable = STABLE in semantics.holds
    table = Table(graph, single_component(graph), stable, settings, component.monitor)
    try:
        options = yield from table.options((0, ()))
    except TableOverflowError:
        return False
    best = table.undominated(options) if semantics.maximises == RANGE else options
    component.known.extensions = list(map(table.kernel.members, best))
    return True


def _tabulate_layers(component: Component) -> Steps[bool]:
    table = component.kept(layers)
    if table is None:
        return False
    try:
        choices = yield from table.complete()
    except TableOverflowError:
        return False
    if not all(choices):
        component.known.extensions = []
    elif all(len(own) == 1 for own in choices):
        component.known.extensions = [table.members(own[0] for own in choices)]
    else:
        component.known.choices = choices
    return True


probing = Strategy(
    _probe_the_query, switch="probing", needs={EXCLUSION}, queries=lambda _, query: query.holding
)
presolve = Strategy(_go_on)
