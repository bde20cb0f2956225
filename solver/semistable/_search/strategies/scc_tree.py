"""Search over a tree of SCCs, where ranges count. It looks at few contexts.

Given an SCC's choice, the subtrees below it are independent, so a depth-first search decides
whether a subtree can be completed under conditions on single SCCs. It stops at the first success.

Conditions define a class of preferred extensions, at first those that meet the query. Take one
whose range is maximal in the class. If no subtree can be improved without the conditions, it is
semi-stable. Otherwise a rival improves the subtree of some SCC, and no member of the class
matches the rival there. So a semi-stable member gives that SCC another context, or covers
something that the rival leaves undecided. Each of these cases is a smaller class.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._core.steps import Slice
from semistable._search.components.component import Component
from semistable._search.presolve.table import Table, TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import TypeAlias

    from semistable._core.steps import Steps
    from semistable._search.presolve.table import Context

    Choices: TypeAlias = dict[int, int]  # By scc.
    # Each is a SCC, and a test of its choice.
    Conditions: TypeAlias = list[tuple[int, Callable[[int], object]]]

_ROOT = (0, ())
_ANYTHING = -1  # As a mask of the arguments that may be undecided.
_DEEPEST = 100  # The search recurses.


def is_tree(parents: list[list[int]]) -> bool:
    depths: list[int] = []
    for own in parents:
        if len(own) != min(len(depths), 1):
            return False
        depths.append(depths[own[0]] + 1 if own else 0)
    return max(depths) <= _DEEPEST


def search_tree(component: Component, table: Table, query: Query) -> Steps[None]:
    def test_for(own: Query) -> Callable[[int], bool]:
        return lambda choice: own.is_met_by(table.kernel.members(choice))

    conditions: Conditions = [(scc, test_for(own)) for scc, own in table.queries(query).items()]
    try:
        choices = yield from _Tree(table, component.settings.step_work).extension(conditions)
    except TableOverflowError:
        return
    component.known.conclude(query, None if choices is None else table.members(choices.values()))


class _Tree:
    def __init__(self, table: Table, step_work: int) -> None:
        self.table = table
        self.step_work = step_work
        self.children: list[list[int]] = [[] for _ in table.parents]
        for scc, parents in enumerate(table.parents):
            for parent in parents:
                self.children[parent].append(scc)

    def extension(self, conditions: Conditions) -> Steps[Choices | None]:
        classes = [iter([conditions])]
        while classes:
            if (own := next(classes[-1], None)) is None:
                classes.pop()
                continue
            best = yield from _Search(self, own).best(_ROOT, None)
            if best is None:
                continue
            # Other subtrees have no conditions, and so are as good as they can be.
            for scc in sorted(self.above(own), reverse=True) if not self.table.total else ():
                context = scc, tuple(best[parent] for parent in self.table.parents[scc])
                if rival := (yield from _Search(self, []).best(context, best)):
                    classes.append(self._escapes(own, context, rival))
                    break
            else:
                return best
        return None

    def above(self, conditions: Conditions) -> set[int]:
        """The SCCs whose subtrees have a condition."""
        sccs = [scc for scc, _ in conditions]
        for scc in sccs:
            sccs += self.table.parents[scc]
        return set(sccs)

    def _escapes(self, own: Conditions, context: Context, rival: Choices) -> Iterator[Conditions]:
        """The classes that hold what the rival does not beat. No two of them overlap."""
        undecided = self.table.undecided
        for parent, given in zip(self.table.parents[context[0]], context[1], strict=True):
            yield [*own, (parent, given.__ne__)]
            own = [*own, (parent, given.__eq__)]
        for scc, choice in sorted(rival.items()):
            if gap := undecided[choice]:

                def covers(other: int, gap: int = gap) -> int:
                    return gap & ~undecided[other]

                def misses(other: int, gap: int = gap) -> bool:
                    return not gap & ~undecided[other]

                yield [*own, (scc, covers)]
                own = [*own, (scc, misses)]


class _Search:
    """Searches one class. Its bounds only ever tighten, so what has failed once stays failed."""

    def __init__(self, tree: _Tree, conditions: Conditions) -> None:
        self._table = tree.table
        self._step_work = tree.step_work
        self._tests: dict[int, list[Callable[[int], object]]] = {}
        for scc, test in conditions:
            self._tests.setdefault(scc, []).append(test)
        # A subtree with a condition is the likeliest to fail.
        last = tree.above(conditions).__contains__
        self._children = [sorted(own, key=last, reverse=True) for own in tree.children]
        self._bounds = [0 if tree.table.total else _ANYTHING] * len(tree.children)
        self._fits: dict[Context, int | None] = {}
        self._unimprovable: set[Context] = set()

    def best(self, context: Context, old: Choices | None) -> Steps[Choices | None]:
        """A subtree whose range is maximal in the class, and larger than the old one's."""
        found: Choices | None = None
        if old is None and (yield from self._fit(context)):
            old = found = self._fitted(context, {})
        while old is not None and not self._table.total:
            for scc, choice in old.items():
                self._bounds[scc] = self._table.undecided[choice]
            self._fits = {key: None for key, choice in self._fits.items() if choice is None}
            old = yield from self._improve(context)
            found = old or found
        return found

    def _fit(self, context: Context) -> Steps[bool]:
        """Whether the subtree can keep within the bounds."""
        if context not in self._fits:
            fitting = None
            for stable in (True, False):
                for option in (yield from self._options(context, stable)):
                    if (yield from self._fit_below(context[0], option)):
                        fitting = option
                        break
                if fitting is not None:
                    break
            self._fits[context] = fitting
        return self._fits[context] is not None

    def _fit_below(self, scc: int, choice: int) -> Steps[bool]:
        for child in self._children[scc]:
            if not (yield from self._fit((child, (choice,)))):
                return False
        return True

    def _fitted(self, context: Context, choices: Choices) -> Choices:
        choice = self._fits[context]
        assert choice is not None
        choices[context[0]] = choice
        for child in self._children[context[0]]:
            self._fitted((child, (choice,)), choices)
        return choices

    def _improve(self, context: Context) -> Steps[Choices | None]:
        """A subtree within the bounds that covers more somewhere."""
        scc = context[0]
        if context in self._unimprovable or not self._has_gap(scc):
            return None
        for stable in (True, False):
            for option in (yield from self._options(context, stable)):
                if not (yield from self._fit_below(scc, option)):
                    continue
                choices = {scc: option}
                gains = self._table.undecided[option] != self._bounds[scc]
                for child in self._children[scc]:
                    better = yield from self._improve((child, (option,)))
                    choices.update(better or self._fitted((child, (option,)), {}))
                    gains |= better is not None
                if gains:
                    return choices
        self._unimprovable.add(context)
        return None

    def _has_gap(self, scc: int) -> bool:
        return self._bounds[scc] != 0 or any(map(self._has_gap, self._children[scc]))

    def _options(self, context: Context, stable: bool) -> Steps[list[int]]:
        """Those that leave nothing undecided, or else the others. The promising come first."""
        table, bound = self._table, self._bounds[context[0]]
        yield Slice(self._step_work)
        if stable:
            options = yield from table.stable_options(context)
        else:
            options = (yield from table.options(context)) if bound else []
            options = [
                one for one in options if table.undecided[one] and not table.undecided[one] & ~bound
            ]
        for test in self._tests.get(context[0], ()):
            options = list(filter(test, options))
        return sorted(options, key=self._promise)

    def _promise(self, option: int) -> tuple[int, int]:
        """Many members leave little to search below."""
        return self._table.undecided[option].bit_count(), -len(self._table.kernel.members(option))
