"""An answer as the library returns it, in place of printed text."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NoReturn

from semistable._core.errors import UsageError
from semistable._core.framework import Named
from semistable._proofs.checker.answers import Answer, WrongAnswerError
from semistable._proofs.checker.definition import Members

_DIGITS_AT_ONCE = 600


class Value(Answer):
    """A value of the wrong type is the caller's mistake, and so raises UsageError."""

    def __init__(self, value: Any, framework: Named[Any]) -> None:
        self._value = value
        self._names = framework._names
        self._quoted = framework._quoted

    def extension(self) -> Members | None:
        return None if self._value is None else self._numbered(self._value, "a set or None")

    def verdict(self) -> tuple[bool, Members | None]:
        accepted = getattr(self._value, "accepted", self._value)
        witness = getattr(self._value, "witness", None)
        if not isinstance(accepted, bool):
            self._misfit("a Verdict or a bool")
        return accepted, None if witness is None else self._numbered(witness, "a set as witness")

    def count(self) -> str:
        if isinstance(self._value, bool) or not hasattr(self._value, "__index__"):
            self._misfit("an integer")
        if (count := self._value.__index__()) < 0:
            raise WrongAnswerError("the count is negative")
        return digits(count)

    def extensions(self) -> Iterator[Members]:
        if not _is_collection(self._value):
            self._misfit("an iterable of sets")
        return (self._numbered(names, "an iterable of sets") for names in self._value)

    def _numbered(self, names: Any, expected: str) -> Members:
        if not _is_collection(names):
            self._misfit(expected)
        members = set()
        for name in names:
            try:
                members.add(self._names.index(name))
            except ValueError:
                raise WrongAnswerError(f"{self._quoted(name)} is not an argument") from None
        return tuple(sorted(members))

    def _misfit(self, expected: str) -> NoReturn:
        given = type(self._value).__name__
        raise UsageError(
            f"this task's answer is {expected}, or the text that a solver printed, not this {given}"
        )


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | bytearray | Mapping)


def digits(number: int) -> str:
    """Return the number in decimal. `str` has a limit on digits, which a library must not lift."""
    groups = []
    while number:
        number, group = divmod(number, 10**_DIGITS_AT_ONCE)
        groups.append(f"{group:0{_DIGITS_AT_ONCE}}")
    return "".join(reversed(groups)).lstrip("0") or "0"
