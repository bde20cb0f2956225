"""A goal is what a proof must show about one framework. Each reduction makes it a smaller goal.

A goal says that no extension meets its conditions. A rule here is sound if every extension that
would meet the larger goal leaves one that meets the smaller goal.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import filterfalse

from semistable._model.semantics import stable
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    ANCESTORS,
    MEMBERS,
    PREFERRED,
    RANGE,
    Semantics,
)
from semistable._native import (
    Exclusions,
    Graph,
    attackers_of,
    largest_admissible,
    outside_range,
    subgraph,
)


class UnprovedError(Exception):
    """Why the proof does not show the answer."""


def require(condition: object, cause: str) -> None:
    if not condition:
        raise UnprovedError(cause)


def check_set(graph: Graph, members: Sequence[int], what: str, admissible: bool = True) -> None:
    """Require that the set is conflict-free, and that it defends itself if it is `admissible`."""
    attackers = set(attackers_of(graph, members))
    require(attackers.isdisjoint(members), f"{what} is not conflict-free")
    if admissible:
        require(attackers.isdisjoint(outside_range(graph, members)), f"{what} is not admissible")


@dataclass
class Goal:
    """No extension holds all of `holding`, none of `lacking`, and has all of `covering` in range.

    Unless `one_of` is None, the goal speaks only of extensions that have one of those arguments
    `among` their members or in their range. An empty `one_of` thus leaves nothing to show.
    """

    graph: Graph
    semantics: Semantics
    holding: set[int] = field(default_factory=set)
    lacking: set[int] = field(default_factory=set)
    covering: set[int] = field(default_factory=set)
    one_of: set[int] | None = None
    among: int = MEMBERS

    @cached_property
    def exclusions(self) -> Exclusions:
        """The arguments that are known to be in no admissible set. Trees of cases add to them."""
        require(ADMISSIBLE in self.semantics.holds, "no exclusion applies")
        return Exclusions(self.graph)

    def is_plain(self) -> bool:
        """Return whether the conditions contradict one another, or the exclusions so far."""
        if self.one_of == set() or not self.holding.isdisjoint(self.lacking):
            return True
        if ADMISSIBLE not in self.semantics.holds:
            return False
        is_excluded = self.exclusions.__contains__
        if self.one_of is not None and self.among == MEMBERS and all(map(is_excluded, self.one_of)):
            return True
        return any(map(is_excluded, self.holding))

    def reduced(self) -> "Goal":
        """Return the goal after propagation, exclusion and ideal fixing.

        No admissible set attacks an argument whose attackers are all excluded. If it is excluded
        itself, it is outside every range. An admissible set of the others can join any admissible
        set, so every preferred extension holds it, and goes on as an extension of what it leaves
        undecided. That set holds the grounded extension.
        """
        graph, exclusions = self.graph, self.exclusions
        unattackable = exclusions.unattackable()
        lost = set(filter(exclusions.__contains__, unattackable))
        safe = list(filterfalse(lost.__contains__, unattackable))
        fixed = largest_admissible(graph, safe) if PREFERRED in self.semantics.holds else []
        undecided = outside_range(graph, fixed)
        rest = list(filterfalse(lost.__contains__, undecided))
        goal = self._lowered(exclusions.remainder(rest), rest)
        if self.is_plain() or self.lacking.intersection(fixed) or self.covering & lost:
            goal.one_of = set()
        elif self.one_of is not None:
            reached = self.one_of.difference(undecided) if self.among == RANGE else None
            if reached or self.one_of.intersection(fixed):
                goal.one_of = None
        return goal

    def part(self, arguments: Iterable[int]) -> "Goal":
        """Return the goal's share of a part that no other argument attacks.

        Under a directional semantics, each extension holds an extension of such a part. Under any
        semantics it does if the part attacks nothing else either, since it is then independent.
        """
        graph, inside = self.graph, set(arguments)
        closed = all(map(inside.issuperset, map(graph.attackers, inside)))
        require(closed, "the part is attacked from outside")
        if ANCESTORS not in self.semantics.holds:
            closed = all(map(inside.issuperset, map(graph.targets, inside)))
            require(closed, "the part is not independent")
        ascending = sorted(inside)
        return self._lowered(subgraph(graph, ascending), ascending)

    def strike(self, part: Iterable[int]) -> None:
        """Take note that the goal's share of this part has been shown."""
        self.one_of = self.one_of or set()
        self.one_of.difference_update(part)

    def given_stable(self, members: Sequence[int]) -> "Goal":
        """Return the goal for stable extensions. Where there is one, no other range is maximal."""
        require(self.semantics.maximises == RANGE, "a stable extension decides nothing here")
        check_set(self.graph, members, "the stable extension", admissible=False)
        require(not outside_range(self.graph, members), "this set is not stable")
        return replace(self, semantics=stable.SEMANTICS, covering=set(range(self.graph.size)))

    def ruled_out(self) -> list[int]:
        """Return the arguments that the conditions keep out of an extension, ascending."""
        graph, holding = self.graph, self.holding
        conflicts = *map(graph.attackers, holding), *map(graph.targets, holding)
        return sorted(self.lacking.union(*conflicts))

    def _lowered(self, graph: Graph, arguments: list[int]) -> "Goal":
        """Return the conditions on these arguments alone, which are those of the smaller graph."""

        def places(chosen: set[int]) -> set[int]:
            return {i for i, one in enumerate(arguments) if one in chosen} if chosen else set()

        conditions = map(places, (self.holding, self.lacking, self.covering))
        holding, lacking, covering = conditions
        one_of = None if self.one_of is None else places(self.one_of)
        return Goal(graph, self.semantics, holding, lacking, covering, one_of, self.among)
