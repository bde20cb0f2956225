"""A line on the terminal that tells what long work is doing. Harnesses never see it."""

from __future__ import annotations

from time import monotonic

from semistable._core.monitor import Monitor
from semistable._core.platform import is_terminal, write_text

_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2


class Progress:
    """Shows the monitor's phase while the block runs, if standard error is a terminal."""

    def __init__(self, monitor: Monitor) -> None:
        self.extensions = 0
        self._monitor = monitor
        self._on_terminal = is_terminal(2)
        self._shown = False

    def __enter__(self) -> Progress:
        if self._on_terminal:
            import threading

            self._done = threading.Event()
            self._thread = threading.Thread(target=self._refresh, daemon=True)
            try:
                self._thread.start()
            except RuntimeError:  # Under a tight memory cap; the answer matters more.
                self._on_terminal = False
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Erase the line for good. Call this before writing to the same terminal."""
        if self._on_terminal:
            self._on_terminal = False
            self._done.set()
            self._thread.join()
            if self._shown:
                write_text(2, "\r\033[K")

    def _refresh(self) -> None:
        started = monotonic()
        while not self._done.wait(_REFRESH_SECONDS if self._shown else _QUIET_SECONDS):
            found = self.extensions or self._monitor.counts.get("extensions found", 0)
            line = f"{self._monitor.phase}: {monotonic() - started:.0f} s"
            line += f", {found:,} extensions found" if found else ""
            write_text(2, f"\r{line}\033[K\r")
            self._shown = True
