"""Methods whose work is done by a tool, which they cannot import. The package's root sets these."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# A framework's picture, which notebooks ask of the framework itself.
painter: Callable[[Any], str | None]
# An argument's reason, from a solver's state, the argument's name, and whether it must be minimal.
explainer: Callable[[Any, Any, bool], Any]
