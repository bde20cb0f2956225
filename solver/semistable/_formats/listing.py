"""What every reader yields: nodes and edges with fields."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._native import ScanError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import NoReturn, TypeVar

    Item = TypeVar("Item")

Fields = tuple[tuple[str, str], ...]  # Names and values. A name may come several times.
Edge = tuple[str, str, Fields, int]  # The ids of its source and its target, and its line or 0.
_ITEMS_PER_TICK = 4096


class Listing:
    """A file as it stands. `kinds.py` says which edges are attacks, and `naming.py` the names."""

    def __init__(self, monitor: Monitor) -> None:
        self.monitor = monitor
        self.nodes: dict[str, Fields] = {}  # By id.
        self.edges: list[Edge] = []
        self.doubts: list[tuple[str, int]] = []  # What to warn of, and its line.
        self.says_attacks = False  # Whether the file or its format calls the edges attacks.
        self.links_by_id = True  # Editors and libraries do, but a person may have written names.
        self.shown: str | None = None  # The field that an editor shows in place of its own ids.


# The cause with which an empty file is refused. A caller that allows one looks for it.
EMPTY_FILE = "the file is empty"


def refuse(cause: str, line: int = 0) -> NoReturn:
    raise ScanError(line, cause, None) from None


def plain(word: str) -> str:
    """Keys and headings are compared in small letters, without gaps."""
    return "".join(word.lower().split()).replace("_", "").replace("-", "")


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
