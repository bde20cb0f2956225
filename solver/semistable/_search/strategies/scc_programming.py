"""Dynamic programming over the SCCs of a layered component, with few of their options.

A pass follows several partial extensions at once. Two that agree on every SCC with targets still
ahead have the same future, so the one with the smaller range is dropped.

Where ranges do not count, a query depends on the SCCs above it alone, and any option will do in
the others. Where every range is whole, only options without an undecided argument are followed.
The rest of this is for maximal ranges.

One extension: in each SCC keep only the partial extensions whose undecided arguments there are
one smallest set. A larger range would have to agree in the first SCC, so be kept, and so on.

With a query: pass over the SCCs that bear on it for partial extensions that meet it. If there is
none, no extension meets it. Otherwise complete one, and find the largest range above it. That
range is maximal, and if its extension still meets the query, it is the answer.

If it does not, look below ever earlier SCCs. What an SCC and its descendants choose affects
nothing else, so if all that meets the query can be improved there, no extension meets it.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import Slice
from semistable._model.semantics.definition import EXTENSIBLE, RANGE
from semistable._search.components.component import Component
from semistable._search.presolve.table import Table, TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable
    from typing import TypeAlias

    from semistable._core.steps import Steps
    from semistable._search.components.knowledge import Knowledge

    Choices: TypeAlias = dict[int, int]  # By scc.
    # The latest SCC and its choice, and the trail before them.
    Trail: TypeAlias = tuple[int, int, "Trail"] | None
    # Of a SCC's options in all partial extensions, those to go on with.
    Select: TypeAlias = Callable[[int, list[int]], Iterable[int]]


def search_layers(component: Component, table: Table, query: Query) -> Steps[None]:
    semantics, known = component.semantics, component.known
    search = LayerSearch(table, semantics.maximises == RANGE, component.settings)
    try:
        if table.total:
            known.conclude(query, (yield from search.stable(query)))
        elif EXTENSIBLE in semantics.holds:
            yield from search.directional(query, known)
        elif not query:
            known.add((yield from search.semi_stable()))
        else:
            known.conclude(query, (yield from search.meet(query)))
    except TableOverflowError:
        return


class LayerSearch:
    def __init__(self, table: Table, ranges: bool, settings: Settings) -> None:
        self._table = table
        self._settings = settings
        # Where ranges count, these need only their best options.
        self._sinks = set(range(len(table.parents)) if ranges else ()).difference(*table.parents)
        self._order = _depth_first(table.parents)

    def stable(self, query: Query) -> Steps[list[int] | None]:
        select = self._meeting(self._table.queries(query))
        trails = yield from self._pass(self._order, select)
        return self._members(_choices(trails[0])) if trails else None

    def directional(self, query: Query, known: Knowledge) -> Steps[None]:
        """What the first SCCs choose is a partial witness: every preferred set agrees there."""
        table = self._table
        if not query:
            choices: Choices = {}
            for scc in self._order:
                given = tuple(map(choices.__getitem__, table.parents[scc]))
                choices[scc] = yield from table.some_option((scc, given))
            return known.add(self._members(choices))
        asked = table.queries(query)
        for own in [asked] if query.is_conjunction else [{scc: asked[scc]} for scc in asked]:
            if trails := (yield from self._pass(self._with_ancestors({*own}), self._meeting(own))):
                return known.add_partial(query, self._members(_choices(trails[0])))
            if len(own) == 1:
                known.refute(*own.values())
        known.refute(query)

    def semi_stable(self) -> Steps[list[int]]:
        return self._members((yield from self._complete({})))

    def _meeting(self, asked: dict[int, Query]) -> Select:
        members = self._table.kernel.members

        def select(scc: int, options: list[int]) -> Iterable[int]:
            if scc not in asked:
                return options
            return [option for option in options if asked[scc].is_met_by(members(option))]

        return select

    def meet(self, query: Query) -> Steps[list[int] | None]:
        """Raises TableOverflowError if it cannot tell."""
        asked = self._table.queries(query)
        select, ancestry = self._meeting(asked), self._with_ancestors({*asked})
        starts = yield from self._pass(ancestry, select)
        if not starts:
            return None
        if found := (yield from self._promote(_choices(starts[0]), query)):
            return self._members(found)
        try:
            for top in reversed(ancestry):
                start = yield from self._unbeaten_below(top, ancestry, select)
                if start is None:
                    return None
                if found := (yield from self._promote(start, query)):
                    return self._members(found)
        except TableOverflowError:
            for trail in starts[1 : self._settings.attempts]:
                if found := (yield from self._promote(_choices(trail), query)):
                    return self._members(found)
        raise TableOverflowError

    def _promote(self, start: Choices, query: Query) -> Steps[Choices | None]:
        """A semi-stable extension near `start` that still meets the query, with luck."""
        candidate = yield from self._complete(start)
        best = yield from self._largest_above(candidate, self._order, self._order)
        if query.is_met_by(self._members(best)):
            return best
        return candidate if self._gaps(best) == self._gaps(candidate) else None

    def _unbeaten_below(self, top: int, first: list[int], select: Select) -> Steps[Choices | None]:
        """Choices that meet the query, and that no change in `top` and its descendants improves."""
        parents, below = self._table.parents, {top}
        for scc in self._order:
            below.update([scc] if below.intersection(parents[scc]) else ())
        sccs = list(dict.fromkeys(first + self._with_ancestors(below)))
        distinct = below.union(*(parents[scc] for scc in below))
        for trail in (yield from self._pass(sccs, select, distinct)):
            start = _choices(trail)
            best = yield from self._largest_above(start, sccs, below)
            if self._gaps(best) == self._gaps(start):
                return start
        return None

    def _complete(self, pinned: Choices) -> Steps[Choices]:
        undecided = self._table.undecided

        def select(scc: int, options: list[int]) -> Iterable[int]:
            if scc in pinned:
                return [pinned[scc]]
            smallest = min((undecided[option] for option in options), key=int.bit_count)
            return [option for option in options if undecided[option] == smallest]

        return _choices((yield from self._pass(self._order, select))[0])

    def _largest_above(self, old: Choices, sccs: list[int], free: Iterable[int]) -> Steps[Choices]:
        """The largest range that holds the old one, if only the `free` SCCs may change."""
        undecided, fixed = self._table.undecided, set(sccs).difference(free)

        def select(scc: int, options: list[int]) -> Iterable[int]:
            if scc in fixed:
                return [old[scc]]
            return [option for option in options if not undecided[option] & ~undecided[old[scc]]]

        return _choices((yield from self._pass(sccs, select))[0])

    def _pass(
        self, sccs: list[int], select: Select, distinct: Collection[int] = ()
    ) -> Steps[list[Trail]]:
        """The best trail to each choice of the last and the `distinct` SCCs; the best first."""
        table = self._table
        most = self._settings.layer_cases if distinct else table.most
        needed_until = {parent: scc for scc in sccs for parent in table.parents[scc]}
        needed_until |= dict.fromkeys([*distinct, sccs[-1]], -1)
        front: list[int] = []
        # From the choices of the SCCs in `front` to the number of undecided and the trail.
        states: dict[tuple[int, ...], tuple[int, Trail]] = {(): (0, None)}
        for scc in sccs:
            places = [front.index(parent) for parent in table.parents[scc]]
            options = []
            for state in states:
                own = yield from table.options((scc, tuple(state[i] for i in places)))
                options.append(table.undominated(own) if scc in self._sinks else own)
            selected = set(select(scc, [option for own in options for option in own]))

            staying = [i for i, earlier in enumerate(front) if needed_until[earlier] != scc]
            stays = scc in needed_until
            front = [front[i] for i in staying] + [scc] * stays
            following: dict[tuple[int, ...], tuple[int, Trail]] = {}
            for (state, (gaps, trail)), own in zip(states.items(), options, strict=True):
                kept = tuple(state[i] for i in staying)
                for option in filter(selected.__contains__, own):
                    key, total = (
                        kept + (option,) * stays,
                        gaps + table.undecided[option].bit_count(),
                    )
                    if key not in following or total < following[key][0]:
                        following[key] = total, (scc, option, trail)
            states = following
            if len(states) > most:
                raise TableOverflowError
            yield Slice((len(states) + 1) * (self._settings.step_work + 50 * len(front)))
        return [trail for _, trail in sorted(states.values(), key=lambda entry: entry[0])]

    def _with_ancestors(self, sccs: set[int]) -> list[int]:
        wanted = set(sccs)
        for scc in reversed(self._order):
            wanted.update(self._table.parents[scc] if scc in wanted else ())
        return [scc for scc in self._order if scc in wanted]

    def _gaps(self, choices: Choices) -> int:
        return sum(self._table.undecided[choice].bit_count() for choice in choices.values())

    def _members(self, choices: Choices) -> list[int]:
        return self._table.members(choices.values())


def _choices(trail: Trail) -> Choices:
    choices = {}
    while trail is not None:
        scc, choices[scc], trail = trail
    return choices


def _depth_first(parents: list[list[int]]) -> list[int]:
    """Each SCC as soon after its parents as can be, which keeps the front of a pass narrow."""
    children: list[list[int]] = [[] for _ in parents]
    for scc, own in enumerate(parents):
        for parent in own:
            children[parent].append(scc)
    missing = list(map(len, parents))
    order, ready = [], [scc for scc, count in enumerate(missing) if count == 0]
    while ready:
        order.append(ready.pop())
        for child in children[order[-1]]:
            missing[child] -= 1
            if missing[child] == 0:
                ready.append(child)
    return order
