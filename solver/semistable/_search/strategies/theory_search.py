"""Local search on a theory: for a stable extension, or for a large admissible set near one."""

from __future__ import annotations

from semistable._core.query import GeneralQuery
from semistable._core.steps import Slice, advance
from semistable._model.semantics.definition import ADMISSIBLE, EXTENSIBLE, HAS_STABLE, STABLE
from semistable._native import TheoryLocalSearch
from semistable._search.components.theory import TheoryComponent
from semistable._search.strategies import Strategy
from semistable._search.strategies.encodings import ALL_CONSTRAINTS, searching

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _local_search(component: TheoryComponent, query: GeneralQuery) -> Steps[None]:
    """Each extension that fails the query counts as a stall, since there may be no other."""
    known, settings, semantics = component.known, component.settings, component.semantics
    kernel, misses = component.kept(_kernel), 0
    assumptions = len(component.theory.assumptions())
    most_undecided = assumptions // 2
    while known.has_stable is not False or _takes_admissible(component):
        work = advance(kernel, settings.kernel_slice, component.monitor, "local search")
        members = kernel.take()
        undecided = assumptions if members is None else len(known.undecided(members))
        if members is not None and not undecided:
            known.add_stable(members)
            misses += 1
        elif members is not None and semantics.maximises is None:
            known.add(members)
        elif members is not None and EXTENSIBLE in semantics.holds and _lasts(query, members):
            known.add_partial(query, members)
        elif members is not None and undecided <= most_undecided and _may_grow(component):
            # So little is left open that the SAT solver soon makes the set maximal.
            known.add((yield from searching(component, ALL_CONSTRAINTS).grow(members)))
            most_undecided = undecided if query else undecided - 1
            misses += 1
        handling = 0 if members is None else settings.weighing_work * component.theory.size
        yield Slice(work + handling + settings.step_work, stalled=misses * settings.kernel_slice)


def _takes_admissible(component: TheoryComponent) -> bool:
    return ADMISSIBLE in component.semantics.holds and STABLE not in component.semantics.holds


def _may_grow(component: TheoryComponent) -> bool:
    """A range is not shown to be maximal sooner than that there is no stable extension."""
    return EXTENSIBLE in component.semantics.holds or component.known.has_stable is False


def _lasts(query: GeneralQuery, members: list[int]) -> bool:
    return bool(query) and query.is_monotone and query.is_met_by(members)


def _kernel(component: TheoryComponent) -> TheoryLocalSearch:
    return TheoryLocalSearch(component.theory, _takes_admissible(component))


local_search = Strategy(_local_search, switch="local_search", needs={HAS_STABLE})
