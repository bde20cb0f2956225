"""The steps by which a person can see that some requirements cannot be met: a dispute tree.

Some arguments are supposed to be members of a conflict-free set. A step takes a requirement that
they do not meet (see requirements.py), and goes through all arguments that could meet it. Each of
those is in conflict with a member, or becomes a member and fails at a further step. If no set meets
the requirements, then any choice of steps ends that way. So the choice here only serves brevity.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import filterfalse, islice

from semistable._core.monitor import Monitor
from semistable._native import Graph, ancestors, attackers_of, subgraph
from semistable._tools.explanation.effort import paced

# Sizes count steps and cases, each of which takes a clause of the text. A search finds the shortest
# refutation if that is short. Of one that is longer than the longest, only the beginning is told.
_SHORT, _LONGEST, _BEGINNING = 14, 28, 7
# The search for a short refutation compares so many requirements at a time, and so many in all.
_MOST_CHOICES, _MOST_TRIES = 24, 1000
# To choose where to start, it examines requirements with so many attacks on them in all.
_MOST_EXAMINED = 500

_Members = tuple[int, ...]


@dataclass(frozen=True)
class Case:
    """Why the `answer` cannot join the members: an attack that is a `conflict`, or a `step`."""

    answer: int
    conflict: tuple[int, int] | None = None
    step: Step | None = None


@dataclass(frozen=True)
class Step:
    """An `argument` whose requirement is not met, and the `answers` that could meet it.

    It attacks `target`, which is a member or the argument itself; its other attackers are then the
    answers. Without a target it only has to be in the range, and is itself the first answer.
    `cases` follow the order of the answers, and are fewer if the refutation is cut short.
    """

    argument: int
    target: int | None
    answers: tuple[int, ...]
    cases: tuple[Case, ...]

    def steps(self) -> Iterator[Step]:
        """Yield this step and all below it."""
        yield self
        for case in self.cases:
            yield from case.step.steps() if case.step else ()

    def arguments(self) -> list[int]:
        """Return the arguments of all steps. If it is whole, their requirements cannot be met."""
        return list(dict.fromkeys(step.argument for step in self.steps()))

    @property
    def size(self) -> int:
        return sum(1 + len(step.cases) for step in self.steps())

    @property
    def is_whole(self) -> bool:
        return all(len(step.cases) == len(step.answers) for step in self.steps())


class Refuter:
    """Finds steps on the `requirements` of some arguments, or with None on those of all.

    With `cover`, the requirements are those of a stable extension, and otherwise of a defence.
    """

    def __init__(
        self, graph: Graph, requirements: list[int] | None, cover: bool, monitor: Monitor
    ) -> None:
        self._monitor, self._size = monitor, graph.size
        self._to_cover = _starting_points(graph, requirements or []) if cover else []
        self._attackers = attackers = cache(graph.attackers)
        self._targets = cache(lambda one: frozenset(graph.targets(one)))
        self._required_attackers = attackers
        if requirements is not None:
            is_required = set(paced(requirements, monitor)).__contains__
            self._required_attackers = cache(lambda one: list(filter(is_required, attackers(one))))
        self._tries = 0

    def shortest(self, members: _Members) -> Step | None:
        """Return a whole refutation, if a brief search by iterative deepening finds one."""
        sizes = range(1, _SHORT + 1)
        return next(filter(None, (self._within(members, size) for size in sizes)), None)

    def tell(self, members: _Members) -> Step:
        """Return a short refutation, or else the beginning of a long one. There must be one."""
        step = self.shortest(members) or self._greedy(members, _LONGEST)
        if step is not None and not step.is_whole:
            step = self._greedy(members, _BEGINNING)
        assert step is not None
        return step

    def _within(self, members: _Members, most: int) -> Step | None:
        """Return the smallest whole refutation that it finds of at most that size."""
        best = None
        for argument, target in self._unmet(members):
            self._tries += 1
            if self._tries > _MOST_TRIES:
                break
            if len(self._attackers(argument)) > most:
                continue
            answers, cases, viable = self._answers(members, argument, target)
            # Each viable answer takes at least one more step.
            spare = most - 1 - len(answers) - len(viable)
            for answer in viable:
                step = self._within((*members, answer), spare + 1) if spare >= 0 else None
                if step is None:
                    break
                spare -= step.size - 1
                cases[answer] = Case(answer, step=step)
            if spare >= 0 and len(cases) == len(answers):
                best = Step(argument, target, answers, tuple(map(cases.__getitem__, answers)))
                most = best.size - 1
        return best

    def _greedy(self, members: _Members, most: int) -> Step | None:
        """Return about that much of a refutation which always takes the fewest viable answers."""

        def breadth(unmet: tuple[int, int | None]) -> tuple[int, int]:
            if unmet[1] is None:
                # A mere supposition comes last, and keeps its place among the others.
                return self._size, 0
            answers, conflicts, _ = self._answers(members, *unmet)
            return len(answers) - len(conflicts), len(answers)

        if (chosen := min(self._unmet(members), key=breadth, default=None)) is None:
            return None
        answers, cases, _ = self._answers(members, *chosen)
        told, most = [], most - 1
        for answer in answers:
            step = None
            if most > 1 and answer not in cases:
                step = self._greedy((*members, answer), most - 1)
            if most <= 0 or (step is None and answer not in cases):
                break
            told.append(Case(answer, step=step) if step else cases[answer])
            most -= 1 + (step.size if step else 0)
            if step and not step.is_whole:
                break
        return Step(*chosen, answers, tuple(told))

    def _unmet(self, members: _Members) -> Iterator[tuple[int, int | None]]:
        """Yield some arguments whose requirements are not met, each with the target of its step."""
        self._monitor.check()

        def unanswered(arguments: list[int]) -> Iterator[int]:
            rest = iter(arguments)
            for member in members:
                rest = filterfalse(self._targets(member).__contains__, rest)
            return islice(rest, _MOST_CHOICES)

        targets: dict[int, int | None] = {}
        for member in reversed(members):
            for attacker in unanswered(self._required_attackers(member)):
                targets.setdefault(attacker, member)
        for one in unanswered(self._to_cover):
            if one not in members and one not in targets:
                target = next((i for i in (one, *members) if self._attacks(one, i)), None)
                targets[one] = target
        return islice(targets.items(), _MOST_CHOICES)

    def _answers(
        self, members: _Members, argument: int, target: int | None
    ) -> tuple[tuple[int, ...], dict[int, Case], list[int]]:
        """Return the answers in the order of telling, the cases of conflicts, and the viable rest.

        Of more answers than could be told, only the first are examined.
        """
        self._monitor.check()
        itself = [argument] if target is None else []
        attackers = list(filter(argument.__ne__, self._attackers(argument)))
        examined, cases = attackers[:_LONGEST], {}
        for answer in examined:
            pairs = [(answer, answer), *((answer, one) for one in members)]
            pairs += ((one, answer) for one in members)
            if conflict := next((pair for pair in pairs if self._attacks(*pair)), None):
                cases[answer] = Case(answer, conflict)
        viable = [answer for answer in examined if answer not in cases]
        return (*itself, *cases, *viable, *attackers[_LONGEST:]), cases, itself + viable

    def _attacks(self, attacker: int, target: int) -> bool:
        attackers = self._attackers(target)
        place = bisect_left(attackers, attacker)
        return place < len(attackers) and attackers[place] == attacker


def _starting_points(graph: Graph, arguments: list[int]) -> list[int]:
    """Return some of the arguments that must be in the range, best first for a step on that alone.

    Steps lead from targets to attackers, so those with the most ancestors come first. An argument
    without attackers is left out: it matters only where it attacks a member, which is a step too.
    """
    some, attacks = [], 0
    for one in filter(graph.attackers, arguments):
        some.append(one)
        if (attacks := attacks + len(graph.attackers(one))) > _MOST_EXAMINED:
            break
    near = subgraph(graph, list(dict.fromkeys([*some, *attackers_of(graph, some)])))
    depths = {one: len(ancestors(near, [place])) for place, one in enumerate(some)}
    return sorted(some, key=depths.__getitem__, reverse=True)
