"""Reads a proof as it streams by, within a limit on memory. docs/proofs.md describes the format."""

from collections.abc import Iterable, Iterator, Sequence
from io import BufferedReader

from semistable._core.monitor import Monitor
from semistable._native import Cases, Refutation
from semistable._proofs.checker.goals import UnprovedError, require

# What a proof may add to the memory that the framework's own clauses take.
MOST_BYTES = 1 << 30
CHUNK_BYTES = 1 << 14
_MOST_DIGITS = 10


class Reader:
    """Goes from line to line. The line in hand has a `number`, and its first word is its `kind`.

    No line but a tree may be longer than three lists of `size` arguments. `spare` is the memory
    that the proof may still take. Every method raises UnprovedError.
    """

    def __init__(self, file: BufferedReader, size: int, monitor: Monitor) -> None:
        self.line = self.kind = b""
        self.number = 0
        self.spare = MOST_BYTES
        self._file = file
        self._longest = 3 * (_MOST_DIGITS + 1) * size + 100
        self._monitor = monitor

    def advance(self) -> bytes:
        """Go to the next line, and return its kind. At the end of the proof, that is empty."""
        self._monitor.tick("checking the proof")
        self.line = self._file.readline(self._longest).replace(b"\r\n", b"\n")
        self.kind = self.line[:20].partition(b" ")[0].removesuffix(b"\n")
        self.number += 1
        whole = self.line.endswith(b"\n") or self.kind == b"t" or not self.line
        require(whole or self.number == 1, "the proof is cut short, or the line is too long")
        return self.kind

    def numbers(self, count: int) -> list[list[int]]:
        """Return the line's lists of positive numbers, of which there must be so many."""
        words = self.line.split()[1:]
        plain = all(map(bytes.isdigit, words)) and max(map(len, words), default=0) <= _MOST_DIGITS
        require(plain, "expected the number of an argument")
        numbers, lists, start = list(map(int, words)), [], 0
        require(numbers.count(0) == count, f"expected {count} times a list that ends in 0")
        for _ in range(count):
            lists.append(numbers[start : (end := numbers.index(0, start))])
            start = end + 1
        require(start == len(numbers), f"expected {count} times a list that ends in 0")
        return lists

    def lists(self, count: int, size: int) -> list[list[int]]:
        """Return the line's lists of arguments, numbered from 0. The framework has `size`."""
        lists = self.numbers(count)
        known = all(max(own, default=0) <= size for own in lists)
        require(known, "expected the number of an argument")
        return [[number - 1 for number in own] for own in lists]

    def tree(self, cases: Cases) -> None:
        """Check the tree in the line in hand, which may be of any length."""
        require(self.kind == b"t", "expected a tree")
        text, whole = self.line[1:], False
        while not text.endswith(b"\n"):
            self._monitor.tick("checking the proof")
            head, _, tail = text.rpartition(b" ")
            require(len(tail) <= _MOST_DIGITS and not whole, "the tree is malformed")
            whole = cases.feed(head)
            text = tail + (more := self._file.readline(CHUNK_BYTES))
            require(more, "the proof is cut short")
        ends = not text.strip() if whole else cases.feed(text)
        require(ends, "the tree does not end with its line")

    def lemmas(self, refutation: Refutation) -> Iterator[None]:
        """Check the lines up to the empty clause, and pause after each piece of them."""
        try:
            while not refutation.finished:
                self._monitor.tick("checking the refutation")
                if not (piece := self._file.peek(CHUNK_BYTES)):
                    raise UnprovedError("the proof ends before its empty clause")
                self._file.read(refutation.feed(piece))
                yield
        finally:
            self.number += refutation.lines + (not refutation.finished)

    def finish(self) -> None:
        """Require that the line in hand and all that follows it are blank."""
        while self.line:
            require(self.line.isspace(), "text follows the end of the proof")
            self.advance()

    def charge(self, size: int) -> None:
        self.spare -= size
        require(self.spare >= 0, "its steps take more memory than a proof may")


def numbers(literals: Iterable[int]) -> bytes:
    """Return the line of a clause."""
    return " ".join(map(str, [*literals, "0\n"])).encode()


def step(kind: bytes, *lists: Sequence[int], first: int = 1) -> bytes:
    """Return a line with these lists. Each number is written plus `first`."""
    return b" ".join([kind, *(numbers(one + first for one in own)[:-1] for own in lists)]) + b"\n"
