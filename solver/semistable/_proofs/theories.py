"""Judges any solver's answer about an assumption-based theory."""

from typing import Any

from semistable._core.assumptions import AssumptionFramework
from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import EVERY, Semantics
from semistable._proofs.checker.answers import Answer, WrongAnswerError
from semistable._proofs.checker.definition import Members
from semistable._proofs.checker.theories import TheoryReferee
from semistable._proofs.values import digits
from semistable._search.engine.methods import check_theory_method
from semistable._search.engine.theories import TheoryEngines

_SOLVED_AGAIN = "the answer has no witness, so it was solved again"


class TheoryJudge:
    """Extensions are checked without the solver's presolve and search, unless there is just one."""

    def __init__(
        self, framework: AssumptionFramework[Any], semantics: Semantics, monitor: Monitor
    ) -> None:
        check_theory_method("default", semantics)
        self._framework = framework
        self._semantics = semantics
        self._monitor = monitor
        self._referee = TheoryReferee(framework, semantics, monitor)

    def check(self, problem: str, answer: Answer, atom: object) -> str:
        """Return why the answer is right, or raise WrongAnswerError."""
        name = self._semantics.name
        if problem == "CE":
            if answer.count() != (count := digits(self._engine().count())):
                raise WrongAnswerError(f"{_SOLVED_AGAIN}: the count is {count}")
            return f"{_SOLVED_AGAIN}, with the same count"
        if problem == "EE":
            count = str(self._check_extensions(list(answer.extensions()), whole=True))
            return f"every set is an extension, and none is missing ({count} in all)"
        if problem != "SE":
            return self._check_verdict(problem == "DC", answer, atom)
        if (members := answer.extension()) is None:
            self._referee.check_absence("the answer is NO")
            return f"there is no {name} extension"
        self._check_extensions([members], whole=False)
        return f"the set is an extension under the {name} semantics"

    def _check_verdict(self, credulous: bool, answer: Answer, atom: object) -> str:
        framework = self._framework
        unstated = framework._is_unstated(atom)
        query = ANY if unstated else Query.about(framework._number(atom), credulous)
        accepted, witness = answer.verdict()
        name, claims_one = framework._quoted(atom), accepted == credulous
        wanted, opposite = ("derives", "lacks") if credulous else ("lacks", "derives")
        if witness is None:
            found = None if unstated and credulous else self._engine().extension(query)
            if found is None and claims_one:
                raise WrongAnswerError(f"{_SOLVED_AGAIN}: no extension {wanted} {name}")
            if found is not None and not claims_one:
                raise WrongAnswerError(f"{_SOLVED_AGAIN}: this extension {wanted} {name}", found)
            return f"{_SOLVED_AGAIN}, with the same verdict"
        if not claims_one:
            raise WrongAnswerError(f"{'NO' if credulous else 'YES'} takes no witness in this task")
        self._check_extensions([witness], whole=False)
        derived = self._referee.definition.derived(witness)
        if (unstated and credulous) or not query.is_met_by(derived):
            raise WrongAnswerError(f"the witness {opposite} {name}")
        return f"the witness is an extension that {wanted} {name}"

    def _check_extensions(self, sets: list[Members], whole: bool) -> int:
        if self._semantics.keeps == EVERY:
            return self._referee.check_extensions(sets, whole)
        extension = tuple(sorted(self._engine().extension() or ()))
        if sets != [extension]:
            cause = f"it was solved again: the {self._semantics.name} extension is just this set"
            raise WrongAnswerError(cause, extension)
        return 1

    def _engine(self) -> TheoryEngines:
        return TheoryEngines(self._framework._theory, self._semantics, self._monitor, Settings())
