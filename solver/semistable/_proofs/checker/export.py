"""Writes the refutations of a proof as one formula and one refutation in plain DRAT.

Each of the proof's formulas gets a selector, which all its clauses and lemmas carry. One more
clause asks for a selector, so the whole has no model exactly if none of the formulas has one.
"""

from collections.abc import Iterable, Iterator

from semistable._core.errors import UsageError
from semistable._proofs.checker.formulas import Statement
from semistable._proofs.checker.reader import numbers


class Export:
    """The selectors come after the variable `top`, and after those of the first formula."""

    def __init__(self, top: int) -> None:
        # A tree outside a refutation stands for no lemmas of any formula.
        self.is_plain = True
        self._top = top
        self._statements: dict[int, Statement] = {}

    def begin(self, statement: Statement) -> None:
        """Take note that the lemmas from now on refute this formula."""
        self._top = max(self._top, statement.top) + 1
        if self.is_plain:
            self._statements[self._top] = statement

    def refutation(self, lemmas: Iterable[bytes]) -> Iterator[bytes]:
        """Yield the DRAT file. Raises UsageError after the last lemma if the proof has no such."""
        for piece in lemmas:
            lines = piece.splitlines(keepends=True) if self.is_plain else ()
            yield b"".join(b"%d %b" % (-self._top, line) for line in lines)
        if not self.is_plain:
            raise UsageError(
                "the proof shows the answer, but cannot be exported as plain DRAT: "
                "some of its trees of cases belong to no formula"
            )
        yield b"0\n"

    def formula(self) -> Iterator[bytes]:
        """Yield the DIMACS file."""
        count = 1 + sum(1 for one in self._statements.values() for _ in one.clauses())
        yield f"p cnf {self._top} {count}\n".encode()
        yield numbers(self._statements)
        for selector, statement in self._statements.items():
            yield from (numbers([-selector, *clause]) for clause in statement.clauses())
