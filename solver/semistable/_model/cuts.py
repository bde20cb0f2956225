"""Defence cuts. Swap cuts, their counterpart for ranges, are in native/search/cuts.hpp.

Two admissible sets of which neither attacks the other have an admissible union. So for an
admissible D, a preferred extension attacks D or holds all of it.
"""

from semistable._model.clauses import Formula
from semistable._native import Graph


def defence_cut(graph: Graph, formula: Formula, member: int, admissible: list[int]) -> list[int]:
    defence = defence_of(graph, member, admissible)
    return [formula.held[member], *map(formula.attacked.__getitem__, defence)]


def defence_of(graph: Graph, member: int, admissible: list[int]) -> list[int]:
    """The member, and after it the few others of the admissible set that its defence needs."""
    available, defence, answered = set(admissible), [member], set(graph.targets(member))
    for defended in defence:
        for attacker in graph.attackers(defended):
            if attacker not in answered:
                defence.append(min(available.intersection(graph.attackers(attacker))))
                answered.update(graph.targets(defence[-1]))
    return defence
