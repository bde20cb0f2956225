"""The strategies that only theories have: local search, and three shortcuts by SAT."""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery, Query
from semistable._core.steps import Slice, advance, within
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    EXTENSIBLE,
    HAS_STABLE,
    PREFERRED,
    STABLE,
    STABLE_DECIDES,
)
from semistable._native import TheoryLocalSearch
from semistable._search.components.component import AnyComponent
from semistable._search.components.theory import TheoryComponent
from semistable._search.policy import ONE_WAY_RULES, kind_of
from semistable._search.strategies import Strategy
from semistable._search.strategies.encodings import ALL_CONSTRAINTS, STABLE_ONLY, searching

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from semistable._core.steps import Steps

# A search that only finds witnesses mostly succeeds early, or else takes work from a refutation. So
# it counts as stalled once more after each stretch of this many slices, but at most this often.
# Theories with many one-way contraries are the exception: there it still succeeds late.
_SLICES_PER_STALL, _MOST_STALLS = 400, 2


def _tiring(
    search: Callable[[TheoryComponent, GeneralQuery], Steps[None]],
) -> Callable[[TheoryComponent, GeneralQuery], Steps[None]]:
    """Return the same search, with a share of the turns that falls as it goes on."""

    def steps(component: TheoryComponent, query: GeneralQuery) -> Steps[None]:
        spent, unit = 0, component.settings.kernel_slice
        tires = component.kept(kind_of) != ONE_WAY_RULES
        for done in search(component, query):
            spent += done.work * tires
            done.stalled += min(spent // _SLICES_PER_STALL, _MOST_STALLS * unit)
            yield done

    return steps


def _local_search(component: TheoryComponent, query: GeneralQuery) -> Steps[None]:
    """Look for a stable extension, or for a large admissible set near one.

    Once one is known, the search aims at the query. Each extension that fails the query counts as
    a stall, since there may be no other.
    """
    known, settings, semantics = component.known, component.settings, component.semantics
    kernel, misses = component.kept(_kernel), 0
    assumptions = len(component.theory.assumptions())
    most_undecided = assumptions // 2
    aimed: GeneralQuery | None = None
    while known.has_stable is not False or _takes_admissible(component):
        if (aim := query if known.has_stable else ANY) != aimed:
            aimed = aim
            kernel.aim_at(aim.holding, [*aim.lacking, *component.attackers_of(aim.holding)])
        work = advance(
            kernel,
            min(settings.kernel_slice, component.loading + 1),
            component.monitor,
            "local search",
        )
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


def _find_stable(component: TheoryComponent, query: GeneralQuery) -> Steps[None]:
    """Look for a stable witness, on a formula that is half as large and propagates far more."""
    search, known = searching(component, STABLE_ONLY), component.known
    if (yield from search.meet(query, (), known.extension_for(ANY))):
        known.add_stable(search.members())
    elif not (query and search.oracle.core):
        known.has_stable = False


def _may_be_stable(component: AnyComponent, _: GeneralQuery) -> bool:
    """Where stable extensions decide, the general SAT strategy starts with them anyway."""
    decide = STABLE_DECIDES in component.semantics.holds
    return not decide and component.known.has_stable is not False


def _ask_as_preferred(component: TheoryComponent, query: GeneralQuery) -> Steps[None]:
    """Look for an admissible set that meets a monotone query, on the formula of preferred ones.

    Every admissible set lies within a preferred extension. Their formula needs no dual loop
    formulas, and is half as large for the atoms that all of them decide.
    """
    search, known = searching(component.kept(_as_preferred), ALL_CONSTRAINTS), component.known
    known.has_lemmas = True
    if (yield from search.meet(query)):
        known.add_partial(query, search.members())
    else:
        known.refute(query)


def _as_preferred(component: TheoryComponent) -> TheoryComponent:
    from semistable._model.semantics.preferred import SEMANTICS

    given = component.settings, component.monitor, component.depth
    return TheoryComponent(component.theory, SEMANTICS, *given)


def _any_admissible_set_does(component: AnyComponent, query: GeneralQuery) -> bool:
    monotone = bool(query.holding) and query.is_monotone and query.is_conjunction
    return monotone and PREFERRED not in component.semantics.holds


def _ask_credulously(component: TheoryComponent, query: GeneralQuery) -> Steps[None]:
    """Before an extension without an atom is sought, ask for an admissible set with it.

    If there is none, every extension lacks the atom. If there is one, its defence cut spares the
    general loop the search for that set, which local search may have found long before. A short
    search for a set that defeats the atom goes first, since that is often far easier.
    """
    known, credulous = component.known, Query(holding=query.lacking)
    search, found = searching(component, ALL_CONSTRAINTS), list[list[int]]()

    def ask() -> Steps[None]:
        if (yield from search.meet(credulous)):
            found.append(search.members())
        else:
            known.refute(credulous)

    yield from search.oracle.load()
    if (defeating := (yield from within(search.attacking(query), component.loading))) is not None:
        return known.add_partial(query, defeating)
    steps = ask()
    while not known.settles(credulous) and (done := next(steps, None)) is not None:
        yield done
    if (admissible := found[0] if found else known.witness_for(credulous)) is None:
        known.add_partial(query, [])
    else:
        yield from search.oracle.load()
        search.cut_by_defence([*query.lacking], admissible)


stable_first = Strategy(_tiring(_find_stable), needs={HAS_STABLE}, queries=_may_be_stable)
as_preferred = Strategy(
    _ask_as_preferred, switch="merging", needs={EXTENSIBLE}, queries=_any_admissible_set_does
)
credulous_first = Strategy(
    _ask_credulously,
    needs={PREFERRED, EXTENSIBLE},
    queries=lambda _, query: len(query.arguments) == len(query.lacking) == 1,
)
local_search = Strategy(_tiring(_local_search), switch="local_search", needs={HAS_STABLE})
