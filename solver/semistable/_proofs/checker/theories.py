"""Checks that sets of assumptions are extensions of a theory, and that a list of them is whole.

This is the second opinion on the solver. Closures follow their definition on Python's sets, and
maximality is left to the bare 0-1 program, without any presolve.
"""

from collections.abc import Iterable
from typing import Any

from semistable._core.assumptions import AssumptionFramework
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._model.constraints import DEFENDED, HOLDS_DEFENDED
from semistable._model.oracle import Oracle
from semistable._model.rules import TheoryCuts
from semistable._model.semantics.definition import RANGE, STABLE, Semantics
from semistable._native import Theory
from semistable._proofs.checker.answers import WrongAnswerError
from semistable._proofs.checker.definition import Members
from semistable._proofs.checker.referee import kind_of_set


class TheoryDefinition:
    def __init__(self, theory: Theory) -> None:
        self.assumptions = frozenset(theory.assumptions())
        self._contraries = {one: theory.contraries(one) for one in self.assumptions}
        self._heads = list(map(theory.head, range(theory.rule_count)))
        self._bodies = list(map(theory.body, range(theory.rule_count)))
        self._uses: dict[int, list[int]] = {}
        for rule, body in enumerate(self._bodies):
            for atom in body:
                self._uses.setdefault(atom, []).append(rule)

    def derived(self, members: Iterable[int]) -> set[int]:
        missing, atoms = list(map(len, self._bodies)), set()
        pending = [*members, *(self._heads[rule] for rule, gap in enumerate(missing) if not gap)]
        for atom in pending:
            if atom not in atoms:
                atoms.add(atom)
                for rule in self._uses.get(atom, ()):
                    missing[rule] -= 1
                    if not missing[rule]:
                        pending.append(self._heads[rule])
        return atoms

    def attacks(self, members: Iterable[int]) -> dict[int, int]:
        """For each assumption that the members attack, a contrary that they derive."""
        derived = self.derived(members)
        pairs = ((one, other) for one, others in self._contraries.items() for other in others)
        return {one: other for one, other in pairs if other in derived}

    def undecided(self, members: Members) -> frozenset[int]:
        return self.assumptions.difference(members, self.attacks(members))


