"""A framework that changes: names at the edge, and a kernel that keeps each argument's number."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from semistable._core.errors import UnknownArgumentError, UsageError
from semistable._core.framework import Framework
from semistable._core.quoting import quoted
from semistable._native import ChangingGraph

if TYPE_CHECKING:
    from semistable._core.monitor import Sliced

UNDECIDED, IN, OUT, ABSENT = range(4)


class ChangingFramework:
    """Each change is whole or not made at all, also if Ctrl-C strikes."""

    def __init__(self, framework: Framework[Any], propagates: bool) -> None:
        self.graph = ChangingGraph(framework._graph, propagates)
        self.graph.take_touched()  # This labels all, which no question with a time limit should do.
        self.names = dict(enumerate(framework.arguments))
        self.numbers = {name: number for number, name in self.names.items()}
        # Each name's last known status, in the order of declaration.
        self.statuses = dict.fromkeys(self.numbers, "")

    def number(self, name: object) -> int:
        try:
            return self.numbers[name]
        except (KeyError, TypeError):
            raise UnknownArgumentError(f"{quoted(name, self.numbers)} is not an argument") from None

    def add_argument(self, name: object) -> None:
        try:
            if name in self.numbers:
                return
        except TypeError as error:
            raise UsageError(f"arguments must be hashable names: {error}") from None
        # Python takes no signal between these statements. A number without a name does no harm.
        number = self.graph.add_argument()
        self.names[number], self.statuses[name], self.numbers[name] = name, "", number

    def remove_argument(self, name: object) -> None:
        number = self.number(name)
        del self.numbers[name], self.statuses[name], self.names[number]
        self.graph.remove_argument(number)

    def add_attack(self, attacker: object, target: object) -> None:
        try:
            self.graph.add_attack(self.numbers[attacker], self.numbers[target])
        except (KeyError, TypeError):  # Only then is the slower call needed, which names the cause.
            self.graph.add_attack(self.number(attacker), self.number(target))

    def remove_attack(self, attacker: object, target: object) -> None:
        if not self.graph.remove_attack(self.number(attacker), self.number(target)):
            names = (quoted(name, self.numbers) for name in (attacker, target))
            raise UsageError(" does not attack ".join(names))

    def snapshot(self, sliced: Sliced = iter) -> Framework[Any]:
        framework = Framework(sliced(self.numbers), ())
        framework._graph = self.graph.subgraph(list(self.numbers.values()))
        return framework
