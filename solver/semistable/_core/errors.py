"""The library's exceptions. Each message is one line that names the cause."""

from __future__ import annotations

from errno import ENOMEM

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

LONGEST_EXCERPT = 40
_MOST_EXCERPTS = 8
# How the command line opens the line of an InputWarning. `batch` looks for it.
WARNING = "semistable: warning: "


class SemistableError(Exception):
    """The base of every error that the library raises."""


class InputError(SemistableError, ValueError):
    """A file is missing, unreadable or malformed. `line` counts from 1, and may be None."""

    def __init__(self, file: str, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return printable(f"{place}: {self.cause}")


class InputWarning(UserWarning):
    """A file was read in a way that its author may not have meant."""


class OutputError(SemistableError):
    """A file could not be written."""


class UsageError(SemistableError, ValueError):
    """A call asks for something that cannot be done."""


class UnknownArgumentError(UsageError, LookupError):
    """A name is not one of the framework's arguments."""


class TimeLimitError(SemistableError, TimeoutError):
    """The time limit ran out before the answer was known."""

    # Works out what was known by then. That takes time, so it is left until somebody asks.
    _progress: Callable[[], Any] | None = None
    _partial: Any = None

    @property
    def partial(self) -> Any:
        """From `statuses`, a dict of those that are certain. From `best`, the best extension yet.

        It is None for any other question, and where no extension had been found.
        """
        if self._progress is not None:
            self._partial, self._progress = self._progress(), None
        return self._partial

    def _translate(self, function: Callable[[Any], object], default: object = None) -> None:
        """Let `partial` be the function's value for what it was, or the default for None."""
        progress = self._progress
        self._progress = lambda: default if progress is None else function(progress())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {"_partial": self.partial}


class InterruptError(SemistableError):
    """`Solver.interrupt` has ended the question."""


def lacks_memory(error: BaseException) -> bool:
    """A cap on memory can also strike in a system call, or while a shared library is mapped."""
    if isinstance(error, ImportError):
        return "failed to map" in str(error) or "allocate" in str(error)
    return isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == ENOMEM)


def printable(text: str) -> str:
    """Escape whatever could break the line or steer a terminal."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def excerpt(value: object) -> str:
    """Show a piece of the user's input in a message: short, printable, and quoted if it is text.

    The name of an argument goes through `quoting.quoted` instead, which keeps names apart.
    """
    text = value if isinstance(value, str) else repr(value)
    if len(text) > LONGEST_EXCERPT:
        text = text[:LONGEST_EXCERPT] + "..."
    return f"'{printable(text)}'" if isinstance(value, str) else printable(text)


def excerpts(texts: Iterable[str]) -> str:
    """Show the first few different texts in a message."""
    shown = list(dict.fromkeys(texts))
    more = ", ..." if len(shown) > _MOST_EXCERPTS else ""
    return (", ".join(map(excerpt, shown[:_MOST_EXCERPTS])) or "none") + more
