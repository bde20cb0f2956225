"""Minimal sets of demands that no conflict-free set meets, found as minimal unsatisfiable subsets.

Each argument makes one demand. For a defence: if it attacks a member, a member attacks it. For a
stable extension: it is in the range. Demands are deleted one by one. A refutation's core deletes
many at once, and model rotation (Marques-Silva and Lynce, 2011) shows many to be needed at once.
"""

from collections.abc import Iterable, Iterator
from functools import cache

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._model.clauses import encode
from semistable._model.constraints import EACH_ARGUMENT, EACH_ATTACK, S_PLUS, Constraint, S, U
from semistable._model.oracle import Oracle
from semistable._native import Graph, attackers_of, subgraph

# Here S⁺_i says that i attacks a member, and U_i is the selector of its demand.
_CONFLICT_FREE = (
    Constraint("threat", EACH_ATTACK, [(1, S_PLUS, "j"), (-1, S, "i")], ">=", 0),
    Constraint("no member", EACH_ARGUMENT, [(1, S_PLUS, "i"), (1, S, "i")], "<=", 1),
)
_ANSWERED = Constraint(
    "answered", EACH_ARGUMENT, [(1, S, "R(i)"), (-1, S_PLUS, "i"), (-1, U, "i")], ">=", -1
)
_COVERED = Constraint(
    "covered", EACH_ARGUMENT, [(1, S, "R(i)"), (1, S, "i"), (-1, U, "i")], ">=", 0
)


class Demands:
    """Those of some `arguments`, on the conflict-free sets that hold all of `holding`.

    The earlier an argument comes, the likelier it is to stay.
    """

    def __init__(
        self,
        graph: Graph,
        holding: list[int],
        arguments: list[int],
        stable: bool,
        monitor: Monitor,
        settings: Settings,
    ) -> None:
        # No other member could help to meet a demand.
        self._labels = list(dict.fromkeys([*holding, *arguments, *attackers_of(graph, arguments)]))
        places = {one: place for place, one in enumerate(self._labels)}
        self._graph = subgraph(graph, self._labels)
        self._holding = [places[one] for one in holding]
        self._demands = [places[one] for one in arguments]
        self._stable, self._monitor, self._settings = stable, monitor, settings
        self._oracle: Oracle | None = None

    def refute(self) -> list[int] | None:
        """Some demands that cannot be met together. None if all can: see `members`."""
        core = self._core(self._demands)
        return None if core is None else [self._labels[one] for one in core]

    def members(self) -> list[int]:
        return [self._labels[one] for one in self._solver().members()]

    def minimal(self) -> list[int]:
        """For demands that cannot be met together."""
        rotation = _Rotation(self._graph, self._holding, self._demands, self._stable, self._monitor)
        rotation.start_from(self._holding)
        untested = self._demands
        while open_ := [one for one in untested if one not in rotation.needed]:
            # What is needed is a fact from now on, which makes for short lemmas and cores.
            self._solver().add_all([self._selector(i)] for i in untested if i in rotation.needed)
            if (core := self._core(open_[:-1])) is None:
                untested = open_
                rotation.start_from(self._solver().members())
            else:
                untested, dropped = core, set(open_).difference(core)
                rotation.demands -= dropped
                self._solver().add_all([-self._selector(one)] for one in dropped)
        return [self._labels[one] for one in self._demands if one in rotation.needed]

    def _core(self, demands: list[int]) -> list[int] | None:
        oracle, selectors = self._solver(), list(map(self._selector, demands))
        if finish(oracle.solve(selectors), self._monitor):
            return None
        failed = set(oracle.core)
        return [one for one, own in zip(demands, selectors, strict=True) if own in failed]

    def _selector(self, argument: int) -> int:
        return U * self._graph.size + argument + 1

    def _solver(self) -> Oracle:
        if self._oracle is None:
            demand = _COVERED if self._stable else _ANSWERED
            formula = encode(self._graph, (*_CONFLICT_FREE, demand))
            self._oracle = Oracle(formula, self._settings, self._monitor)
            self._oracle.add_all([formula.held[one]] for one in self._holding)
            others = set(range(self._graph.size)).difference(self._demands)
            self._oracle.add_all([-self._selector(one)] for one in others)
        return self._oracle


class _Rotation:
    """A set that fails just one demand shows it to be needed. Meeting it may fail one other."""

    def __init__(
        self, graph: Graph, holding: list[int], demands: list[int], stable: bool, monitor: Monitor
    ) -> None:
        self.demands = set(demands)
        self.needed: set[int] = set()
        self._holding, self._stable, self._monitor = set(holding), stable, monitor
        self._attackers = cache(lambda one: frozenset(graph.attackers(one)))
        self._targets = cache(lambda one: frozenset(graph.targets(one)))
        self._members: set[int] = set()
        # How many members each argument attacks, and by how many it is attacked.
        self._threats = [0] * graph.size
        self._answers = [0] * graph.size

    def start_from(self, members: Iterable[int]) -> None:
        self._flip(self._members.symmetric_difference(members))
        failed = self._failed(self.demands)
        if len(failed) != 1:
            return
        self.needed.update(failed)
        # A stack of our own, since a chain of demands can be longer than Python's.
        stack = [(self._moves(failed[0]), set[int]())]
        while stack and len(self.needed) < len(self.demands):
            self._monitor.check()
            if (move := next(stack[-1][0], None)) is None:
                self._flip(stack.pop()[1])
                continue
            self._flip(move)
            touched = move.union(*map(self._attackers, move), *map(self._targets, move))
            failed = self._failed(touched & self.demands)
            if len(failed) == 1 and failed[0] not in self.needed:
                self.needed.update(failed)
                stack.append((self._moves(failed[0]), move))
            else:
                self._flip(move)

    def _moves(self, demand: int) -> Iterator[set[int]]:
        """What to flip so that the demand is met, and the set stays conflict-free."""
        members = self._members
        if not self._stable and self._holding.isdisjoint(self._targets(demand)):
            yield members & self._targets(demand)
        for newcomer in sorted(self._attackers(demand)) + [demand] * self._stable:
            attackers, targets = self._attackers(newcomer), self._targets(newcomer)
            ousted = (members & attackers) | (members & targets)
            if newcomer not in targets and self._holding.isdisjoint(ousted):
                yield ousted | {newcomer}

    def _flip(self, arguments: Iterable[int]) -> None:
        threats, answers = self._threats, self._answers
        for one in arguments:
            step = -1 if one in self._members else 1
            self._members ^= {one}
            # A demand that is deleted never comes back, so its counts may go stale.
            for attacker in self._attackers(one) & self.demands:
                threats[attacker] += step
            for target in self._targets(one) & self.demands:
                answers[target] += step

    def _failed(self, demands: Iterable[int]) -> list[int]:
        unanswered = (one for one in demands if not self._answers[one])
        if self._stable:
            return [one for one in unanswered if one not in self._members]
        return [one for one in unanswered if self._threats[one]]
