"""Admissible: conflict-free, and defending all its members."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "AD",
    constraints=c.PUBLISHED,
    # An admissible set need not hold the grounded extension.
    holds={d.ADMISSIBLE, d.HAS_STABLE, d.HAS_EMPTY, d.EXTENSIBLE, d.BY_RANGE}
    | {d.EXCLUSION, d.SPLITTING, d.TABLES, d.ANCESTORS},
)
