"""Chooses the kind of reason, by the argument's status and what the semantics declares."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from semistable._core.query import ANY, Query
from semistable._model.semantics import complete
from semistable._model.semantics.definition import (
    EVERY,
    EXTENSIBLE,
    LEAST,
    STABLE,
    UNDEFENDED,
    WITHIN_ALL,
)
from semistable._native import outside_range
from semistable._search.engine.engine import PARTIAL, Engine
from semistable._search.state import State
from semistable._tools.explanation import reason as kinds
from semistable._tools.explanation.defence import answers, minimal_defence
from semistable._tools.explanation.obstacle import minimal_obstacle
from semistable._tools.explanation.ranges import larger_range
from semistable._tools.explanation.reach import component_of
from semistable._tools.explanation.reason import Finding, Reason
from semistable._tools.explanation.requirements import Requirements
from semistable._tools.explanation.sentences import sentences

if TYPE_CHECKING:
    from semistable._search.engine.methods import AnyEngine


def explain(state: State, name: object) -> Reason[Any]:
    framework, semantics = state.framework(), state.semantics
    finding = _Explainer(state, framework._number(name)).finding()
    return finding.named(framework, semantics.code, sentences(finding, framework, semantics))


class _Explainer:
    def __init__(self, state: State, argument: int) -> None:
        self._state = state
        self._argument = argument
        self._graph = state.framework()._graph
        self._semantics = state.semantics
        self._defends = UNDEFENDED not in state.semantics.holds
        self._monitor = state.monitor

    def finding(self) -> Finding:
        argument = self._argument
        self._monitor.check()
        if argument in self._graph.attackers(argument):
            return Finding(kinds.OBSTACLE, [argument], attack=(argument, argument))
        witness = _witness(self._state.engine(), Query(holding=[argument]))
        self._monitor.tick("explaining")
        return self._rejected() if witness is None else self._accepted(witness)

    def _accepted(self, witness: list[int]) -> Finding:
        argument, graph = self._argument, self._graph
        if self._defends:
            finding = self._defence(kinds.DEFENCE, witness)
        else:
            conflicts = sorted({*graph.attackers(argument), *graph.targets(argument)})
            finding = Finding(kinds.CONFLICTS, [argument], conflicts=conflicts)
        several = self._semantics.keeps == EVERY
        lacked = several and self._exclude(self._state.engine(), argument, finding)
        finding.status = "credulous" if lacked else "skeptical"
        return finding

    def _rejected(self) -> Finding:
        argument, graph, semantics = self._argument, self._graph, self._semantics
        given = self._monitor, self._state.settings
        if self._defends:
            if (found := self._admissible()) is None:
                found = minimal_obstacle(graph, argument, *given)
                attacker = next(filter(set(graph.attackers(argument)).__contains__, found))
                blocked = graph.attackers(attacker)
                return Finding(kinds.OBSTACLE, found, attack=(attacker, argument), blocked=blocked)
            if STABLE in semantics.holds:
                return self._uncovered()
            if semantics.keeps == LEAST:
                return self._cycle(found)
            if semantics.keeps == WITHIN_ALL:
                return self._disputed(found)
        # Were only members maximised, or nothing, a set with the argument would grow to one.
        return larger_range(graph, argument, self._extension(), semantics, *given)

    def _admissible(self) -> list[int] | None:
        """An admissible set that holds the rejected argument, if there is one."""
        argument, graph, semantics = self._argument, self._graph, self._semantics
        if EXTENSIBLE in semantics.holds and semantics.keeps == EVERY:
            return None
        if set(graph.targets(argument)).issuperset(graph.attackers(argument)):
            return [argument]
        engine = Engine(graph, complete.SEMANTICS, self._monitor, self._state.settings)
        return _witness(engine, Query(holding=[argument]))

    def _extension(self) -> list[int]:
        return self._state.engine().extension() or []

    def _defence(self, kind: str, admissible: list[int]) -> Finding:
        defence = minimal_defence(self._graph, self._argument, admissible, self._monitor)
        return Finding(kind, defence, answers=answers(self._graph, defence))

    def _exclude(self, engine: AnyEngine, argument: int, finding: Finding) -> bool:
        """Whether some extension lacks the argument. If so, the finding is told why."""
        graph, query = self._graph, Query(lacking=[argument])
        if (witness := _witness(engine, query)) is None:
            return False
        # A member in conflict with it is reason enough, and spares the other components.
        if (attack := self._conflict(argument, witness)) is None:
            witness = engine.extension(query) or []
            attack = self._conflict(argument, witness)
        if attack is None:
            finding.extension = witness
            undecided = set(outside_range(graph, witness) if self._defends else ())
            attack = next(
                ((i, argument) for i in graph.attackers(argument) if i in undecided), None
            )
        finding.attack = attack
        return True

    def _conflict(self, argument: int, members: list[int]) -> tuple[int, int] | None:
        held = set(members)
        if attackers := held.intersection(self._graph.attackers(argument)):
            return min(attackers), argument
        targets = held.intersection(self._graph.targets(argument))
        return (argument, min(targets)) if targets else None

    def _uncovered(self) -> Finding:
        """Arguments that no conflict-free set has in its range, or none with the argument."""
        argument, graph, monitor = self._argument, self._graph, self._monitor
        holding = [argument] if self._state.engine().exists(ANY) else []

        def requirements(arguments: list[int]) -> Requirements:
            return Requirements(graph, holding, arguments, True, monitor, self._state.settings)

        # Where there are extensions, only its own component can be at fault.
        suspects = component_of(graph, argument, monitor) if holding else list(range(graph.size))
        uncovered = requirements(requirements(suspects).refute() or []).minimal()
        arguments = list(dict.fromkeys([argument, *uncovered]))
        kind = kinds.UNCOVERED if holding else kinds.NO_EXTENSION
        return Finding(kind, arguments, uncovered=uncovered)

    def _cycle(self, admissible: list[int]) -> Finding:
        """Each undecided member has an undecided attacker, whose answer is undecided too."""
        graph, members = self._graph, set(admissible)
        undecided = set(outside_range(graph, self._extension()))
        chain, last = dict[int, int](), self._argument
        while last not in chain:
            self._monitor.check()
            chain[last] = len(chain)
            attackers = undecided.intersection(graph.attackers(last))
            choices = attackers if last in members else attackers & members
            last = min(choices, key=lambda one: (one not in chain, one))
        arguments = list(chain)
        cycle = [last, *reversed(arguments[chain[last] + 1 :])]
        return Finding(kinds.CYCLE, arguments, cycle=cycle)

    def _disputed(self, admissible: list[int]) -> Finding:
        """A defence within all best solutions would lie within the extension."""
        finding = self._defence(kinds.DISPUTED, admissible)
        best = self._semantics.without_keeping()
        engine = Engine(self._graph, best, self._monitor, self._state.settings)
        if self._exclude(engine, self._argument, finding):
            finding.disputed = [self._argument]
        else:
            agreed = set(self._extension())
            others = (one for one in finding.arguments[1:] if one not in agreed)
            finding.disputed = [next(one for one in others if self._exclude(engine, one, finding))]
        return finding


def _witness(engine: AnyEngine, query: Query) -> list[int] | None:
    """Enough of an extension to show that it meets the query."""
    if isinstance(engine, Engine):
        return engine.witness(query, PARTIAL)
    return engine.extension(query)
