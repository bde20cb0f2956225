"""Sets near a known one, by local repairs. Each small question then costs only what it touches."""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery
from semistable._core.steps import Slice, advance, run, within
from semistable._model.semantics.definition import ADMISSIBLE
from semistable._native import Labelling, LocalSearch, Repair, largest_admissible, outside_range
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
    condition: GeneralQuery = ANY,
) -> Steps[tuple[list[int], list[int]]]:
    """Look near the extension for others that hold one of `one_in`, or lack one of `one_out`.

    Return the arguments of each list for which none was found. Repairs keep the range and meet the
    `condition`, and a solution with the range of an extension is an extension too.
    """
    if not component.settings.repairs:
        return list(one_in), list(one_out)
    excluded = component.known.excluded_by(condition, outside_range(component.graph, extension))
    repair = _repair(component, excluded, condition, extension)
    one_in = yield from _attempts(component, repair, "hold", one_in)
    return one_in, (yield from _attempts(component, repair, "lack", one_out))


def never_lacked(component: Component, extension: list[int]) -> Steps[list[int]]:
    """Return the largest admissible set within this extension and those that repairs reach."""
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


def greedy(component: Component, query: GeneralQuery) -> Steps[list[int]]:
    """Return a conflict-free set with a large range. It tends to meet the query, but may not."""
    limits = component.settings.blind_steps, component.settings.compared
    excluded = [*component.known.excluded_by(query), *query.one_out]
    search = LocalSearch(component.graph, excluded, query.holding, query.one_in, *limits)
    yield Slice(search.advance(0))
    return search.members()


def widened(
    component: Component, members: list[int], query: GeneralQuery
) -> Steps[tuple[list[int], list[int]]]:
    """Return a solution whose range holds that of the members, and all that a larger one can gain.

    Only the solutions that meet the query's conjunction count.
    """
    graph, admissible = component.graph, ADMISSIBLE in component.semantics.holds
    repair = _repair(component, component.known.excluded_by(query), query, members)
    if admissible:
        repair.keep_admissible()
    undecided = outside_range(graph, members)
    gains = yield from _attempts(component, repair, "cover", undecided)
    if not (admissible and gains):
        return repair.members(), gains
    # The formula holds only complete sets, and the gains that are left may be defended already.
    labelling = Labelling(graph)
    labelling.assume(repair.members())
    labelling.propagate()
    wider = labelling.members()
    if not query.is_met_by(wider):
        return members, undecided
    return wider, sorted(set(gains).intersection(outside_range(graph, wider)))


def repaired(
    component: Component, extension: list[int], query: GeneralQuery
) -> Steps[list[int] | bool]:
    """Return an extension with the same range that meets a query on one argument, if one is near.

    Otherwise return True if there surely is none, and False if the repair ran out of steps.
    """
    settings, aim = component.settings, "hold" if query.holding else "lack"
    excluded = component.known.excluded_by(ANY, outside_range(component.graph, extension))
    repair = _repair(component, excluded, ANY, extension)
    repair.plan(aim, query.arguments, settings.repair_steps // 4 + settings.first_repair_steps)
    yield from run(repair, settings.kernel_slice, component.monitor, "repairing")
    return repair.refuted if repair.open(aim, query.arguments) else repair.members()


def defence_of_one(component: Component, arguments: Sequence[int]) -> Steps[list[int] | None]:
    """Return an admissible set with one of the arguments, or None. Exclude those in no such set."""
    settings, labelling = component.settings, component.known.labelling
    repair = _repair(component, labelling.excluded(), ANY, [])
    repair.plan("defend", arguments, settings.repair_steps // max(1, len(arguments)) + 1)
    yield from run(repair, settings.kernel_slice, component.monitor, "defending")
    labelling.exclude(list(set(arguments).difference(repair.open("defend", arguments))))
    return repair.members() or None


def _repair(
    component: Component, excluded: list[int], query: GeneralQuery, start: list[int]
) -> Repair:
    limits = component.settings.blind_steps, component.settings.compared
    return Repair(component.graph, excluded, query.holding, start, *limits)


def _attempts(
    component: Component,
    repair: Repair,
    aim: str,
    arguments: Sequence[int],
    prune: Callable[[list[int]], list[int]] = list,
) -> Steps[list[int]]:
    """Try ever longer repairs for the arguments, while successes spare more work than they take.

    Return the arguments for which the aim is still open. `prune` may drop others from that list.
    """
    settings, left = component.settings, repair.open(aim, arguments)
    worth = component.loading // settings.repairs_per_call
    steps, budget, misses = settings.first_repair_steps, worth * settings.first_repair_steps, 0
    while left and budget >= 0 and misses < 2:
        repair.plan(aim, left, steps)
        while not repair.done and budget >= 0:
            before = repair.settled
            work = advance(repair, settings.kernel_slice, component.monitor, "repairing")
            budget = min(budget + worth * (repair.settled - before), component.loading) - work
            yield Slice(work)
        misses = misses + 1 if len(left) == len(left := prune(repair.open(aim, left))) else 0
        steps = min(4 * steps, settings.repair_steps)
    return left
