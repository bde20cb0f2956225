"""Answers for a part whose blocks form a tree, where ranges count. It looks at few contexts.

Given a block's choice, the subtrees below it are independent, so a depth-first search decides
whether a subtree can be completed under conditions on single blocks. It stops at the first way.

Conditions define a class of preferred extensions, at first those that meet the demand. Take one
whose range is maximal in the class. If no subtree can be improved without the conditions, it is
semi-stable. Otherwise a rival improves the subtree of some block, and no member of the class
matches the rival there. So a semi-stable member gives that block another context, or covers
something that the rival leaves undecided. Each of these cases is a smaller class.
"""

from __future__ import annotations

from semistable._search.components.component import Part
from semistable._search.presolve.table import Table, TableOverflowError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import TypeAlias

    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand
    from semistable._search.presolve.table import Context

    Choices: TypeAlias = dict[int, int]  # By block.
    # Each is a block, and a test of its choice.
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


def search_tree(part: Part, table: Table, demand: Demand) -> Steps[None]:
    conditions: Conditions = []
    if demand is not None:
        (query,), member = demand
        block = table.kernel.block_of(query)
        conditions.append((block, lambda choice: (query in table.kernel.members(choice)) == member))
    try:
        choices = yield from _Tree(table, part.settings.step_work).extension(conditions)
    except TableOverflowError:
        return
    part.known.conclude(demand, None if choices is None else table.members(choices.values()))


class _Tree:
    def __init__(self, table: Table, step_work: int) -> None:
        self.table = table
        self.step_work = step_work
        self.children: list[list[int]] = [[] for _ in table.parents]
        for block, parents in enumerate(table.parents):
            for parent in parents:
                self.children[parent].append(block)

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
            for block in sorted(self.above(own), reverse=True) if not self.table.total else ():
                context = block, tuple(best[parent] for parent in self.table.parents[block])
                if rival := (yield from _Search(self, []).best(context, best)):
                    classes.append(self._escapes(own, context, rival))
                    break
            else:
                return best
        return None

    def above(self, conditions: Conditions) -> set[int]:
        """The blocks whose subtrees have a condition."""
        blocks = [block for block, _ in conditions]
        for block in blocks:
            blocks += self.table.parents[block]
        return set(blocks)

    def _escapes(self, own: Conditions, context: Context, rival: Choices) -> Iterator[Conditions]:
        """The classes that hold what the rival does not beat. No two of them overlap."""
        undecided = self.table.undecided
        for parent, given in zip(self.table.parents[context[0]], context[1], strict=True):
            yield [*own, (parent, given.__ne__)]
            own = [*own, (parent, given.__eq__)]
        for block, choice in sorted(rival.items()):
            if gap := undecided[choice]:

                def covers(other: int, gap: int = gap) -> int:
                    return gap & ~undecided[other]

                def misses(other: int, gap: int = gap) -> bool:
                    return not gap & ~undecided[other]

                yield [*own, (block, covers)]
                own = [*own, (block, misses)]


class _Search:
    """Searches one class. Its bounds only ever tighten, so what has failed once stays failed."""

    def __init__(self, tree: _Tree, conditions: Conditions) -> None:
        self._table = tree.table
        self._step_work = tree.step_work
        self._tests: dict[int, list[Callable[[int], object]]] = {}
        for block, test in conditions:
            self._tests.setdefault(block, []).append(test)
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
            for block, choice in old.items():
                self._bounds[block] = self._table.undecided[choice]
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

    def _fit_below(self, block: int, choice: int) -> Steps[bool]:
        for child in self._children[block]:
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
        block = context[0]
        if context in self._unimprovable or not self._has_gap(block):
            return None
        for stable in (True, False):
            for option in (yield from self._options(context, stable)):
                if not (yield from self._fit_below(block, option)):
                    continue
                choices = {block: option}
                gains = self._table.undecided[option] != self._bounds[block]
                for child in self._children[block]:
                    better = yield from self._improve((child, (option,)))
                    choices.update(better or self._fitted((child, (option,)), {}))
                    gains |= better is not None
                if gains:
                    return choices
        self._unimprovable.add(context)
        return None

    def _has_gap(self, block: int) -> bool:
        return self._bounds[block] != 0 or any(map(self._has_gap, self._children[block]))

    def _options(self, context: Context, stable: bool) -> Steps[list[int]]:
        """Those that leave nothing undecided, or else the others. The promising come first."""
        table, bound = self._table, self._bounds[context[0]]
        yield self._step_work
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
