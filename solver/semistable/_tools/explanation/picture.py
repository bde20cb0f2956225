"""A reason as a picture: the arguments that it speaks of, each in its role, above its text."""

from itertools import chain, islice
from textwrap import wrap
from typing import Any

from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._native import Graph, attackers_of, subgraph
from semistable._tools.drawing.picture import ACCEPTED, DEFEATED, OPEN, OPPOSED, Picture, arrows
from semistable._tools.explanation import reason as kinds
from semistable._tools.explanation.effort import paced
from semistable._tools.explanation.reach import adjacent, nearest_first
from semistable._tools.explanation.reason import Reason

# Less than `draw` allows, since a reason is to be followed arrow by arrow.
_MOST_ARGUMENTS, _MOST_ARROWS = 24, 40
_CHARACTERS_PER_LINE = 80
_ASKED = 'shape=box, style="rounded,filled", fillcolor=white'

# A role has a look, its words in the legend, and its arguments. An argument takes its first role.
_Role = tuple[str, str, list[int]]


def picture_of(framework: Framework[Any], reason: Reason[Any], monitor: Monitor) -> Picture:
    """Return the picture of a reason that was given for this framework."""
    whole, argument = framework._graph, framework._number(reason.argument)
    roles = [*_roles(framework, reason), (_ASKED, "asked about", [argument])]
    looks = {one: look for look, _, own in reversed(roles) for one in own}

    def neighbours(one: int) -> set[int]:
        return looks.keys() & adjacent(whole, one)

    # What the text names comes first, then what is near.
    named = [argument, *map(framework._number, [*reason.disputed, *(reason.attack or ())])]
    uncovered = sorted(map(framework._number, reason.uncovered))[: _MOST_ARGUMENTS // 4]
    answers = map(framework._number, chain.from_iterable(reason.answers))
    order = chain(named, uncovered, answers, nearest_first(argument, neighbours, monitor), looks)
    shown = [one for one in dict.fromkeys(paced(order, monitor)) if one in looks][:_MOST_ARGUMENTS]
    # Conflicts among possible answers are part of a reason; those among answered attackers are not.
    answered = reason.answers or reason.conflicts
    aside = {one for one in shown if answered and looks[one] == DEFEATED}
    while any(islice(arrows(graph := _among(whole, shown, aside)), _MOST_ARROWS, None)):
        shown.pop()

    picture = Picture(graph, [str(framework._names[one]) for one in shown])
    used = {looks[one] for one in shown}
    keys = {look: key for key, (look, _, _) in zip("pqrstu", roles, strict=False)}
    picture.legend = {keys[look]: (look, words) for look, words, _ in roles if look in used}
    picture.legend_title = "Legend"
    picture.classes = [keys[looks[one]] for one in shown]
    picture.centre = 0
    picture.caption = ["", *wrap(str(reason), _CHARACTERS_PER_LINE, break_on_hyphens=False)]
    if len(shown) < len(looks):
        picture.caption.append(f"(The picture shows {len(shown)} of {len(looks):,} arguments.)")
    return picture


def _roles(framework: Framework[Any], reason: Reason[Any]) -> list[_Role]:
    """Return the roles that this kind of reason gives to its arguments."""

    def numbers(names: Any) -> list[int]:
        return sorted(map(framework._number, names))

    graph, argument = framework._graph, framework._number(reason.argument)
    members, uncovered = numbers(reason.arguments), numbers(reason.uncovered)
    others = [one for one in members if one != argument]
    if reason.kind == kinds.OBSTACLE:
        helpers = [one for one in attackers_of(graph, others) if one != argument]
        return [(OPPOSED, "obstacle", others), (DEFEATED, "possible answer", helpers)]
    if reason.kind == kinds.CYCLE:
        return [(OPEN, "undecided", members)]
    if reason.kind == kinds.LARGER_RANGE:
        larger = set(numbers(reason.extension))
        return [
            (DEFEATED, "only in the\nbest set with it", sorted(set(members) - larger)),
            (OPEN, "decided only by\nthe extension", uncovered),
            (ACCEPTED, "only in the\nextension", sorted(larger.difference(members))),
        ]
    if reason.kind in (kinds.UNCOVERED, kinds.NO_EXTENSION):
        helpers = [one for one in attackers_of(graph, uncovered) if one != argument]
        return [(OPEN, "must be\ndecided", uncovered), (DEFEATED, "attacker", helpers)]
    opponents = [one for one in numbers(reason.attack or ()) if one not in members]
    elsewhere = "in another\nextension" if reason.extension is None else "not in another\nextension"
    if reason.kind == kinds.DISPUTED:
        elsewhere = "not everywhere"
    if reason.kind == kinds.CONFLICTS:
        return [
            (OPPOSED, elsewhere, opponents),
            (DEFEATED, "in conflict", numbers(reason.conflicts)),
        ]
    answered = numbers(attacker for attacker, _, _ in reason.answers)
    return [
        (ACCEPTED, "defence", members),
        (OPPOSED, f"answered, but\n{elsewhere}", opponents),
        (DEFEATED, "answered", answered),
    ]


def _among(whole: Graph, shown: list[int], aside: set[int]) -> Graph:
    """Return the attacks among the `shown` arguments, but none between two that are set `aside`.

    Those play no part in the reason, and would hide the arrows that do.
    """
    graph = subgraph(whole, shown)
    attacks = [
        (i, j)
        for i in range(graph.size)
        for j in graph.targets(i)
        if i == j or not aside.issuperset((shown[i], shown[j]))
    ]
    return Graph(graph.size, [i for i, _ in attacks], [j for _, j in attacks])
