"""One file per semantics: its constraints, what it maximises, and what holds for it."""

from semistable._core.tasks import SEMANTICS, check_semantics
from semistable._model.semantics.definition import Semantics


def semantics_of(code: str) -> Semantics:
    """Raises UsageError for an unknown code."""
    module = f"{__name__}.{SEMANTICS[check_semantics(code)].replace('-', '_')}"
    semantics: Semantics = __import__(module, fromlist=["SEMANTICS"]).SEMANTICS
    return semantics
