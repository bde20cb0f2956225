"""Checks a proof as it streams by, without any search. docs/proofs.md describes the format."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import IO

from semistable._core.errors import InputError, SemistableError, UsageError, excerpt
from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._formats.output import Destination, write
from semistable._model.clauses import Formula
from semistable._model.semantics.definition import Semantics
from semistable._native import Graph, Refutation
from semistable._proofs.checker.answers import Answer
from semistable._proofs.checker.claims import Claim, Clauses, UnprovedError

VERSION = b"semistable proof 1\n"
REFUTATION = b"refutation\n"

# What a proof may add to the memory that the framework's own clauses take.
MOST_BYTES = 1 << 30
_BYTES_PER_ATTACK, _BYTES_PER_ARGUMENT, _BYTES_PER_LITERAL, _BYTES_PER_CLAUSE = 80, 1000, 48, 200
_CHUNK_BYTES = 1 << 14
_CLAUSES_AT_ONCE = 512
_MOST_DIGITS = 10


def check_proof(
    graph: Graph,
    task: str,
    semantics: Semantics,
    query: Query,
    answer: Answer,
    path: Destination,
    export: str | None,
    monitor: Monitor,
) -> None:
    """Raises UnprovedError. With `export`, also writes that name with .cnf and .drat added."""
    if not query:
        members = answer.extension()
        exists = members is not None
    else:
        accepted, members = answer.verdict()
        exists = accepted == bool(query.holding)
    if members is not None and not exists:
        raise UnprovedError("this verdict takes no witness")
    with _opened(path) as file:
        proof = Proof(file, graph, monitor)
        witness = proof.opening(subject(task, graph, query))
        if (witness is not None) != exists:
            raise UnprovedError("the proof is for the opposite answer")
        claim = Claim(graph, semantics, query, witness if members is None else list(members))
        allowed = proof.steps(claim)
        pieces = proof.refutation(claim.formula(allowed), export is not None)
        if export is None:
            deque(pieces, maxlen=0)
        else:
            write(f"{export}.drat", pieces)
            write(f"{export}.cnf", dimacs(lambda: claim.formula(allowed)))


@contextmanager
def _opened(path: Destination) -> Iterator[IO[bytes]]:
    if not isinstance(path, str | os.PathLike):
        raise UsageError(f"expected the path of a proof, not {excerpt(path)}")
    try:
        with open(path, "rb") as file:
            yield file
    except SemistableError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(os.fsdecode(path), None, f"cannot be read: {cause}") from None


def subject(task: str, graph: Graph, query: Query) -> bytes:
    """The second line. It only makes for a clear message, and nothing rests on it."""
    number = query.arguments[0] + 1 if query else 0
    return f"for {task} {number} {graph.size} {graph.attack_count}\n".encode()


def loaded(
    graph: Graph, formula: Formula, monitor: Monitor, transcribe: bool = False
) -> Refutation:
    most = MOST_BYTES + _BYTES_PER_ATTACK * graph.attack_count + _BYTES_PER_ARGUMENT * graph.size
    refutation = Refutation(graph, formula.top, most, transcribe)
    while not refutation.refuted and (clauses := list(islice(formula.clauses, _CLAUSES_AT_ONCE))):
        monitor.tick("loading clauses")
        refutation.add(clauses)
    return refutation


class Proof:
    """Call `opening`, `steps` and `refutation` in turn. Each raises UnprovedError."""

    def __init__(self, file: IO[bytes], graph: Graph, monitor: Monitor) -> None:
        self._file = file
        self._graph = graph
        self._monitor = monitor
        self._number = 0
        self._line = b""

    def opening(self, expected: bytes) -> list[int] | None:
        """Returns the proof's own witness, if it has one."""
        if self._advance() != VERSION:
            known = self._line.startswith(VERSION[:-2])
            raise UnprovedError("the proof is of a later format" if known else "this is no proof")
        if self._advance() != expected:
            raise UnprovedError("the proof is for another task, query or framework")
        if not self._advance().startswith(b"w "):
            return None
        (witness,) = self._lists(1)
        self._advance()
        return witness

    def steps(self, claim: Claim) -> Clauses:
        rules: dict[bytes, tuple[Callable[..., Iterable[list[int]]], int]]
        rules = {b"s ": (claim.swap, 3), b"a ": (claim.defence, 1), b"b ": (claim.bound, 1)}
        allowed: Clauses = []
        spare = MOST_BYTES
        while self._line != REFUTATION:
            if self._line[:2] not in rules:
                raise self._fault("expected a step, or the refutation")
            rule, count = rules[self._line[:2]]
            lists = self._lists(count)
            try:
                for clause in rule(*lists):
                    spare -= _BYTES_PER_CLAUSE + _BYTES_PER_LITERAL * len(clause)
                    if spare < 0:
                        raise UnprovedError("its clauses take more memory than a proof may")
                    allowed.append(clause)
            except UnprovedError as error:
                raise self._fault(str(error)) from None
            self._advance()
        return allowed

    def refutation(self, formula: Formula, transcribe: bool) -> Iterator[bytes]:
        """It is checked as it is gone through. If it is to `transcribe`, the pieces are DRAT."""
        refutation = None
        try:
            refutation = loaded(self._graph, formula, self._monitor, transcribe)
            while chunk := self._file.read(_CHUNK_BYTES):
                self._monitor.tick("checking the refutation")
                refutation.feed(chunk)
                yield refutation.take_transcript()
            whole = refutation.finished
            refutation.feed(b"\n")
        except ValueError as error:
            self._number += 1 + (0 if refutation is None else refutation.lines)
            raise self._fault(str(error)) from None
        if not whole:
            raise UnprovedError("the proof ends before its empty clause")

    def _advance(self) -> bytes:
        self._monitor.tick("checking the proof")
        longest = 3 * (_MOST_DIGITS + 1) * self._graph.size + 100
        self._line = self._file.readline(longest).replace(b"\r\n", b"\n")
        self._number += 1
        if self._number > 1 and not self._line.endswith(b"\n"):
            raise self._fault("the proof is cut short, or the line is too long")
        return self._line

    def _lists(self, count: int) -> list[list[int]]:
        lists: list[list[int]] = [[]]
        for word in self._line.split()[1:]:
            if not (word.isdigit() and len(word) <= _MOST_DIGITS and int(word) <= self._graph.size):
                raise self._fault("expected the number of an argument")
            lists[-1].append(int(word) - 1) if int(word) else lists.append([])
        if lists.pop() or len(lists) != count:
            raise self._fault(f"expected {count} times a list that ends in 0")
        return lists

    def _fault(self, cause: str) -> UnprovedError:
        return UnprovedError(f"line {self._number} of the proof: {cause}")


def dimacs(formula: Callable[[], Formula]) -> Iterator[bytes]:
    yield f"p cnf {formula().top} {sum(1 for _ in formula().clauses)}\n".encode()
    yield from map(numbers, formula().clauses)


def numbers(literals: Iterable[int]) -> bytes:
    return " ".join(map(str, [*literals, "0\n"])).encode()


def step(letter: bytes, *lists: Sequence[int]) -> bytes:
    """A line of lists of arguments."""
    return b" ".join([letter, *(numbers(one + 1 for one in own)[:-1] for own in lists)]) + b"\n"
