"""Branch and bound on bitsets for a conflict-free set with a maximal range.

It takes one SCC after another if there are many. Only earlier SCCs and the SCC itself can cover its
arguments. So of the partial sets, keep all that reach one maximal range there. A larger range would
have to agree in the first SCC, so be kept, and so on.
"""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery, Query
from semistable._core.steps import Slice, next_set
from semistable._native import Lister, outside_range, subgraph
from semistable._search.components.component import Component, is_layered, sccs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Literal

    from semistable._core.steps import Steps


class _Context:
    """What earlier members leave of an SCC: the `arguments` that they do not attack."""

    def __init__(self, component: Component, arguments: list[int]) -> None:
        self._component = component
        self._arguments = arguments
        self._step = Slice(component.settings.step_work)
        self._graph = subgraph(component.graph, arguments)

    def widest(self, gaps: set[int], query: GeneralQuery) -> Steps[set[int] | None]:
        """Return what a maximal range leaves undecided, if one leaves no more than the `gaps`."""
        lister, best = self._lister("stage", gaps, query), None
        while (found := (yield from self._next(lister))) is not None:
            best = found
            yield self._step
        return (
            None if best is None else {self._arguments[i] for i in outside_range(self._graph, best)}
        )

    def sets(self, gaps: set[int], query: GeneralQuery, most: int) -> Steps[list[list[int]]]:
        """Return up to `most` sets that leave just the `gaps` undecided. None may leave less."""
        lister, sets = self._lister("stable", gaps, query), list[list[int]]()
        while len(sets) < most and (found := (yield from self._next(lister))) is not None:
            yield self._step
            sets.append([self._arguments[i] for i in found])
        return sets

    def _lister(
        self, sets: Literal["stable", "stage"], gaps: set[int], query: GeneralQuery
    ) -> Lister:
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


def branch_and_bound(component: Component, query: GeneralQuery) -> Steps[None]:
    graph = component.graph
    layers = _layers(component) if is_layered(component) else [list(range(graph.size))]
    conflicting = (
        one for held in query.holding for one in graph.attackers(held) + graph.targets(held)
    )
    asked = Query(query.holding, [*query.lacking, *conflicting])
    if not set(asked.holding).isdisjoint(asked.lacking):
        return component.known.refute(query)
    # Each pass starts its ranges elsewhere. Without a query, that would change little.
    for turn in range(component.settings.stage_passes if query and len(layers) > 1 else 1):
        if (members := (yield from _pass(component, layers, asked, turn))) is not None:
            return component.known.add(members)


def _pass(
    component: Component, layers: list[list[int]], asked: GeneralQuery, turn: int
) -> Steps[list[int] | None]:
    graph, most = component.graph, component.settings.most_options
    # Partial sets, by what they attack ahead and by whether they may still meet the query.
    states: dict[tuple[frozenset[int], bool], list[int]] = {(frozenset(), True): []}
    ahead = set(range(graph.size))
    for layer in layers:
        ahead.difference_update(layer)
        here = Query(set(asked.holding).intersection(layer), set(asked.lacking).intersection(layer))
        keys = {state: tuple(one for one in layer if one not in state[0]) for state in states}
        contexts = {key: _Context(component, list(key)) for key in dict.fromkeys(keys.values())}
        fitting = [contexts[key] for key in dict.fromkeys(keys[one] for one in states if one[1])]
        gaps = yield from _maximal_gaps(component, layer, here, fitting, contexts.values(), turn)
        if gaps is None:
            return None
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
                return None
        states = following
    return states[frozenset(), True]


def _layers(component: Component) -> list[list[int]]:
    """Return the SCCs in order. A lone self-attacker joins the last SCC that attacks it."""
    graph, own = component.graph, component.kept(sccs)
    layers: list[list[int]] = []
    place: dict[int, int] = {}
    for scc in map(own.__getitem__, range(len(own))):
        earlier = [place[one] for one in graph.attackers(scc[0]) if one in place]
        last = max(earlier) if graph.targets(scc[0]) == scc[:1] and earlier else len(layers)
        if last == len(layers) or len(layers[last]) >= component.settings.widest_bitset:
            last = len(layers)
            layers.append([])
        layers[last] += scc
        place |= dict.fromkeys(scc, last)
    return layers


def _maximal_gaps(
    component: Component,
    layer: list[int],
    query: GeneralQuery,
    fitting: list[_Context],
    contexts: Iterable[_Context],
    turn: int,
) -> Steps[set[int] | None]:
    """Return what a maximal range lacks of the layer, where a `fitting` context meets the query.

    If a range is found above the one that meets it, the next attempt must reach outside that.
    """
    outside = layer if turn else []
    for attempt in range(component.settings.stage_starts):
        # A prime step visits the arguments in no particular order.
        covered = [outside[7919 * (turn + attempt) % len(outside)]] if outside else []
        gaps = yield from _narrowest(fitting, set(layer).difference(covered), query)
        if gaps is None:
            outside = layer
        elif (not query and len(fitting) == len(list(contexts))) or (
            fewer := (yield from _narrowest(contexts, gaps, ANY))
        ) == gaps:
            return gaps
        elif not (outside := sorted(fewer or ())):
            break
    return None


def _narrowest(
    contexts: Iterable[_Context], gaps: set[int], query: GeneralQuery
) -> Steps[set[int] | None]:
    best = None
    for context in contexts:
        if (found := (yield from context.widest(gaps, query))) is not None:
            best = gaps = found
    return best
