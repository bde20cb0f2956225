"""Grounded: the least complete extension."""

from semistable._model.constraints import CONFLICT_FREE, DEFENDED, HOLDS_DEFENDED, RANGE_ROWS
from semistable._model.semantics.definition import (
    ANCESTORS,
    BARRING,
    LEAST,
    PROPAGATION,
    SPLITTING,
    Semantics,
)

SEMANTICS = Semantics(
    "GR",
    rows=(CONFLICT_FREE, DEFENDED, *RANGE_ROWS, HOLDS_DEFENDED),
    keeps=LEAST,
    reductions={PROPAGATION, BARRING, SPLITTING, ANCESTORS},
)
