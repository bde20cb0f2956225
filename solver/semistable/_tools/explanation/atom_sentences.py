"""What is found about an atom, on integers, and the same in plain sentences. Long lists are cut."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from semistable._core.assumptions import AssumptionFramework
from semistable._model.semantics.definition import EVERY, UNDEFENDED, Semantics
from semistable._tools.explanation.reason import DERIVATION, NO_EXTENSION, UNDERIVABLE

_MOST_NAMES = 6
_MOST_SENTENCES = 4


class Needs(Enum):
    """What holds of the assumptions that a rejected atom needs."""

    ATTACKED = "every extension attacks each of them"
    REJECTED = "no extension holds any of them"
    NEVER_TOGETHER = "some extension holds none of them, and no other holds enough"


@dataclass
class AtomFinding:
    """The fields of a reason.

    `premises` are the assumptions that derive an accepted atom, or the attacks on those that a
    rejected one needs. A threat is a contrary, its assumption, and assumptions of which every
    derivation of the contrary needs one.
    """

    kind: str
    atom: int
    status: str = "rejected"
    assumptions: list[int] = field(default_factory=list)
    premises: list[int] = field(default_factory=list)
    rules: list[int] = field(default_factory=list)
    answers: list[tuple[int, int, int]] = field(default_factory=list)
    threats: list[tuple[int, int, list[int]]] = field(default_factory=list)
    extension: list[int] | None = None
    needs: Needs = Needs.ATTACKED


def atom_sentences(
    found: AtomFinding, framework: AssumptionFramework[Any], semantics: Semantics
) -> Iterator[str]:
    """The atom's status, and then why it has it."""
    writer = _Writer(found, framework)
    it, name = writer.name(found.atom), semantics.name
    verb = "in" if framework._theory.is_assumption(found.atom) else "derived by"
    if semantics.keeps != EVERY:
        yield f"{it} is {'not ' * (found.status == 'rejected')}{verb} the {name} extension."
    elif found.status == "credulous":
        yield f"{it} is {verb} some {name} extensions, but not all."
    else:
        yield f"{it} is {verb} {'no' if found.status == 'rejected' else 'every'} {name} extension."
    if found.kind == NO_EXTENSION:
        yield f"The theory has no {name} extension at all."
    elif found.kind == UNDERIVABLE:
        yield writer.underivable()
    elif found.kind == DERIVATION:
        yield from writer.accepted(UNDEFENDED not in semantics.holds)
    else:
        yield from writer.defeated()


class _Writer:
    def __init__(self, found: AtomFinding, framework: AssumptionFramework[Any]) -> None:
        self._found = found
        self._framework = framework
        self._theory = framework._theory

    def name(self, atom: int) -> str:
        return self._framework._quoted(self._framework._names[atom])

    def underivable(self) -> str:
        if not self._theory.rules(self._found.atom):
            return "It is no assumption, and no rule derives it."
        return "No rule derives it, even from all assumptions: each needs an underivable atom."

    def accepted(self, defends: bool) -> Iterator[str]:
        found = self._found
        if not self._theory.is_assumption(found.atom):
            source = self._names(found.premises) if found.premises else "facts alone"
            yield f"It follows from {source}."
        answers = {needed: answer for needed, _, answer in found.answers}
        for contrary, member, needed in found.threats[:_MOST_SENTENCES]:
            attack = f"{self.name(member)} has the contrary {self.name(contrary)}"
            replies = self._names(list(dict.fromkeys(map(answers.__getitem__, needed))))
            if needed == [contrary]:
                yield f"{attack}, and {replies} attacks that."
            else:
                them = "that is" if len(needed) == 1 else "those are"
                attack += f", which needs {self._names(needed, 'or')}"
                yield f"{attack}; {them} attacked by {replies}."
        if (further := len(found.threats) - _MOST_SENTENCES) > 0:
            yield f"Further attacks are answered too ({further:,} more)."
        if defends and found.premises and not found.threats:
            yield f"Nothing can attack {'it' if found.premises == [found.atom] else 'that'}."
        if not defends and found.premises:
            yield f"{self._set(found.premises)} is conflict-free."
        if found.rules:
            yield f"The rules used are {self._rules()}."
        if found.assumptions != found.premises:
            yield f"All this rests on {self._names(found.assumptions)}."
        if found.extension is not None:
            yield f"The extension {self._set(found.extension)} lacks it."

    def defeated(self) -> Iterator[str]:
        found, needed = self._found, self._found.assumptions
        them = "that" if len(needed) == 1 else "any of them"
        if needed == [found.atom]:
            opening = ""
        elif found.needs is Needs.NEVER_TOGETHER:
            yield "No extension holds all the assumptions of any one derivation."
            opening = f"Each derivation needs {self._names(needed, 'or')}"
        else:
            opening = f"Each derivation needs {self._names(needed, 'or')}"
            opening += f", and no extension holds {them}"
        if opening:
            yield f"{opening}."
        where = "Every extension"
        if found.extension is not None:
            yield f"Take the extension {self._set(found.extension)}."
            where = "That"
        fates = [
            f"{where} {'holds' if self._theory.is_assumption(contrary) else 'derives'} "
            f"{self.name(contrary)}, a contrary of {self.name(one)}."
            for one, _, contrary in found.answers
        ]
        fates += (
            f"That cannot defend {self.name(one)} against its contrary {self.name(contrary)}."
            for contrary, one, _ in found.threats
        )
        told = {one for one, _, _ in found.answers} | {one for _, one, _ in found.threats}
        fates += (self._other_fate(one) for one in needed if one not in told)
        yield from fates[:_MOST_SENTENCES]
        if len(fates) > _MOST_SENTENCES:
            yield f"It lacks the other assumptions too ({len(fates) - _MOST_SENTENCES:,} more)."
        if found.rules:
            yield f"The rules used are {self._rules()}."

    def _other_fate(self, assumption: int) -> str:
        """For one that the extension lacks, though it need not or does defend it."""
        members = [*(self._found.extension or ()), assumption]
        if set(self._theory.unattacked(members)).issuperset(members):
            return f"That lacks {self.name(assumption)}."
        return f"With {self.name(assumption)}, that would attack itself."

    def _rules(self) -> str:
        theory, rules = self._theory, self._found.rules
        texts = []
        for rule in rules[-_MOST_NAMES:]:
            head, body = self.name(theory.head(rule)), theory.body(rule)
            texts.append(f"{head} <- {self._names(body, '')}" if body else f"the fact {head}")
        earlier = [f"{len(rules) - _MOST_NAMES:,} earlier ones"] * (len(rules) > _MOST_NAMES)
        return "; ".join(earlier + texts)

    def _set(self, atoms: Sequence[int]) -> str:
        return f"{{{self._names(atoms, '')}}}"

    def _names(self, atoms: Sequence[int], conjunction: str = "and") -> str:
        names = list(map(self.name, atoms[:_MOST_NAMES]))
        names += [f"{len(atoms) - _MOST_NAMES:,} more"] * (len(atoms) > _MOST_NAMES)
        if conjunction and len(names) > 1:
            return f"{', '.join(names[:-1])} {conjunction} {names[-1]}"
        return ", ".join(names)
