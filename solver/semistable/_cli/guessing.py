"""--guess: keeps the watchdog told which verdict to print if time or memory runs out."""

from __future__ import annotations

from time import monotonic

from semistable import _native
from semistable._cli import process
from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._model.semantics.definition import Semantics
from semistable._search.engine.engine import Engine
from semistable._search.engine.guess import first_guess, seems_met

_SECONDS_BETWEEN_GUESSES = 0.01


class Guesser:
    def __init__(self, seconds: float, credulous: bool, semantics: Semantics, stats: bool) -> None:
        # The answers if no extension meets the query, and if one does.
        answers = ("NO\n", "YES\n") if credulous else ("YES\n", "NO\n")
        report = process.statistics([("guessed", "yes")]) if stats else ""
        _native.guess_after(seconds, answers, report)
        _native.guess(first_guess(credulous, semantics))
        self._guessed = 0.0

    def follow(self, engine: object, query: Query, monitor: Monitor) -> None:
        """The paper's method learns nothing on its way, and so stays with the first guess."""

        def update() -> None:
            if (
                isinstance(engine, Engine)
                and monotonic() > self._guessed + _SECONDS_BETWEEN_GUESSES
            ):
                _native.guess(seems_met(engine, query))
                self._guessed = monotonic()

        monitor.on_tick = update
