"""Valid inequalities from a local improvement.

Defence cuts. Two admissible sets of which neither attacks the other have an admissible union. So
for an admissible D, a preferred extension attacks D or holds all of it.

Swap cuts.
Let T be admissible with a larger range than S. Often a few arguments A of T account for one gain
x, given a few arguments K that both hold. Then any admissible set that holds K, and no target of
A beyond those in S, can take A in place of A's targets: it loses nothing and covers x. So a
semi-stable extension covers x, or lacks one of K, or holds such a target. That one clause rules
out every set with the same flaw, however it looks elsewhere.
"""

from __future__ import annotations

from semistable._model.rows import S_PLUS, variables
from semistable._native import Graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence


def defence_cut(graph: Graph, member: int, admissible: list[int]) -> list[int]:
    """D is the member with the few others of the admissible set that its defence needs."""
    available, defence, answered = set(admissible), [member], set(graph.targets(member))
    for defended in defence:
        for attacker in graph.attackers(defended):
            if attacker not in answered:
                defence.append(min(available.intersection(graph.attackers(attacker))))
                answered.update(graph.targets(defence[-1]))
    return [member + 1, *map(variables(S_PLUS, graph.size).__getitem__, defence)]


def swap_cuts(
    graph: Graph, covered: Sequence[int], worse: list[int], better: list[int], gains: list[int]
) -> Iterator[list[int]]:
    """One clause for each gain that an earlier swap has not touched."""
    old, new = set(worse), set(better)
    touched: set[int] = set()
    for gain in gains:
        if gain in touched:
            continue
        taken, targets, needed = _swap(graph, old, new, gain)
        kept = [-member - 1 for member in taken & old]
        yield [covered[gain], *kept, *(target + 1 for target in targets - old)]
        # Overlapping swaps would make the work quadratic.
        if needed & touched and len(needed) > graph.size // len(gains):
            return
        touched |= needed


def _swap(
    graph: Graph, old: set[int], new: set[int], gain: int
) -> tuple[set[int], set[int], set[int]]:
    """A and K together, the targets of A, and the arguments that they must cover."""
    taken: set[int] = set()
    targets: set[int] = set()
    needed, waiting = {gain}, [gain]
    while waiting:
        argument = waiting.pop()
        coverers = {argument} if argument in new else new.intersection(graph.attackers(argument))
        if coverers & taken:
            continue
        coverer = min(coverers & old or coverers)
        taken.add(coverer)
        if coverer in old:
            continue
        # A newcomer needs its defence, and whatever the members that it evicts have attacked.
        more = set(graph.attackers(coverer))
        for target in set(graph.targets(coverer)) - targets:
            targets.add(target)
            more.update(graph.targets(target) if target in old else ())
        waiting += sorted(more - needed)
        needed |= more
    return taken, targets, needed
