"""Branch and bound on bitsets for a conflict-free set with a maximal range.

If there are many SCCs, they are layers, taken one after another down their pseudo-tree. Only a
layer and those before it can cover its arguments. So the search fixes, layer by layer, one range
that is maximal among the sets which reach all the ranges fixed before. A larger range of the whole
would have to agree in the first layer, then in the second, and so on.

A layer has far too many conflict-free sets for a table. Its options are listed only for its fixed
range, and only in as many contexts as it takes to find that no range there is larger.
"""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery, Query
from semistable._core.steps import Slice, next_set, without_recursion
from semistable._native import Lister, attackers_of, outside_range, subgraph
from semistable._search.components.component import Component, is_layered, sccs
from semistable._search.presolve.pseudo_tree import PseudoTree
from semistable._search.presolve.table import TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Literal, TypeAlias

    from semistable._core.steps import Recursion, Steps

    # The context of a subtree: those of its arguments that the members above it attack.
    Context: TypeAlias = frozenset[int]
    # The members in the root of a subtree, and the same for each subtree below it.
    Completion: TypeAlias = tuple[list[int], list["Completion"]]


def branch_and_bound(component: Component, query: GeneralQuery) -> Steps[None]:
    graph = component.graph
    conflicts = (
        one for held in query.holding for one in graph.attackers(held) + graph.targets(held)
    )
    asked = Query(query.holding, [*query.lacking, *conflicts])
    if not set(asked.holding).isdisjoint(asked.lacking):
        return component.known.refute(query)
    layers = component.kept(_Layers)
    # Each pass starts its ranges elsewhere. Without a query, that would change little.
    for turn in range(component.settings.stage_passes if query and len(layers.order) > 1 else 1):
        try:
            if (members := (yield from _Pass(component, layers, asked, turn).run())) is not None:
                return component.known.add(members)
        except TableOverflowError:
            continue


class _Layers:
    """The `arguments` of each layer, and the pseudo-tree of the layers with its preorder."""

    def __init__(self, component: Component) -> None:
        graph = component.graph
        self.arguments = _sccs_of(component) if is_layered(component) else [[*range(graph.size)]]
        layer_of = {one: layer for layer, own in enumerate(self.arguments) for one in own}
        parents = [
            sorted({layer_of[one] for one in attackers_of(graph, own)} - {layer})
            for layer, own in enumerate(self.arguments)
        ]
        self.tree = tree = PseudoTree(parents, range(len(parents)))
        self.order, waiting = list[int](), tree.roots[::-1]
        while waiting:
            self.order.append(waiting.pop())
            waiting += tree.children[self.order[-1]][::-1]
        # In preorder, the layers of a subtree have consecutive ranks.
        self._ranks: dict[int, range] = {}
        for rank, layer in reversed(list(enumerate(self.order))):
            ends = (self._ranks[child].stop for child in tree.children[layer])
            self._ranks[layer] = range(rank, max(ends, default=rank + 1))
        self._rank_of = {one: self._ranks[layer].start for one, layer in layer_of.items()}
        self._graph = graph

    def context_below(self, context: Context, members: list[int], child: int) -> Context:
        """Return the context of a subtree, once these members have joined in the layer above."""
        ranks, rank_of, above = self._ranks[child], self._rank_of, self.tree.parent[child]
        attacked = context.union(*map(self._graph.targets, members))
        if len(self.tree.children[above]) == 1:  # The same, but far more quickly.
            return attacked.difference(self.arguments[above])
        return frozenset(one for one in attacked if rank_of[one] in ranks)


class _Contexts:
    """The contexts of one layer that were found so far, and where to look for the next."""

    def __init__(self, found: list[Context]) -> None:
        self.found = found
        self.seen = set(found)
        self.next_above = 0
        self.untried: list[tuple[Context, list[int]]] = []


