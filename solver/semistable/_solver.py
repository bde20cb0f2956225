"""The library's solver: questions by name, on engines that work with integers."""

from __future__ import annotations

from _thread import TIMEOUT_MAX, RLock
from _weakrefset import WeakSet
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from os.path import abspath
from typing import TYPE_CHECKING, Any, Self, TypeVar

from semistable._core import hooks
from semistable._core.conditions import check_conditions
from semistable._core.errors import (
    InterruptError,
    TimeLimitError,
    UsageError,
    lacks_memory,
)
from semistable._core.framework import Framework, check_framework
from semistable._core.generic import Generic, Name
from semistable._core.monitor import Monitor, check_timeout
from semistable._core.platform import after_fork
from semistable._core.query import Query
from semistable._core.sat_library import chosen_library
from semistable._core.settings import Settings, usable_threads
from semistable._core.tasks import DEFAULT_SEMANTICS
from semistable._model.semantics import semantics_of
from semistable._native import require_memory
from semistable._search.engine.methods import check_method
from semistable._search.state import State

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction
    from os import PathLike

    from semistable import AssumptionFramework, Reason
    from semistable._formats.output import Destination
    from semistable._search.dynamic.framework import ChangingFramework

_Answer = TypeVar("_Answer")
_TORN = "this process was forked during another thread's turn, so its changes may be half made"


@dataclass(frozen=True)
class Verdict(Generic[Name]):
    """Whether an argument is accepted; the verdict itself is true or false accordingly.

    `witness` is an extension that holds a credulously accepted argument, or one that lacks an
    argument which is not skeptically accepted. Otherwise, or if none was wanted, it is None.
    """

    accepted: bool
    witness: frozenset[Name] | None

    def __bool__(self) -> bool:
        return self.accepted


