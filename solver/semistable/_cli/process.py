"""Standard output, and how a command ends when it is stopped."""

from __future__ import annotations

from semistable import _native

# A pipe takes a write of this size whole or not at all, so a stop leaves no half extension.
ATOMIC_BYTES = 4096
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


def unwind_on_sigterm() -> None:
    """Let SIGTERM and SIGXCPU raise like Ctrl-C, for commands that must clean up."""
    import signal

    def terminate(number: int, _: object) -> None:
        raise SystemExit(128 + number)

    def run_out(number: int, _: object) -> None:
        signal.signal(number, signal.SIG_IGN)  # It comes again every second.
        # A TimeLimitError is an OSError, which the work that it strikes may take for its own.
        raise SystemExit(_OUT_OF_PROCESSOR_TIME)

    for number, handler in ((signal.SIGTERM, terminate), (signal.SIGXCPU, run_out)):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, handler)


def answer(text: str) -> None:
    """Write the last, or only, piece of the output: UTF-8 in any locale."""
    _native.emit(text.encode(errors="backslashreplace"), True)


def statistics(rows: list[tuple[str, str]]) -> str:
    """The lines of --stats."""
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
