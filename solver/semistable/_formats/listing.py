"""What the readers of JSON, tables and GraphML share: a framework listed by name."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, NoReturn, TypeVar

from semistable._core.errors import excerpt
from semistable._core.monitor import Monitor
from semistable._native import Graph, ScanError

_ITEMS_PER_TICK = 4096
_GAPS = str.maketrans("", "", "_-")
Item = TypeVar("Item")


class Listing(NamedTuple):
    names: list[str]
    graph: Graph
    keys: dict[str, str]  # By the other name that the file gives an argument.


def refuse(cause: str, line: int = 0) -> NoReturn:
    raise ScanError(line, cause, None) from None


def plain(word: str) -> str:
    """Keys and headings are compared in small letters, without gaps."""
    return "".join(word.lower().split()).translate(_GAPS)


def whole_text(chunks: Iterable[bytes], most: int, kind: str) -> str:
    text = bytearray()
    for chunk in chunks:
        text += chunk
        if len(text) > most:
            refuse(f"over the limit of {most:,} bytes for {kind}")
    return text.decode()


def watched(items: Iterable[Item], monitor: Monitor) -> Iterator[Item]:
    for count, item in enumerate(items):
        if count % _ITEMS_PER_TICK == 0:
            monitor.tick("reading")
        yield item


def graph_of(
    names: Iterable[str], attacks: Iterable[tuple[str, str, int]], monitor: Monitor
) -> Graph:
    """Each attack comes with its line, or with 0."""
    numbers = {name: number for number, name in enumerate(names)}
    attackers, targets = [], []
    for attacker, target, line in watched(attacks, monitor):
        try:
            attackers.append(numbers[attacker])
            targets.append(numbers[target])
        except KeyError as error:
            refuse(f"{excerpt(error.args[0])} is not declared", line)
    return Graph(len(numbers), attackers, targets)


def by_key(keys: Iterable[str], shown: dict[str, str], graph: Graph) -> Listing:
    """The keys are the arguments' names. `shown` has the other names of some, by key."""
    return Listing(list(keys), graph, {name: key for key, name in reversed(shown.items())})


def by_shown_name(keys: Iterable[str], shown: dict[str, str], graph: Graph) -> Listing:
    """For keys that the file's author never saw, or that would be mistaken for names."""
    owners: dict[str, str] = {}
    for key in keys:
        name = shown.get(key, key)
        if owners.setdefault(name, key) != key:
            both = f"{excerpt(owners[name])} and {excerpt(key)}"
            refuse(f"{both} both have the name {excerpt(name)}: rename one")
    return Listing(list(owners), graph, {})


def collision(keys: Iterable[str], shown: dict[str, str]) -> str | None:
    """The key of an argument whose other name is the key of another."""
    known = set(keys)
    return next((key for key, name in shown.items() if name != key and name in known), None)
