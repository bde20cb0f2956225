"""Which arguments of a part are in some extension, and which in all, without listing them.

Every extension that is found settles something for each argument, so few questions are needed.
"""

from __future__ import annotations

from semistable._native import outside_range
from semistable._ways.part import Part


def acceptance(part: Part) -> tuple[set[int], set[int]]:
    """The arguments that every extension holds, and those that some extension holds."""
    example = part.settle()
    always, ever = set(example), set(example)

    def is_open(argument: int) -> bool:
        return argument in always or argument not in ever

    def note(members: list[int] | None) -> bool:
        if members is not None:
            always.intersection_update(members)
            ever.update(members)
        return members is not None

    def open_demands() -> list[tuple[int, bool]]:
        return [(one, one not in ever) for one in filter(is_open, range(part.graph.size))]

    if part.presolver.extensions is not None:
        for members in part.presolver.extensions:
            note(members)
        return always, ever
    if not part.schedule.compact:
        # On one range, nothing needs a proof of maximality. A stable range is the only one.
        while note(part.sibling(example, open_demands())):
            continue
        if not outside_range(part.graph, example):
            return always, ever
    for argument, member in open_demands():
        if is_open(argument):
            note(part.find((argument, member)))
    return always, ever
