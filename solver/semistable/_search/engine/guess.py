"""Guesses."""

from semistable._core.query import Query
from semistable._model.semantics.definition import Semantics
from semistable._search.engine.engine import Engine


def first_guess(credulous: bool, semantics: Semantics) -> bool:
    return not credulous


def seems_met(engine: Engine, query: Query) -> bool:
    return not query.holding
