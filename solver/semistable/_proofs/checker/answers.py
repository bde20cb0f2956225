"""Reads what any solver printed, in the 2017, 2019 or 2023 style.

White space between tokens is free, except that a `w` line ends with its line. Lines that open
with `c ` are comments where they stand outside all brackets.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NoReturn

from semistable._core.errors import excerpt
from semistable._core.quoting import quoted
from semistable._formats.styles import STYLES, Style
from semistable._proofs.checker.definition import Members

# Only single characters repeat possessively: before Python 3.11.5, groups could do so wrongly.
_QUOTED = r'"(?:[^"\\\n]|\\.)*"'
_ITEM = rf'(?:{_QUOTED}|[^\s,\[\]"]++)'
_NAMES_IN_BRACKETS = re.compile(_ITEM)
_NAMES_IN_LINE = re.compile(rf"{_QUOTED}|\S+")
_BRACKETS = re.compile(rf"\[\s*+((?:{_ITEM}(?:\s*+,\s*+{_ITEM})*)?)\s*+\]")
_W_LINE = re.compile(rf'w((?:[^\S\r\n]++(?:{_QUOTED}|[^\s"]++))*)[^\S\r\n]*+(?![^\r\n])')
_VERDICT = re.compile(r"(?:YES|NO)(?!\S)")
_NO = re.compile(r"NO(?!\S)")
_COUNT = re.compile(r"[0-9]++(?!\S)")
_OPENING, _COMMA, _CLOSING, _END = map(re.compile, (r"\[", ",", r"\]", r"\Z"))
_SPACE = re.compile(r"\s*+")
_SPACE_AND_COMMENTS = re.compile(r"(?:\s|(?<![^\r\n])c(?!\S)[^\r\n]*+)*")


class WrongAnswerError(Exception):
    """Why the answer is wrong, and the set of arguments that the reason speaks of, if any."""

    def __init__(self, reason: str, members: Sequence[int] | None = None) -> None:
        self.reason = reason
        self.members = members


class Answer:
    """Each public method reads the whole text as the answer to one kind of task.

    With a `year`, sets and lists must be laid out as in that one.
    """

    def __init__(self, text: str, numbers: dict[str, int], year: str | None = None) -> None:
        self._year = year
        self._style = None if year is None else STYLES[year]
        self._text = text.removeprefix("\ufeff")
        self._numbers = numbers
        self._position = 0
        self._gap = _SPACE_AND_COMMENTS

    def extension(self) -> Members | None:
        """Return the set, or None if the answer is NO."""
        if self._take(_NO):
            self._finish()
            return None
        members = self._set()
        if members is None:
            self._fail("an extension")
        self._finish()
        return members

    def verdict(self) -> tuple[bool, Members | None]:
        """Return whether the answer is YES, and its witness if it has one."""
        self._position = 0
        verdict = self._take(_VERDICT) or self._fail("YES or NO")
        witness = self._set()
        if witness is None and not self._take(_END):
            self._fail("a witness or the end")
        self._finish()
        return verdict[0] == "YES", witness

    def count(self) -> str:
        """Return the count as digits, since Python refuses to read a long integer."""
        digits = self._take(_COUNT) or self._fail("a count")
        self._finish()
        return digits[0].lstrip("0") or "0"

    def extensions(self) -> Iterator[Members]:
        if self._take(_OPENING):
            self._check_layout(lambda style: not style.witnesses, "a list in brackets")
            yield from self._listing()
        elif self._take(_NO):
            self._check_layout(lambda style: style.witnesses, "NO for an empty list")
        else:
            yield self._members(self._take(_W_LINE) or self._fail("a list of extensions"))
            while line := self._take(_W_LINE):
                yield self._members(line)
        self._finish()

    def _listing(self) -> Iterator[Members]:
        """Yield the sets in brackets. The 2017 style has commas between them, unlike 2019's."""
        self._gap = _SPACE
        first = True
        while not self._take(_CLOSING):
            comma = not first and self._take(_COMMA)
            if not first:
                self._check_commas(bool(comma))
            expected = "an extension" if comma else "an extension or the closing bracket"
            yield self._members(self._take(_BRACKETS) or self._fail(expected))
            first = False
        self._gap = _SPACE_AND_COMMENTS

    def _set(self) -> Members | None:
        found = self._take(_BRACKETS) or self._take(_W_LINE)
        return None if found is None else self._members(found)

    def _check_commas(self, present: bool) -> None:
        what = f"a list with{'' if present else 'out'} commas between its sets"
        self._check_layout(lambda style: bool(style.listing[1]) == present, what)

    def _check_layout(self, fits: Callable[[Style], bool], what: str) -> None:
        if self._style is not None and not fits(self._style):
            self._refuse(f"the style of {self._year} does not have {what}", self._position)

    def _members(self, found: re.Match[str]) -> Members:
        in_line = found.re is _W_LINE
        what = "lines that open with w" if in_line else "sets in brackets"
        self._check_layout(lambda style: style.witnesses == in_line, what)
        names = (_NAMES_IN_LINE if in_line else _NAMES_IN_BRACKETS).findall(found[1])
        if '"' in found[1]:
            names = [self._unquoted(name) if name[0] == '"' else name for name in names]
        try:
            members = tuple(sorted(map(self._numbers.__getitem__, names)))
        except KeyError as error:
            self._refuse(
                f"{quoted(error.args[0], self._numbers)} is not an argument", found.start()
            )
        if len(set(members)) < len(members):
            names.sort()
            name = next(name for i, name in enumerate(names) if name == names[i + 1])
            cause = f"{quoted(name, self._numbers)} stands twice in one extension"
            self._refuse(cause, found.start())
        return members

    def _unquoted(self, name: str) -> str:
        try:
            return str(json.loads(name, strict=False))
        except ValueError:
            self._refuse(f"{excerpt(name)} holds an unknown escape", self._position)

    def _take(self, token: re.Pattern[str]) -> re.Match[str] | None:
        gap = self._gap.match(self._text, self._position)
        assert gap is not None
        found = token.match(self._text, gap.end())
        self._position = (found or gap).end()
        return found

    def _finish(self) -> None:
        if not self._take(_END):
            self._fail("the end")

    def _fail(self, expected: str) -> NoReturn:
        rest = self._text[self._position : self._position + 100].partition("\n")[0]
        if not rest:
            raise WrongAnswerError(f"the answer ends where {expected} should be")
        self._refuse(f"expected {expected}, not {excerpt(rest)}", self._position)

    def _refuse(self, cause: str, position: int) -> NoReturn:
        line = self._text.count("\n", 0, position) + 1
        raise WrongAnswerError(f"line {line} of the answer: {cause}") from None
