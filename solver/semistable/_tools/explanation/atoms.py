"""Why an atom has its status: its derivation, or what defeats the assumptions that it needs.

These reasons are small, since each step reuses what is there, but need not be minimal.
"""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from typing import Any

from semistable._core.assumptions import AssumptionFramework
from semistable._core.generic import Name
from semistable._core.query import Query
from semistable._model.semantics import grounded
from semistable._model.semantics.definition import COMPLETE, UNDEFENDED
from semistable._search.engine.methods import engine_for
from semistable._search.state import State
from semistable._tools.explanation.atom_sentences import AtomFinding, Needs, atom_sentences
from semistable._tools.explanation.reason import (
    DEFEATED,
    DERIVATION,
    NO_EXTENSION,
    UNDERIVABLE,
    Reason,
)


@dataclass(frozen=True)
class AtomReason(Reason[Name]):
    """`derivation` holds rules as heads and bodies, each after those that derive its body."""

    derivation: tuple[tuple[Name, tuple[Name, ...]], ...] = field(default=())

    def as_dict(self) -> dict[str, Any]:
        def name(one: Name) -> object:
            return one if type(one) in (str, int) else str(one)

        rules = [[name(head), list(map(name, body))] for head, body in self.derivation]
        return super().as_dict() | {"derivation": rules}


def explain_atom(state: State, framework: AssumptionFramework[Any], name: object) -> Reason[Any]:
    """Return the reason for the status of the atom with this name; see `Solver.explain`."""
    found = _Explainer(state, framework, framework._number(name)).finding()
    theory, spelled, nothing = framework._theory, framework._spelled, frozenset[Any]()
    mentioned = {found.atom, *found.assumptions, *(found.extension or ())}
    return AtomReason(
        framework._names[found.atom],
        state.semantics.code,
        found.status,
        found.kind,
        frozenset(spelled([found.atom, *found.assumptions])),
        tuple(spelled(answer) for answer in found.answers),
        None,
        None if found.extension is None else framework._named(found.extension),
        nothing,
        nothing,
        nothing,
        (),
        nothing,
        " ".join(atom_sentences(found, framework, state.semantics)),
        False,
        spelled(sorted(mentioned)),
        tuple((framework._names[theory.head(r)], spelled(theory.body(r))) for r in found.rules),
    )


