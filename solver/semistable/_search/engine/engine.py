"""Answers for a whole framework from those of its weakly connected components.

An extension is the fixed arguments with one extension of each component. So counts multiply,
weights add up, and a query concerns its own components alone, as long as every other has an
extension. A component is worked on only when a question needs it. If its presolve gets somewhere,
it gives way to an engine for what is left of it.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import (
    ANCESTORS,
    EXTENSIBLE,
    MEMBERS,
    PREFERRED,
    STABLE,
    WITHIN_ALL,
    Semantics,
)
from semistable._native import Graph, ancestors, subgraph
from semistable._search.components.component import Component, is_layered
from semistable._search.engine.copies import Copies, Decomposition, place_in
from semistable._search.presolve.reduction import Reduction, reduce, searched_form
from semistable._search.scheduler import prepare, settle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from semistable._search.components.cache import ComponentCache
    from semistable._search.enumeration.product import Batch
    from semistable._search.enumeration.ranges import Extensions

# What is needed of a witness: that there is one, a partial one, or an extension.
VERDICT, PARTIAL, WHOLE = range(3)


class Engine:
    """Every query is a conjunction. Components come from the `cache` if it has them.

    A `reduction` of the graph is taken as it is, in place of a new one.
    """

    def __init__(
        self,
        graph: Graph,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
        *,
        cache: ComponentCache | None = None,
        reduction: Reduction | None = None,
        depth: int = 0,
    ) -> None:
        if reduction is None:
            graph, semantics = searched_form(graph, semantics)
            reduction = reduce(graph, semantics, settings, monitor)
        if reduction is None:
            reduction = Reduction([], [(graph, list(range(graph.size)))])
        self._graph = graph
        self._semantics = semantics
        self._monitor = monitor
        self._settings = settings
        self._cache = cache
        self._unique = semantics.keeps == WITHIN_ALL
        self._feasible = reduction.fixed is not None
        shapes = []
        for shape, labels in reduction.shapes:
            component = None if cache is None else cache.get(shape)
            if component is None or component.depth < depth:
                component = Component(shape, semantics, settings, monitor, depth)
                if cache is not None:
                    cache.add(component)
            shapes.append(Copies(component, labels))
        self.decomposition = Decomposition(reduction.fixed or [], shapes)

    def exists(self, query: Query) -> bool:
        """Whether some extension meets the query."""
        return self.witness(query, VERDICT) is not None

    def extension(self, query: Query = ANY) -> list[int] | None:
        # A refutation needs no extension of the other components.
        return self.witness(query, WHOLE) if not query or self.exists(query) else None

    def witness(self, query: Query, need: int) -> list[int] | None:
        """As much as is needed of an extension that meets the query, or None."""
        whole = need == WHOLE
        pieces = self.pieces(query, whole)
        if pieces is None:
            return None
        members = list(self.decomposition.fixed) if need else []
        for copies in pieces:
            own = self._witness(copies.component, copies.query, need)
            if own is None:
                self._feasible = bool(copies.query)
                return None
            members += copies.in_all(own) if need else ()
        return members

    def pieces(self, query: Query, whole: bool) -> list[Copies] | None:
        """The components that bear on the query, or all. None if it is plain that none meets it."""
        # The smallest come first, and one without an extension decides every query.
        everywhere = whole or STABLE in self._semantics.holds
        return self.decomposition.split(query, everywhere) if self._feasible else None

    def known_ancestry(self, component: Component, query: Query) -> tuple[Engine, Query] | None:
        """The engine that has the query's ancestors, if one does, and the query in its numbers."""
        engine, above = (component.kept(_ancestry) or [(self, [])])[0]
        inner = query.renumbered(lambda one: place_in(above, one))
        return (engine, inner) if query and -1 not in inner.arguments else None

    def batches(self, query: Query = ANY) -> Iterator[Batch]:
        from semistable._search.enumeration.product import product

        if (found := self._factors(query)) is not None:
            factors = [(extensions, copies.labels) for extensions, copies in found[1]]
            yield from product(found[0], factors, self._settings)

    def count(self, query: Query = ANY) -> int:
        if self._unique:
            return int(not query or self.exists(query))
        if (found := self._factors(query)) is None:
            return 0
        total = 1
        for extensions, copies in found[1]:
            total *= extensions.count() ** copies.count
        return total

    def acceptance(self, query: Query = ANY) -> tuple[list[int], list[int]] | None:
        """The arguments in every extension, and those in some but not all; None without any."""
        from semistable._search.engine.acceptance import acceptance

        if (found := self._factors(query)) is None:
            return None
        always, sometimes = found[0], []
        for extensions, copies in found[1]:
            known = {} if copies.query else copies.component.kept(_statuses)
            if not known:
                known["all"], known["some"] = acceptance(extensions, _completed)
            always += copies.in_all(sorted(known["all"]))
            sometimes += copies.in_all(sorted(known["some"] - known["all"]))
        return always, sometimes

    def best(self, weights: Sequence[int], query: Query = ANY) -> list[int] | None:
        """An extension with the greatest sum of its members' weights."""
        from semistable._model.semantics import preferred
        from semistable._search.engine.weights import best

        holds = self._semantics.holds
        growing = query.is_monotone and min(weights, default=0) >= 0
        if growing and EXTENSIBLE in holds and PREFERRED not in holds:
            # No set then loses by growing, and the preferred ones have the stronger presolve.
            return Engine(self._graph, preferred.SEMANTICS, self._monitor, self._settings).best(
                weights, query
            )
        if (found := self._factors(query)) is None:
            return None
        members = found[0]
        for extensions, copies in found[1]:
            optima: dict[tuple[int, ...], list[int]] = {}
            for labels in copies.each():
                self._monitor.check()
                own = tuple(map(weights.__getitem__, labels))
                if own not in optima:
                    optima[own] = best(extensions, own)
                members += map(labels.__getitem__, optima[own])
        return members

    def suggest(self, members: Callable[[], Iterable[int]]) -> None:
        """Let searches start from this set, which is worked out only if one does."""
        for copies in self.decomposition.shapes:
            if not (component := copies.component).tiny:
                component.known.hint = among(next(copies.each()), members)
                if component.gives_way:
                    self.successor(component).suggest(component.known.hint)

    def successor(self, component: Component) -> Engine:
        """For a component that gives way."""
        if not (engines := component.kept(_successor)):
            reduction, depth = component.known.reduction, component.depth + 1
            given = component.graph, self._semantics, self._monitor, self._settings
            engine = Engine(*given, cache=self._cache, reduction=reduction, depth=depth)
            if component.known.hint is not None:
                engine.suggest(component.known.hint)
            component.release()
            (engines := component.kept(_successor)).append(engine)
        return engines[0]

    def _witness(self, component: Component, query: Query, need: int) -> list[int] | None:
        whole = need == WHOLE
        known, directional = component.known, ANCESTORS in self._semantics.holds
        if component.gives_way and (self._unique or known.extension_for(query) is None):
            return self.successor(component).witness(query, need)
        if query and directional and self._settings.ancestors:
            decided = whole if self._unique else known.settles(query)
            if not decided and (above := self._above(component, query)) is not None:
                return self._witness_above(component, query, need, *above)
        if self._unique:
            from semistable._search.engine.ideal import is_opposed, within_all

            if not whole and len(query.arguments) == 1 and is_opposed(component, *query.arguments):
                return None if query.holding else []
            if (members := within_all(component)) is not None:
                return members if query.is_met_by(members) else None
        elif settle(component, query):
            members = known.witness_for(query)
            return _completed(component, query) if whole and members is not None else members
        return self._witness(component, query, need)

    def _above(self, component: Component, query: Query) -> tuple[Engine, list[int]] | None:
        """An engine for the query's ancestors, and those, if enough is left out."""
        latest = component.kept(_ancestry)
        if self.known_ancestry(component, query) is None:
            if latest and self._settings.sweep and not self._unique and is_layered(component):
                return None  # Dynamic programming keeps to the ancestors too, and shares its table.
            above = ancestors(component.graph, query.arguments)
            if len(above) > self._settings.most_ancestors * component.graph.size:
                return None
            given = subgraph(component.graph, above), self._semantics, self._monitor, self._settings
            latest[:] = [(Engine(*given, cache=self._cache), above)]
        return latest[0]

    def _witness_above(
        self, component: Component, query: Query, need: int, engine: Engine, above: list[int]
    ) -> list[int] | None:
        """Nothing else attacks the ancestors, so each of their extensions grows to a whole one."""
        found = engine.witness(query.renumbered(lambda one: place_in(above, one)), need)
        if found is None:
            return None
        members = [above[i] for i in found]
        # Whatever could join a maximal set there would have done so.
        maximal = above if self._semantics.maximises == MEMBERS else ()
        return _grown(component, members, maximal) if need == WHOLE else members

    def _factors(self, query: Query) -> tuple[list[int], list[tuple[Extensions, Copies]]] | None:
        """What is fixed, and components that stay as they are. None if no extension is left."""
        from semistable._search.enumeration.ranges import Extensions

        if self._unique:
            members = self.extension(query)
            return None if members is None else (members, [])
        pieces = self.pieces(query, whole=True)
        if pieces is None:
            return None
        fixed, factors = list(self.decomposition.fixed), []
        for copies in pieces:
            component = copies.component
            if prepare(component, copies.query):
                if component.known.witness_for(copies.query) is None:
                    return None
                first = _completed(component, copies.query)
                factors.append((Extensions(component, copies.query, first), copies))
            elif (found := self.successor(component)._factors(copies.query)) is None:
                return None
            else:
                fixed += copies.in_all(found[0])
                for extensions, own in found[1]:
                    inner = Copies(own.component, copies.in_all(own.labels), own.query)
                    factors.append((extensions, inner))
        return fixed, factors


def _completed(component: Component, query: Query) -> list[int]:
    """An extension, once a witness of the query is known."""
    members = component.known.extension_for(query)
    return (
        _grown(component, component.known.witness_for(query) or []) if members is None else members
    )


def _grown(component: Component, members: list[int], excluded: Sequence[int] = ()) -> list[int]:
    """An extension above an admissible set."""
    graph, semantics, known = component.graph, component.semantics, component.known
    monitor, settings = component.monitor, component.settings
    excluded = [*excluded, *known.labelling.excluded()]
    reduction = reduce(graph, semantics, settings, monitor, excluded, members)
    grown = Engine(graph, semantics, monitor, settings, reduction=reduction).extension()
    assert grown is not None
    known.add(grown)
    return grown


def among(labels: list[int], members: Callable[[], Iterable[int]]) -> Callable[[], list[int]]:
    def places() -> list[int]:
        held = set(members())
        return [place for place, one in enumerate(labels) if one in held]

    return places


def _successor(_: Component) -> list[Engine]:
    return []


def _ancestry(_: Component) -> list[tuple[Engine, list[int]]]:
    return []


def _statuses(_: Component) -> dict[str, set[int]]:
    return {}
