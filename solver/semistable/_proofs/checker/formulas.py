"""States a goal as a formula that must have no model, with the cuts that a proof may add to it.

Every extension that meets the goal's conditions is a model, and satisfies every cut.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain

from semistable._model.clauses import encode
from semistable._model.constraints import HOLDS_DEFENDED, PUBLISHED, condensed
from semistable._model.semantics.definition import ADMISSIBLE, COMPLETE, MEMBERS, RANGE
from semistable._native import Graph
from semistable._proofs.checker.goals import Goal, check_set, require

Clauses = list[list[int]]
# A rule checks the lists of one line, and returns the clauses that they allow. The number says how
# many lists it takes.
Rule = tuple[Callable[..., Iterable[list[int]]], int]

_COMPLETE = condensed((*PUBLISHED, HOLDS_DEFENDED))


class Statement:
    """A formula over the variables 1 to `top`. Its `rules` give the cuts, which go into `cuts`.

    If it has a `graph`, its models are admissible sets of that graph, and trees of cases apply.
    The lists of its rules name arguments, of which there are `size`, or else variables.
    """

    graph: Graph | None = None
    size: int | None = None
    held: Sequence[int] = ()  # The variables S_i.
    top: int
    cuts: Clauses

    def rules(self) -> Mapping[bytes, Rule]:
        raise NotImplementedError

    def clauses(self) -> Iterator[Sequence[int]]:
        """Return all clauses, the cuts among them."""
        raise NotImplementedError


class GraphStatement(Statement):
    """The constraints of the semantics, and the goal's conditions."""

    def __init__(self, goal: Goal) -> None:
        holds = goal.semantics.holds
        self.size = goal.graph.size
        self._goal = goal
        self._admissible = ADMISSIBLE in holds
        self._constraints = goal.semantics.constraints
        if self._admissible:
            self.graph = goal.graph
            self._constraints = _COMPLETE if COMPLETE in holds else condensed(PUBLISHED)
        base = encode(goal.graph, self._constraints)
        self.held, self.attacked, self.covered = base.held, base.attacked, base.covered
        self.top = base.top
        self.cuts = []

    def rules(self) -> Mapping[bytes, Rule]:
        return {b"s": (self.swap, 3), b"a": (self.defence, 1)}

    def clauses(self) -> Iterator[Sequence[int]]:
        goal, held, graph = self._goal, self.held, self._goal.graph
        if goal.one_of is not None:
            wanted = held if goal.among == MEMBERS else self.covered
            yield [wanted[one] for one in sorted(goal.one_of)]
        yield from chain(
            ([held[one]] for one in sorted(goal.holding)),
            ([-held[one]] for one in sorted(goal.lacking)),
            ([self.covered[one]] for one in sorted(goal.covering)),
            # These follow from the constraints, but not by propagation.
            ([-literal] for one, literal in enumerate(held) if one in graph.attackers(one)),
            self.cuts,
            encode(graph, self._constraints).clauses,
        )

    def swap(self, newcomers: list[int], kept: list[int], gains: list[int]) -> Iterator[list[int]]:
        """A set that holds `kept` can take the newcomers, drop their conflicts, and cover more.

        The exception is a set that would have to drop a member whose range the swap does not cover.
        """
        require(self._goal.semantics.maximises == RANGE, "no swap applies")
        graph, taken = self._goal.graph, {*newcomers, *kept}
        dropped = set().union(*map(graph.targets, newcomers))
        attacked = dropped.union(*map(graph.targets, kept))
        attackers = set().union(*map(graph.attackers, newcomers))
        covered = taken | attacked
        require(taken.isdisjoint(attacked), "the arguments of a swap are in conflict")
        if self._admissible:
            require(attackers <= attacked, "a newcomer of a swap is undefended")
        else:
            dropped |= attackers
        require(covered.issuperset(gains), "a swap does not cover its gain")
        exceptions = [-self.held[one] for one in kept]
        for other in sorted(dropped):
            if other not in (own := graph.targets(other)) and not covered.issuperset([other, *own]):
                exceptions.append(self.held[other])
        return ([self.covered[gain], *exceptions] for gain in gains)

    def defence(self, members: list[int]) -> Clauses:
        """A preferred extension holds the first member of an admissible set, or attacks the set."""
        require(self._goal.semantics.maximises == MEMBERS and members, "no defence applies")
        check_set(self._goal.graph, members, "a defence")
        return [[self.held[members[0]], *map(self.attacked.__getitem__, members)]]
