"""Grounded: the least complete extension."""

from semistable._model import constraints as c
from semistable._model.semantics import definition as d

SEMANTICS = d.Semantics(
    "GR",
    constraints=(*c.PUBLISHED, c.HOLDS_DEFENDED),
    keeps=d.LEAST,
    holds={d.ADMISSIBLE, d.COMPLETE, d.HAS_GROUNDED, d.BY_RANGE} | {d.PROPAGATION},
)
