"""IPAFAIR, the interface of ICCMA's dynamic track. Arguments are positive integers.

>>> solver = AFSolver("CO")
>>> for argument in (1, 2):
...     solver.add_argument(argument)
>>> solver.add_attack(1, 2)
>>> solver.solve_cred([1]), solver.extract_witness(), solver.solve_cred([2])
(True, [1], False)
"""

from collections.abc import Iterable
from os import PathLike

from semistable._core.errors import UsageError
from semistable._core.framework import Framework
from semistable._solver import Solver

__all__ = ["AFSolver"]


class AFSolver:
    """`sigma` is a semantics' code, and `af_file` a `p af` file to start from."""

    def __init__(self, sigma: str, af_file: str | PathLike[str] | None = None) -> None:
        framework: Framework[int] = Framework((), ())
        if af_file is not None:
            from semistable._formats.reader import read

            graph = read(af_file, "i23")._graph
            framework = Framework(range(1, graph.size + 1), ())
            framework._graph = graph
        self._solver = Solver(framework, semantics=sigma)
        # The conditions that the last query found an extension for, and the changes until then.
        self._met: tuple[list[int], list[int], int] | None = None

    def add_argument(self, arg: int) -> None:
        self._solver.add_argument(arg)

    def del_argument(self, arg: int) -> None:
        """Its attacks go with it."""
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
