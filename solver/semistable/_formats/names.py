"""A framework's names as they stand in text."""

from typing import Any

from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import Framework


def numbers_by_text(framework: Framework[Any]) -> dict[str, int]:
    """In the order of declaration. Raises UsageError for names such as 1 and "1"."""
    if not isinstance(framework, Framework):
        raise UsageError(f"expected a Framework, not {excerpt(framework)}; see read()")
    numbers: dict[str, int] = {}
    for argument, text in enumerate(map(str, framework.arguments)):
        if numbers.setdefault(text, argument) != argument:
            raise UsageError(f"two arguments would both be written as {excerpt(text)}")
    return numbers
