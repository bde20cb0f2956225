"""Shows a goal as the engine answers a question: it reduces and recurs, or lets searches race.

The checker's own rules make each smaller goal, so both sides number its arguments alike.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import IO, TYPE_CHECKING

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import Slice, finish, next_set
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    ANCESTORS,
    MEMBERS,
    PREFERRED,
    RANGE,
    STABLE,
)
from semistable._native import Labelling, Lister, ancestors, outside_range, single_component
from semistable._proofs.checker.definition import Definition
from semistable._proofs.checker.goals import Goal
from semistable._proofs.checker.reader import step
from semistable._proofs.prover.clauses import refute
from semistable._proofs.prover.sink import EMPTY_CLAUSE, REFUTATION, WRONG, Sink
from semistable._proofs.prover.tables import tabulate
from semistable._search import policy
from semistable._search.components.component import Component, is_layered, sccs
from semistable._search.engine.engine import Engine
from semistable._search.scheduler import NoAnswerError, interleave
from semistable._search.strategies.presolve import probe

if TYPE_CHECKING:
    from semistable._core.steps import Steps

_SHOWN = b"q\n"


class Prover:
    """If the engine has `found_stable` extensions, it pays to look for one before any search."""

    def __init__(
        self, sink: Sink, monitor: Monitor, settings: Settings, found_stable: bool
    ) -> None:
        self.sink = sink
        self.monitor = monitor
        self.settings = settings
        self._found_stable = found_stable

    def show(self, goal: Goal | None, depth: int = 0) -> None:
        """Write the steps for the goal, if there is one. `depth` counts the reductions so far."""
        while goal is not None:
            self.monitor.tick("reducing")
            # A small goal is not worth a reduction, and its proof can then be exported.
            large = goal.graph.size > self.settings.small
            reducible = large and depth < self.settings.deepest_reduction
            if reducible and not goal.is_plain():
                goal = self._reduced(goal, depth)
            if goal.is_plain():
                self.sink.write(_SHOWN)
                return
            component = Component(goal.graph, goal.semantics, self.settings, self.monitor)
            component.reducible = False
            with self.sink.draft() as trees, self.sink.draft() as lemmas:
                race = _Race(self.sink, goal, component, trees, reducible)
                stable = race.stable_extension() if self._found_stable else None
                goal = stable or finish(race.run(lemmas), self.monitor)
            depth += 1

    def _reduced(self, goal: Goal, depth: int) -> Goal:
        """Write the reductions that take linear time. If they give parts, show those."""
        graph, holds, settings = goal.graph, goal.semantics.holds, self.settings
        if ANCESTORS in holds and settings.ancestors:
            scope = ancestors(graph, [*goal.holding, *goal.lacking, *(goal.one_of or ())])
            if len(scope) <= settings.most_ancestors * graph.size:
                return self._in_parts(goal, [scope], depth)
        components: Iterable[list[int]]
        if ADMISSIBLE in holds:
            labelling = Labelling(graph)
            labelling.propagate()
            if labelling.is_irreducible(True):
                return goal
            self.sink.write(b"r\n")
            goal = goal.reduced()
            labelling = Labelling(goal.graph)
            if goal.is_plain() or labelling.is_irreducible(True):
                return goal
            components = (
                labels[start : start + shape.size]
                for shape, labels in labelling.split(True)
                for start in range(0, len(labels), shape.size)
            )
        else:
            components = Definition(graph).components()
        asked = goal.holding | goal.lacking if goal.one_of is None else goal.one_of
        # Under the stable semantics, a part without any extension shows the goal too.
        everywhere = STABLE in holds and goal.one_of is None
        parts = list(self._pooled(own for own in components if everywhere or asked & {*own}))
        if len(parts[0]) == goal.graph.size:
            return goal
        if goal.one_of is None:
            parts.sort(key=lambda part: (asked.isdisjoint(part), len(part)))
            parts = [next((one for one in parts[:-1] if self._holds(goal.part(one))), parts[-1])]
        return self._in_parts(goal, parts, depth)

    def _pooled(self, components: Iterable[list[int]]) -> Iterator[list[int]]:
        """Join small components, since a part of its own would cost more than each takes."""
        pool: list[int] = []
        for component in sorted(components, key=len):
            if pool and len(pool) + len(component) > self.settings.small:
                yield pool
                pool = []
            pool += component
        assert pool, WRONG
        yield pool

    def _holds(self, goal: Goal) -> bool:
        engine = Engine(goal.graph, goal.semantics, self.monitor, self.settings)
        return not engine.exists(Query(goal.holding, goal.lacking))

    def _in_parts(self, goal: Goal, parts: list[list[int]], depth: int) -> Goal:
        for part in parts:
            self.sink.write(step(b"p", part))
            self.show(goal.part(part), depth + 1)
            goal.strike(part)
        return goal


class _Race:
    """The searches for one goal. The winner writes its steps, and returns the goal that is left."""

    def __init__(
        self, sink: Sink, goal: Goal, component: Component, trees: IO[bytes], reducible: bool
    ) -> None:
        self._sink = sink
        self._goal = goal
        self._component = component
        self._trees = trees
        self._reducible = reducible
        self._scope: list[bytes] = []
        self._may_be_stable = goal.semantics.maximises == RANGE and goal.among == MEMBERS

    def run(self, lemmas: IO[bytes]) -> Steps[Goal | None]:
        goal, component, holds = self._goal, self._component, self._goal.semantics.holds
        given = self._sink, goal, component, self._trees, lemmas, self.stable_extension
        searches = {policy.CLAUSES: refute(*given)}
        if ADMISSIBLE in holds:
            component.known.labelling.propagate()
            searches[policy.PRESOLVE] = self._presolve()
        stable = STABLE in holds and goal.one_of is None
        if stable and component.fits_bitsets and component.settings.bitsets:
            searches[policy.STABLE_SEARCH] = self._no_stable_extension()
        return interleave(component, searches)

    def stable_extension(self) -> Goal | None:
        """If a stable extension decides the goal, write it, and return the goal for those alone."""
        if not self._may_be_stable:
            return None
        self._may_be_stable = False
        goal, component = self._goal, self._component
        engine = Engine(goal.graph, goal.semantics, component.monitor, component.settings)
        if outside_range(goal.graph, members := engine.extension() or []):
            return None
        self._sink.write(step(b"e", members))
        return goal.given_stable(members)

    def _presolve(self) -> Steps[Goal | None]:
        """Search SCC by SCC, probe, and list all preferred extensions, as far as each applies."""
        goal, component, settings = self._goal, self._component, self._component.settings
        tables = settings.tables and PREFERRED in goal.semantics.holds
        # Probing alone shows that no argument at all is in an admissible set.
        tables = tables and not (
            goal.among == MEMBERS and len(goal.one_of or ()) == goal.graph.size
        )
        if tables and is_layered(component):
            yield from self._after_clauses()
            if (yield from tabulate(self._sink, goal, component, component.kept(sccs))):
                return None
        known = component.known
        before = known.labelling.exclusion_count
        for centre in [*sorted(goal.holding)[: settings.probed_per_query], None]:
            for work in probe(component, centre, self._record):
                if self._scope and goal.is_plain():
                    self._write_exclusions()
                    return None
                yield work
        if self._reducible and known.labelling.exclusion_count > before:
            reduced = goal.reduced()
            # CaDiCaL knows the exclusions, and a new start costs more than a small step gains.
            if not known.has_lemmas or 4 * reduced.graph.size <= 3 * goal.graph.size:
                self._sink.append(self._trees)
                self._sink.write(b"r\n")
                return reduced
        few = component.high_degree or goal.graph.size <= settings.small
        if tables and few and goal.graph.size <= settings.widest_bitset:
            yield from self._after_clauses()
            if (yield from tabulate(self._sink, goal, component, single_component(goal.graph))):
                return None
        raise NoAnswerError

    def _record(self, trees: bytes) -> None:
        """Keep the prober's trees, and exclude their arguments as the checker will."""
        self._trees.write(trees)
        for line in trees.splitlines():
            if line.startswith(b"c"):
                self._scope = line.split()
            else:
                self._goal.exclusions.add([int(self._scope[int(line[:8].split()[1])]) - 1])

    def _write_exclusions(self) -> None:
        """Within a refutation the trees can be exported, but the checker must load the formula."""
        self._sink.write(b"" if self._reducible else REFUTATION)
        self._sink.append(self._trees)
        self._sink.write(_SHOWN if self._reducible else EMPTY_CLAUSE)

    def _no_stable_extension(self) -> Steps[Goal | None]:
        goal, component, settings = self._goal, self._component, self._component.settings
        yield from self._after_clauses()
        lister = Lister(goal.graph, "stable", (), goal.ruled_out(), (), settings.processor)
        lister.take_tree()
        found = yield from next_set(
            lister, settings.kernel_slice, component.monitor, "stable search"
        )
        assert found is None, WRONG
        self._sink.write(b"n\n" + lister.take_tree())
        return None

    def _after_clauses(self) -> Steps[None]:
        """Give CaDiCaL a start on a small goal, since only its proofs can be exported."""
        if self._goal.graph.size <= self._component.settings.small:
            yield Slice(policy.patience(self._component) + self._component.loading)
