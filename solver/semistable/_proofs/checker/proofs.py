"""Checks a proof step by step, without any search. docs/proofs.md describes the format.

The checks are generators. If the proof is to be exported, they yield it as plain DRAT.
"""

import os
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BufferedReader
from itertools import islice

from semistable._core.errors import InputError, SemistableError, UsageError, excerpt
from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.tasks import MAIN_TRACK
from semistable._formats.output import Destination, write
from semistable._model.semantics.definition import STABLE, WITHIN_ALL, Semantics
from semistable._native import Cases, Graph, Refutation, Theory
from semistable._proofs.checker import derivations, format1
from semistable._proofs.checker.claims import Bounds, goal_of
from semistable._proofs.checker.export import Export
from semistable._proofs.checker.formulas import GraphStatement, Statement
from semistable._proofs.checker.goals import Goal, UnprovedError, require
from semistable._proofs.checker.reader import CHUNK_BYTES, Reader, step
from semistable._proofs.checker.tables import TableStatement

VERSION = b"semistable proof 2\n"
_FORMAT_1 = b"semistable proof 1\n"

# Rough sizes in memory. A framework's own clauses may take the first two.
_BYTES_PER_ATTACK, _BYTES_PER_ARGUMENT, _BYTES_PER_NUMBER, _BYTES_PER_LIST = 80, 1000, 48, 200
_CLAUSES_AT_ONCE = 512
_DEEPEST_PART = 64

Checking = Iterator[bytes]


def check_proof(
    shape: Graph | Theory,
    task: str,
    semantics: Semantics,
    query: Query | None,
    exists: bool,
    witness: list[int] | None,
    path: Destination,
    export: str | None,
    monitor: Monitor,
) -> None:
    """Check that an extension which meets the query `exists`, or that none does.

    The query is None if it asks for an atom that stands nowhere in a theory. Without a `witness`,
    the proof's own is taken. With `export`, that name is written with .cnf and .drat added.
    Raises UnprovedError.
    """
    with _opened(path) as file:
        reader = Reader(file, shape.size, monitor)
        reader.advance()
        old = reader.line == _FORMAT_1
        if reader.line != VERSION and not old:
            known = reader.line.startswith(VERSION[:-2])
            raise UnprovedError("the proof is of a later format" if known else "this is no proof")
        require(query is not None or not exists, "no extension derives the query")
        with _located(reader):
            reader.advance()
        expected = _old_subject(task, shape, query) if old else subject(semantics, shape, query)
        require(reader.line == expected, "the proof is for another task, query or framework")
        with _located(reader):
            reader.advance()
        require(exists == (reader.kind == b"w"), "the proof is for the opposite answer")
        exporting = None if export is None else Export(3 * shape.size + 1)
        checking = _Checker(reader, shape, exporting, monitor).claim(semantics, query, witness, old)
        if exporting is None:
            deque(checking, maxlen=0)
        else:
            write(f"{export}.drat", exporting.refutation(checking))
            write(f"{export}.cnf", exporting.formula())


def subject(semantics: Semantics, shape: Graph | Theory, query: Query | None) -> bytes:
    """Return the second line. It only makes for a clear message, and nothing rests on it."""
    kind, count = (
        ("af", shape.attack_count) if isinstance(shape, Graph) else ("aba", shape.rule_count)
    )
    words = f"for {semantics.code} {kind} {shape.size} {count}".encode()
    return words + b"\n" if query is None else step(words, query.holding, query.lacking)


def _old_subject(task: str, graph: Graph | Theory, query: Query | None) -> bytes | None:
    """Return the second line of format 1, or None for a question that it never covered."""
    if query is None or not isinstance(graph, Graph):
        return None
    if task not in MAIN_TRACK or len(query.arguments) != (not task.startswith("SE")):
        return None
    number = query.arguments[0] + 1 if query else 0
    return f"for {task} {number} {graph.size} {graph.attack_count}\n".encode()


@contextmanager
def _opened(path: Destination) -> Iterator[BufferedReader]:
    if not isinstance(path, str | os.PathLike):
        raise UsageError(f"expected the path of a proof, not {excerpt(path)}")
    try:
        with open(path, "rb", buffering=0) as file:
            yield BufferedReader(file, CHUNK_BYTES)
    except SemistableError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(os.fsdecode(path), None, f"cannot be read: {cause}") from None


@contextmanager
def _located(reader: Reader) -> Iterator[None]:
    """Name the line in every fault. The kernels report theirs as ValueError."""
    try:
        yield
    except SemistableError:
        raise
    except (UnprovedError, ValueError) as error:
        raise UnprovedError(f"line {reader.number} of the proof: {error}") from None


