"""Arranges SCCs in a pseudo-tree, so that attacks only lead from an SCC into its own subtree.

Two subtrees of one SCC are then independent, once that SCC and those above it have chosen. If the
SCCs form a tree, the pseudo-tree is that tree.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


class PseudoTree:
    """Holds the `wanted` SCCs with all their ancestors. `parents` has the attackers of each SCC.

    An SCC's `separator` holds the SCCs above it that attack its subtree. `order` has each SCC
    before those of its subtree.
    """

    def __init__(self, parents: list[list[int]], wanted: Iterable[int]) -> None:
        held = set(wanted)
        for scc in reversed(range(len(parents))):
            held.update(parents[scc] if scc in held else ())
        self.order = [scc for scc in _depth_first(parents) if scc in held]
        self.roots: list[int] = []
        self.children: dict[int, list[int]] = {scc: [] for scc in self.order}
        self.separator: dict[int, list[int]] = {}
        self.parent: dict[int, int] = {}
        place = {scc: number for number, scc in enumerate(self.order)}
        for scc in reversed(self.order):
            children = self.children[scc]
            children.sort()
            above = set(parents[scc]).union(*map(self.separator.__getitem__, children)) - {scc}
            self.separator[scc] = sorted(above)
            if above:
                self.parent[scc] = max(above, key=place.__getitem__)
            (self.children[self.parent[scc]] if above else self.roots).append(scc)

    def above(self, sccs: Iterable[int]) -> set[int]:
        """Return the SCCs whose subtrees hold one of these."""
        found: set[int] = set()
        for scc in sccs:
            while scc not in found:
                found.add(scc)
                scc = self.parent.get(scc, scc)
        return found


def _depth_first(parents: list[list[int]]) -> list[int]:
    """Return each SCC as soon after its parents as can be, which keeps the separators small."""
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
