"""Preferred: admissible, with maximal members."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "PR",
    constraints=c.PUBLISHED,
    maximises=d.MEMBERS,
    holds={d.ADMISSIBLE, d.COMPLETE, d.PREFERRED, d.HAS_STABLE, d.EXTENSIBLE, d.BY_RANGE}
    | {d.PROPAGATION, d.EXCLUSION, d.IDEAL_FIXING, d.SPLITTING, d.TABLES, d.ANCESTORS},
)