class _Checker:
    """Each method begins with its first line in hand, and ends with the line after its last."""

    def __init__(
        self, reader: Reader, shape: Graph | Theory, export: Export | None, monitor: Monitor
    ) -> None:
        self._reader = reader
        self._shape = shape
        self._export = export
        self._monitor = monitor
        length = shape.attack_count if isinstance(shape, Graph) else 8 * shape.length
        self._allowance = _BYTES_PER_ATTACK * length + _BYTES_PER_ARGUMENT * shape.size

    def claim(
        self, semantics: Semantics, query: Query | None, witness: list[int] | None, old: bool
    ) -> Checking:
        """Check the whole proof from its third line on. An `old` one is of format 1."""
        reader, shape = self._reader, self._shape
        if reader.kind == b"w":
            with _located(reader):
                (own,) = reader.lists(1, shape.size)
                witness = own if witness is None else witness
                reader.advance()
        if query is None:
            steps: Iterable[bytes] = ()
        elif isinstance(shape, Theory):
            statement = derivations.statement_of(shape, semantics, query, witness)
            steps = () if statement is None else self._refutation(statement)
        elif old:
            steps = self._refutation(format1.statement_of(shape, semantics, query, witness))
        elif semantics.keeps == WITHIN_ALL:
            steps = self._bounds(Bounds(shape, semantics), query, witness)
        else:
            steps = self._goal(goal_of(shape, semantics, query, witness))
        with _located(reader):
            yield from steps
            reader.finish()

    def _bounds(self, bounds: Bounds, query: Query, witness: list[int] | None) -> Checking:
        reader = self._reader
        rules = {b"m": bounds.within, b"b": bounds.unattacked_by, b"i": bounds.above}
        while reader.kind in rules:
            goal = rules[reader.kind](*reader.lists(1, self._shape.size))
            reader.advance()
            yield from self._goal(goal)
        require(bounds.show(query, witness), "the bounds do not show the answer")

    def _goal(self, goal: Goal | None, depth: int = 0) -> Checking:
        """Check reductions of the goal, if there is one, and then one step that shows it."""
        if goal is None:
            return
        reader, spare = self._reader, self._reader.spare
        while reader.kind in (b"c", b"r", b"e", b"p"):
            if reader.kind == b"c":
                self._exclusions(goal)
            elif reader.kind == b"p":
                yield from self._part(goal, depth)
            else:
                lists = reader.lists(int(reader.kind == b"e"), goal.graph.size)
                goal = goal.given_stable(*lists) if lists else goal.reduced()
                reader.advance()
        if reader.kind == b"q":
            require(goal.is_plain(), "the goal is not yet shown")
            reader.advance()
        elif reader.kind == b"n":
            self._no_stable_extension(goal)
        elif reader.kind == b"k":
            yield from self._table(goal)
        else:
            yield from self._refutation(GraphStatement(goal))
        reader.spare = spare

    def _exclusions(self, goal: Goal) -> None:
        reader = self._reader
        cases = goal.exclusions.cases(*reader.lists(1, goal.graph.size))
        while reader.advance() == b"t":
            self._tree(cases)
            goal.exclusions.add([cases.root])

    def _part(self, goal: Goal, depth: int) -> Checking:
        reader, spare = self._reader, self._reader.spare
        require(depth < _DEEPEST_PART, "its parts are nested too deeply")
        (arguments,) = reader.lists(1, goal.graph.size)
        part = goal.part(arguments)
        if depth:
            reader.charge(_BYTES_PER_LIST * part.graph.size + 8 * part.graph.attack_count)
        reader.advance()
        yield from self._goal(part, depth + 1)
        goal.strike(arguments)
        reader.spare = spare

    def _no_stable_extension(self, goal: Goal) -> None:
        """Check a tree that lists the stable extensions which meet the goal, and has none."""
        require(STABLE in goal.semantics.holds, "the goal is not about stable extensions")
        cases = goal.exclusions.cases(range(goal.graph.size))
        cases.enter([], [], True, goal.ruled_out())
        self._reader.advance()
        self._tree(cases)
        self._reader.advance()

    def _table(self, goal: Goal) -> Checking:
        reader, size, blocks = self._reader, goal.graph.size, []
        while reader.kind == b"k":
            blocks += reader.lists(1, size)
            reader.charge(_BYTES_PER_ARGUMENT + _BYTES_PER_NUMBER * len(blocks[-1]))
            reader.advance()
        table = TableStatement(goal, blocks)
        while reader.kind in (b"x", b"y"):
            block, context = reader.numbers(2)
            require(len(block) == 1, "expected one block")
            cases = table.enter(block[0] - 1, context, stable=reader.kind == b"y")
            while reader.advance() == b"o":
                table.option(*reader.lists(1, size))
                reader.charge(4 * _BYTES_PER_LIST + 9 * len(blocks[block[0] - 1]))
            self._tree(cases)
            self._add(table, [table.complete()])
            reader.advance()
        yield from self._refutation(table)

    def _tree(self, cases: Cases) -> None:
        if self._export is not None:
            self._export.is_plain = False
        self._reader.tree(cases)

    def _refutation(self, statement: Statement) -> Checking:
        """Check the statement's cuts, and then the lemmas that refute it."""
        reader, rules = self._reader, statement.rules()
        while reader.kind in rules:
            rule, count = rules[reader.kind]
            size = statement.size
            lists = reader.numbers(count) if size is None else reader.lists(count, size)
            self._add(statement, rule(*lists))
            reader.advance()
        require(reader.line, "the proof is cut short")
        require(reader.line == b"refutation\n", "expected a step, or the refutation")
        most, transcribe = reader.spare + self._allowance, self._export is not None
        refutation = Refutation(statement.graph, statement.top, most, transcribe)
        clauses = statement.clauses()
        while not refutation.refuted and (some := list(islice(clauses, _CLAUSES_AT_ONCE))):
            self._monitor.tick("loading clauses")
            refutation.add(some)
        if self._export is not None:
            self._export.begin(statement)
        for _ in reader.lemmas(refutation):
            yield refutation.take_transcript()
        reader.advance()

    def _add(self, statement: Statement, clauses: Iterable[list[int]]) -> None:
        for clause in clauses:
            self._reader.charge(_BYTES_PER_LIST + _BYTES_PER_NUMBER * len(clause))
            statement.cuts.append(clause)
