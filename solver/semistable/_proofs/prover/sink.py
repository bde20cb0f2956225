"""The one place to which all steps of a proof are written, CaDiCaL's lemmas among them."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from semistable._core.errors import OutputError, UsageError, excerpt, printable
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._formats.output import Destination, write
from semistable._model.clauses import Formula
from semistable._model.oracle import Oracle
from semistable._proofs.checker.formulas import Statement

EMPTY_CLAUSE = b"0\n"
REFUTATION = b"refutation\n"
WRONG = "the engine's answer cannot be proved"
_CHUNK_BYTES = 1 << 20


class Sink:
    """Searches race for each goal. Each keeps its steps in a `draft`, until it has won."""

    def __init__(self, folder: str | None, file: IO[bytes]) -> None:
        self.write = file.write
        self._folder = folder
        self._file = file

    def draft(self) -> IO[bytes]:
        """Return a nameless file beside the proof."""
        return tempfile.TemporaryFile(dir=self._folder)

    def append(self, draft: IO[bytes]) -> None:
        draft.seek(0)
        shutil.copyfileobj(draft, self._file, _CHUNK_BYTES)

    def append_lemmas(self, draft: IO[bytes]) -> None:
        """CaDiCaL does not report a failed write, but then its empty clause is missing."""
        draft.seek(0)
        for line in draft:
            self.write(line)
            if line == EMPTY_CLAUSE:
                return
        raise OSError(0, "CaDiCaL's lemmas were cut short; is the disk full?")


@contextmanager
def sink_for(path: Destination) -> Iterator[Sink]:
    """Collect a proof beside its path, so that a place that takes no file fails at once."""
    if not isinstance(path, str | os.PathLike):
        raise UsageError(f"expected a path for the proof, not {excerpt(path)}")
    try:
        is_device = os.path.exists(path) and not os.path.isfile(path)
        folder = None if is_device else os.path.dirname(os.path.realpath(path))
        with tempfile.TemporaryFile(dir=folder) as file:
            yield Sink(folder, file)
            file.seek(0)
            write(path, iter(lambda: file.read(_CHUNK_BYTES), b""))
    except OSError as error:
        if error.errno is None:  # The time limit.
            raise
        cause = f"{os.fsdecode(path)}: cannot be written: {error.strerror}"
        raise OutputError(printable(cause)) from None


def oracle_for(
    statement: Statement, lemmas: IO[bytes], settings: Settings, monitor: Monitor
) -> Oracle:
    """Return CaDiCaL on the very clauses that the checker will make. It writes its `lemmas`."""
    formula = Formula(statement.clauses(), statement.held, (), (), statement.top, lambda _: [])
    return Oracle(formula, settings, monitor, lemmas)
