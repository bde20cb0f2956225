"""Minimal sets of requirements that no conflict-free set meets: minimal unsatisfiable subsets.

Each argument makes one requirement. For a defence: if it attacks a member, a member attacks it. For
a stable extension: it is in the range. Requirements are deleted for as long as the rest cannot be
met. A SAT core deletes many at once, and model rotation shows many to be needed at once. Where the
degree is high and SAT calls are long, cores are nearly whole, and the engine's bitsets take over.
"""

from collections.abc import Collection

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import MILLISECOND, Settings
from semistable._core.steps import finish, within
from semistable._model.clauses import encode
from semistable._model.constraints import EACH_ARGUMENT, EACH_ATTACK, S_PLUS, Constraint, S, U
from semistable._model.oracle import Oracle
from semistable._model.semantics import admissible, stable
from semistable._native import Graph, attackers_of, subgraph
from semistable._search.engine.engine import PARTIAL, WHOLE, Engine
from semistable._tools.explanation.rotation import Rotation

# From this many attacks for each argument, a SAT call gets no more than this work.
_HIGH_DEGREE, _LONGEST_CALL = 6, 20 * MILLISECOND

# Here S⁺_i says that i attacks a member, and U_i is the selector of its requirement.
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


class Requirements:
    """Those of some `arguments`, on the conflict-free sets that hold all of `holding`.

    With `cover`, they are those of a stable extension. The earlier an argument comes, the likelier
    it is to stay.
    """

    def __init__(
        self,
        graph: Graph,
        holding: list[int],
        arguments: list[int],
        cover: bool,
        monitor: Monitor,
        settings: Settings,
    ) -> None:
        # No other member could help to meet a requirement.
        self._labels = list(dict.fromkeys([*holding, *arguments, *attackers_of(graph, arguments)]))
        places = {one: place for place, one in enumerate(self._labels)}
        self._graph = subgraph(graph, self._labels)
        self._holding = [places[one] for one in holding]
        self._requirements = [places[one] for one in arguments]
        self._cover, self._monitor, self._settings = cover, monitor, settings
        self._oracle: Oracle | None = None
        self._facts: set[int] = set()
        self._by_engine = False
        self._members: list[int] = []

    def refute(self) -> list[int] | None:
        """Some requirements that cannot be met together. None if all can."""
        core = self._core(self._requirements, set())
        return None if core is None else [self._labels[one] for one in core]

    def minimal(self) -> list[int]:
        """For requirements that cannot be met together."""
        rotation = Rotation(
            self._graph, self._holding, self._requirements, self._cover, self._monitor
        )
        rotation.start_from(self._holding)
        untested, step = self._requirements, 1
        while untested := [one for one in untested if one not in rotation.needed]:
            if (core := self._core(untested[:-step], rotation.needed)) is None:
                rotation.start_from(self._members)
                step = max(1, step // 2)
            else:
                rotation.requirements -= set(untested).difference(core)
                # Without cores, only bolder guesses can delete many at once.
                untested, step = core, step + self._by_engine
        return [self._labels[one] for one in self._requirements if one in rotation.needed]

    def _core(self, requirements: list[int], needed: set[int]) -> list[int] | None:
        """Those requirements that fail together with the needed ones, which never get fewer."""
        if not self._by_engine:
            oracle, selectors = self._solver(), list(map(self._selector, requirements))
            # As facts, they make for short lemmas and cores.
            oracle.add_all([self._selector(one)] for one in sorted(needed - self._facts))
            self._facts |= needed
            call = oracle.solve(selectors)
            dense = self._graph.attack_count >= _HIGH_DEGREE * self._graph.size
            met = finish(within(call, _LONGEST_CALL) if dense else call, self._monitor)
            if met:
                self._members = oracle.members()
                return None
            if met is not None:
                failed = set(oracle.core)
                return [
                    one for one, own in zip(requirements, selectors, strict=True) if own in failed
                ]
            self._by_engine, self._oracle = True, None
        semantics = (stable if self._cover else admissible).SEMANTICS
        engine = Engine(
            self._relaxed({*requirements, *needed}), semantics, self._monitor, self._settings
        )
        if (
            found := engine.witness(Query(self._holding), WHOLE if self._cover else PARTIAL)
        ) is None:
            return requirements
        self._members = [one for one in found if one < self._graph.size]
        return None

    def _relaxed(self, requirements: Collection[int]) -> Graph:
        """Any other meets itself: its attacks are returned, or a new rival can cover it."""
        self._monitor.check()
        size, attackers, targets = self._graph.size, list[int](), list[int]()
        for one in range(size):
            own = self._graph.targets(one)
            attackers += [one] * len(own)
            targets += own
            if one not in requirements and self._cover:
                attackers += one, size
                targets += size, one
                size += 1
            elif one not in requirements:
                attackers += own
                targets += [one] * len(own)
        return Graph(size, attackers, targets)

    def _selector(self, argument: int) -> int:
        return U * self._graph.size + argument + 1

    def _solver(self) -> Oracle:
        if self._oracle is None:
            formula = encode(self._graph, (*_CONFLICT_FREE, _COVERED if self._cover else _ANSWERED))
            self._oracle = Oracle(formula, self._settings, self._monitor)
            self._oracle.add_all([formula.held[one]] for one in self._holding)
            # A selector that is not assumed asks for nothing, and a small set rotates well.
            self._oracle.prefer([-variable for variable in range(1, formula.top + 1)])
        return self._oracle
