"""The C++ kernels of solver/native. Arguments are the integers 0 to size - 1."""

from collections.abc import Sequence

# graph/

class Graph:
    """An attack graph. Attack k goes from attackers[k] to targets[k]; repeats are dropped."""

    def __init__(self, size: int, attackers: Sequence[int], targets: Sequence[int], /) -> None: ...
    @property
    def size(self) -> int: ...
    @property
    def attack_count(self) -> int: ...
    def attackers(self, argument: int, /) -> list[int]:
        """In ascending order."""
    def targets(self, argument: int, /) -> list[int]: ...

# formats/

class Names:
    """The names of a file's arguments, in the order of their declaration."""

    def __len__(self) -> int: ...
    def __getitem__(self, argument: int, /) -> str: ...
    def index(self, name: object, /) -> int:
        """Raises ValueError if no argument has this name."""

class ScanError(Exception):
    """Malformed input: the line (0 if there is none), the cause, and the bytes at fault.

    `{}` in the cause marks where those bytes belong.
    """

    args: tuple[int, str, bytes]

class Scanner:
    """Reads one file of the format `i23`, `apx` or `tgf` from UTF-8 chunks, cut anywhere."""

    def __init__(
        self, format: str, most_arguments: int, most_attacks: int, longest_name: int, /
    ) -> None: ...
    def feed(self, chunk: bytes, /) -> None: ...
    def finish(self) -> tuple[Graph, Names]: ...

# process/

class Printer:
    """Writes extensions as text: names in the order of declaration, quoted where they must be."""

    def __init__(self, names: Names, before: str, between: str, after: str, /) -> None: ...
    def render(self, members: Sequence[int], /) -> bytes: ...

def watch(seconds: float, timeout_message: str, memory_message: str, /) -> None:
    """End the process on SIGINT, SIGTERM, a failed allocation, or after `seconds` (0: never)."""

def emit(text: bytes, last: bool, /) -> None:
    """Write to standard output without being cut by `watch`. `last` completes the answer."""
