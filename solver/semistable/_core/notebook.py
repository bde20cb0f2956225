"""Notebooks ask a framework itself for its picture. The package's root says who paints it."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

painter: Callable[[Any], str | None]
