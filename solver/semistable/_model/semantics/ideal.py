"""Ideal: the largest admissible set within every preferred extension."""

from semistable._model.constraints import CONFLICT_FREE, DEFENDED, RANGE_ROWS
from semistable._model.semantics.definition import (
    ANCESTORS,
    BARRING,
    IDEAL_FIXING,
    MEMBERS,
    PROPAGATION,
    SPLITTING,
    TABLES,
    UNOPPOSED,
    Semantics,
)

SEMANTICS = Semantics(
    "ID",
    rows=(CONFLICT_FREE, DEFENDED, *RANGE_ROWS),
    maximises=MEMBERS,
    keeps=UNOPPOSED,
    reductions={PROPAGATION, BARRING, IDEAL_FIXING, SPLITTING, TABLES, ANCESTORS},
)
