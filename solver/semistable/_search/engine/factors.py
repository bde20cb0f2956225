"""All extensions of a framework as a product: what is fixed, and one extension of each factor.

So counts multiply, weights add up, and an argument's status depends on its own factor alone, as
long as every other factor has an extension.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._model.semantics.definition import STABLE, WITHIN_ALL
from semistable._search.components.component import AnyComponent
from semistable._search.engine.engine import WHOLE, Engine
from semistable._search.enumeration.ranges import Extensions
from semistable._search.presolve.reduction import Part
from semistable._search.scheduler import easiest_first, prepare

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Factor:
    """A component, with its copies and its query in `part`. It has `extensions` once prepared."""

    def __init__(self, component: AnyComponent, part: Part) -> None:
        self.component = component
        self.part = part
        self.extensions: Extensions | None = None


class Factors:
    """The product for the extensions that meet a query. At any time, it is the whole product.

    A factor that turns out to be reducible is replaced by the factors of its reduction.
    """

    def __init__(self, engine: Engine, query: Query) -> None:
        self.fixed: list[int] = []
        self.factors: dict[Factor, None] = {}
        self.is_empty = False
        self._engine = engine
        self._add(engine, query, engine.reduction.lift)

    @property
    def has_extension(self) -> bool:
        """Whether it is already certain that the product is not empty."""
        stable = STABLE in self._engine.semantics.holds
        doubted = (one for one in self.factors if stable or one.part.query)
        return not self.is_empty and all(one.extensions is not None for one in doubted)

    def prepare(self, visit: Callable[[Factor, Extensions], object] = lambda *_: None) -> bool:
        """Find a first extension of each factor, and `visit` it. Return False if one has none."""

        def run(factor: Factor) -> None:
            if factor.extensions is None and not self.is_empty:
                jobs.extend(self._prepare(factor))
            if factor.extensions is not None and not self.is_empty:
                visit(factor, factor.extensions)

        jobs = list(self.factors)
        easiest_first(jobs, run)
        return not self.is_empty

    def labelled(self) -> list[tuple[Extensions, list[int]]]:
        """Return the extensions of each prepared factor, with the labels of its copies."""
        return [(one.extensions, one.part.labels) for one in self.factors if one.extensions]

    def count(self) -> int:
        total = int(self.prepare())
        for factor in self._engine.monitor.sliced(self.factors if total else []):
            assert factor.extensions is not None
            total *= factor.extensions.count() ** factor.part.count
        return total

    def _prepare(self, factor: Factor) -> list[Factor]:
        """Give the factor its extensions, or else replace it and return the new factors."""
        engine, component, part = self._engine, factor.component, factor.part
        unique = engine.semantics.keeps == WITHIN_ALL
        if not (unique or prepare(component, part.query)):
            added = self._add(engine.reduced(component), part.query, part.lift)
            del self.factors[factor]
            return added
        if (first := engine.witness_in(component, part.query, WHOLE)) is None:
            self.is_empty = True
        elif unique:
            self.fixed += part.lift(first)
            del self.factors[factor]
        else:
            factor.extensions = Extensions(component, part.query, first)
        return []

    def _add(
        self, engine: Engine, query: Query, lift: Callable[[list[int]], list[int]]
    ) -> list[Factor]:
        """Add the parts of an engine's reduction as factors, and return them."""
        parts = engine.lower(query, whole=True)
        # The time may run out in this loop, so the product changes only afterwards.
        added = [
            Factor(
                engine.component(one.number),
                Part(one.number, one.size, lift(one.labels), one.query),
            )
            for one in engine.monitor.sliced(parts or [])
        ]
        self.is_empty |= parts is None
        self.fixed += lift(engine.reduction.fixed or [])
        self.factors |= dict.fromkeys(added)
        return added
