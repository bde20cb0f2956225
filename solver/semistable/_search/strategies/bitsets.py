"""Depth-first searches of a whole part on bitsets."""

from __future__ import annotations

from semistable._core.turns import advance, charged
from semistable._model.semantics.definition import MEMBERS
from semistable._native import Lister
from semistable._search.components.component import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand

_FUTILE_CHARGE = 400


def by_stable_search(part: Part, demand: Demand) -> Steps[None]:
    """A stable extension is a best solution under every semantics, and the quickest to find."""
    known, decides = part.known, part.semantics.stable_decides
    if not _applies(part, demand) or known.has_stable is False or known.choices is not None:
        return
    if not decides and (part.semantics.maximises is None or (demand is not None and demand[1])):
        return  # Any admissible set will do.
    for asked in dict.fromkeys([demand, None]):
        if asked is None and known.has_stable:
            break
        barred, member = known.restrictions(asked)
        lister = Lister(part.graph, "stable", [], barred, member, part.settings.processor)
        found = yield from _first(lister, part, "stable search", may_fade=asked is None)
        if found is not None:
            known.add(found)
            known.has_stable = True
            if asked == demand:
                return
        elif part.semantics.total:
            return known.refute(demand)
        elif asked is None:
            known.has_stable = False
        if not decides or known.has_stable is False:
            return
    known.refute(demand)


def by_defence(part: Part, demand: Demand) -> Steps[None]:
    """Where every admissible set has an extension above it, look for such a set directly."""
    known, semantics = part.known, part.semantics
    if not (_applies(part, demand) and semantics.extensible):
        return
    barred, processor = known.labelling.barred(), part.settings.processor
    if demand is None and semantics.maximises == MEMBERS and part.compact:
        lister = Lister(part.graph, "preferred", [], barred, None, processor)
        known.conclude(None, (yield from _first(lister, part, "defending")))
    elif demand is not None and demand[1]:
        lister = Lister(part.graph, "admissible", [], barred, demand[0][0], processor)
        seed = yield from _first(lister, part, "defending")
        known.refute(demand) if seed is None else known.add_seed(demand, seed)


def _applies(part: Part, demand: Demand) -> bool:
    return part.fits and part.settings.listing and (demand is None or len(demand[0]) == 1)


def seems_futile(part: Part) -> bool:
    """Where no stable extension exists, the presolve must search the same sets all over again."""
    goes_on = part.semantics.defends and not part.semantics.total
    return goes_on and part.crowded and part.kept(_is_one_way)


def _is_one_way(part: Part) -> bool:
    """Mutual attacks are under half as common as by chance.

    A random graph of that kind has less than one stable extension on average.
    """
    graph = part.graph
    mutual = sum(
        len(set(graph.targets(one)).intersection(graph.attackers(one)) - {one})
        for one in range(graph.size)
    )
    return 2 * mutual * graph.size**2 < graph.attack_count**2


def _first(
    lister: Lister, part: Part, phase: str, may_fade: bool = False
) -> Steps[list[int] | None]:
    lead = part.settings.stable_lead
    while not lister.done:
        work = advance(lister, part.settings.kernel_slice, part.monitor, phase)
        for members in lister.take():
            return members
        lead -= work
        charge = _FUTILE_CHARGE if may_fade and lead < 0 and seems_futile(part) else 1
        yield charge * charged(work, lister.depth, part.settings.shallow)
    return None