class _Pass:
    """Fixes a range for each layer. Where a method takes `meets`, only sets for the query count."""

    def __init__(self, component: Component, layers: _Layers, query: Query, turn: int) -> None:
        self._component = component
        self._layers, self._tree = layers, layers.tree
        self._asked = [
            Query(*(set(side).intersection(own) for side in (query.holding, query.lacking)))
            for own in layers.arguments
        ]
        self._has_query = bool(query)
        self._turn = turn
        self._gaps: dict[int, set[int]] = {}  # What the fixed range of each layer leaves undecided.
        self._contexts: dict[tuple[int, bool], _Contexts] = {}
        self._options: dict[tuple[int, Context, bool], list[list[int]]] = {}
        self._completions: dict[tuple[int, Context, bool], Completion | None] = {}
        self._is_cut_short = False  # Some context has had more options than were listed.

    def run(self) -> Steps[list[int] | None]:
        """Return a stage extension that meets the query, or None if this pass finds none."""
        for layer in self._layers.order:
            if (gaps := (yield from self._maximal_gaps(layer))) is None:
                return None
            self._gaps[layer] = gaps
        waiting = []
        for root in self._tree.roots:
            found = yield from without_recursion(self._complete(root, frozenset(), self._has_query))
            assert found is not None
            waiting.append(found)
        for _, below in waiting:
            waiting += below
        return [member for members, _ in waiting for member in members]

    def _maximal_gaps(self, layer: int) -> Steps[set[int] | None]:
        """Return what a maximal range lacks of the layer, where a set for the query reaches it.

        If a set that fails the query has a larger range, the next start must reach outside that.
        """
        arguments = self._layers.arguments[layer]
        outside = arguments if self._turn else []
        for start in range(self._component.settings.stage_starts):
            # A prime step visits the arguments in no particular order.
            covered = [outside[7919 * (self._turn + start) % len(outside)]] if outside else []
            gaps = yield from self._narrowest(layer, {*arguments} - {*covered}, self._has_query)
            if gaps is None:
                outside = arguments
                continue
            fewer = gaps
            if gaps and self._has_query:
                fewer = (yield from self._narrowest(layer, gaps, False)) or set()
            if fewer == gaps:
                return None if gaps and self._is_cut_short else gaps
            if not (outside := sorted(fewer)):
                break
        return None

    def _narrowest(self, layer: int, gaps: set[int], meets: bool) -> Steps[set[int] | None]:
        """Return what a maximal range leaves undecided, if one leaves no more than the `gaps`."""
        best, number = None, 0
        while best != set():
            context = yield from without_recursion(self._context(layer, number, meets))
            if context is None:
                break
            left, number = self._left(layer, context), number + 1
            found = yield from left.widest(gaps, self._asked[layer] if meets else ANY)
            if found is not None:
                best = gaps = found
        return best

    def _context(self, layer: int, number: int, meets: bool) -> Recursion[Context | None]:
        """Return one of the layer's contexts by its number, or None if there are no more.

        Only those count that a set leads to which reaches the ranges of all earlier layers.
        """
        above = self._tree.parent.get(layer)
        if (layer, meets) not in self._contexts:
            self._contexts[layer, meets] = _Contexts([frozenset()] if above is None else [])
        own = self._contexts[layer, meets]
        while number == len(own.found) and above is not None:
            if not own.untried:
                if (outer := (yield self._context(above, own.next_above, meets))) is None:
                    break
                own.next_above += 1
                options = yield from self._options_in(above, outer, meets)
                own.untried = [(outer, members) for members in reversed(options)]
                continue
            outer, members = own.untried.pop()
            siblings = self._tree.children[above]
            earlier = siblings[: siblings.index(layer)]
            if (inner := self._layers.context_below(outer, members, layer)) in own.seen:
                continue
            if (yield from self._complete_all(earlier, outer, members, meets)) is not None:
                own.found.append(inner)
                own.seen.add(inner)
        return own.found[number] if number < len(own.found) else None

    def _complete(self, layer: int, context: Context, meets: bool) -> Recursion[Completion | None]:
        """Return a set for the subtree that reaches the fixed ranges of all its layers, or None."""
        if (key := (layer, context, meets)) not in self._completions:
            self._completions[key], children = None, self._tree.children[layer]
            for members in (yield from self._options_in(layer, context, meets)):
                below = yield from self._complete_all(children, context, members, meets)
                if below is not None:
                    self._completions[key] = members, below
                    break
        return self._completions[key]

    def _complete_all(
        self, children: list[int], context: Context, members: list[int], meets: bool
    ) -> Recursion[list[Completion] | None]:
        below = []
        for child in children:
            inner = self._layers.context_below(context, members, child)
            if (found := (yield self._complete(child, inner, meets))) is None:
                return None
            below.append(found)
        return below

    def _options_in(self, layer: int, context: Context, meets: bool) -> Steps[list[list[int]]]:
        """Return the sets of a layer that reach its fixed range in this context."""
        settings = self._component.settings
        if (key := (layer, context, meets)) not in self._options:
            if len(self._options) > settings.most_contexts + len(self._gaps):
                raise TableOverflowError
            # Where nothing below is attacked, one set is as good as another.
            most = settings.most_options + 1 if self._tree.children[layer] else 1
            asked, left = self._asked[layer] if meets else ANY, self._left(layer, context)
            self._options[key] = yield from left.sets(self._gaps[layer], asked, most)
            self._is_cut_short |= len(self._options[key]) > settings.most_options
        yield Slice(settings.step_work * (1 + len(self._options[key])))
        return self._options[key]

    def _left(self, layer: int, context: Context) -> _Remainder:
        arguments = self._layers.arguments[layer]
        return _Remainder(self._component, [one for one in arguments if one not in context])


class _Remainder:
    """What a context leaves of a layer: the `arguments` that no earlier member attacks."""

    def __init__(self, component: Component, arguments: list[int]) -> None:
        self._component = component
        self._arguments = arguments
        self._graph = subgraph(component.graph, arguments)

    def widest(self, gaps: set[int], query: Query) -> Steps[set[int] | None]:
        """Return what a maximal range leaves undecided, if one leaves no more than the `gaps`."""
        lister, undecided = self._lister("stage", gaps, query), None
        while undecided != [] and (found := (yield from self._next(lister))) is not None:
            undecided = outside_range(self._graph, found)
        return None if undecided is None else {self._arguments[i] for i in undecided}

    def sets(self, gaps: set[int], query: Query, most: int) -> Steps[list[list[int]]]:
        """Return up to `most` sets that leave just the `gaps` undecided. None may leave less."""
        lister, sets = self._lister("stable", gaps, query), list[list[int]]()
        while len(sets) < most and (found := (yield from self._next(lister))) is not None:
            sets.append([self._arguments[i] for i in found])
        return sets

    def _lister(self, sets: Literal["stable", "stage"], gaps: set[int], query: Query) -> Lister:
        outside, excluded, members = (
            [i for i, one in enumerate(self._arguments) if one in among]
            for among in (gaps, set(query.lacking), set(query.holding))
        )
        processor = self._component.settings.processor
        return Lister(self._graph, sets, outside, excluded, members, processor)

    def _next(self, lister: Lister) -> Steps[list[int] | None]:
        settings, monitor = self._component.settings, self._component.monitor
        yield Slice(settings.step_work)
        return (yield from next_set(lister, settings.kernel_slice, monitor, "stage search"))


def _sccs_of(component: Component) -> list[list[int]]:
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
