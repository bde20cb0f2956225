"""Conflict-free: no member attacks a member."""

from semistable._model import constraints as c
from semistable._model.semantics import admissible
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "CF",
    constraints=(c.CONFLICT_FREE, *c.RANGE_CONSTRAINTS),
    holds={d.UNDEFENDED},
    # Where every attack is mutual, each argument defends itself.
    symmetric=admissible.SEMANTICS,
)
