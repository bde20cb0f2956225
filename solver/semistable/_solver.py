"""The library's solver: questions by name, on an engine that works with integers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, TypeVar

from semistable._core.errors import TimeLimitError, UsageError, excerpt
from semistable._core.framework import Framework
from semistable._core.generic import Generic, Name
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings, usable_threads
from semistable._core.tasks import DEFAULT_SEMANTICS
from semistable._model.semantics import semantics_of
from semistable._search.engine.methods import check_method, engine_for

if TYPE_CHECKING:
    from semistable._formats.output import Destination
    from semistable._search.engine.methods import AnyEngine

_Answer = TypeVar("_Answer")


@dataclass(frozen=True)
class Verdict(Generic[Name]):
    """Whether an argument is accepted; the verdict itself is true or false accordingly.

    `witness` is an extension that holds a credulously accepted argument, or one that lacks an
    argument which is not skeptically accepted. Otherwise it is None.
    """

    accepted: bool
    witness: frozenset[Name] | None

    def __bool__(self) -> bool:
        return self.accepted


class Solver(Generic[Name]):
    """Answers any number of questions about one framework, and keeps what it has learned.

    `semantics` is one of "CO", "GR", "PR", "ST", "SST", "STG" and "ID".
    `method` is "default", or "paper" for Algorithm 1 of Osorio, Díaz and Santoyo.
    `timeout` is in seconds, for each question and for each step of `extensions`. Past it,
    TimeLimitError is raised, and the solver stays usable. One solver serves one thread.
    With more `threads`, hard searches use more cores; witnesses and their order may then vary.
    Given a path as `proof`, a question of the main track writes a proof there, for `verify`.

    >>> framework = Framework("abc", [("a", "b"), ("b", "a"), ("b", "c")])
    >>> with Solver(framework) as solver:
    ...     solver.count(), bool(solver.credulous("c")), solver.skeptical("c").witness
    (2, True, frozenset({'b'}))
    """

    def __init__(
        self,
        framework: Framework[Name],
        *,
        semantics: str = DEFAULT_SEMANTICS,
        method: str = "default",
        timeout: float | None = None,
        threads: int = 1,
    ) -> None:
        if not isinstance(framework, Framework):
            raise UsageError(f"expected a Framework, not {excerpt(framework)}; see read()")
        self._framework = framework
        self._semantics = semantics_of(semantics)
        self._method = check_method(method, self._semantics)
        self._monitor = Monitor(timeout)
        self._settings = Settings(threads=usable_threads(threads))
        self._engine: AnyEngine | None = None
        self._closed = False
        self._timed_apart = True

    @staticmethod
    def _within(
        monitor: Monitor, framework: Framework[Name], semantics: str, method: str = "default"
    ) -> Solver[Name]:
        """A solver for one step of a longer job, whose clock and time limit it shares."""
        solver = Solver(framework, semantics=semantics, method=method)
        solver._monitor, solver._timed_apart = monitor, False
        return solver

    def extension(self, *, proof: Destination | None = None) -> frozenset[Name] | None:
        """One extension (SE). None if there is none, which only the stable semantics allows."""
        return self._find(None, proof)

    def extensions(self) -> Iterator[frozenset[Name]]:
        """Every extension once, each as soon as it is found (EE)."""
        return _Extensions(self)

    def count(self) -> int:
        """The number of extensions (CE)."""
        return self._ask(lambda engine: engine.count())

    def credulous(self, argument: Name, *, proof: Destination | None = None) -> Verdict[Name]:
        """Whether some extension holds the argument (DC)."""
        witness = self._find((self._framework._number(argument), True), proof)
        return Verdict(witness is not None, witness)

    def skeptical(self, argument: Name, *, proof: Destination | None = None) -> Verdict[Name]:
        """Whether every extension holds the argument (DS)."""
        witness = self._find((self._framework._number(argument), False), proof)
        return Verdict(witness is None, witness)

    def statuses(self) -> dict[Name, str]:
        """For each argument "skeptical" (in all extensions), "credulous" (in some) or "rejected".

        Where there is no extension, every argument is rejected.

        >>> Solver(Framework("abcd", [("a", "b"), ("b", "a"), ("c", "d")])).statuses()
        {'a': 'credulous', 'b': 'credulous', 'c': 'skeptical', 'd': 'rejected'}
        """
        always, sometimes = self._ask(lambda engine: engine.acceptance()) or ([], [])
        accepted = dict.fromkeys(sometimes, "credulous") | dict.fromkeys(always, "skeptical")
        names = self._framework.arguments
        return {name: accepted.get(argument, "rejected") for argument, name in enumerate(names)}

    def close(self) -> None:
        """Free the SAT solvers. Further questions raise UsageError."""
        self._engine, self._closed = None, True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _find(
        self, query: tuple[int, bool] | None, proof: Destination | None
    ) -> frozenset[Name] | None:
        def question(engine: AnyEngine) -> list[int] | None:
            if proof is None:
                return engine.extension() if query is None else engine.witness(*query)
            from semistable._proofs.prover import prove

            graph = self._framework._graph
            return prove(
                engine, graph, self._semantics, query, proof, self._monitor, self._settings
            )

        members = self._ask(question)
        return None if members is None else self._framework._named(members)

    def _check_open(self) -> None:
        if self._closed:
            raise UsageError("the solver is closed")

    def _ask(self, question: Callable[[AnyEngine], _Answer]) -> _Answer:
        self._check_open()
        if self._timed_apart:
            self._monitor.restart()
        try:
            if self._engine is None:
                self._engine = engine_for(
                    self._framework, self._semantics, self._method, self._monitor, self._settings
                )
            return question(self._engine)
        except (TimeLimitError, UsageError):
            raise
        except BaseException:
            # Ctrl-C or a lack of memory strikes anywhere, and may have lost a clause.
            self._engine = None
            raise


class _Extensions(Generic[Name]):
    """An iterator that, unlike a generator, does not pass for finished after an exception."""

    def __init__(self, solver: Solver[Name]) -> None:
        self._solver = solver
        self._engine, self._batches = solver._ask(lambda engine: (engine, engine.batches()))
        self._shared: frozenset[Name] = frozenset()
        self._tails: list[list[int]] = []
        self._intact = True
        self._finished = False

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> frozenset[Name]:
        if self._finished:
            raise StopIteration
        solver, named = self._solver, self._solver._framework._named
        solver._check_open()
        if not self._intact or self._engine is not solver._engine:
            raise UsageError("this enumeration was interrupted; call extensions() again")
        # An exception anywhere below may lose an extension.
        self._intact = False
        while not self._tails:
            batch = solver._ask(lambda _: next(self._batches, None))
            if batch is None:
                self._finished = True
                raise StopIteration
            self._shared, self._tails = named(batch[0]), batch[1][::-1]
        extension = self._shared | named(self._tails.pop())
        self._intact = True
        return extension
