"""A reason in a few plain sentences. Long lists and long names are cut."""

from collections.abc import Iterator, Sequence
from typing import Any

from semistable._core.framework import Framework
from semistable._model.semantics.definition import EVERY, RANGE, UNDEFENDED, Semantics
from semistable._tools.explanation import reason as kinds
from semistable._tools.explanation.reason import Finding

_MOST_NAMES = 6
_MOST_ANSWERS = 4


def sentences(finding: Finding, framework: Framework[Any], semantics: Semantics) -> str:
    return " ".join(_Writer(finding, framework, semantics).sentences())


class _Writer:
    def __init__(self, finding: Finding, framework: Framework[Any], semantics: Semantics) -> None:
        self._finding = finding
        self._framework = framework
        self._semantics = semantics
        self._it = self._name(finding.argument)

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
            kinds.NO_EXTENSION: self._uncovered,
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
            attackers = self._list([attacker for attacker, _, _ in answers])
            yield f"It defends itself, since it attacks all that attacks it: {attackers}."
        else:
            # Other extensions may defend it otherwise.
            where = "In one, it" if self._semantics.keeps == EVERY else "It"
            yield f"{where} is defended with the help of {self._list(helpers)}."
            for attacker, target, answer in answers[:_MOST_ANSWERS]:
                reply = f"but {self._name(answer)} attacks {self._name(attacker)}"
                if answer == target:
                    reply = "which attacks it back"
                yield f"{self._name(attacker)} attacks {self._name(target)}, {reply}."
            if (more := len(answers) - _MOST_ANSWERS) > 0:
                yield f"{more:,} more {'attackers are' if more > 1 else 'attacker is'} answered."

    def _conflicts(self) -> Iterator[str]:
        conflicts = self._finding.conflicts
        if not conflicts:
            yield "It is in conflict with nothing."
        elif self._finding.status == "credulous":
            yield f"It needs no defence, and is in conflict only with {self._list(conflicts)}."
        else:
            cause = "Whatever is in conflict with it attacks itself"
            if self._semantics.maximises == RANGE:
                cause = (
                    "No conflict-free set with a maximal range holds what is in conflict with it"
                )
            yield f"{cause}: {self._list(conflicts)}."

    def _exclusion(self, subject: str, argument: int) -> str:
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
        finding = self._finding
        assert finding.attack is not None
        others, attacker = finding.arguments[1:], self._name(finding.attack[0])
        blocked = self._list(finding.blocked, "or")
        if not others:
            yield "It attacks itself."
        elif not finding.blocked:
            yield f"{attacker} attacks it, and nothing attacks {attacker}."
        else:
            yield f"{attacker} attacks it, and only {blocked} could answer that."
            fault = "has a conflict"
            if rest := [one for one in others if one != finding.attack[0]]:
                fault += f", or cannot defend itself against {self._list(rest, 'or')}"
            answer = "such an answer" if finding.blocked[1:] else blocked
            yield f"But a set that holds {self._it} and {answer} {fault}."

    def _larger_range(self) -> Iterator[str]:
        finding = self._finding
        kind = "conflict-free" if UNDEFENDED in self._semantics.holds else "admissible"
        yield f"Some {kind} sets hold it, but each leaves more undecided than some extension does."
        yield f"For example, a best set with it is {self._set(finding.arguments)}."
        yield (
            f"The extension {self._set(finding.extension or [])} has a larger range: it holds or"
            f" attacks all that this set does, and also {self._list(finding.uncovered)}."
        )

    def _uncovered(self) -> Iterator[str]:
        uncovered = self._finding.uncovered
        which = f"{'each of ' * (len(uncovered) > 1)}{self._list(uncovered)}"
        if self._finding.kind == kinds.NO_EXTENSION:
            yield "It has a defence, but the framework has no such extension at all."
            yield f"One would have to hold or attack {which}, and no conflict-free set does."
        else:
            yield f"It has a defence, but an extension must hold or attack {which}."
            yield f"No conflict-free set with {self._it} does."

    def _cycle(self) -> Iterator[str]:
        finding, cycle = self._finding, self._finding.cycle
        between = finding.arguments[1 : -len(cycle)]
        if len(cycle) == 2:
            what = f"the mutual attack of {self._list(cycle)}"
        else:
            what = f"the cycle of attacks along {self._list(cycle)}"
        way = f", by way of {self._list(between)}" if between else ""
        yield f"It has a defence, but that depends on {what}{way}."
        yield "Nothing in the extension attacks any of these, so all stay undecided."

    def _disputed(self) -> Iterator[str]:
        finding = self._finding
        best = "semi-stable" if self._semantics.maximises == RANGE else "preferred"
        yield f"It has a defence, but none that lies within every {best} extension."
        if finding.arguments[1:]:
            yield f"For example, one defence is {self._set(finding.arguments)}."
        yield self._exclusion(f"One {best} extension", finding.disputed[0])

    def _name(self, argument: int) -> str:
        return self._framework._quoted(self._framework._names[argument])

    def _names(self, arguments: Sequence[int]) -> list[str]:
        if len(arguments) <= _MOST_NAMES:
            return list(map(self._name, arguments))
        shown = arguments[: _MOST_NAMES - 1]
        return [*map(self._name, shown), f"{len(arguments) - len(shown):,} more"]

    def _list(self, arguments: Sequence[int], word: str = "and") -> str:
        names = self._names(arguments)
        return f" {word} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))

    def _set(self, arguments: Sequence[int]) -> str:
        return f"{{{', '.join(self._names(arguments))}}}" if arguments else "the empty set"
