"""The C++ kernels of solver/native. Arguments are the integers 0 to size - 1."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal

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

def subgraph(graph: Graph, arguments: Sequence[int], /) -> Graph:
    """The attacks among these, each numbered by its place among them."""

def ancestors(graph: Graph, argument: int, /) -> list[int]:
    """With the argument itself. Like the next three, in ascending order."""

def attackers_of(graph: Graph, arguments: Sequence[int], /) -> list[int]: ...
def outside_range(graph: Graph, members: Sequence[int], /) -> list[int]:
    """The arguments that are neither members nor attacked by one."""

def largest_admissible(graph: Graph, members: Sequence[int], /) -> list[int]:
    """Within a conflict-free set."""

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

    args: tuple[int, str, bytes | None]

class Scanner:
    """Reads one file of the format `i23`, `apx` or `tgf` from UTF-8 chunks, cut anywhere.

    It calls `tick` while ranges expand, and lets its exceptions through.
    """

    def __init__(
        self,
        format: str,
        most_arguments: int,
        most_attacks: int,
        longest_name: int,
        tick: Callable[[], object],
        /,
    ) -> None: ...
    def feed(self, chunk: bytes, /) -> None: ...
    def finish(self) -> tuple[Graph, Names]: ...

# model/

class Instances:
    """The clauses of one pattern. A literal is a sign, a first variable, "of j" and "a sum"."""

    def __init__(
        self, graph: Graph, scope: int, pattern: Sequence[tuple[int, int, bool, bool]], /
    ) -> None: ...
    def take(self, sieve: Sieve | None, /) -> list[tuple[int, ...]]:
        """Some more of them; none once all are taken."""

class Merger:
    """One variable for all that are equal or opposite in every extension of this strength."""

    def __init__(
        self, graph: Graph, barred: Sequence[int], strength: int, order: Sequence[int], /
    ) -> None: ...
    def literals(self, kind: int, /) -> list[int]: ...
    @property
    def truth(self) -> int: ...

class Sieve:
    """Rewrites clauses over merged variables, and drops those that say nothing new."""

    def __init__(self, merger: Merger, /) -> None: ...

def true_among(literals: Iterable[int], model: list[int], /) -> list[int]:
    """The places of the literals that the model holds."""

# presolve/

class Components:
    def __len__(self) -> int: ...
    def largest(self) -> int: ...

def strong_components(graph: Graph, /) -> Components:
    """Each comes after those that attack it."""

def single_component(graph: Graph, /) -> Components: ...

class Labelling:
    """What holds in every preferred extension. Self-attackers are barred from the start."""

    def __init__(self, graph: Graph, /) -> None: ...
    def bar(self, arguments: Sequence[int], /) -> None: ...
    def assume(self, members: Sequence[int], /) -> None: ...
    def propagate(self) -> None: ...
    def propagate_stable(self) -> bool:
        """Also what holds in every stable extension. False if there is none."""
    def fix_ideal(self) -> bool: ...
    def unbarred(self, arguments: Sequence[int], /) -> list[int]: ...
    def barred(self) -> list[int]: ...
    def members(self) -> list[int]: ...
    @property
    def bar_count(self) -> int: ...
    @property
    def member_count(self) -> int: ...
    def is_irreducible(self, apart: bool, /) -> bool: ...
    def split(self, apart: bool, /) -> list[tuple[Graph, list[int]]]: ...

class Processor:
    """What a search may use. `lead` is the work on a subtree after which other threads join."""

    def __init__(self, vectors: bool, threads: int, lead: int, /) -> None: ...

class _Kernel:
    def advance(self, budget: int, /) -> int:
        """Work on for about this much, and return the work done."""
    @property
    def done(self) -> bool: ...
    @property
    def nodes(self) -> int: ...

class _Search(_Kernel):
    @property
    def depth(self) -> int:
        """The number of branches that are open."""

class Prober(_Search):
    """Bars arguments in the labelling. The limits are: widest component, window, its work."""

    def __init__(
        self,
        labelling: Labelling,
        components: Components,
        limits: tuple[int, int, int],
        query: int | None,
        processor: Processor,
        /,
    ) -> None: ...
    @property
    def latest(self) -> list[int]:
        """The conflict-free set that the last successful probe ended with."""
    def take_trees(self) -> bytes:
        """A proof of the bars since the last call. The first call starts the recording."""

class Tabulator(_Search):
    """Lists a block's options, given a choice of each block that attacks it. Both are numbers."""

    def __init__(self, graph: Graph, blocks: Components, processor: Processor, /) -> None: ...
    def block_of(self, argument: int, /) -> int: ...
    def parents(self, block: int, /) -> list[int]: ...
    def open(self, block: int, given: Sequence[int], stable: bool, /) -> None: ...
    @property
    def choice_count(self) -> int: ...
    def options(self) -> list[int]: ...
    def members(self, choice: int, /) -> list[int]: ...
    def undecided_from(self, choice: int, /) -> list[bytes]:
        """For this choice and all later ones, a mask over the positions in its block."""
    def cover_classes(self) -> tuple[list[int], list[list[int]]]:
        """Each argument's class, and the choices that cover each class."""

