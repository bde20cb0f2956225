"""Turns an answer, and the sets that its proof lists, into a formula that must have no model.

The models are complete extensions. Every admissible set lies within one, whose range is no smaller,
so none that matters is lost. docs/proofs.md gives the reason for each rule.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from semistable._core.query import Query
from semistable._model.clauses import Formula, encode
from semistable._model.constraints import HOLDS_DEFENDED, PUBLISHED, condensed
from semistable._model.semantics.definition import MEMBERS, RANGE, STABLE, WITHIN_ALL, Semantics
from semistable._native import Graph, attackers_of, largest_admissible, outside_range

Clauses = list[list[int]]

_CONSTRAINTS = condensed((*PUBLISHED, HOLDS_DEFENDED))


class UnprovedError(Exception):
    """Why the proof does not show the answer."""


class Claim:
    """That `witness` is an extension which meets the query, or without one, that none does.

    Each rule checks a step of the proof, and returns the clauses that the step allows.
    """

    def __init__(
        self, graph: Graph, semantics: Semantics, query: Query, witness: list[int] | None
    ) -> None:
        self.graph = graph
        self.semantics = semantics
        self.query = query
        self.witness = witness
        base = encode(graph, _CONSTRAINTS)
        self._held, self._attacked, self._covered = base.held, base.attacked, base.covered
        self.top = base.top + 1
        self._maximal: list[int] | None = None
        self._unopposed: set[int] = set()

    def formula(self, allowed: Clauses) -> Formula:
        """The claim is true if this has no model. `allowed` is what the rules have returned."""
        formula = encode(self.graph, _CONSTRAINTS)
        denial = self._denial()
        # These follow from the constraints, but not by propagation.
        graph = self.graph
        loops = ([-s] for one, s in enumerate(self._held) if one in graph.attackers(one))
        clauses = chain(denial, loops, allowed, formula.clauses)
        # An empty clause needs no others.
        formula.clauses = clauses if all(denial) else iter([[]])
        formula.top = self.top
        return formula

    def swap(self, newcomers: list[int], kept: list[int], gains: list[int]) -> Iterator[list[int]]:
        """A set that holds `kept` can take the newcomers in place of their targets, and cover more.

        The exception is a set with a target whose own targets the swap would leave uncovered.
        """
        self._require(self.witness is None and self.semantics.maximises == RANGE, "no swap applies")
        graph, taken = self.graph, {*newcomers, *kept}
        targets = set().union(*map(graph.targets, newcomers))
        attacked = targets.union(*map(graph.targets, kept))
        covered = taken | attacked
        self._require(taken.isdisjoint(attacked), "the arguments of a swap are in conflict")
        defended = all(attacked.issuperset(graph.attackers(one)) for one in newcomers)
        self._require(defended, "a newcomer of a swap is undefended")
        self._require(covered.issuperset(gains), "a swap does not cover its gain")
        exceptions = [-self._held[one] for one in kept]
        for target in sorted(targets):
            if target not in (own := graph.targets(target)) and not covered.issuperset(own):
                exceptions.append(self._held[target])
        return ([self._covered[gain], *exceptions] for gain in gains)

    def defence(self, members: list[int]) -> Clauses:
        """A preferred extension holds the first member of an admissible set, or attacks the set."""
        applies = self.witness is None and self.semantics.maximises == MEMBERS and bool(members)
        self._require(applies, "no defence applies")
        self._check_admissible(members, "a defence")
        return [[self._held[members[0]], *map(self._attacked.__getitem__, members)]]

    def bound(self, members: list[int]) -> Clauses:
        """The ideal extension lies within the first such set, and no later one attacks it."""
        self._require(self.semantics.keeps == WITHIN_ALL, "no bound applies")
        self._check_admissible(members, "a bound")
        if self._maximal is None:
            self._maximal, self._unopposed = members, set(members)
        self._unopposed.difference_update(*map(self.graph.targets, members))
        return []

    def _denial(self) -> Clauses:
        """What a counter-example would satisfy."""
        semantics, witness = self.semantics, self.witness
        if witness is None:
            clauses = [[literal] for literal in self._covered if STABLE in semantics.holds]
            clauses += ([self._held[one]] for one in self.query.holding)
            clauses += ([-self._held[one]] for one in self.query.lacking)
            return clauses
        self._check_admissible(witness, "the witness")
        self._require(self.query.is_met_by(witness), "the witness fails the query")
        undecided = outside_range(self.graph, witness)
        if semantics.keeps == WITHIN_ALL:
            return self._not_ideal(witness)
        if STABLE in semantics.holds:
            self._require(not undecided, "the witness is not stable")
        if semantics.maximises is not None:
            return list(self._better(witness, semantics.maximises))
        outside = set(undecided)
        complete = not any(outside.isdisjoint(self.graph.attackers(one)) for one in undecided)
        self._require(complete, "the witness lacks an argument that it defends")
        return [[]]

    def _better(self, members: list[int], maximised: int) -> Iterator[list[int]]:
        undecided = outside_range(self.graph, members)
        yield [self._covered[one] for one in undecided]
        if undecided and maximised == MEMBERS:
            yield from ([self._held[one]] for one in members)
        elif undecided:
            outside = set(undecided)
            yield from ([u] for one, u in enumerate(self._covered) if one not in outside)

    def _not_ideal(self, witness: list[int]) -> Clauses:
        """Either the first bound is not maximal, or an admissible set attacks the witness."""
        self._require(self._maximal is not None, "the proof has no bound")
        largest = largest_admissible(self.graph, list(self._unopposed))
        self._require(largest == sorted(witness), "the bounds leave another set than the witness")
        either = self.top
        clauses = [[either, *map(self._held.__getitem__, attackers_of(self.graph, witness))]]
        return clauses + [[-either, *own] for own in self._better(self._maximal or [], MEMBERS)]

    def _check_admissible(self, members: Sequence[int], what: str) -> None:
        attackers = set(attackers_of(self.graph, members))
        self._require(attackers.isdisjoint(members), f"{what} is not conflict-free")
        defended = attackers.isdisjoint(outside_range(self.graph, members))
        self._require(defended, f"{what} is not admissible")

    @staticmethod
    def _require(condition: bool, cause: str) -> None:
        if not condition:
            raise UnprovedError(cause)
