"""The conditions of a call, as a program gives them: names to hold, and names to lack."""

from collections.abc import Iterable, Mapping
from typing import Any

from semistable._core.errors import UsageError, excerpt
from semistable._core.quoting import quoted

# As values of a mapping, these words say that a name is not to be held.
_DENIALS = ("out", "undecided", "rejected")


def check_conditions(holding: Iterable[Any], lacking: Iterable[Any]) -> tuple[list[Any], list[Any]]:
    """Return both as lists. Raises UsageError for what is no set of names."""
    for what, names in (("holding", holding), ("lacking", lacking)):
        if isinstance(names, str | bytes) or not isinstance(names, Iterable):
            raise UsageError(f"{what} takes a set of names, such as {{{excerpt(names)}}}")
        for name, value in names.items() if isinstance(names, Mapping) else ():
            if value in _DENIALS if isinstance(value, str) else _is_zero(value):
                raise UsageError(
                    f"{what} takes a set of names, not a mapping of {quoted(name)} to"
                    f" {excerpt(value)}; give the names that are in as holding, the rest as lacking"
                )
    return list(holding), list(lacking)


def _is_zero(value: Any) -> bool:
    """Return whether the value is False or 0, also as one of NumPy's scalars."""
    return hasattr(value, "__float__") and getattr(value, "ndim", 0) == 0 and not value