# search/

class Lister(_Search):
    """Lists sets of the graph without those `outside`. It pauses at `room` sets."""

    room: int

    def __init__(
        self,
        graph: Graph,
        sets: Literal["admissible", "preferred", "stable"],
        outside: Sequence[int],
        barred: Sequence[int],
        member: int | None,
        processor: Processor,
        /,
    ) -> None: ...
    def take(self) -> list[list[int]]: ...
    def explored(self) -> list[list[int]]:
        """The sets found so far are exactly those that hold one of these."""

class Walker(_Kernel):
    """Looks for a stable extension by local search. Self-attackers must be among the barred."""

    def __init__(self, graph: Graph, barred: Sequence[int], member: int | None, /) -> None: ...
    @property
    def record(self) -> int:
        """The fewest arguments that it has left outside a range."""
    def take(self) -> list[list[int]]: ...

def swaps(
    graph: Graph, worse: Sequence[int], better: Sequence[int], bold: bool, /
) -> list[tuple[int, list[int], list[list[int]], list[int]]]:
    """For admissible sets with nested ranges: a gain, its newcomers, keepers and blockers."""

class SwapCuts:
    """Swaps as clauses, over the literals of S_i and U_i."""

    def __init__(self, graph: Graph, held: Sequence[int], covered: Sequence[int], /) -> None: ...
    def clauses(
        self, worse: Sequence[int], better: Sequence[int], fresh: Callable[[], int], /
    ) -> tuple[list[list[int]], list[list[int]]]:
        """Definitions of variables from `fresh`, which later cuts use too, and the cuts."""
    def leanings(self) -> list[int]:
        """Literals that break many conditions of the swaps so far. They vary from call to call."""

def cut_to_range(graph: Graph, undecided: Sequence[int], barred: Sequence[int], /) -> Graph:
    """Without `undecided`, with `barred` as self-attackers, and in the order to branch in."""

def parts_in_case(graph: Graph, case: int, /) -> list[tuple[Graph, int]] | None:
    """Shapes and their numbers, if argument 0 is a member (0), absent (1) or unattacked (2).

    None if the case has no stable extension.
    """

# checker/

class Refutation:
    """Checks lemmas and trees against clauses. `add` and `feed` raise ValueError with a cause."""

    def __init__(
        self, graph: Graph, variables: int, most_bytes: int, transcribe: bool, /
    ) -> None: ...
    def add(self, clauses: Sequence[Sequence[int]], /) -> None: ...
    def feed(self, text: bytes, /) -> None: ...
    def take_transcript(self) -> bytes:
        """The steps since the last call, as plain DRAT."""
    @property
    def refuted(self) -> bool: ...
    @property
    def finished(self) -> bool:
        """The empty clause was read, and follows."""
    @property
    def lines(self) -> int: ...

# process/

class Printer:
    """Writes extensions as text: names in the order of declaration, quoted where they must be."""

    def __init__(self, names: Names, before: str, between: str, after: str, /) -> None: ...
    def render(self, members: Sequence[int], /) -> bytes: ...
    def render_each(
        self, shared: Sequence[int], tails: Sequence[Sequence[int]], before: str, most: int, /
    ) -> list[bytes]:
        """`shared` with each tail, after `before`: whole extensions in pieces of `most` bytes."""

def watch(seconds: float, timeout_message: str, memory_message: str, /) -> None:
    """End the process on SIGINT, SIGTERM, a failed allocation, or after `seconds` (0: never)."""

def emit(text: bytes, last: bool, /) -> None:
    """Write to standard output without being cut by `watch`. `last` completes the answer."""
