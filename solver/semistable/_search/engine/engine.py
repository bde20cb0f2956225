"""Answers a question about a framework from the answers for the parts of its reduction.

For each part there are two cases. If a presolve step reduces it further, another engine takes that
reduction, and the question recurs. Otherwise the scheduler runs its strategies on it. A part is
worked on only when a question needs it.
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
from semistable._native import Graph, Theory
from semistable._search.components.component import AnyComponent, Component, is_layered
from semistable._search.presolve.reduction import Part, Reduction
from semistable._search.presolve.steps import simplify
from semistable._search.scheduler import settle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from semistable._search.components.cache import ComponentCache
    from semistable._search.enumeration.product import Batch

# What is needed of a witness: only that there is one, a partial one, or a whole extension.
VERDICT, PARTIAL, WHOLE = range(3)


class Engine:
    """Answers for a graph or a theory through its `reduction`, by default the first presolve.

    Components come from the `cache` if it has them. `depth` counts the reductions above this one.
    """

    def __init__(
        self,
        graph: Graph | Theory,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
        *,
        cache: ComponentCache | None = None,
        reduction: Reduction | None = None,
        depth: int = 0,
    ) -> None:
        self.graph = graph
        self.monitor = monitor
        self.reduction = reduction or _simplified(graph, semantics, settings, monitor)
        self.semantics = self.reduction.semantics
        self.components: dict[int, AnyComponent] = {}  # Those made so far, by number.
        # The reduction then has every attack both ways, although `graph` does not.
        self._only_conflicts = semantics.symmetric is not None
        self._settings = settings
        self._cache = cache
        self._depth = depth
        self._feasible = True

    def component(self, number: int) -> AnyComponent:
        """Return the component of one of the reduction's shapes. It is made when first needed."""
        if (made := self.components.get(number)) is not None:
            return made
        shape, cache = self.reduction.shapes[number], self._cache
        given = self.semantics, self._settings, self.monitor, self._depth
        if isinstance(shape, Theory):
            from semistable._search.components.theory import TheoryComponent

            return self.components.setdefault(number, TheoryComponent(shape, *given))
        component = None if cache is None else cache.get(shape)
        if component is None or component.depth < self._depth:
            component = Component(shape, *given)
            if cache is not None:
                cache.add(component)
        return self.components.setdefault(number, component)

    def exists(self, query: Query) -> bool:
        """Return whether some extension meets the query."""
        return self.witness(query, VERDICT) is not None

    def extension(self, query: Query = ANY) -> list[int] | None:
        """Return an extension that meets the query, or None."""
        # A refutation needs no extension of the other components.
        return self.witness(query, WHOLE) if not query or self.exists(query) else None

    def witness(self, query: Query, need: int) -> list[int] | None:
        """Return as much as is needed of an extension that meets the query, or None."""
        if (parts := self.lower(query, need == WHOLE)) is None:
            return None
        members = list(self.reduction.fixed or ()) if need else []
        for part in self.monitor.sliced(parts):
            if (own := self.witness_in(self.component(part.number), part.query, need)) is None:
                self._feasible = bool(part.query)
                return None
            members += part.lift(own) if need else ()
        return self.reduction.lift(members)

    def batches(self, query: Query = ANY) -> Iterator[Batch]:
        """Yield each extension that meets the query once."""
        from semistable._search.engine.factors import Factors
        from semistable._search.enumeration.product import product

        if (factors := Factors(self, query)).prepare():
            yield from product(factors.fixed, factors.labelled(), self._settings, self.monitor)

    def count(self, query: Query = ANY) -> int:
        """Return the number of extensions that meet the query."""
        from semistable._search.engine.factors import Factors

        if self.semantics.keeps == WITHIN_ALL:
            return int(not query or self.exists(query))
        return Factors(self, query).count()

    def acceptance(self, query: Query = ANY) -> tuple[list[int], list[int]] | None:
        """Return the arguments in every extension, and those in some but not all.

        Only the extensions that meet the query count. Return None if there is none.
        """
        from semistable._search.engine.acceptance import acceptance

        return acceptance(self, query)

    def best(self, weights: Sequence[int], query: Query = ANY) -> list[int] | None:
        """Return an extension that meets the query and has the greatest weight, or None."""
        from semistable._model.semantics import naive, preferred
        from semistable._search.engine.weights import best

        holds, engine = self.semantics.holds, self
        growing = query.is_monotone and min(self.monitor.sliced(weights), default=0) >= 0
        if growing and EXTENSIBLE in holds and PREFERRED not in holds:
            # No set then loses by growing, and the maximal ones have the stronger presolve.
            maximal = naive if self._only_conflicts else preferred
            engine = Engine(self.graph, maximal.SEMANTICS, self.monitor, self._settings)
        return best(engine, weights, query)

    def suggest(self, members: Callable[[], Iterable[int]]) -> None:
        """Let local searches start from this set, which is worked out only if one of them runs."""
        for part in self.reduction.parts:
            if part.size > self._settings.tiny:
                component = self.component(part.number)
                component.known.hint = _lowered(self.reduction, part, members)
                if component.is_reduced:
                    self.reduced(component).suggest(component.known.hint)

    def lower(self, query: Query, whole: bool) -> list[Part] | None:
        """Return the parts that bear on the query, or all of them for a `whole` extension.

        Return None if it is already plain that no extension meets the query.
        """
        # Under the stable semantics, a part without an extension decides every query.
        everywhere = whole or STABLE in self.semantics.holds
        return self.reduction.lower(query, everywhere) if self._feasible else None

    def witness_in(self, component: AnyComponent, query: Query, need: int) -> list[int] | None:
        """Return a witness within one component: reduce and recur, or else schedule."""
        while (inner := self.below(component, query, need)) is None:
            if component.semantics.keeps == WITHIN_ALL:
                from semistable._search.engine.ideal import is_opposed, within_all

                if need < WHOLE and len(query.arguments) == 1 and is_opposed(component, query):
                    return None if query.holding else []
                if (members := within_all(component)) is not None:
                    return members if query.is_met_by(members) else None
            elif settle(component, query):
                members = component.known.witness_for(query)
                if members is None or need < WHOLE:
                    return members
                whole = component.known.extension_for(query)
                return grown(component, members) if whole is None else whole
        members, scope = inner.witness(query, need), inner.reduction.scope
        if members is None or need < WHOLE or scope is None:
            return members
        # Whatever could join a maximal set among the ancestors would have done so.
        return grown(component, members, scope if component.semantics.maximises == MEMBERS else ())

    def below(
        self, component: AnyComponent, query: Query, need: int | None = None
    ) -> Engine | None:
        """Return the engine of a reduction that serves the query, or None if there is none.

        Without a `need`, no new reduction to the query's ancestors is made.
        """
        known, settings, engines = component.known, self._settings, component.kept(_Engines)
        unique = component.semantics.keeps == WITHIN_ALL
        if component.is_reduced and (unique or known.extension_for(query) is None):
            return self.reduced(component)
        if not (query and settings.ancestors and ANCESTORS in component.semantics.holds):
            return None
        if need == WHOLE if unique else known.settles(query):
            return None
        if engines.ancestors is not None and engines.ancestors.reduction.covers(query.arguments):
            return engines.ancestors
        # The search over SCCs keeps to the ancestors too, and shares its table between queries.
        repeated = engines.ancestors is not None and settings.scc_search and not unique
        if need is None or (
            repeated and isinstance(component, Component) and is_layered(component)
        ):
            return None
        reduction = component.reduced_to_ancestors(query)
        if reduction is None:
            return None
        engines.ancestors = _engine_for(component, reduction, self._cache)
        return engines.ancestors

    def reduced(self, component: AnyComponent) -> Engine:
        """Return the engine for what the presolve has left of a component."""
        if (engine := component.kept(_Engines).reduced) is None:
            assert component.known.reduction is not None
            reduction, depth = component.known.reduction, component.depth + 1
            engine = _engine_for(component, reduction, self._cache, depth)
            if component.known.hint is not None:
                engine.suggest(component.known.hint)
            component.release()
            component.kept(_Engines).reduced = engine
        return engine


