"""A reason in plain sentences, each of which states a fact. Long lists and long names are cut."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._model.semantics.definition import EVERY, RANGE, UNDEFENDED, Semantics
from semistable._tools.explanation import reason as kinds
from semistable._tools.explanation.effort import paced
from semistable._tools.explanation.reason import Finding
from semistable._tools.explanation.refutation import Case, Step

_MOST_NAMES = 6
_MOST_ANSWERS = 4
_OUTDONE = "leaves more undecided than some extension does"


def sentences(
    finding: Finding, framework: Framework[Any], semantics: Semantics, monitor: Monitor
) -> str:
    """Return the text of a reason: the argument's status, and then why it has it."""
    return " ".join(_Writer(finding, framework, semantics, monitor).sentences())


class _Writer:
    """Each kind of reason has a method of the same name, which yields its sentences."""

    def __init__(
        self, finding: Finding, framework: Framework[Any], semantics: Semantics, monitor: Monitor
    ) -> None:
        self._finding = finding
        self._graph = framework._graph
        self._semantics = semantics
        self._monitor = monitor
        self._name = cache(lambda one: framework._quoted(framework._names[one], monitor.check))
        self._it = self._name(finding.argument)
        self._told: set[Step] = set()
        self._conflict_explained = False

    def sentences(self) -> Iterator[str]:
        finding, name = self._finding, self._semantics.name
        if self._semantics.keeps != EVERY:
            where = f"{'not ' * (finding.status == 'rejected')}in the {name} extension"
        elif finding.status == "credulous":
            where = f"in some {name} extensions, but not in all"
        else:
            where = f"in {'no' if finding.status == 'rejected' else 'every'} {name} extension"
        yield f"{self._it} is {where}."
        yield from {
            kinds.DEFENCE: self._defence,
            kinds.CONFLICTS: self._conflicts,
            kinds.OBSTACLE: self._obstacle,
            kinds.LARGER_RANGE: self._larger_range,
            kinds.UNCOVERED: self._uncovered,
            kinds.NO_EXTENSION: self._no_extension,
            kinds.CYCLE: self._cycle,
            kinds.DISPUTED: self._disputed,
        }[finding.kind]()
        if finding.status == "credulous":
            yield self._exclusion("Another extension", finding.argument)

    def _defence(self) -> Iterator[str]:
        helpers, answers = self._finding.arguments[1:], self._finding.answers
        if not answers:
            yield "Nothing attacks it."
        elif not helpers:
            attackers = self._list([attacker for attacker, _, _ in paced(answers, self._monitor)])
            yield f"It is attacked only by {attackers}, which it attacks back."
        else:
            # Other extensions may defend it otherwise.
            where = "In one, it" if self._semantics.keeps == EVERY else "It"
            yield f"{where} is defended with the help of {self._list(helpers)}."
            yield from (self._answer(*answer) for answer in answers[:_MOST_ANSWERS])
            if (more := len(answers) - _MOST_ANSWERS) > 0:
                yield f"{more:,} more {'attackers are' if more > 1 else 'attacker is'} answered."

    def _answer(self, attacker: int, target: int, answer: int) -> str:
        reply = f"but {self._attack(answer, attacker)}"
        if answer == target:
            reply = "which attacks it back"
        return f"{self._attack(attacker, target)}, {reply}."

    def _conflicts(self) -> Iterator[str]:
        conflicts = self._finding.conflicts
        if not conflicts:
            yield "It is in conflict with nothing."
            return
        yield f"It needs no defence, and is in conflict only with {self._list(conflicts)}."
        if self._finding.status == "skeptical":
            which = "each of these" if conflicts[1:] else self._name(conflicts[0])
            if all(one in self._graph.attackers(one) for one in paced(conflicts, self._monitor)):
                yield f"But {which} attacks itself."
            else:
                which = "one of these" if conflicts[1:] else which
                yield f"But every conflict-free set with {which} {_OUTDONE}."

    def _exclusion(self, subject: str, argument: int) -> str:
        """Say why the extension that `subject` names lacks the argument."""
        attack, extension, it = self._finding.attack, self._finding.extension, self._name(argument)
        if extension is None:
            assert attack is not None
            if attack[1] == argument:
                return f"{subject} holds {self._name(attack[0])}, which attacks {it}."
            return f"{subject} holds {self._name(attack[1])}, which {it} attacks."
        subject = f"{subject}, {self._set(extension)},"
        if attack is None:
            return f"{subject} just leaves {it} out, as this semantics allows."
        return f"{subject} has no answer to the attack of {self._name(attack[0])} on {it}."

    def _obstacle(self) -> Iterator[str]:
        if (step := self._finding.refutation) is None:
            yield "It attacks itself."
            return
        yield f"{self._name(step.argument)} attacks it{self._replies(step)}"
        yield from self._untold(step, len(self._finding.arguments) - 1, "attackers")

    def _uncovered(self) -> Iterator[str]:
        yield "A stable extension attacks every argument that it leaves out."
        yield f"Suppose that one holds {self._it}."
        yield from self._failure_to_cover()

    def _no_extension(self) -> Iterator[str]:
        yield "There is none at all. One would have to attack every argument that it leaves out."
        yield from self._failure_to_cover()

    def _failure_to_cover(self) -> Iterator[str]:
        step = self._finding.refutation
        assert step is not None
        yield self._step(step, opens=True)
        yield from self._untold(step, len(self._finding.uncovered), "arguments")

    def _untold(self, step: Step, count: int, what: str) -> Iterator[str]:
        """Close a refutation that is cut short, on the requirements of so many arguments."""
        if not step.is_whole:
            yield "The remaining cases fail as well."
            if count > 1:
                bound = "" if self._finding.minimal else "at most "
                yield f"It takes {bound}{count:,} {what} to show that."

    def _step(self, step: Step, opens: bool = False) -> str:
        """Tell a step and all below it. Unless it `opens` a sentence, it goes on with one."""
        name = self._name(step.argument)
        if step.target == step.argument:
            return f"{name} attacks itself, so it needs another attacker{self._replies(step)}"
        if step.target is not None:
            return f"{self._attack(step.argument, step.target)}{self._replies(step)}"
        text = f"{'Suppose' if opens else 'suppose'} that {name} is accepted."
        if step.cases:
            text += f" Then {self._case(step.cases[0])}"
            if step.cases[0].step and step.cases[0].step.is_whole:
                text += f" So {name} is left out, and needs an attacker{self._replies(step)}"
        return text

    def _replies(self, step: Step) -> str:
        """Go on from the clause that names the step's argument: who answers it, and to what end."""
        name, skipped = self._name(step.argument), step.target is None
        answers, cases = step.answers[skipped:], step.cases[skipped:]
        loop = step.argument in self._graph.attackers(step.argument)
        if not answers:
            if step.target == step.argument:
                return ", but has none."
            return f", and nothing attacks {name}{' but itself' * loop}."
        # The same attacker, met again with another target, fails for the same causes.
        if (same := Step(step.argument, None, answers, cases)) in self._told and step.is_whole:
            return f", and {name} cannot be answered, as before."
        self._told.add(same)
        only = (
            f"Apart from {name} itself, only" if loop and step.target != step.argument else "Only"
        )
        text = f". {only} {self._list(answers)} answer{'s' * (len(answers) == 1)} {name}"
        if len(answers) == 1 and cases:
            if self._is_direct(cases[0]):
                return f"{text}, but {self._case(cases[0])}"
            return f"{text}, so {self._name(answers[0])} is needed. Next, {self._case(cases[0])}"
        text += "."
        for place, case in enumerate(cases):
            answer = self._name(case.answer)
            if self._is_direct(case):
                # A longer case before this one has named other attackers.
                against = f" against {name}" * any(one.step for one in cases[:place])
                text += f" {answer} is no help{against}: {self._case(case)}"
            else:
                text += f" Take {answer} as the answer to {name}. Next, {self._case(case)}"
        return text

    def _is_direct(self, case: Case) -> bool:
        """Whether the case opens with an attack that involves its answer."""
        return case.step is None or case.step.target == case.answer

    def _case(self, case: Case) -> str:
        if case.step is not None:
            return self._step(case.step)
        assert case.conflict is not None
        attacker, target = case.conflict
        if attacker == target:
            return f"{self._name(attacker)} attacks itself."
        explained, self._conflict_explained = self._conflict_explained, True
        so = "" if explained else ", so the two cannot be accepted together"
        return f"{self._attack(attacker, target)}{so}."

    def _larger_range(self) -> Iterator[str]:
        finding, monitor = self._finding, self._monitor
        best = set(paced(finding.arguments, monitor))
        larger = set(paced(finding.extension or (), monitor))
        dropped = [one for one in paced(finding.arguments, monitor) if one not in larger]
        added = [one for one in paced(finding.extension or (), monitor) if one not in best]
        if UNDEFENDED in self._semantics.holds:
            yield f"Every conflict-free set with it {_OUTDONE}."
        else:
            yield f"It can be defended, but every admissible set with it {_OUTDONE}."
        yield f"One of the best sets with it leaves {self._list(finding.uncovered)} undecided."
        yield f"Accepting {self._list(added)} in place of {self._list(dropped)} gives an extension."
        gain = finding.uncovered[0]
        how = f"it holds {self._name(gain)}"
        if gain not in larger:
            how = self._attack(min(larger.intersection(self._graph.attackers(gain))), gain)
        yield f"That one decides all that the set decides, and more: {how}."

    def _cycle(self) -> Iterator[str]:
        # Each argument is attacked by the next. They are in turn its defenders and their attackers.
        cycle = self._finding.cycle
        path = [*self._finding.arguments[: 2 * _MOST_ANSWERS + 1], cycle[0]]
        whole = len(path) == len(self._finding.arguments) + 1
        yield f"{self._name(path[1])} attacks it."
        for place in range(1, len(path) - 1 if whole else len(path) - 3, 2):
            attacker, answer, *counter = path[place : place + 3]
            if answer == attacker:
                yield f"{self._name(attacker)} attacks itself."
                break
            text = f"{self._name(answer)} answers {self._name(attacker)}"
            if counter:
                last = {attacker: "it back", answer: "itself"}.get(counter[0], self._name(answer))
                text += f", but {self._name(counter[0])} attacks {last}"
            yield f"{text}." if counter else f"{text} in turn."
        if whole:
            yield "So the attacks go round in a circle."
        else:
            yield f"Further on, the attacks go round in a circle, through {self._list(cycle)}."
        yield "Nothing in the extension attacks any of these, so all stay undecided."

    def _disputed(self) -> Iterator[str]:
        finding, (member,) = self._finding, self._finding.disputed
        best = "semi-stable" if self._semantics.maximises == RANGE else "preferred"
        if member == finding.argument:
            yield f"It can be defended, but it would have to be in every {best} extension."
        else:
            yield f"Every {best} extension holds it, but no one defence of it lies in them all."
            yield f"One defence relies on {self._name(member)}."
            answers = paced(finding.answers, self._monitor)
            yield self._answer(*next(answer for answer in answers if answer[2] == member))
        yield self._exclusion(f"One {best} extension", member)

    def _attack(self, attacker: int, target: int) -> str:
        return f"{self._name(attacker)} attacks {self._name(target)}"

    def _names(self, arguments: Sequence[int]) -> list[str]:
        if len(arguments) <= _MOST_NAMES:
            return list(map(self._name, arguments))
        shown = arguments[: _MOST_NAMES - 1]
        return [*map(self._name, shown), f"{len(arguments) - len(shown):,} more"]

    def _list(self, arguments: Sequence[int]) -> str:
        names = self._names(arguments)
        return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))

    def _set(self, arguments: Sequence[int]) -> str:
        return f"{{{', '.join(self._names(arguments))}}}" if arguments else "the empty set"
