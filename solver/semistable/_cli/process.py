"""Standard output, and how a command ends when it is stopped."""

from __future__ import annotations

import os

from semistable import _native
from semistable._core import platform, sat_library
from semistable._core.errors import UsageError
from semistable._core.monitor import Monitor

# No write is longer, unless one extension is, so that a stop leaves no half extension in a pipe.
ATOMIC_BYTES = platform.ATOMIC_BYTES
_OUT_OF_PROCESSOR_TIME = "no answer within the limit of processor time"


def watch(timeout: float | None) -> None:
    """End the process at once on a signal, at the time limit, or when memory runs out.

    Nothing is cleaned up, so this suits commands that write no file and start no process.
    """
    _native.watch(
        timeout or 0,
        f"semistable: no answer within {timeout or 0:g} s\n",
        "semistable: out of memory\n",
        f"semistable: {_OUT_OF_PROCESSOR_TIME}\n",
    )


def watch_unless_partial(timeout: float | None, partial: bool) -> Monitor:
    """Watch the process, and return the clock of its search.

    With --partial, the search itself must keep the time limit, so that it can tell what it knows.
    """
    if partial and timeout is None:
        raise UsageError("--partial says what to print at the time limit, and so needs --timeout")
    watch(None if partial else timeout)
    return Monitor(timeout if partial else None)


def unwind_on_sigterm() -> None:
    """Let a request to end or a limit on processor time raise, so that a command can clean up."""
    import signal

    def terminate(*_: object) -> None:
        raise SystemExit(128 + signal.SIGTERM)

    def run_out(number: int, _: object) -> None:
        signal.signal(number, signal.SIG_IGN)  # It comes again every second.
        # A TimeLimitError is an OSError, which the work that it strikes may take for its own.
        raise SystemExit(_OUT_OF_PROCESSOR_TIME)

    requests, limits = platform.stop_signals()
    for number in requests + limits:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, run_out if number in limits else terminate)


def admit_sat_library(path: str | None) -> str | None:
    """Make sure that no SAT library prints into the answer, and return the path as given."""
    if path is not None or os.environ.get(sat_library.VARIABLE):
        _native.reserve_output()
    return path


def answer(text: str) -> None:
    """Write the last, or only, piece of the output: UTF-8 in any locale."""
    _native.emit(text.encode(errors="backslashreplace"), True)


def statistics(rows: list[tuple[str, str]]) -> str:
    """Format rows of a name and a value as the lines of --stats."""
    return "".join(f"{name:<36}{value:>16}\n" for name, value in rows)


class Stream:
    """Gathers pieces of a long answer into few writes, none of which ends inside a piece."""

    def __init__(self) -> None:
        self._pending = bytearray()

    def add(self, piece: bytes) -> None:
        if len(self._pending) + len(piece) > ATOMIC_BYTES:
            self.flush()
        self._pending += piece

    def flush(self, last: bool = False) -> None:
        if self._pending or last:
            _native.emit(bytes(self._pending), last)
            self._pending.clear()
