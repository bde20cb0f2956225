"""Which arguments are in some extension, and which in all, without listing the extensions.

Every extension that is found settles something for each argument, so few queries are needed.
"""

from __future__ import annotations

from itertools import chain

from semistable._core.errors import TimeLimitError
from semistable._core.query import GeneralQuery, Query
from semistable._core.steps import finish, within
from semistable._search.components.component import AnyComponent, Component
from semistable._search.components.decomposition import evaluated
from semistable._search.components.repairs import with_same_range
from semistable._search.engine.engine import grown
from semistable._search.engine.factors import Factor, Factors
from semistable._search.enumeration.ranges import Extensions
from semistable._search.scheduler import settle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from semistable._core.monitor import Sliced
    from semistable._search.engine.engine import Engine


class PartialAcceptance:
    """What was certain when the time ran out. An argument in none of the three lists is rejected.

    Unless it `has_extension` for certain, the skeptical and credulous may yet be rejected too.
    """

    def __init__(
        self, factors: Factors, bounds: dict[Factor, _Bounds], sliced: Sliced = iter
    ) -> None:
        self.has_extension = factors.has_extension
        self.skeptical = list(factors.fixed)
        self.credulous: list[int] = []
        self.unknown: list[int] = []
        for factor in sliced(factors.factors):
            if (own := bounds.get(factor)) is None:
                self.unknown += factor.part.labels
                continue
            self.credulous += factor.part.lift(sorted(own.ever - own.always))
            unsettled = self.skeptical if own.is_exact else self.unknown
            unsettled += factor.part.lift(sorted(own.always) + own.unseen())


def statuses_of(
    names: Iterable[tuple[int, object]], skeptical: Iterable[int], credulous: Iterable[int]
) -> dict[object, str]:
    """Return the status of each name, which comes with its number."""
    accepted = dict.fromkeys(credulous, "credulous")
    accepted |= dict.fromkeys(skeptical, "skeptical")
    return {name: accepted.get(argument, "rejected") for argument, name in names}


def certain_statuses(
    names: Iterable[tuple[int, object]], known: PartialAcceptance
) -> dict[object, str]:
    """Return the status of each name for which it is certain."""
    unknown = set(known.unknown)
    if not known.has_extension:
        unknown.update(known.skeptical, known.credulous)
    certain = (pair for pair in names if pair[0] not in unknown)
    return statuses_of(certain, known.skeptical, known.credulous)


def acceptance(engine: Engine, query: Query) -> tuple[list[int], list[int]] | None:
    """Return the skeptically accepted arguments and the other credulous ones, or None."""
    factors, bounds = Factors(engine, query), dict[Factor, _Bounds]()

    def decide(factor: Factor, extensions: Extensions) -> None:
        if factor not in bounds:
            # Statuses without conditions are kept for later questions, even half-finished ones.
            kept = [] if extensions.query else factor.component.kept(_unconditional)
            kept += [] if kept else [_Bounds(extensions)]
            bounds[factor] = kept[0]
        bounds[factor].tighten(factor.component)

    try:
        # Without a time limit, a factor without an extension should spare the work on all others.
        if engine.monitor.timeout is None:
            factors.prepare()
        if not factors.prepare(decide):
            return None
        found = PartialAcceptance(factors, bounds, engine.monitor.sliced)
    except TimeLimitError as error:
        error._progress = lambda: PartialAcceptance(factors, bounds)
        raise
    return found.skeptical, found.credulous


class _Bounds:
    """What all the extensions of a component that were seen so far hold, and what some hold."""

    def __init__(self, extensions: Extensions) -> None:
        component, condition = extensions.component, extensions.query
        listed, examples = extensions.listed(), component.known.examples
        first, *others = listed or [extensions.first, *filter(condition.is_met_by, examples)]
        self.always, self.ever = set(first).intersection(*others), set(first).union(*others)
        self.is_exact = listed is not None
        self._first = first
        self._condition = condition
        self._graph, self._labelling = component.shape, component.known.labelling

    def unseen(self) -> list[int]:
        """Return the arguments that no extension was seen to hold, although one might."""
        if self.is_exact:
            return []
        graph, condition = self._graph, self._condition
        never = self.ever.union(condition.lacking, *map(graph.targets, condition.holding))
        return self._labelling.possible([one for one in range(graph.size) if one not in never])

    def tighten(self, component: AnyComponent) -> None:
        """Make the bounds exact, by queries or else by a tree decomposition, with equal work."""
        if self.is_exact:
            return
        monitor, whole = component.monitor, evaluated(component, self._condition)
        owed, mark = -component.loading, monitor.work
        for _ in self._queries(component):
            owed, mark = owed + monitor.work - mark + component.settings.least_search, monitor.work
            if (evaluation := finish(within(whole, owed), monitor)) is not None:
                self.always, self.ever = map(set, evaluation.acceptance())
                break
            owed, mark = owed - (monitor.work - mark), monitor.work
        self.is_exact = True

    def _queries(self, component: AnyComponent) -> Iterator[None]:
        """Ask for extensions that differ from those seen, until there is none. Yield after each."""
        self._look_around(component, self._first)
        # Bitsets and probes take one argument at a time; a SAT call settles many far apart.
        few = self._graph.size if component.suits_bitsets else component.settings.single_queries
        one_of = self._condition.with_one_of
        while len(wanted := self.unseen()) > few and self._ask(component, one_of(wanted)):
            yield
        for argument in wanted if len(wanted) <= few else ():
            if argument not in self.ever:
                self._ask(component, one_of([argument]))
                yield
        while len(doubted := self._doubted()) > few and self._ask(component, one_of((), doubted)):
            yield
        for argument in doubted if len(doubted) <= few else ():
            if argument in self.always:
                self._ask(component, one_of((), [argument]), argument)
                yield

    def _doubted(self) -> list[int]:
        return sorted(self.always.difference(self._condition.holding))

    def _look_around(self, component: AnyComponent, extension: list[int]) -> None:
        """Take in the extensions that local repairs of this one reach."""
        if not isinstance(component, Component):
            return
        component.monitor.check_after(component.graph.size)
        wanted, doubted = self.unseen(), self._doubted()
        steps = with_same_range(component, extension, wanted, doubted, self._condition)
        not_held, not_lacked = finish(steps, component.monitor)
        self.ever.update(set(wanted).difference(not_held))
        self.always.difference_update(set(doubted).difference(not_lacked))
        component.monitor.check_after(component.graph.size)

    def _ask(self, component: AnyComponent, query: GeneralQuery, lacked: int | None = None) -> bool:
        """Take in a witness of the query, which lacks `lacked`. Return False if there is none."""
        known = component.known
        settle(component, query)
        if (witness := known.witness_for(query)) is None:
            return False
        self.ever.update(witness)
        targets = map(self._graph.targets, component.monitor.sliced(witness))
        self.always.difference_update(chain.from_iterable(targets), [lacked])
        if known.extension_for(query) is not None:
            self.always.intersection_update(witness)
            self._look_around(component, witness)
        elif query.one_out and self.always.issuperset(query.one_out):
            self.always.intersection_update(grown(component, witness))
        return True


def _unconditional(_: AnyComponent) -> list[_Bounds]:
    return []