class Solver(Generic[Name]):
    """Answers any number of questions about a framework, and keeps what it has learned.

    `semantics` is a code such as "PR", or a name such as "preferred".
    `method` is "default", or "paper" for Algorithm 1 of Osorio, Díaz and Santoyo.
    `timeout` is in seconds, for each question that brings none and each step of `extensions`. Past
    it, TimeLimitError is raised, and the solver stays usable. Threads take turns with it.
    With more `threads`, hard searches use more cores; witnesses and their order may then vary.
    `sat_library` is the path of an IPASIR library to use in place of the built-in SAT solver. The
    default is the environment variable IPASIR_LIBRARY, if it is set.

    With `holding` and `lacking`, a question is about those extensions alone that hold all of the
    first and none of the second. Given a path as `proof`, a question about one extension writes a
    proof there, for `verify`.

    Of an AssumptionFramework, an extension is a set of assumptions. Questions, conditions and
    weights may name any atom, which an extension holds if it derives it.

    >>> framework = Framework("abc", [("a", "b"), ("b", "a"), ("b", "c")])
    >>> with Solver(framework) as solver:
    ...     solver.count(), bool(solver.credulous("c")), solver.skeptical("c").witness
    (2, True, frozenset({'b'}))
    """

    def __init__(
        self,
        framework: Framework[Name] | AssumptionFramework[Name],
        *,
        semantics: str = DEFAULT_SEMANTICS,
        method: str = "default",
        timeout: float | None = None,
        threads: int = 1,
        sat_library: str | PathLike[str] | None = None,
    ) -> None:
        check_framework(framework)
        chosen = semantics_of(semantics)
        settings = Settings(
            threads=usable_threads(threads), sat_library=chosen_library(sat_library)
        )
        self._monitor = Monitor(timeout)
        self._timeout = self._monitor.timeout
        self._state = State(
            framework, chosen, check_method(method, chosen), self._monitor, settings
        )
        self._turn = RLock()
        self._busy = self._closed = False
        self._open: ChangingFramework | None = None  # While changes need no further check.
        self._timed_apart = True
        self._questions = 0  # How many have begun.
        self._turns = 0  # How many blocks of `turn` are open.
        self._torn = False  # Whether a fork has cut one of those short.
        self._options = {
            "semantics": chosen.code,
            "method": method,
            "timeout": self._timeout,
            "threads": threads,
            "sat_library": None if sat_library is None else abspath(sat_library),
        }
        _SOLVERS.add(self)

    @staticmethod
    def _within(
        monitor: Monitor,
        framework: Framework[Name] | AssumptionFramework[Name],
        semantics: str,
        method: str = "default",
        sat_library: str | None = None,
    ) -> Solver[Name]:
        """A solver for one step of a longer job, whose clock and time limit it shares."""
        solver = Solver(framework, semantics=semantics, method=method, sat_library=sat_library)
        solver._monitor = solver._state.monitor = monitor
        solver._timed_apart = False
        return solver

    @property
    def framework(self) -> Framework[Name] | Any:
        """The framework as it now is, or the AssumptionFramework that was given."""
        with self._turn:
            return self._state.current(timed=False)

    def extension(
        self,
        *,
        holding: Iterable[Name] = (),
        lacking: Iterable[Name] = (),
        proof: Destination | None = None,
        timeout: float | None = None,
    ) -> frozenset[Name] | None:
        """One extension (SE), or None if there is none."""
        names = check_conditions(holding, lacking)
        return self._ask(lambda state: _extension(state, state.query(*names), proof), timeout)

    def extensions(
        self,
        *,
        holding: Iterable[Name] = (),
        lacking: Iterable[Name] = (),
        timeout: float | None = None,
    ) -> Iterator[frozenset[Name]]:
        """Every extension once, each as soon as it is found (EE)."""
        return _Extensions(self, check_conditions(holding, lacking), timeout)

    def count(
        self,
        *,
        holding: Iterable[Name] = (),
        lacking: Iterable[Name] = (),
        timeout: float | None = None,
    ) -> int:
        """The number of extensions (CE)."""
        names = check_conditions(holding, lacking)
        return self._ask(lambda state: state.engine().count(state.query(*names)), timeout)

    def credulous(
        self,
        argument: Name,
        *,
        holding: Iterable[Name] = (),
        lacking: Iterable[Name] = (),
        witness: bool = True,
        proof: Destination | None = None,
        timeout: float | None = None,
    ) -> Verdict[Name]:
        """Whether some extension holds the argument (DC). A `witness` can take far longer."""
        held, lacked = check_conditions(holding, lacking)
        return Verdict(*self._decide([argument, *held], lacked, witness, proof, timeout))

    def skeptical(
        self,
        argument: Name,
        *,
        holding: Iterable[Name] = (),
        lacking: Iterable[Name] = (),
        witness: bool = True,
        proof: Destination | None = None,
        timeout: float | None = None,
    ) -> Verdict[Name]:
        """Whether every extension holds the argument (DS). A `witness` can take far longer."""
        held, lacked = check_conditions(holding, lacking)
        refuted, members = self._decide(held, [argument, *lacked], witness, proof, timeout)
        return Verdict(not refuted, members)

    def statuses(
        self,
        *,
        holding: Iterable[Name] = (),
        lacking: Iterable[Name] = (),
        timeout: float | None = None,
    ) -> dict[Name, str]:
        """For each argument "skeptical" (in all extensions), "credulous" (in some) or "rejected".

        Where there is no extension, every argument is rejected. A TimeLimitError has the statuses
        that are certain as its `partial`.

        >>> Solver(Framework("abcd", [("a", "b"), ("b", "a"), ("c", "d")])).statuses()
        {'a': 'credulous', 'b': 'credulous', 'c': 'skeptical', 'd': 'rejected'}
        """
        names = check_conditions(holding, lacking)
        return self._ask(lambda state: state.statuses(*names), timeout)

    def best(
        self,
        weights: Mapping[Name, int | float | Fraction | Decimal] | None = None,
        *,
        holding: Iterable[Name] = (),
        lacking: Iterable[Name] = (),
        timeout: float | None = None,
    ) -> frozenset[Name] | None:
        """An extension of the greatest total weight, or None if there is none.

        A missing weight is 0. Without `weights`, each argument or assumption counts 1.
        A TimeLimitError has the best extension so far as its `partial`.

        >>> Solver(Framework("ab", [("a", "b"), ("b", "a")])).best({"a": 0.5, "b": 2})
        frozenset({'b'})
        """
        from semistable._core.weights import exact_weights

        names = check_conditions(holding, lacking)

        def question(state: State) -> frozenset[Name] | None:
            framework, size = state.current(), len(state.current())
            if weights is None:
                return state.best(framework._unit_weights(), *names)
            exact: Any = exact_weights(weights, size, framework._number, state.monitor)
            return state.best(exact, *names)

        return self._ask(question, timeout)

    def explain(
        self, argument: Name, *, minimal: bool = True, timeout: float | None = None
    ) -> Reason[Name]:
        """Why the argument has the status that `statuses` gives it.

        A minimal reason can take far longer than the verdict. With `minimal=False`, the work on
        making it smaller is bounded, and `Reason.minimal` says whether that work was finished.

        >>> print(Solver(Framework("ab", [("a", "b")])).explain("b"))
        'b' is in no semi-stable extension. 'a' attacks it, and nothing attacks 'a'.
        """
        reason: Reason[Name] = self._ask(
            lambda state: hooks.explainer(state, argument, minimal), timeout
        )
        return reason

    def add_argument(self, argument: Name) -> None:
        """Add an argument, unless it is there."""
        with self._turn:
            (self._open or self._changing()).add_argument(argument)

    def remove_argument(self, argument: Name) -> None:
        """Remove an argument with all its attacks."""
        with self._turn:
            (self._open or self._changing()).remove_argument(argument)

    def add_attack(self, attacker: Name, target: Name) -> None:
        """Both must be arguments. Adding an attack that is there does nothing."""
        with self._turn:
            (self._open or self._changing()).add_attack(attacker, target)

    def remove_attack(self, attacker: Name, target: Name) -> None:
        with self._turn:
            (self._open or self._changing()).remove_attack(attacker, target)

    @contextmanager
    def turn(self, timeout: float | None = None) -> Iterator[Self]:
        """Keep other threads from the solver during a `with` block, so that its calls are one step.

        If another thread has the solver for over `timeout` seconds, TimeLimitError is raised. The
        questions within the block have their own time limits.

        >>> solver = Solver(Framework("ab"))
        >>> with solver.turn(timeout=1):
        ...     solver.add_attack("a", "b")
        ...     solver.statuses()
        {'a': 'skeptical', 'b': 'rejected'}
        """
        limit, lock = check_timeout(timeout), self._turn
        if not lock.acquire(timeout=-1 if limit is None else min(limit, TIMEOUT_MAX)):
            raise TimeLimitError(f"the solver was still busy after {limit:g} s")
        try:
            self._turns += 1
            yield self
        finally:
            self._turns -= 1
            lock.release()

    def interrupt(self) -> None:
        """From any thread: end the running question, if there is one, with InterruptError.

        An enumeration runs from its first step until it ends or another question is asked.
        """
        self._monitor.interrupted = True

    def close(self) -> None:
        """Free the SAT solvers, after any running question. Further ones raise UsageError."""
        with self._turn:
            self._open, self._closed = None, True
            self._state.forget()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __getstate__(self) -> dict[str, Any]:
        """A copy or a pickle is a new solver of the present framework, with the same options."""
        with self._turn:
            if self._torn:
                raise UsageError(_TORN)
            return {"framework": self.framework, **self._options}

    def __setstate__(self, arguments: dict[str, Any]) -> None:
        Solver.__init__(self, **arguments)

    def __deepcopy__(self, _: object) -> Self:
        """A framework never changes, so a deep copy can share it too."""
        from copy import copy

        return copy(self)

    def _after_fork(self) -> None:
        """Take the solver from a thread of the parent process, which the child does not have."""
        if self._turn.acquire(blocking=False):
            self._turn.release()
            return
        self._turn, self._open, self._busy = RLock(), None, False
        self._torn, self._turns = self._torn or self._turns > 0, 0
        self._monitor.work_limit = None
        self._state.forget()

    def _decide(
        self,
        holding: list[Any],
        lacking: list[Any],
        witness: bool,
        proof: Destination | None,
        timeout: float | None,
    ) -> tuple[bool, frozenset[Name] | None]:
        """Return whether an extension meets the conditions, and such an extension if wanted."""

        def question(state: State) -> tuple[bool, frozenset[Name] | None]:
            if proof is None and not state.exists(holding, lacking):
                return False, None
            if proof is None and not witness:
                return True, None
            members = _extension(state, state.query(holding, lacking), proof)
            return members is not None, members if witness else None

        return self._ask(question, timeout)

    def _changing(self) -> ChangingFramework:
        self._open = self._idle().changing()
        return self._open

    def _idle(self) -> State:
        if self._closed:
            raise UsageError("the solver is closed")
        if self._torn:
            raise UsageError(_TORN)
        if self._busy:
            raise UsageError("the solver was called from within one of its own questions")
        return self._state

    def _ask(
        self,
        question: Callable[[State], _Answer],
        timeout: float | None = None,
        goes_on: bool = False,
    ) -> _Answer:
        """Run a question in this thread's turn, under its time limit.

        If it `goes_on` with the last question, an interrupt since then still counts.
        """
        limit = self._timeout if timeout is None else check_timeout(timeout)
        with self._turn:
            self._open, state = None, self._idle()
            require_memory(0)  # Lets this thread raise MemoryError.
            self._questions += 1
            if self._timed_apart:
                self._monitor.timeout = limit
                self._monitor.restart()
                if not goes_on:
                    self._monitor.interrupted = False
            try:
                self._busy = True
                return question(state)
            except (TimeLimitError, InterruptError, UsageError):
                raise
            except BaseException as error:
                # Ctrl-C or a lack of memory strikes anywhere, and may have lost a clause.
                state.forget()
                if lacks_memory(error) and not isinstance(error, MemoryError):
                    raise MemoryError from error
                raise
            finally:
                self._busy = False


