"""Sets near a known one, by local repairs. Each small question then costs only what it touches."""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import Slice, advance, within
from semistable._native import LocalSearch, Repair, largest_admissible, outside_range
from semistable._search.components.component import Component, is_layered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from semistable._core.steps import Steps


def with_same_range(
    component: Component,
    extension: list[int],
    one_in: Sequence[int],
    one_out: Sequence[int],
    condition: Query = ANY,
) -> Steps[tuple[list[int], list[int]]]:
    """Those of `one_in` that no extension nearby was seen to hold, and of `one_out` to lack.

    A solution with the range of an extension is one too. All of them meet the `condition`.
    """
    if not component.settings.repairs:
        return list(one_in), list(one_out)
    excluded = component.known.excluded_by(condition, outside_range(component.graph, extension))
    repair = _repair(component, excluded, condition, extension)
    one_in = yield from _attempts(component, repair, "hold", one_in)
    return one_in, (yield from _attempts(component, repair, "lack", one_out))


def never_lacked(component: Component, extension: list[int]) -> Steps[list[int]]:
    """The largest admissible set within this extension and within those seen nearby."""
    if not component.settings.repairs or component.suits_bitsets or is_layered(component):
        return extension
    graph = component.graph
    excluded = component.known.excluded_by(ANY, outside_range(graph, extension))
    repair = _repair(component, excluded, ANY, extension)

    def prune(members: list[int]) -> list[int]:
        return largest_admissible(graph, members)

    # One SAT call can take out nearly all, so repairs get less than loading it would take.
    yield from within(
        _attempts(component, repair, "lack", extension, prune), component.loading // 4
    )
    return prune(repair.open("lack", extension))


def widened(
    component: Component, members: list[int] | None, query: Query
) -> Steps[tuple[list[int], list[int]]]:
    """A conflict-free set whose range is no smaller, and all that a larger range could gain.

    Both are among the sets that meet the conjunction. Without `members` it starts as a greedy set,
    which tends to meet any query, but may not.
    """
    graph, settings = component.graph, component.settings
    excluded = component.known.excluded_by(query)
    if members is None:
        limits = settings.blind_steps, settings.compared
        greedy = LocalSearch(
            graph, [*excluded, *query.one_out], query.holding, query.one_in, *limits
        )
        yield Slice(greedy.advance(0))
        members = greedy.members()
    repair = _repair(component, excluded, query, members)
    gains = yield from _attempts(component, repair, "cover", outside_range(graph, members))
    return repair.members(), gains


def repaired(component: Component, extension: list[int], query: Query) -> Steps[list[int] | bool]:
    """An extension with the same range that meets a query on one argument, if it is soon found.

    Otherwise, whether there surely is none.
    """
    settings, aim = component.settings, "hold" if query.holding else "lack"
    excluded = component.known.excluded_by(ANY, outside_range(component.graph, extension))
    repair = _repair(component, excluded, ANY, extension)
    repair.plan(aim, query.arguments, settings.repair_steps // 4 + settings.attempts)
    while not repair.done:
        yield Slice(advance(repair, settings.kernel_slice, component.monitor, "repairing"))
    return repair.refuted if repair.open(aim, query.arguments) else repair.members()


def defence_of_one(component: Component, arguments: Sequence[int]) -> Steps[list[int] | None]:
    """An admissible set with one of them, if it is soon found. Excludes those that have none."""
    settings, labelling = component.settings, component.known.labelling
    repair = _repair(component, labelling.excluded(), ANY, [])
    repair.plan("defend", arguments, settings.repair_steps // max(1, len(arguments)) + 1)
    while not repair.done:
        yield Slice(advance(repair, settings.kernel_slice, component.monitor, "defending"))
    labelling.exclude(list(set(arguments).difference(repair.open("defend", arguments))))
    return repair.members() or None


def _repair(component: Component, excluded: list[int], query: Query, start: list[int]) -> Repair:
    limits = component.settings.blind_steps, component.settings.compared
    return Repair(component.graph, excluded, query.holding, start, *limits)


def _attempts(
    component: Component,
    repair: Repair,
    aim: str,
    arguments: Sequence[int],
    prune: Callable[[list[int]], list[int]] = list,
) -> Steps[list[int]]:
    """Ever longer ones, for as long as their successes spare more work than they take.

    Several successes are worth one SAT call. Returns those that are left, which `prune` may thin.
    """
    settings, left = component.settings, repair.open(aim, arguments)
    worth = component.loading // settings.wide
    steps, credit, misses = settings.attempts + 1, worth * settings.attempts, 0
    while left and credit >= 0 and misses < 2:
        repair.plan(aim, left, steps)
        while not repair.done and credit >= 0:
            before = repair.settled
            work = advance(repair, settings.kernel_slice, component.monitor, "repairing")
            credit = min(credit + worth * (repair.settled - before), component.loading) - work
            yield Slice(work)
        misses = misses + 1 if len(left) == len(left := prune(repair.open(aim, left))) else 0
        steps = min(4 * steps, settings.repair_steps)
    return left
