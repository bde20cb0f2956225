"""Reads a command's options.

`argparse` would cost as much as Python's own start, and takes `-fo` for `-f o`.
"""

from __future__ import annotations

import os

from semistable._core.errors import WARNING, UsageError, excerpt
from semistable._core.platform import write_text
from semistable._core.tasks import (
    DEFAULT_SEMANTICS,
    QUERY_TASKS,
    SEMANTICS,
    TASKS_IN_WORDS,
    check_semantics,
    check_task,
)
from semistable._formats.reader import check_fields, read_monitored

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection

    from semistable._core.assumptions import AssumptionFramework
    from semistable._core.framework import Framework
    from semistable._core.monitor import Monitor


FIELDS = ("--attacks", "--names")
FIELDS_HELP = """\
  --attacks FIELD=VALUE
                     only these edges of a graph or table are attacks; may be repeated
  --names FIELD      name the nodes by this field, such as label, and not by their ids"""
# What `Options.framework` reads.
FILE = ("-f", "-fo", *FIELDS)
FILE_HELP = f"""\
  -f FILE            the framework, perhaps compressed; - is standard input
  -fo FORMAT         apx, tgf, i23, json, csv, graphml, dot or aba; without it, the content tells
{FIELDS_HELP}"""
# These may be given many times, with one argument's name each.
CONDITIONS = ("--holding", "--lacking")
CONDITIONS_HELP = """\
  --holding ARGUMENT only the extensions that hold it; may be repeated
  --lacking ARGUMENT only the extensions that lack it; may be repeated"""
SEMANTICS_HELP = f"""\
  --semantics CODE   a name such as preferred, or a code; the default is {DEFAULT_SEMANTICS}
                     {", ".join(SEMANTICS)}"""


class Options:
    """The words of a call, sorted into options with a value, switches, and operands."""

    def __init__(
        self,
        words: list[str],
        valued: Collection[str],
        switches: Collection[str] = (),
        takes_operands: bool = False,
    ) -> None:
        self.operands: list[str] = []
        self._values: dict[str, str] = {}
        self._repeated: dict[str, list[str]] = {name: [] for name in (*CONDITIONS, "--attacks")}
        remaining = iter(words)
        for word in remaining:
            name, equals, attached = word.partition("=") if word[:2] == "--" else (word, "", "")
            if name in valued:
                self._set(name, attached if equals else next(remaining, None))
            elif word in switches or word == "--help":
                self._values[word] = ""
            elif takes_operands and word == "--":
                self.operands += remaining
            elif takes_operands and (word == "-" or not word.startswith("-")):
                self.operands.append(word)
            elif name in CONDITIONS:
                raise UsageError(f"this command takes no conditions, such as {name}")
            else:
                known = ", ".join([*valued, *switches, "--help"])
                raise UsageError(f"unexpected {excerpt(word)}; the options are {known}")

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def get(self, name: str) -> str | None:
        return self._values.get(name)

    def required(self, name: str, meaning: str) -> str:
        if name not in self:
            raise UsageError(f"{name} is missing: give {meaning}")
        return self._values[name]

    def task(self) -> str:
        """The task of -p, which for DC and DS must come with -a."""
        task = check_task(self.required("-p", TASKS_IN_WORDS))
        if task in QUERY_TASKS:
            self.required("-a", f"the argument that {task} asks about")
        return task

    def semantics(self) -> str:
        return check_semantics(self._values.get("--semantics", DEFAULT_SEMANTICS))

    def name(self, option: str) -> str | None:
        """An argument's name, which is UTF-8 in any locale."""
        value = self.get(option)
        return value and _utf8(value)

    def conditions(self) -> tuple[list[str], list[str]]:
        """The names to hold, and those to lack."""
        return self._repeated["--holding"], self._repeated["--lacking"]

    def fields(self) -> tuple[list[str], str | None]:
        """The values of --attacks, and that of --names."""
        return self._repeated["--attacks"], self.name("--names")

    def framework(self, path: str, monitor: Monitor) -> Framework[str] | AssumptionFramework[str]:
        """Read the file as the options say. A doubt about it is one line on standard error."""
        attacks, names = self.fields()
        selection = check_fields(attacks, names)
        return read_monitored(path, self.get("-fo"), monitor, selection, names, warn)

    def choice(self, name: str, choices: Collection[str]) -> str | None:
        value = self.get(name)
        if value is not None and value not in choices:
            raise UsageError(f"{name} takes one of {', '.join(choices)}, not {excerpt(value)}")
        return value

    def seconds(self, name: str) -> float | None:
        value = self.get(name)
        if value is None:
            return None
        try:
            if 0 < float(value) < float("inf"):
                return float(value)
        except ValueError:
            pass
        raise UsageError(f"{name} takes a positive number of seconds, not {excerpt(value)}")

    def integer(self, name: str, least: int) -> int | None:
        value = self.get(name)
        if value is None:
            return None
        if not (value.isdecimal() and len(value) < 19 and int(value) >= least):
            raise UsageError(f"{name} takes a whole number from {least}, not {excerpt(value)}")
        return int(value)

    def _set(self, name: str, value: str | None) -> None:
        if value is None:
            raise UsageError(f"{name} needs a value")
        if name in self._repeated:
            self._repeated[name].append(_utf8(value))
        elif self._values.setdefault(name, value) != value:
            raise UsageError(f"{name} is given twice")


def warn(message: str) -> None:
    try:  # noqa: SIM105 (contextlib would slow the start)
        write_text(2, f"{WARNING}{message}\n")
    except OSError:
        pass  # The answer matters more.


def _utf8(word: str) -> str:
    try:
        return os.fsencode(word).decode()
    except UnicodeError:
        return word
