"""What has answered the latest questions about a changing framework. It changes no answer.

After a small change the next question is much like the last, so it is best left to the same search.
"""

from __future__ import annotations

from math import inf

from semistable._core.settings import Settings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable


class Credit:
    """What a search may spend on sparing a full one."""

    def __init__(self, balance: float, stake: int) -> None:
        self.balance = balance
        self.stake = stake  # The limit of a try, in full searches.
        self.misses = 0  # Of late.


class Ledger:
    """Each search is tried for as long as it has paid for itself.

    A success earns the mean work of a full search. Every full search earns it a small share of its
    work, and less after each miss. A try that runs out raises the limit of the next, which waits
    until that is saved up.
    """

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._credits: dict[Hashable, Credit] = {}
        self._work = self._questions = 0.0  # Of the latest full searches.
        self.worth = float(settings.least_search)  # Their mean.

    def credit(self, search: Hashable) -> Credit:
        """A new search can afford its first try."""
        if search not in self._credits:
            stake = self._settings.first_stake
            self._credits[search] = Credit(stake * self.worth, stake)
        return self._credits[search]

    def searched(self, work: int, questions: int = 1) -> None:
        """Full searches have taken this much work, for so many questions."""
        fading = (1 - 1 / self._settings.remembered) ** questions
        self._work = self._work * fading + work
        self._questions = self._questions * fading + questions
        self.worth = max(self._work / self._questions, self._settings.least_search)
        for credit in self._credits.values():
            credit.balance += work / (self._settings.trial * (1 + credit.misses))

    def limit(self, credit: Credit, most: float = inf) -> int | None:
        """The work that a try may take, or None if it has to wait."""
        limit = min(credit.stake * self.worth, most)
        return int(limit) if credit.balance >= limit else None

    def tried(self, credit: Credit, work: int, answered: bool) -> None:
        highest = self._settings.highest_stake
        credit.balance -= work
        if answered:
            credit.misses //= 2
            credit.balance += self.worth if credit.balance < 2 * highest * self.worth else 0
            return
        credit.misses += 1
        if work > credit.stake * self.worth:
            credit.stake = min(2 * credit.stake, highest)


class History:
    def __init__(self, settings: Settings) -> None:
        self.openings = Ledger(settings)
        self._fading = 1 - 1 / settings.remembered
        self._won: dict[Hashable, dict[int, float]] = {}

    def won(self, kind: Hashable) -> dict[int, float]:
        """The work of the latest searches of this kind, by the policy's row that ended them."""
        return self._won.setdefault(kind, {})

    def add(self, kind: Hashable, row: int, work: int) -> None:
        won = {other: earlier * self._fading for other, earlier in self.won(kind).items()}
        self._won[kind] = won | {row: won.get(row, 0) + work}
