"""States a goal as a formula over the options of SCCs, which is far smaller than the constraints.

The arguments are divided into blocks, such as SCCs, that are attacked only by themselves and by
earlier blocks, their parents. A choice is how an extension looks in one block: its members, and
the arguments that it leaves undecided. A context is one choice of each parent. The preferred
semantics is directional, so a preferred extension makes a choice that is maximal among those which
are admissible in its context. A tree of cases shows that a list of such options is complete.

Each choice has a variable, which is true if the extension makes that choice. Each test of a block
has one too, which is true if the extension passes it there.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from semistable._model.semantics.definition import MEMBERS, PREFERRED, RANGE
from semistable._native import Cases, attackers_of
from semistable._proofs.checker.formulas import Clauses, Rule, Statement
from semistable._proofs.checker.goals import Goal, require


class Choice(NamedTuple):
    block: int
    members: Sequence[int]
    undecided: Sequence[int]


Test = Callable[[frozenset[int], Choice], bool]


def holds_one(arguments: frozenset[int], choice: Choice) -> bool:
    return not arguments.isdisjoint(choice.members)


def covers_one(arguments: frozenset[int], choice: Choice) -> bool:
    return bool(arguments.difference(choice.undecided))


def covers_all_but(arguments: frozenset[int], choice: Choice) -> bool:
    return arguments.issuperset(choice.undecided)


class TableStatement(Statement):
    """For each context, call `enter`, then `option` for each option, and then `complete`.

    Variables are numbered in the order in which they are first needed.
    """

    def __init__(self, goal: Goal, blocks: list[list[int]]) -> None:
        require(PREFERRED in goal.semantics.holds, "no table applies")
        listed = sorted(one for block in blocks for one in block)
        require(listed == list(range(goal.graph.size)), "each argument must be in one block")
        block_of = {one: number for number, block in enumerate(blocks) for one in block}
        self.top = 0
        self.cuts = []
        self._goal = goal
        self._blocks = blocks
        self._parents: list[list[int]] = []
        self._children: list[list[int]] = [[] for _ in blocks]
        for number, block in enumerate(blocks):
            parents = {*map(block_of.__getitem__, attackers_of(goal.graph, block))} - {number}
            require(max(parents, default=-1) < number, "a block is attacked by a later one")
            self._parents.append(sorted(parents))
            for parent in parents:
                self._children[parent].append(number)
        self._choices: dict[int, Choice] = {}
        # The variables of each block. Sets of arguments are packed, since there are very many.
        self._numbers: list[dict[tuple[bytes, bytes], int]] = [{} for _ in blocks]
        self._tests: list[dict[tuple[Test, bytes], int]] = [{} for _ in blocks]
        self._options: set[tuple[int, tuple[int, ...]]] = set()  # Each with its context.
        self._scope: tuple[int, Cases] | None = None
        self._context: tuple[int, ...] = ()
        self._clause: list[int] = []
        self._conditions = list(self._stated_conditions())

    def rules(self) -> Mapping[bytes, Rule]:
        return {b"u": (self.improvement, 2)}

    def clauses(self) -> Iterator[Sequence[int]]:
        yield from self._conditions
        for tests, numbers in zip(self._tests, self._numbers, strict=True):
            for (test, packed), variable in tests.items():
                arguments = frozenset(array("i", packed))
                for number in numbers.values():
                    yield [
                        -number,
                        variable if test(arguments, self._choices[number]) else -variable,
                    ]
        yield from self.cuts

    def enter(self, block: int, context: Sequence[int], stable: bool) -> Cases:
        """Begin the options of a block, or only the `stable` ones, which leave nothing undecided.

        Return what checks the tree that must follow them.
        """
        require(block < len(self._blocks), "no such block")
        given = self._chosen(context)
        parents = [choice.block for choice in given]
        require(
            parents == self._parents[block], "a context has one choice of each parent, in order"
        )
        if self._scope is None or self._scope[0] != block:
            self._scope = block, self._goal.exclusions.cases(self._blocks[block])
        members = [one for choice in given for one in choice.members]
        undecided = [one for choice in given for one in choice.undecided]
        self._scope[1].enter(members, undecided, stable, [])
        self._context = tuple(context)
        self._clause = [-number for number in context]
        if stable:
            self._clause.append(-self._test(block, covers_all_but, ()))
        return self._scope[1]

    def option(self, members: Iterable[int]) -> int:
        """Add an option in the context that was entered last, and return its choice's variable."""
        assert self._scope is not None
        (block, cases), own = self._scope, array("i", sorted(set(members)))
        undecided = array("i", cases.add_option(own))
        number = self._numbers[block].setdefault((bytes(own), bytes(undecided)), self.top + 1)
        if number > self.top:
            self._choices[self._fresh()] = Choice(block, own, undecided)
        self._options.add((number, self._context))
        self._clause.append(number)
        return number

    def complete(self) -> list[int]:
        """Return the clause that the tree has shown: in this context, one option is chosen."""
        return self._clause

    def improvement(self, separator: list[int], better: list[int]) -> Clauses:
        """An extension with the `separator`'s choices could make the `better` ones instead.

        Their blocks attack no others, so the set would stay admissible. If its range is maximal,
        it thus covers something that they leave undecided, or else all that they cover.
        """
        require(self._goal.semantics.maximises == RANGE, "no improvement applies")
        numbers, own = separator + better, self._chosen(better)
        chosen = dict(zip((one.block for one in self._chosen(numbers)), numbers, strict=True))
        require(len(chosen) == len(numbers), "an improvement has two choices for one block")
        blocks = {choice.block for choice in own}
        for number, choice in zip(better, own, strict=True):
            closed = blocks.issuperset(self._children[choice.block])
            require(closed, "an improvement leaves out a block that it attacks")
            context = tuple(chosen.get(parent, 0) for parent in self._parents[choice.block])
            require((number, context) in self._options, "an improvement takes what is no option")
        no_worse = self._fresh()
        clauses = [[no_worse, *(-number for number in separator)]]
        for block, _, undecided in own:
            clauses[0] += [self._test(block, covers_one, undecided)] if undecided else []
            clauses.append([-no_worse, self._test(block, covers_all_but, undecided)])
        return clauses

    def _stated_conditions(self) -> Iterator[list[int]]:
        goal, either = self._goal, []
        ruled_out = set(goal.ruled_out())
        for block, arguments in enumerate(map(frozenset, self._blocks)):
            for one in sorted(arguments & goal.holding):
                yield [self._test(block, holds_one, [one])]
            if own := arguments & ruled_out:
                yield [-self._test(block, holds_one, own)]
            if arguments & goal.covering:
                yield [self._test(block, covers_all_but, arguments - goal.covering)]
            if own := arguments & (goal.one_of or set()):
                test = holds_one if goal.among == MEMBERS else covers_one
                either.append(self._test(block, test, own))
        if goal.one_of is not None:
            yield either

    def _chosen(self, numbers: Sequence[int]) -> list[Choice]:
        require(all(number in self._choices for number in numbers), "no such choice")
        return [self._choices[number] for number in numbers]

    def _test(self, block: int, test: Test, arguments: Iterable[int]) -> int:
        tests, key = self._tests[block], (test, bytes(array("i", sorted(arguments))))
        return tests.get(key) or tests.setdefault(key, self._fresh())

    def _fresh(self) -> int:
        self.top += 1
        return self.top
