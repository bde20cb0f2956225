"""Under the stable semantics, when to ask whether there is any extension at all.

If there is none, that refutes every query until the next change. But a query can be refuted many
times as quickly, so it pays only if enough of them are still to come. This changes no answer.
"""

# Each round lowers the estimate by this factor, so that one long search is not the last.
_FADING = 0.9


class Existence:
    def __init__(self) -> None:
        self._work = 0.0  # Of a search for any extension.
        self._expected = 0  # Refutations between two changes.
        self._refuted = self._refuting = 0  # Since the last change, and their work.

    def note_change(self) -> None:
        self._expected = max(self._refuted, self._expected // 2)
        self._refuted = self._refuting = 0
        self._work *= _FADING

    def note_search(self, work: int) -> None:
        self._work = (self._work + work) / 2

    def note_refutation(self, work: int) -> None:
        self._refuted, self._refuting = self._refuted + 1, self._refuting + work

    def is_worth_asking(self) -> bool:
        to_come = max(self._expected - self._refuted, self._refuted)
        return self._refuted > 0 and self._refuting * to_come >= self._work * self._refuted
