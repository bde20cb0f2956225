"""What a semantics states, and what follows from that."""

from __future__ import annotations

from semistable._core.tasks import SEMANTICS
from semistable._model.constraints import ALL_IN_RANGE, DEFENDED, HOLDS_DEFENDED, Row, S, U

# What is maximised, by inclusion: a kind of variable.
MEMBERS, RANGE = S, U

# What all best solutions are known to be. native/model/merger.hpp says what follows from each.
ALL_CONFLICT_FREE, ALL_COMPLETE, ALL_PREFERRED, ALL_STABLE = range(4)

# Which of the best solutions are extensions.
EVERY = "every one"
LEAST = "the one that lies within all others"
UNOPPOSED = "none, but the largest admissible set that lies within all of them"

# Reductions. docs/method.md says what each does.
PROPAGATION = "fix the grounded extension, and remove its targets"
BARRING = "make a self-attacker of an argument that no admissible set holds"
IDEAL_FIXING = "fix the ideal extension, and remove its targets"
SPLITTING = "solve weakly connected parts apart"
TABLES = "look only among the preferred extensions, block by block"
ANCESTORS = "decide a query on its ancestors alone"


class Semantics:
    """The solutions of `rows` that are best in what it `maximises`, and of those what it keeps."""

    def __init__(
        self,
        code: str,
        *,
        rows: tuple[Row, ...],
        maximises: int | None = None,
        keeps: str = EVERY,
        reductions: set[str],
    ) -> None:
        self.code = code
        self.name = SEMANTICS[code]
        self.rows = rows
        self.maximises = maximises
        self.keeps = keeps
        self.reductions = reductions

        # Every range is whole, so there may be no extension.
        self.total = ALL_IN_RANGE in rows
        # Every solution is admissible.
        self.defends = self.total or DEFENDED in rows
        # If there are stable extensions, they are the best solutions.
        self.stable_decides = self.total or maximises == RANGE
        # Every admissible set lies within a best solution.
        self.extensible = self.defends and not self.stable_decides
        # The grounded extension is a best solution.
        self.has_grounded = HOLDS_DEFENDED in rows and self.extensible and maximises is None
        # The most that can be said of all best solutions.
        self.strength = ALL_STABLE if self.total else ALL_CONFLICT_FREE
        if self.defends and not self.total:
            self.strength = ALL_COMPLETE if maximises is None else ALL_PREFERRED

    def without_keeping(self) -> Semantics:
        """The semantics whose extensions are all the best solutions of this one."""
        return Semantics(
            self.code, rows=self.rows, maximises=self.maximises, reductions=self.reductions
        )