class TheoryReferee:
    """Raises WrongAnswerError at the first fault that it finds.

    The semantics must keep every best solution, unlike the grounded, ideal and eager ones.
    """

    def __init__(
        self, framework: AssumptionFramework[Any], semantics: Semantics, monitor: Monitor
    ) -> None:
        self._framework = framework
        self._semantics = semantics
        self._monitor = monitor
        monitor.tick("checking admissibility")
        self.definition = TheoryDefinition(framework._theory)
        self._oracle: Oracle | None = None

    def check_extensions(self, sets: Iterable[Members], whole: bool) -> int:
        """Check the sets, and return their number. A `whole` list may lack no extension."""
        listed: dict[Members, None] = {}
        for members in sets:
            self._monitor.tick("checking admissibility")
            self.check_assumptions(members)
            self._check_solution(members)
            if members in listed:
                raise WrongAnswerError("this set is listed twice", members)
            if (better := self._better(members)) is not None:
                ranged = self._semantics.maximises == RANGE
                more = "a larger range" if ranged else "more members"
                raise WrongAnswerError(
                    f"this {kind_of_set(self._semantics)} set has {more}", better
                )
            listed[members] = None
        if not listed:
            self.check_absence("the list is empty")
        elif whole and (missing := self._missing(list(listed))) is not None:
            raise WrongAnswerError("this extension is missing", missing)
        return len(listed)

    def check_absence(self, claim: str) -> None:
        """Check that there is no extension. `claim` says for the message how that was claimed."""
        if STABLE not in self._semantics.holds:
            raise WrongAnswerError(f"{claim}, but there is always an extension")
        if (found := self._find([])) is not None:
            raise WrongAnswerError(f"{claim}, but this is an extension", found)

    def check_assumptions(self, members: Members) -> None:
        if strangers := set(members) - self.definition.assumptions:
            raise WrongAnswerError(f"{self._name(min(strangers))} is not an assumption")

    def _check_solution(self, members: Members) -> None:
        definition, semantics, name = self.definition, self._semantics, self._name
        attacked = definition.attacks(members)
        for member in filter(attacked.__contains__, members):
            cause = f"derives {name(attacked[member])}, a contrary of its member {name(member)}"
            raise WrongAnswerError(f"this set {cause}", members)
        undecided = definition.assumptions.difference(members, attacked)
        if STABLE in semantics.holds and undecided:
            cause = f"neither holds nor attacks {name(min(undecided))}"
            raise WrongAnswerError(f"this set {cause}", members)
        if DEFENDED not in semantics.constraints:
            return
        threatened = definition.attacks(definition.assumptions.difference(attacked))
        for member in filter(threatened.__contains__, members):
            cause = f"{name(member)} is undefended against {name(threatened[member])}"
            raise WrongAnswerError(f"in this set, {cause}", members)
        if HOLDS_DEFENDED in semantics.constraints and (lacking := undecided - threatened.keys()):
            raise WrongAnswerError(f"this set defends {name(min(lacking))}, but lacks it", members)

    def _better(self, members: Members) -> Members | None:
        """A solution with strictly more of what is maximised."""
        if self._semantics.maximises is None or not self.definition.undecided(members):
            return None
        goals, reached = self._goals(members)
        rest = sorted(self.definition.assumptions - reached)
        return self._find(
            [*([goals[one]] for one in sorted(reached)), [goals[one] for one in rest]]
        )

    def _missing(self, listed: list[Members]) -> Members | None:
        """An extension that is not among these extensions."""
        everything = sorted(self.definition.assumptions)
        held, clauses = self._loaded()[1], []
        for members in map(set, listed):
            clauses.append([-held[one] if one in members else held[one] for one in everything])
        if self._semantics.maximises is None:
            return self._find(clauses)
        bounds = list(dict.fromkeys(self._goals(members)[1] for members in listed))
        goals = self._goals(())[0]
        for reached in bounds:
            if (found := self._find([*clauses, *([goals[one]] for one in reached)])) is not None:
                return found
        found = self._find([[goals[i] for i in everything if i not in one] for one in bounds])
        while found is not None and (better := self._better(found)) is not None:
            found = better
        return found

    def _goals(self, members: Members) -> tuple[list[int], frozenset[int]]:
        """The literals of what is maximised, and the assumptions for which the members have it."""
        _, held, covered = self._loaded()
        if self._semantics.maximises == RANGE:
            return covered, self.definition.assumptions - self.definition.undecided(members)
        return held, frozenset(members)

    def _loaded(self) -> tuple[Oracle, list[int], list[int]]:
        if self._oracle is None:
            self._cuts = TheoryCuts(self._framework._theory, self._semantics)
            formula = self._cuts.formula
            self._held, self._covered = list(formula.held), list(formula.covered)
            self._oracle = Oracle(formula, Settings(), self._monitor)
        return self._oracle, self._held, self._covered

    def _find(self, clauses: list[list[int]]) -> Members | None:
        """The members in a model of these clauses, which hold for this call only."""
        oracle = self._loaded()[0]
        selector = oracle.fresh()
        oracle.add_all([-selector, *clause] for clause in clauses)
        while (found := finish(oracle.solve([selector]), self._monitor)) and (
            loop_formulas := self._cuts.against_model(oracle.model, oracle.fresh)
        ):
            oracle.add_all(loop_formulas)
        oracle.add([-selector])
        return tuple(sorted(self.definition.assumptions & {*oracle.members()})) if found else None

    def _name(self, atom: int) -> str:
        return self._framework._quoted(self._framework._names[atom])
