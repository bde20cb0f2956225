"""Naive: conflict-free, with maximal members."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d
from semistable._model.semantics import preferred

SEMANTICS = d.Semantics(
    "NA",
    constraints=(c.CONFLICT_FREE, *c.RANGE_CONSTRAINTS),
    maximises=d.MEMBERS,
    holds={d.UNDEFENDED},
    # Where every attack is mutual, each conflict-free set is admissible.
    symmetric=preferred.SEMANTICS,
)
