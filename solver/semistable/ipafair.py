"""IPAFAIR, the interface of ICCMA's dynamic track. Arguments are positive integers.

>>> solver = AFSolver("CO")
>>> for argument in (1, 2):
...     solver.add_argument(argument)
>>> solver.add_attack(1, 2)
>>> solver.solve_cred([1]), solver.extract_witness(), solver.solve_cred([2])
(True, [1], False)
"""

from collections.abc import Iterable
from os import PathLike, fsdecode

from semistable._core.errors import InputError, UsageError, excerpt
from semistable._core.framework import Framework
from semistable._solver import Solver

__all__ = ["AFSolver"]


class AFSolver:
    """`sigma` is a semantics' code, and `af_file` a file whose names are numbers."""

    def __init__(self, sigma: str, af_file: str | PathLike[str] | None = None) -> None:
        framework = Framework[int]((), ()) if af_file is None else _numbered(af_file)
        self._solver = Solver(framework, semantics=sigma)
        # The conditions that the last query found an extension for, and the changes until then.
        self._met: tuple[list[int], list[int], int] | None = None

    def add_argument(self, arg: int) -> None:
        if type(arg) is not int or arg < 1:
            if isinstance(arg, bool) or not hasattr(arg, "__index__") or arg < 1:
                raise UsageError(f"an argument is a positive integer, not {excerpt(arg)}")
            arg = arg.__index__()
        self._solver.add_argument(arg)

    def del_argument(self, arg: int) -> None:
        """Remove an argument with all its attacks."""
        self._solver.remove_argument(arg)

    def add_attack(self, source: int, target: int) -> None:
        self._solver.add_attack(source, target)

    def del_attack(self, source: int, target: int) -> None:
        self._solver.remove_attack(source, target)

    def solve_cred(self, assumps: Iterable[int]) -> bool:
        """Whether one extension holds all these arguments."""
        return self._exists(list(assumps), [])

    def solve_skept(self, assumps: Iterable[int]) -> bool:
        """Whether every extension holds all these arguments."""
        self._met = None
        arguments = list(assumps)
        for argument in arguments[1:]:
            self._solver._state.changing().number(argument)  # Refuses one that is absent.
        return not any(self._exists([], [argument]) for argument in arguments)

    def extract_witness(self) -> list[int]:
        """An extension, after a credulous yes or a skeptical no. Only this call completes one."""
        if self._met is None or self._met[2] != self._solver._state.changes():
            raise UsageError(
                "a witness follows a credulous yes or a skeptical no, before any change"
            )
        return sorted(self._solver.extension(holding=self._met[0], lacking=self._met[1]) or ())

    def _exists(self, holding: list[int], lacking: list[int]) -> bool:
        self._met = None
        found = self._solver._ask(lambda state: state.exists(holding, lacking))
        self._met = (holding, lacking, self._solver._state.changes()) if found else None
        return found


def _numbered(path: str | PathLike[str]) -> Framework[int]:
    """Read a framework in any format, and take its names as the numbers that they spell."""
    from semistable._formats.listing import EMPTY_FILE
    from semistable._formats.reader import read

    try:
        named = read(path)
    except InputError as error:
        if error.cause != EMPTY_FILE:
            raise
        return Framework((), ())
    if not isinstance(named, Framework):
        raise InputError(fsdecode(path), None, "IPAFAIR takes a graph of attacks, not a theory")
    for name in () if named._format == "i23" else named.arguments:
        if not (name.isascii() and name.isdecimal() and name[0] != "0"):
            cause = f"IPAFAIR's arguments are positive integers, not {excerpt(name)}"
            raise InputError(fsdecode(path), None, cause)
    framework = Framework(map(int, named.arguments), ())
    framework._graph = named._graph
    return framework
