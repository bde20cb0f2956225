"""Preferred: admissible, with maximal members."""

from semistable._model.constraints import CONFLICT_FREE, DEFENDED, RANGE_ROWS
from semistable._model.semantics.definition import (
    ANCESTORS,
    BARRING,
    IDEAL_FIXING,
    MEMBERS,
    PROPAGATION,
    SPLITTING,
    TABLES,
    Semantics,
)

SEMANTICS = Semantics(
    "PR",
    rows=(CONFLICT_FREE, DEFENDED, *RANGE_ROWS),
    maximises=MEMBERS,
    reductions={PROPAGATION, BARRING, IDEAL_FIXING, SPLITTING, TABLES, ANCESTORS},
)