def _after_fork() -> None:
    for solver in _SOLVERS:
        solver._after_fork()


_SOLVERS: WeakSet[Solver[Any]] = WeakSet()
after_fork(_after_fork)


def _extension(state: State, query: Query, proof: Destination | None) -> frozenset[Any] | None:
    if proof is None:
        return state.named(state.engine().extension(query))
    from semistable._proofs.prover.answers import prove

    given = state.current()._shape, state.semantics, query, proof, state.monitor, state.settings
    return state.named(prove(state.engine(), *given))


class _Extensions(Generic[Name]):
    """An iterator that, unlike a generator, does not pass for finished after an exception."""

    def __init__(
        self, solver: Solver[Name], names: tuple[list[Any], list[Any]], timeout: float | None
    ) -> None:
        self._solver = solver
        self._timeout = timeout
        with solver._turn:
            self._batches = solver._ask(lambda s: s.engine().batches(s.query(*names)), timeout)
            self._named = solver._state.current(timed=False)._named
            self._changes, self._losses = solver._state.changes(), solver._state.losses
        self._shared: frozenset[Name] = frozenset()
        self._tails: list[list[int]] = []
        self._intact = True
        self._finished = False
        self._question = -1  # The solver's count at the last step.

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> frozenset[Name]:
        try:
            with self._solver._turn:
                return self._step()
        except (StopIteration, UsageError):
            raise
        except BaseException:
            # Wherever it struck, an extension may be lost.
            self._intact = False
            raise

    def _step(self) -> frozenset[Name]:
        if self._finished:
            raise StopIteration
        state = self._solver._idle()
        if self._changes != state.changes():
            raise UsageError("the framework has changed; call extensions() again")
        if not self._intact or self._losses != state.losses:
            raise UsageError("this enumeration was interrupted; call extensions() again")
        # Another thread must not go on between an exception and its handler above.
        self._intact = False
        solver = self._solver
        if self._question == solver._questions and solver._monitor.interrupted:
            raise InterruptError("the enumeration was interrupted")
        while not self._tails:
            goes_on = self._question == solver._questions
            batch = solver._ask(lambda _: next(self._batches, None), self._timeout, goes_on)
            self._question = solver._questions
            if batch is None:
                self._finished = True
                raise StopIteration
            self._shared, self._tails = self._named(batch[0]), batch[1][::-1]
        extension = self._shared | self._named(self._tails.pop())
        self._intact = True
        return extension
