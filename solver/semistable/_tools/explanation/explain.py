"""Chooses the kind of reason, by the argument's status and what the semantics declares."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any

from semistable._core.assumptions import AssumptionFramework
from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import MILLISECOND
from semistable._model.semantics import complete
from semistable._model.semantics.definition import (
    EVERY,
    EXTENSIBLE,
    LEAST,
    STABLE,
    UNDEFENDED,
    WITHIN_ALL,
)
from semistable._native import ancestors, outside_range
from semistable._search.engine.engine import PARTIAL, Engine
from semistable._search.state import State
from semistable._tools.explanation import reason as kinds
from semistable._tools.explanation.atoms import explain_atom
from semistable._tools.explanation.defence import answers, defence_within, defences
from semistable._tools.explanation.effort import Budget, BudgetError, paced, smallest
from semistable._tools.explanation.obstacle import obstacles
from semistable._tools.explanation.ranges import larger_range
from semistable._tools.explanation.reach import adjacent, component_of
from semistable._tools.explanation.reason import Finding, Reason
from semistable._tools.explanation.refutation import Refuter
from semistable._tools.explanation.requirements import Requirements
from semistable._tools.explanation.sentences import sentences

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from semistable._search.engine.methods import AnyEngine

# Where a reason need not be minimal, a search that only improves it gets this much work, and that
# of the verdict besides. A reason has at most two such searches.
_LEAST_BUDGET = 20 * MILLISECOND
# A short refutation of a stable extension is sought on so many arguments, before SAT gets them all.
_FIRST_SUSPECTS = 256


def explain(state: State, name: object, minimal: bool) -> Reason[Any]:
    """Return the reason for the status of the argument with this name; see `Solver.explain`."""
    if isinstance(theory := state.current(), AssumptionFramework):
        return explain_atom(state, theory, name)
    framework, semantics, monitor = state.framework(), state.semantics, state.monitor
    finding = _Explainer(state, framework._number(name), minimal).finding()
    text = sentences(finding, framework, semantics, monitor)
    return finding.named(framework, semantics.code, text, monitor)


class _Explainer:
    def __init__(self, state: State, argument: int, minimal: bool) -> None:
        self._state = state
        self._argument = argument
        self._minimal = minimal
        self._graph = state.framework()._graph
        self._semantics = state.semantics
        self._defends = UNDEFENDED not in state.semantics.holds
        self._monitor = state.monitor
        self._verdict_work = 0

    def finding(self) -> Finding:
        argument, monitor = self._argument, self._monitor
        monitor.check()
        if argument in self._graph.attackers(argument):
            return Finding(kinds.OBSTACLE, [argument], attack=(argument, argument))
        before = monitor.work
        witness = _witness(self._state.engine(), Query(holding=[argument]))
        self._verdict_work = monitor.work - before
        monitor.tick("explaining")
        return self._rejected() if witness is None else self._accepted(witness)

    def _budget(self) -> Monitor:
        """Return the monitor for a search that the reason can do without, unless it is minimal."""
        if self._minimal:
            return self._monitor
        return Budget(self._monitor, self._graph, _LEAST_BUDGET + self._verdict_work)

    def _accepted(self, witness: list[int]) -> Finding:
        argument, graph = self._argument, self._graph
        if self._defends:
            finding = self._defence(kinds.DEFENCE, witness)
        else:
            conflicts = sorted(set(adjacent(graph, argument)))
            finding = Finding(kinds.CONFLICTS, [argument], conflicts=conflicts)
        several = self._semantics.keeps == EVERY
        lacked = several and self._exclude(self._state.engine(), argument, finding)
        finding.status = "credulous" if lacked else "skeptical"
        return finding

    def _rejected(self) -> Finding:
        semantics = self._semantics
        if self._defends:
            if STABLE in semantics.holds:
                return self._obstacle_or(lambda _: self._uncovered())
            if semantics.keeps == LEAST:
                return self._outside_grounded()
            if (admissible := self._admissible(self._monitor)) is None:
                return self._obstacle()
            if semantics.keeps == WITHIN_ALL:
                return self._disputed(admissible)
        # Only a semantics that maximises ranges can reject an argument that some solution holds.
        given = semantics, self._monitor, self._state.settings
        return larger_range(self._graph, self._argument, self._extension(), *given)

    def _obstacle_or(self, other: Callable[[list[int]], Finding]) -> Finding:
        """Return an obstacle if the argument has no defence, and else the `other` reason.

        That one is passed an admissible set with the argument, but must hold without one too.
        Whether there is a defence can be far harder to decide than the verdict, so if the budget
        does not suffice, the other reason is given, and is passed the empty set.
        """
        try:
            admissible = self._admissible(self._budget())
        except BudgetError:
            return replace(other([]), minimal=False)
        return self._obstacle() if admissible is None else other(admissible)

    def _admissible(self, monitor: Monitor) -> list[int] | None:
        """Return an admissible set that holds the rejected argument, if there is one."""
        argument, graph, semantics = self._argument, self._graph, self._semantics
        if EXTENSIBLE in semantics.holds and semantics.keeps == EVERY:
            return None
        if set(graph.targets(argument)).issuperset(graph.attackers(argument)):
            return [argument]
        engine = Engine(graph, complete.SEMANTICS, monitor, self._state.settings)
        return _witness(engine, Query(holding=[argument]))

    def _extension(self) -> list[int]:
        return self._state.engine().extension() or []

    def _defence(self, kind: str, admissible: list[int]) -> Finding:
        graph, monitor = self._graph, self._monitor
        first = defence_within(graph, self._argument, admissible, monitor)
        defence, minimal = smallest(defences(graph, first, self._budget()), lambda: first)
        return Finding(kind, defence, answers=answers(graph, defence, monitor), minimal=minimal)

    def _obstacle(self) -> Finding:
        argument, graph, monitor = self._argument, self._graph, self._monitor
        attackers, minimal = smallest(
            obstacles(graph, argument, self._budget(), self._state.settings),
            lambda: list(filter(argument.__ne__, paced(ancestors(graph, [argument]), monitor))),
        )
        step = Refuter(graph, attackers, False, monitor).tell((argument,))
        return Finding(
            kinds.OBSTACLE,
            [argument, *attackers],
            attack=(step.argument, argument),
            blocked=graph.attackers(step.argument),
            refutation=step,
            minimal=minimal,
        )

    def _exclude(self, engine: AnyEngine, argument: int, finding: Finding) -> bool:
        """Return whether some extension lacks the argument. If so, note why in the finding."""
        graph, query = self._graph, Query(lacking=[argument])
        if (witness := _witness(engine, query)) is None:
            return False
        # A member in conflict with it is reason enough, and spares the other components.
        if (attack := self._conflict(argument, witness)) is None:
            witness = engine.extension(query) or []
            attack = self._conflict(argument, witness)
        if attack is None:
            finding.extension = witness
            undecided = self._undecided(witness) if self._defends else set()
            attack = next(
                ((i, argument) for i in graph.attackers(argument) if i in undecided), None
            )
        finding.attack = attack
        return True

    def _conflict(self, argument: int, members: list[int]) -> tuple[int, int] | None:
        """Return an attack between the argument and a member, if possible one on the argument."""
        self._monitor.check()
        if attackers := set(self._graph.attackers(argument)).intersection(members):
            return min(attackers), argument
        targets = set(self._graph.targets(argument)).intersection(members)
        return (argument, min(targets)) if targets else None

    def _undecided(self, members: list[int]) -> set[int]:
        return set(paced(outside_range(self._graph, members), self._monitor))

    def _uncovered(self) -> Finding:
        """Find arguments that no conflict-free set has in its range, or none with the argument."""
        argument, graph, monitor = self._argument, self._graph, self._monitor
        holding = [argument] if self._state.engine().exists(ANY) else []
        budget = self._budget()

        def requirements(arguments: list[int]) -> Requirements:
            return Requirements(graph, holding, arguments, True, budget, self._state.settings)

        def candidates() -> Iterator[list[int]]:
            # Where there are extensions, only its own component can be at fault.
            suspects = component_of(graph, argument, budget) if holding else iter(range(graph.size))
            first = list(islice(suspects, _FIRST_SUSPECTS))
            if (short := Refuter(graph, first, True, budget).shortest(tuple(holding))) is not None:
                core = short.arguments()
            else:
                yield (every := [*first, *suspects])
                core = requirements(every).refute() or []
            yield core
            yield from requirements(core).shrinking()

        uncovered, minimal = smallest(candidates(), lambda: list(range(graph.size)))
        return Finding(
            kinds.UNCOVERED if holding else kinds.NO_EXTENSION,
            [argument, *filter(argument.__ne__, paced(uncovered, monitor))],
            uncovered=uncovered,
            refutation=Refuter(graph, uncovered, True, monitor).tell(tuple(holding)),
            minimal=minimal,
        )

    def _outside_grounded(self) -> Finding:
        """Find an obstacle if the grounded extension attacks the argument, or else try a cycle."""
        undecided = self._undecided(self._extension())
        if self._argument not in undecided:
            return self._obstacle()
        return self._obstacle_or(lambda admissible: self._cycle(undecided, admissible))

    def _cycle(self, undecided: set[int], admissible: list[int]) -> Finding:
        """Follow undecided attackers until one repeats. Each undecided argument has one."""
        graph, defence = self._graph, set(paced(admissible, self._monitor))
        chain, last = dict[int, int](), self._argument
        while last not in chain:
            self._monitor.check()
            chain[last] = len(chain)
            attackers = undecided.intersection(graph.attackers(last))
            # If a defence is known, its members answer, so that the cycle is one that it rests on.
            choices = attackers & defence or attackers
            last = min(choices, key=lambda one: (one not in chain, one))
        arguments = list(chain)
        cycle = [last, *reversed(arguments[chain[last] + 1 :])]
        return Finding(kinds.CYCLE, arguments, cycle=cycle)

    def _disputed(self, admissible: list[int]) -> Finding:
        """Find a member of a defence that some best solution lacks.

        There is one, since a defence within all best solutions would lie within the extension.
        """
        finding = self._defence(kinds.DISPUTED, admissible)
        best = self._semantics.without_keeping()
        engine = Engine(self._graph, best, self._monitor, self._state.settings)
        if self._exclude(engine, self._argument, finding):
            finding.disputed = [self._argument]
        else:
            agreed = set(paced(self._extension(), self._monitor))
            others = (one for one in finding.arguments[1:] if one not in agreed)
            finding.disputed = [next(one for one in others if self._exclude(engine, one, finding))]
        return finding


def _witness(engine: AnyEngine, query: Query) -> list[int] | None:
    """Return enough of an extension to show that it meets the query, or None if none does."""
    if isinstance(engine, Engine):
        return engine.witness(query, PARTIAL)
    return engine.extension(query)
