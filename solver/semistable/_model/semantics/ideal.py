"""Ideal: the largest admissible set within every preferred extension."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "ID",
    constraints=c.PUBLISHED,
    maximises=d.MEMBERS,
    keeps=d.WITHIN_ALL,
    holds={d.ADMISSIBLE, d.COMPLETE, d.PREFERRED, d.HAS_STABLE, d.EXTENSIBLE, d.BY_RANGE}
    | {d.PROPAGATION, d.EXCLUSION, d.IDEAL_FIXING, d.SPLITTING, d.TABLES, d.ANCESTORS},
)
