"""A framework's names as they stand in text."""

from typing import Any

from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import Named, check_framework


def numbers_by_text(framework: Named[Any]) -> dict[str, int]:
    """In the order of declaration. Raises UsageError for names such as 1 and "1"."""
    numbers: dict[str, int] = {}
    for argument, text in enumerate(map(str, check_framework(framework)._spelled())):
        if numbers.setdefault(text, argument) != argument:
            raise UsageError(f"two {framework._noun}s would both be written as {excerpt(text)}")
    return numbers
