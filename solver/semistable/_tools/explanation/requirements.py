"""Minimal sets of requirements that no conflict-free set meets: minimal unsatisfiable subsets.

Each argument makes one requirement. For a defence: if it attacks a member, a member attacks it. For
a stable extension: it is in the range. Requirements are deleted for as long as the rest cannot be
met. A SAT core deletes many at once, and model rotation shows many to be needed at once. Where the
degree is high and SAT calls are long, cores are nearly whole, and the engine's bitsets take over.
"""

from collections.abc import Collection, Iterator

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import MILLISECOND, Settings
from semistable._core.steps import finish, within
from semistable._model.clauses import encode
from semistable._model.constraints import EACH_ARGUMENT, EACH_ATTACK, S_PLUS, Constraint, S, U
from semistable._model.oracle import Oracle
from semistable._model.semantics import admissible, stable
from semistable._native import Graph, attackers_of, subgraph
from semistable._search.engine.engine import Engine
from semistable._tools.explanation.effort import paced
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
    """The requirements of some `arguments`, on the conflict-free sets that hold all of `holding`.

    With `cover`, they are those of a stable extension, and otherwise those of a defence. The
    earlier an argument comes, the likelier it is to stay in a minimal set.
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
        relevant = [*holding, *arguments, *attackers_of(graph, arguments)]
        self._labels = list(dict.fromkeys(paced(relevant, monitor)))
        places = {one: place for place, one in enumerate(paced(self._labels, monitor))}
        self._graph = subgraph(graph, self._labels)
        self._holding = [places[one] for one in holding]
        self._requirements = [places[one] for one in paced(arguments, monitor)]
        self._cover, self._monitor, self._settings = cover, monitor, settings
        self._oracle: Oracle | None = None
        self._facts: set[int] = set()
        self._by_engine = False
        self._members: list[int] = []

    def refute(self) -> list[int] | None:
        """Return some of the arguments whose requirements cannot be met together, or else None."""
        core = self._core(self._requirements, set())
        return None if core is None else self._labelled(core)

    def shrinking(self) -> Iterator[list[int]]:
        """Yield ever fewer arguments whose requirements cannot be met, and last a minimal set.

        The requirements of all arguments together must be impossible to meet.
        """
        rotation = Rotation(
            self._graph, self._holding, self._requirements, self._cover, self._monitor
        )
        rotation.start_from(self._holding)
        untested, step = self._requirements, 1
        while untested := [
            one for one in paced(untested, self._monitor) if one not in rotation.needed
        ]:
            if (core := self._core(untested[:-step], rotation.needed)) is None:
                rotation.start_from(self._members)
                step = max(1, step // 2)
            else:
                rotation.requirements -= set(untested).difference(core)
                # Without cores, only bolder guesses can delete many at once.
                untested, step = core, step + self._by_engine
                yield self._labelled(sorted(rotation.requirements))
        yield self._labelled(sorted(rotation.needed))

    def _labelled(self, arguments: list[int]) -> list[int]:
        """Return the numbers that these have in the whole graph."""
        return [self._labels[one] for one in paced(arguments, self._monitor)]

    def _core(self, requirements: list[int], needed: set[int]) -> list[int] | None:
        """Return some of the requirements that cannot be met together with the `needed` ones.

        If all can be met, return None and keep the set that does in `_members`. The needed ones
        become facts of the SAT solver, so a later call must not have fewer of them.
        """
        if not self._by_engine:
            oracle, selectors = (
                self._solver(),
                list(map(self._selector, paced(requirements, self._monitor))),
            )
            # As facts, they make for short lemmas and cores.
            oracle.add_all(
                [self._selector(one)] for one in paced(sorted(needed - self._facts), self._monitor)
            )
            self._facts |= needed
            call = oracle.solve(selectors)
            dense = self._graph.attack_count >= _HIGH_DEGREE * self._graph.size
            met = finish(within(call, _LONGEST_CALL) if dense else call, self._monitor)
            if met:
                self._members = oracle.members()
                return None
            if met is not None:
                failed = set(oracle.core)
                pairs = paced(zip(requirements, selectors, strict=True), self._monitor)
                return [one for one, selector in pairs if selector in failed]
            self._by_engine, self._oracle = True, None
        semantics = (stable if self._cover else admissible).SEMANTICS
        engine = Engine(
            self._relaxed({*requirements, *needed}), semantics, self._monitor, self._settings
        )
        if (found := engine.extension(Query(self._holding))) is None:
            return requirements
        self._members = [one for one in found if one < self._graph.size]
        return None

    def _relaxed(self, requirements: Collection[int]) -> Graph:
        """Return a graph in which all other requirements are always met.

        For a defence, the attacks of any other argument are made mutual. For a stable extension,
        it gets a new mutual attacker, which can cover it.
        """
        size, attackers, targets = self._graph.size, list[int](), list[int]()
        for one in paced(range(size), self._monitor):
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
            finish(self._oracle.load(), self._monitor)
            # A selector that is not assumed asks for nothing, and a small set rotates well.
            self._oracle.prefer(list(range(-1, -formula.top - 1, -1)))
        return self._oracle
