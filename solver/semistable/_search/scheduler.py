"""Whose turn it is. The ways race until what is known about a part settles the question.

Structure decides the shares. Bitsets win by orders of magnitude on dense graphs that fit them, and
clause learning wins on sparse or large ones. The likely loser always keeps a share.
"""

from __future__ import annotations

from semistable._core.turns import NoAnswerError, race
from semistable._search.components.component import Part, layers
from semistable._search.strategies.bitsets import by_defence, by_stable_search
from semistable._search.strategies.clauses import by_clauses, is_loaded
from semistable._search.strategies.layered import by_sweep, by_tree
from semistable._search.strategies.local_search import by_walking
from semistable._search.strategies.presolve import by_presolve, by_probing_the_query

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import NoReturn, TypeAlias

    from semistable._core.turns import Result, Steps
    from semistable._search.components.knowledge import Demand

    Way: TypeAlias = Callable[[Part, Demand], Steps[None]]
    # The work that a lane waits for, and its share of the turns.
    Pace: TypeAlias = tuple[int, float]


def _for_stable_search(part: Part) -> Pace:
    """It goes first, as it often ends at once. A tiny part's table answers more, as fast."""
    if part.tiny:
        return part.settings.kernel_slice, 1
    if not part.compact or part.kept(layers) is not None:
        return 0, 0.1
    if not part.crowded:
        return 0, 2
    # It ends long before the probing would, so little is lost if it finds nothing.
    return 0, 30 if part.semantics.total else 6


def _for_walking(part: Part) -> Pace:
    """It is over at once where stable extensions abound, and is charged dearly where it stalls."""
    if part.tiny or part.crowded:
        return part.settings.kernel_slice // 2, _for_stable_search(part)[1]
    return 0, 4


def _for_presolve(part: Part) -> Pace:
    return 0, 1


def for_clauses(part: Part) -> Pace:
    loading = 0 if is_loaded(part) else part.loading
    if not part.semantics.defends and not part.crowded:
        return 0, 4
    if part.kept(layers) is not None:
        return 4 * loading, 0.25
    # Threads multiply the kernels' work in a second, so this keeps CaDiCaL's share of the time.
    threads = part.settings.threads
    return (loading, 0.1 / threads) if part.crowded else (loading // 4, 4)


# The ways of one lane run one after another.
LANES: tuple[tuple[Callable[[Part], Pace], tuple[Way, ...]], ...] = (
    (_for_stable_search, (by_stable_search,)),
    (_for_walking, (by_walking,)),
    (_for_presolve, (by_tree, by_sweep, by_defence, by_probing_the_query, by_presolve)),
    (for_clauses, (by_clauses,)),
)


def settle(part: Part, demand: Demand) -> bool:
    """True once the part's knowledge settles the demand; False if the part gives way first."""
    known = part.known
    if demand is not None and not demand[1] and not known.settles(demand):
        settle(part, None)  # Most extensions lack most arguments, and a refutation needs one too.
    if not (known.settles(demand) or part.gives_way):
        race(part.monitor, *((_lane(part, demand, ways), *pace(part)) for pace, ways in LANES))
    return known.settles(demand)


def prepare(part: Part) -> bool:
    """The same before questions about all extensions. From then on, the part stays."""
    if part.may_give_way:
        presolve, left = by_presolve(part, None), part.settings.listing_lead + part.loading
        while left > 0:
            part.monitor.check()
            left -= next(presolve, left)
    if part.gives_way or not settle(part, None):
        return False
    part.may_give_way = False
    return True


def beside_presolve(part: Part, steps: Steps[Result]) -> Result:
    """Runs a search on clauses. It is too late to split the part, but bars still help."""

    def presolve() -> Steps[NoReturn]:
        yield from by_presolve(part, None)
        raise NoAnswerError

    return race(part.monitor, (steps, 0, for_clauses(part)[1]), (presolve(), 0, 1))


def _lane(part: Part, demand: Demand, ways: Iterable[Way]) -> Steps[None]:
    known, seen = part.known, part.known.stamp()
    for way in ways:
        for work in way(part, demand):
            if seen != (seen := known.stamp()) and known.settles(demand):
                return
            yield work
        if known.settles(demand) or part.gives_way:
            return
    raise NoAnswerError
