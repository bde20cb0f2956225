"""Judges any solver's answer, and says why."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from semistable._core.assumptions import AssumptionFramework
from semistable._core.conditions import check_conditions
from semistable._core.errors import UsageError
from semistable._core.framework import Framework, Named, check_framework
from semistable._core.generic import Generic, Name
from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._core.tasks import (
    ADMISSIBLE_SINCE,
    ADMISSIBLE_WITNESSES,
    check_provable,
    check_provable_on_theory,
    split_task,
)
from semistable._formats.names import numbers_by_text
from semistable._formats.output import Destination
from semistable._formats.styles import STYLES, check_style
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import EVERY, RANGE, Semantics
from semistable._proofs.checker.answers import Answer, WrongAnswerError
from semistable._proofs.checker.definition import Members
from semistable._proofs.checker.goals import UnprovedError, require
from semistable._proofs.checker.proofs import check_proof
from semistable._proofs.checker.referee import Referee, kind_of_set
from semistable._proofs.theories import TheoryJudge
from semistable._proofs.values import Value, digits
from semistable._search.engine.engine import Engine

if TYPE_CHECKING:
    from semistable import Verdict

NO_CONDITIONS = "verify takes no conditions, except with a proof"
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
    framework: Framework[Name] | AssumptionFramework[Name],
    task: str,
    answer: "str | Iterable[Name] | Iterable[Iterable[Name]] | Verdict[Name] | int | None",
    argument: Name | None = None,
    *,
    timeout: float | None = None,
    proof: Destination | None = None,
    style: str | int | None = None,
    holding: Iterable[Name] = (),
    lacking: Iterable[Name] = (),
) -> Report[Name]:
    """Check the text that a solver printed for an ICCMA task, in any of the three styles.

    The answer may also be what a `Solver` returns: a set or None for SE, an iterable of sets for
    EE, an integer for CE, and a Verdict or a bool for DC and DS.

    `argument` is the query of DC and DS. A malformed answer is a wrong one. Extensions
    are checked without the solver's presolve and search. A count, or a verdict that has no
    witness, is compared with the solver's own. With the path of a `proof`, nothing is searched: the
    answer is right if the proof shows it. Only then may the question have the conditions `holding`
    and `lacking`. `style` is a year, whose rules then apply to the layout and to witnesses.

    >>> report = verify(Framework("abc", [("a", "b"), ("b", "c")]), "SE-SST", "[c]")
    >>> report.right, report.reason
    (False, "in this set, 'c' is undefended against 'b'")
    """
    given = framework, task, answer, argument, Monitor(timeout), proof
    return verify_monitored(*given, style=style, conditions=check_conditions(holding, lacking))


def verify_monitored(
    framework: Framework[Name] | AssumptionFramework[Name],
    task: str,
    given: object,
    argument: Name | None,
    monitor: Monitor,
    proof: Destination | None = None,
    export: str | None = None,
    style: str | int | None = None,
    conditions: tuple[Sequence[Name], Sequence[Name]] = ((), ()),
) -> Report[Name]:
    problem, code = split_task(task)
    semantics = semantics_of(code)
    check_framework(framework)
    if proof is None and any(conditions):
        raise UsageError(NO_CONDITIONS)
    year = None if style is None else check_style(style)
    if isinstance(given, str):
        answer = Answer(given, numbers_by_text(framework), year)
    else:
        answer = Value(given, framework)
    if problem in ("DC", "DS") and argument is None and None not in framework:
        raise UsageError(f"{problem}-{code} needs the argument that it asks about")
    try:
        if proof is not None:
            check_provable(task := f"{problem}-{code}")
            asked = _query(framework, problem, argument, conditions)
            if isinstance(framework, AssumptionFramework):
                check_provable_on_theory(code)
                year = None  # The rules for witnesses are those of the abstract tracks.
            claim = _claim(problem, answer, year)
            check_proof(framework._shape, task, semantics, asked, *claim, proof, export, monitor)
            return Report(True, "the proof shows it", None)
        if isinstance(framework, AssumptionFramework):
            reason = TheoryJudge(framework, semantics, monitor).check(problem, answer, argument)
            return Report(True, reason, None)
        query = ANY
        if problem in ("DC", "DS"):
            query = Query.about(framework._number(argument), problem == "DC")
        if query:
            reason = _check_verdict(framework, semantics, query, answer, year, monitor)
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


def _query(
    framework: Named[Any],
    problem: str,
    argument: object,
    conditions: tuple[Sequence[object], Sequence[object]],
) -> Query | None:
    """Return what the question asks of an extension, or None if that is an unstated atom."""
    holding, lacking = (list(map(framework._number, names)) for names in conditions)
    if problem != "SE" and not framework._is_unstated(argument):
        (holding if problem == "DC" else lacking).append(framework._number(argument))
    elif problem == "DC":
        return None
    return Query(holding, lacking)


def _claim(problem: str, answer: Answer, year: str | None) -> tuple[bool, list[int] | None]:
    """Return whether the answer claims that an extension meets the query, and its witness."""
    if problem == "SE":
        members = answer.extension()
        exists = members is not None
    else:
        exists, members = _verdict(answer, problem == "DC", year)
    require(exists or members is None, "this verdict takes no witness")
    return exists, None if members is None else list(members)


def _an_extension(semantics: Semantics) -> str:
    article = "an" if semantics.name[0] in "aeiou" else "a"
    return f"{article if semantics.keeps == EVERY else 'the'} {semantics.name} extension"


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
    framework: Framework[Any], semantics: Semantics, claimed: str, monitor: Monitor
) -> str:
    count = digits(Engine(framework._graph, semantics, monitor, Settings()).count())
    if claimed != count:
        raise WrongAnswerError(f"{_SOLVED_AGAIN}: the count is {count}")
    return f"{_SOLVED_AGAIN}, with the same count"


def _verdict(answer: Answer, credulous: bool, year: str | None) -> tuple[bool, Members | None]:
    """Return whether a verdict claims that an extension meets the query, and its witness."""
    accepted, witness = answer.verdict()
    claims_one, word = accepted == credulous, "YES" if accepted else "NO"
    if year is not None and claims_one and STYLES[year].witnesses != (witness is not None):
        rule = "needs a" if witness is None else "takes no"
        raise WrongAnswerError(f"by the rules of {year}, {word} {rule} witness in this task")
    return claims_one, witness


def _check_verdict(
    framework: Framework[Any],
    semantics: Semantics,
    query: Query,
    answer: Answer,
    year: str | None,
    monitor: Monitor,
) -> str:
    claims_one, witness = _verdict(answer, bool(query.holding), year)
    name = framework._quoted(framework._names[query.arguments[0]])
    wanted, opposite = ("holds", "lacks") if query.holding else ("lacks", "holds")
    if witness is None:
        engine = Engine(framework._graph, semantics, monitor, Settings())
        if engine.exists(query) == claims_one:
            return f"{_SOLVED_AGAIN}, with the same verdict"
        if claims_one:
            raise WrongAnswerError(f"{_SOLVED_AGAIN}: no extension {wanted} {name}")
        found = engine.extension(query)
        raise WrongAnswerError(f"{_SOLVED_AGAIN}: this extension {wanted} {name}", found)
    if not claims_one:
        raise WrongAnswerError(f"{'NO' if query.holding else 'YES'} takes no witness in this task")
    if not query.is_met_by(witness):
        raise WrongAnswerError(f"the witness {opposite} {name}")
    referee = Referee(framework, semantics, monitor)
    task = f"{'DC' if query.holding else 'DS'}-{semantics.code}"
    attacks = not set(witness).isdisjoint(framework._graph.attackers(query.arguments[0]))
    loose = task in ADMISSIBLE_WITNESSES and (query.holding or attacks)
    loose = loose and referee.is_admissible(witness)
    admissible = f"an admissible set that {'holds' if query.holding else 'attacks'} {name}"
    if loose and year == ADMISSIBLE_SINCE:
        return f"the witness is {admissible}, which is enough by the rules of {year}"
    try:
        referee.check_extensions([witness], whole=False)
    except WrongAnswerError as error:
        if loose:
            error.reason += f"; the rules of {ADMISSIBLE_SINCE} would allow it, as {admissible}"
        raise
    return f"the witness is {_an_extension(semantics)} that {wanted} {name}"
