"""Judges any solver's answer, and says why."""

from dataclasses import dataclass
from typing import Any

from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import Framework
from semistable._core.generic import Generic, Name
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.tasks import check_provable, split_task
from semistable._formats.names import numbers_by_text
from semistable._formats.output import Destination
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import EVERY, RANGE, Semantics
from semistable._proofs.checker.answers import Answer, WrongAnswerError
from semistable._proofs.checker.claims import UnprovedError
from semistable._proofs.checker.proofs import check_proof
from semistable._proofs.checker.referee import Referee, kind_of_set
from semistable._search.engine.engine import Engine

_DIGITS_AT_ONCE = 600
_SOLVED_AGAIN = "the answer has no witness, so it was solved again"


@dataclass(frozen=True)
class Report(Generic[Name]):
    """True if the answer is right. `evidence` is the set that `reason` speaks of, or None."""

    right: bool
    reason: str
    evidence: frozenset[Name] | None

    def __bool__(self) -> bool:
        return self.right


def verify(
    framework: Framework[Name],
    task: str,
    answer: str,
    argument: Name | None = None,
    *,
    timeout: float | None = None,
    proof: Destination | None = None,
) -> Report[Name]:
    """Check the text that a solver printed for an ICCMA task, in any of the three styles.

    `argument` is the query of DC and DS. A malformed answer is a wrong one. Extensions
    are checked without the solver's presolve and search. A count, or a verdict that has no
    witness, is compared with the solver's own. With the path of a `proof`, nothing is searched: the
    answer is right if the proof shows it.

    >>> report = verify(Framework("abc", [("a", "b"), ("b", "c")]), "SE-SST", "[c]")
    >>> report.right, report.reason
    (False, "in this set, 'c' is undefended against 'b'")
    """
    return verify_monitored(framework, task, answer, argument, Monitor(timeout), proof)


def verify_monitored(
    framework: Framework[Name],
    task: str,
    text: str,
    argument: Name | None,
    monitor: Monitor,
    proof: Destination | None = None,
    export: str | None = None,
) -> Report[Name]:
    problem, code = split_task(task)
    semantics = semantics_of(code)
    if not isinstance(text, str):
        raise UsageError(f"the answer is the text that a solver printed, not {excerpt(text)}")
    answer = Answer(text, numbers_by_text(framework))
    if problem in ("DC", "DS") and argument is None and None not in framework:
        raise UsageError(f"{problem}-{code} needs the argument that it asks about")
    try:
        if proof is not None:
            check_provable(task := f"{problem}-{code}")
            own = None if problem == "SE" else (framework._number(argument), problem == "DC")
            check_proof(framework._graph, task, semantics, own, answer, proof, export, monitor)
            reason = "the proof shows it"
        elif problem in ("DC", "DS"):
            query = framework._number(argument)
            reason = _check_verdict(framework, semantics, query, problem == "DC", answer, monitor)
        elif problem == "CE":
            reason = _check_count(framework, semantics, answer.count(), monitor)
        elif problem == "SE":
            reason = _check_one(Referee(framework, semantics, monitor), semantics, answer)
        else:
            referee = Referee(framework, semantics, monitor)
            count = referee.check_extensions(answer.extensions(), whole=True)
            reason = (
                f"every set is {_an_extension(semantics)}, and none is missing ({count:,} in all)"
            )
    except UnprovedError as error:
        return Report(False, f"not proved: {error}", None)
    except WrongAnswerError as error:
        evidence = None if error.members is None else framework._named(error.members)
        return Report(False, error.reason, evidence)
    return Report(True, reason, None)


def _an_extension(semantics: Semantics) -> str:
    return f"{'a' if semantics.keeps == EVERY else 'the'} {semantics.name} extension"


def _check_one(referee: Referee, semantics: Semantics, answer: Answer) -> str:
    members = answer.extension()
    if members is None:
        referee.check_absence("the answer is NO")
        return f"there is no {semantics.name} extension"
    referee.check_extensions([members], whole=False)
    if semantics.maximises != RANGE:
        return f"the set is {_an_extension(semantics)}"
    kind = kind_of_set(semantics)
    return f"the set is {kind}, and no {kind} set has a larger range"


def _check_count(
    framework: Framework[Any], semantics: Semantics, digits: str, monitor: Monitor
) -> str:
    count = _digits(Engine(framework._graph, semantics, monitor, Settings()).count())
    if digits != count:
        raise WrongAnswerError(f"{_SOLVED_AGAIN}: the count is {count}")
    return f"{_SOLVED_AGAIN}, with the same count"


def _digits(number: int) -> str:
    """`str` refuses long integers, and that limit is not a library's to lift."""
    groups = []
    while number:
        number, group = divmod(number, 10**_DIGITS_AT_ONCE)
        groups.append(f"{group:0{_DIGITS_AT_ONCE}}")
    return "".join(reversed(groups)).lstrip("0") or "0"


def _check_verdict(
    framework: Framework[Any],
    semantics: Semantics,
    query: int,
    credulous: bool,
    answer: Answer,
    monitor: Monitor,
) -> str:
    """DC looks for an extension that holds the query, DS for one that lacks it."""
    accepted, witness = answer.verdict()
    claims_one = accepted == credulous
    name = excerpt(framework._names[query])
    wanted, opposite = ("holds", "lacks") if credulous else ("lacks", "holds")
    if witness is not None:
        if not claims_one:
            raise WrongAnswerError(f"{'YES' if accepted else 'NO'} takes no witness in this task")
        if (query in witness) != credulous:
            raise WrongAnswerError(f"the witness {opposite} {name}")
        Referee(framework, semantics, monitor).check_extensions([witness], whole=False)
        return f"the witness is {_an_extension(semantics)} that {wanted} {name}"
    engine = Engine(framework._graph, semantics, monitor, Settings())
    if engine.exists(query, credulous) == claims_one:
        return f"{_SOLVED_AGAIN}, with the same verdict"
    if claims_one:
        raise WrongAnswerError(f"{_SOLVED_AGAIN}: no extension {wanted} {name}")
    found = engine.witness(query, credulous)
    raise WrongAnswerError(f"{_SOLVED_AGAIN}: this extension {wanted} {name}", found)