class _Explainer:
    def __init__(self, state: State, framework: AssumptionFramework[Any], atom: int) -> None:
        self._state = state
        self._theory = framework._theory
        self._atom = atom
        self._monitor = state.monitor
        self._defends = UNDEFENDED not in state.semantics.holds

    def finding(self) -> AtomFinding:
        atom, theory, engine = self._atom, self._theory, self._state.engine()
        self._monitor.check()
        if atom not in theory.derived(theory.assumptions()):
            return AtomFinding(UNDERIVABLE, atom)
        if (witness := engine.extension(Query(holding=[atom]))) is not None:
            found = self._accepted(witness)
            if (other := engine.extension(Query(lacking=[atom]))) is not None:
                found.status, found.extension = "credulous", theory.assumptions_among(other)
            return found
        if (example := engine.extension()) is None:
            return AtomFinding(NO_EXTENSION, atom)
        return self._rejected(theory.assumptions_among(example))

    def _accepted(self, witness: list[int]) -> AtomFinding:
        atom, theory = self._atom, self._theory
        self._monitor.tick("explaining")
        found = AtomFinding(DERIVATION, atom, "skeptical")
        members = theory.defence_of(atom, witness) if self._defends else witness
        reasons = dict(theory.derivation(members))
        found.rules, found.premises = self._derivation([atom], reasons)
        found.assumptions = members if self._defends else found.premises
        if not self._defends:
            return found
        possible = set(theory.derived(theory.unattacked(members)))
        derivable = set(theory.derived(theory.assumptions()))
        needs: dict[int, list[int]] = {}
        for member in dict.fromkeys([*found.premises, *members]):
            for contrary in filter(derivable.__contains__, theory.contraries(member)):
                if contrary not in needs:
                    needs[contrary] = self._needed(contrary, possible, derivable)
                found.threats.append((contrary, member, needs[contrary]))
                for needed in needs[contrary]:
                    answer = next(filter(reasons.__contains__, theory.contraries(needed)))
                    found.answers.append((needed, member, answer))
        answers = [answer for _, _, answer in found.answers]
        found.rules = self._derivation([atom, *answers], reasons)[0]
        return found

    def _rejected(self, example: list[int]) -> AtomFinding:
        """Find assumptions of which the atom needs one, and say as much against them as holds."""
        atom, theory, state = self._atom, self._theory, self._state
        found = AtomFinding(DEFEATED, atom)
        # What the empty set attacks, or where extensions are complete the grounded one, all attack.
        members: list[int] = []
        if COMPLETE in state.semantics.holds:
            given = grounded.SEMANTICS, "default", self._monitor, state.settings
            members = engine_for(theory, *given).extension() or []
        if atom in (possible := set(theory.derived(theory.unattacked(members)))):
            members = found.extension = example
            found.needs, possible = Needs.REJECTED, set(theory.derived(self._credulous(example)))
            if atom in possible:
                found.needs, possible = Needs.NEVER_TOGETHER, set(theory.derived(example))
        self._monitor.tick("explaining")
        derivable = set(theory.derived(theory.assumptions()))
        found.assumptions = self._needed(atom, possible, derivable)
        reasons = dict(theory.derivation(members))
        unanswered = set(theory.derived(theory.unattacked(members))) if self._defends else set()
        for needed in found.assumptions:
            contraries = theory.contraries(needed)
            if (contrary := next(filter(reasons.__contains__, contraries), None)) is not None:
                found.answers.append((needed, atom, contrary))
            elif (contrary := next(filter(unanswered.__contains__, contraries), None)) is not None:
                found.threats.append((contrary, needed, []))
        answers = [answer for _, _, answer in found.answers]
        found.rules, found.premises = self._derivation(answers, reasons)
        return found

    def _credulous(self, example: list[int]) -> list[int]:
        """Return assumptions of extensions, and among them all that the atom's rules lead to."""
        theory, engine, held = self._theory, self._state.engine(), set(example)
        reached, seen = [self._atom], {self._atom}
        for atom in reached:
            self._monitor.check()
            if theory.is_assumption(atom) and atom not in held:
                held.update(theory.assumptions_among(engine.extension(Query([atom])) or []))
            for rule in theory.rules(atom):
                reached += (new := [one for one in theory.body(rule) if one not in seen])
                seen.update(new)
        return sorted(held)

    def _needed(self, atom: int, possible: Container[int], derivable: set[int]) -> list[int]:
        """Return assumptions that are not `possible`, of which each derivation of the atom has one.

        The possible atoms must be closed under the rules, and lack this one.
        """
        theory, reached, seen = self._theory, [atom], {atom}
        for one in reached:
            self._monitor.check()
            for body in filter(derivable.issuperset, map(theory.body, theory.rules(one))):
                if seen.isdisjoint(body):
                    reached.append(next(other for other in body if other not in possible))
                    seen.add(reached[-1])
        return sorted(theory.assumptions_among(reached))

    def _derivation(
        self, atoms: Iterable[int], reasons: dict[int, int]
    ) -> tuple[list[int], list[int]]:
        """Return the rules that derive the atoms, in order, and the assumptions that they use."""
        wanted, rules, premises = set(atoms), [], []
        for atom, rule in reversed(reasons.items()):
            if atom in wanted and rule < 0:
                premises.append(atom)
            elif atom in wanted:
                rules.append(rule)
                wanted.update(self._theory.body(rule))
        return rules[::-1], sorted(premises)
