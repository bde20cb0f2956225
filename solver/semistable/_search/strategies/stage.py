"""Conflict-free sets with maximal ranges, without a SAT solver.

On a sparse graph, repairs enlarge a range or refute each gain. On a dense one, branch and bound on
bitsets finds a maximal range, for one SCC after another if there are many. Only earlier SCCs and the
SCC itself can cover its arguments. So of the partial sets, keep all that reach one maximal range
there. A larger range would have to agree in the first SCC, so be kept, and so on.
"""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import next_set
from semistable._model.semantics.definition import RANGE, UNDEFENDED
from semistable._native import Lister, outside_range, subgraph
from semistable._search.components.component import Component, is_layered, sccs
from semistable._search.components.repairs import widened
from semistable._search.strategies.strategy import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Literal

    from semistable._core.steps import Steps


def _widening(component: Component, query: Query) -> Steps[None]:
    members, gains = yield from widened(component, None, query)
    if query and not gains:
        members, gains = yield from widened(component, members, ANY)
    if not gains:
        component.known.add(members)


class _Context:
    """What earlier members leave of an SCC: the `arguments` that they do not attack."""

    def __init__(self, component: Component, arguments: list[int]) -> None:
        self._component = component
        self._arguments = arguments
        self._graph = subgraph(component.graph, arguments)

    def widest(self, gaps: set[int], query: Query) -> Steps[set[int] | None]:
        """What a maximal range lacks, if one lacks no more than the `gaps`."""
        lister, best = self._lister("stage", gaps, query), None
        while (found := (yield from self._next(lister))) is not None:
            best = found
        return (
            None if best is None else {self._arguments[i] for i in outside_range(self._graph, best)}
        )

    def sets(self, gaps: set[int], query: Query, most: int) -> Steps[list[list[int]]]:
        """Those whose range lacks just the `gaps`, which no range here betters."""
        lister, sets = self._lister("stable", gaps, query), list[list[int]]()
        while len(sets) < most and (found := (yield from self._next(lister))) is not None:
            sets.append([self._arguments[i] for i in found])
        return sets

    def _lister(self, sets: Literal["stable", "stage"], gaps: set[int], query: Query) -> Lister:
        outside, excluded, members = (
            [i for i, one in enumerate(self._arguments) if one in among]
            for among in (gaps, set(query.lacking), set(query.holding))
        )
        return Lister(
            self._graph, sets, outside, excluded, members, self._component.settings.processor
        )

    def _next(self, lister: Lister) -> Steps[list[int] | None]:
        component = self._component
        return next_set(lister, component.settings.kernel_slice, component.monitor, "stage search")


def _stage_search(component: Component, query: Query) -> Steps[None]:
    graph, most = component.graph, component.settings.most_options
    own = component.kept(sccs) if is_layered(component) else None
    layers = [own[i] for i in range(len(own))] if own else [list(range(graph.size))]
    rivals = (one for held in query.holding for one in graph.attackers(held) + graph.targets(held))
    asked = Query(query.holding, [*query.lacking, *rivals])
    if not set(asked.holding).isdisjoint(asked.lacking):
        return component.known.refute(query)
    # Partial sets, by what they attack ahead and by whether they may still meet the query.
    states: dict[tuple[frozenset[int], bool], list[int]] = {(frozenset(), True): []}
    ahead = set(range(graph.size))
    for layer in layers:
        ahead.difference_update(layer)
        here = Query(set(asked.holding).intersection(layer), set(asked.lacking).intersection(layer))
        keys = {state: tuple(one for one in layer if one not in state[0]) for state in states}
        contexts = {key: _Context(component, list(key)) for key in dict.fromkeys(keys.values())}
        fitting = [contexts[key] for key in dict.fromkeys(keys[one] for one in states if one[1])]
        gaps = yield from _maximal_gaps(component, layer, here, fitting, contexts.values())
        if gaps is None:
            return
        # Where nothing ahead is attacked, one set is as good as another.
        is_sink = not ahead or all(ahead.isdisjoint(graph.targets(one)) for one in layer)
        options = {}
        for key, context in contexts.items():
            first = (yield from context.sets(gaps, here, 1)) if is_sink else []
            options[key] = first or (yield from context.sets(gaps, ANY, 1 if is_sink else most + 1))
        following = {}
        for (attacked, fits), members in states.items():
            for option in options[keys[attacked, fits]]:
                targets = attacked.union(*map(graph.targets, option)).intersection(ahead)
                following[targets, fits and here.is_met_by(option)] = members + option
            if len(following) > most or len(options[keys[attacked, fits]]) > most:
                return
        states = following
    component.known.add(states[frozenset(), True])


def _maximal_gaps(
    component: Component,
    layer: list[int],
    query: Query,
    fitting: list[_Context],
    contexts: Iterable[_Context],
) -> Steps[set[int] | None]:
    """What a maximal range lacks of the layer. With luck, a `fitting` context meets the query there.

    If a range is found above the one that meets it, the next attempt must reach outside that.
    """
    start = set(layer)
    for attempt in range(component.settings.attempts):
        gaps = yield from _narrowest(fitting, start, query)
        if gaps is None or (not query and len(fitting) == len(list(contexts))):
            return gaps
        fewer = yield from _narrowest(contexts, gaps, ANY)
        if fewer == gaps or not fewer:
            return gaps if fewer == gaps else None
        start = set(layer) - {sorted(fewer)[attempt % len(fewer)]}
    return None


def _narrowest(
    contexts: Iterable[_Context], gaps: set[int], query: Query
) -> Steps[set[int] | None]:
    best = None
    for context in contexts:
        if (found := (yield from context.widest(gaps, query))) is not None:
            best = gaps = found
    return best


def _is_sparse(component: Component, _: Query) -> bool:
    dense = component.tiny or component.dense_matrix or is_layered(component)
    return component.semantics.maximises == RANGE and not dense


def _fits(component: Component, query: Query) -> bool:
    fits = component.fits_bitsets or is_layered(component)
    return component.semantics.maximises == RANGE and query.is_conjunction and fits


widening = Strategy(_widening, switch="repairs", needs={UNDEFENDED}, queries=_is_sparse)
stage_search = Strategy(_stage_search, switch="listing", needs={UNDEFENDED}, queries=_fits)