class _Engines:
    """The engines below one component: for its presolve, and for the latest query's ancestors."""

    def __init__(self, _: AnyComponent) -> None:
        self.reduced: Engine | None = None
        self.ancestors: Engine | None = None


def _simplified(
    framework: Graph | Theory, semantics: Semantics, settings: Settings, monitor: Monitor
) -> Reduction:
    if isinstance(framework, Graph):
        return simplify(framework, semantics, settings, monitor)
    from semistable._search.presolve.theories import propagate_theory

    return propagate_theory(framework, semantics, settings, monitor)


def _engine_for(
    component: AnyComponent,
    reduction: Reduction | None,
    cache: ComponentCache | None = None,
    depth: int = 0,
) -> Engine:
    given = component.shape, component.semantics, component.monitor, component.settings
    return Engine(*given, cache=cache, reduction=reduction, depth=depth)


def grown(component: AnyComponent, members: list[int], excluded: Sequence[int] = ()) -> list[int]:
    """Return an extension that holds an admissible set, and none of the `excluded`."""
    grown = _engine_for(component, component.reduced_above(members, excluded)).extension()
    assert grown is not None
    component.known.add(grown)
    return grown


def _lowered(
    reduction: Reduction, part: Part, members: Callable[[], Iterable[int]]
) -> Callable[[], list[int]]:
    """Return a function that gives those of the members that lie in the part's first copy."""
    labels, scope = next(part.copies()), reduction.scope

    def places() -> list[int]:
        held, own = set(members()), labels if scope is None else map(scope.__getitem__, labels)
        return [place for place, one in enumerate(own) if one in held]

    return places
