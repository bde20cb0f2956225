"""The attacks among some arguments."""

from collections.abc import Sequence

from semistable._native import Graph


def subgraph(graph: Graph, arguments: Sequence[int]) -> Graph:
    """Each argument's number is its place in `arguments`."""
    place = {argument: i for i, argument in enumerate(arguments)}
    attackers: list[int] = []
    targets: list[int] = []
    for argument, i in place.items():
        kept = [place[target] for target in graph.targets(argument) if target in place]
        attackers += [i] * len(kept)
        targets += kept
    return Graph(len(arguments), attackers, targets)
