"""The one budget for every try that is meant to spare a full search. It changes no answer.

A try, such as a local repair, goes on being made for as long as it has paid for itself. Each
success earns it the mean work of a full search. Each full search earns it a small share of that
search's work, and less after every miss. So a try that never answers costs only that share.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import finish, within

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable

    from semistable._core.steps import Result, Steps


class _Savings:
    """The work that one kind of try has saved up, and its limit in full searches."""

    def __init__(self, work: float, limit: int) -> None:
        self.work = work
        self.limit = limit
        self.misses = 0


class Budget:
    """Bounds the tries that stand in for one kind of full search. Any key names a kind of try."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._savings: dict[Hashable, _Savings] = {}
        self._work = self._questions = 0.0  # Of the latest full searches.
        self.mean = float(settings.least_search)  # The work of a full search, per question.

    def searched(self, work: int, questions: int = 1) -> None:
        """Take note that a full search has taken this much work, since so many questions."""
        fading = (1 - 1 / self._settings.remembered) ** questions
        self._work = self._work * fading + work
        self._questions = self._questions * fading + questions
        self.mean = max(self._work / self._questions, self._settings.least_search)
        for savings in self._savings.values():
            savings.work += work / (self._settings.trial * (1 + savings.misses))

    def attempt(
        self, kind: Hashable, steps: Steps[Result | None], monitor: Monitor, most: int | None = None
    ) -> Result | None:
        """Return the result of the steps. Return None if they have to wait, or run out of work."""
        if (limit := self.limit(kind, most)) is None:
            return None
        before, found = monitor.work, finish(within(steps, limit), monitor)
        self.spent(kind, monitor.work - before, found is not None)
        return found

    def limit(self, kind: Hashable, most: int | None = None) -> int | None:
        """Return the work that the next try may take, or None if that is not yet saved up."""
        if (savings := self._savings.get(kind)) is None:
            first = self._settings.first_try
            savings = self._savings[kind] = _Savings(first * self.mean, first)
        limit = savings.limit * self.mean
        limit = limit if most is None else min(limit, most)
        return int(limit) if savings.work >= limit else None

    def spent(self, kind: Hashable, work: int, answered: bool) -> None:
        """Charge a try. One that has run out of work doubles the limit of the next."""
        savings, longest = self._savings[kind], self._settings.longest_try
        savings.work -= work
        if answered:
            savings.misses //= 2
            savings.work += self.mean if savings.work < 2 * longest * self.mean else 0
            return
        savings.misses += 1
        if work > savings.limit * self.mean:
            savings.limit = min(2 * savings.limit, longest)
