"""Reads the sentences of a reason as a person would, and holds each claim against brute force.

Arguments must be named by their numbers. Every word of the text must be accounted for.
"""

import re
from itertools import pairwise

from support.brute_force import EXTENSIONS

ONE = r"(\d+)"
MANY = r"(\d+(?:(?:, | and )\d+)*(?: more)?)"
SET = r"(the empty set|\{[^}]*\})"
OUTDONE = "leaves more undecided than some extension does"


class CutShortError(Exception):
    """The text leaves out the rest of a refutation."""


def lists(text, arguments):
    """Whether the text names exactly these, or some of them and the number of the others."""
    named = list(map(int, re.findall(r"\d+", text)))
    more = named.pop() if "more" in text else 0
    return set(named) <= set(arguments) and len(set(named)) + more == len(arguments)


class Reader:
    def __init__(self, judge, reason):
        self.judge, self.reason, self.it = judge, reason, reason.argument
        self.text = str(reason)
        # For each attacker that was shown to be unanswerable, the members that this relied on.
        self.shown = {}

    def take(self, pattern):
        """Consume the pattern if it comes next, and return a tuple of its groups and a filler."""
        if not (found := re.match(pattern.replace(".", r"\."), self.text)):
            return None
        self.text = self.text[found.end() :].lstrip(" ")
        return (*(int(one) if one and one.isdigit() else one for one in found.groups()), True)

    def need(self, pattern):
        found = self.take(pattern)
        assert found, (pattern, self.text, str(self.reason))
        return found[:-1]

    def attacks(self, attacker, target):
        assert (attacker, target) in self.judge.attacks, str(self.reason)

    def read(self):
        judge, it = self.judge, self.it
        assert " or " not in self.text
        (where,) = self.need(
            rf"{it} is (not in the|in the|in no|in every|in some) [a-z-]+ extension"
        )
        self.need("s, but not in all." if where == "in some" else ".")
        statuses = {"in the": "skeptical", "in every": "skeptical", "in some": "credulous"}
        assert judge.statuses[it] == statuses.get(where, "rejected")
        try:
            getattr(self, self.reason.kind.replace(" ", "_"))()
        except CutShortError:
            self.need("The remaining cases fail as well.")
            if found := self.take(
                rf"It takes (at most )?{ONE} (attackers|arguments) to show that."
            ):
                rested_on = self.reason.uncovered or self.reason.arguments - {it}
                assert (not found[0], found[1]) == (self.reason.minimal, len(rested_on))
        if where == "in some":
            self.need("Another extension")
            self.exclusion(it, judge.extensions)
        assert not self.text, str(self.reason)

    def defence(self):
        attackers, members = self.judge.attackers(self.it), self.reason.arguments
        if self.take("Nothing attacks it."):
            assert not attackers
        elif found := self.take(f"It is attacked only by {MANY}, which it attacks back."):
            assert lists(str(found[0]), attackers)
            for attacker in attackers:
                self.attacks(self.it, attacker)
        else:
            (helpers,) = self.need(f"(?:In one, it|It) is defended with the help of {MANY}.")
            assert lists(str(helpers), members - {self.it})
            told = set()
            while attacker := self.answer():
                told.add(attacker[0])
            more = self.take(f"{ONE} more attackers? (?:is|are) answered.") or [0]
            assert len(told) + more[0] == len(self.judge.attackers(*members))

    def answer(self):
        if not (found := self.take(f"{ONE} attacks {ONE}, ")):
            return None
        attacker, target, _ = found
        back = self.take("which attacks it back.")
        (answer,) = [target] if back else self.need(f"but {ONE} attacks {attacker}.")
        self.attacks(attacker, target)
        self.attacks(answer, attacker)
        assert {target, answer} <= self.reason.arguments
        return attacker, answer

    def exclusion(self, lacked, extensions):
        if found := self.take(f"holds {ONE}, which (attacks {lacked}|{lacked} attacks)."):
            self.attacks(*(found[0], lacked)[:: 1 if found[1].startswith("attacks") else -1])
            assert any(found[0] in extension for extension in extensions)
            return
        extension = self.reason.extension
        assert lists(*self.need(f", {SET}, "), extension)
        assert extension in extensions
        if self.take(f"just leaves {lacked} out, as this semantics allows."):
            assert extension | {lacked} in extensions.keys() - {extension}
        else:
            (attacker,) = self.need(f"has no answer to the attack of {ONE} on {lacked}.")
            self.attacks(attacker, lacked)
            assert extension.isdisjoint(self.judge.attackers(attacker))

    def outdone(self, arguments):
        ranges = self.judge.extensions.values()
        for members, covered in self.judge.solutions.items():
            assert members.isdisjoint(arguments) or any(covered < other for other in ranges)

    def conflicts(self):
        own = {one for pair in self.judge.attacks if self.it in pair for one in pair} - {self.it}
        if self.take("It is in conflict with nothing."):
            assert not own
            return
        (named,) = self.need(f"It needs no defence, and is in conflict only with {MANY}.")
        assert lists(str(named), own)
        if self.take(f"But (each of these|{named}) attacks itself."):
            for one in own:
                self.attacks(one, one)
        elif self.take(f"But every conflict-free set with (one of these|{named}) {OUTDONE}."):
            self.outdone(own)

    def obstacle(self):
        if self.take("It attacks itself."):
            self.attacks(self.it, self.it)
            return
        (attacker,) = self.need(f"{ONE} attacks it")
        assert (attacker, self.it) == self.reason.attack
        self.attacks(attacker, self.it)
        self.replies(attacker, {self.it})

    def uncovered(self):
        self.need("A stable extension attacks every argument that it leaves out.")
        self.need(f"Suppose that one holds {self.it}.")
        self.step({self.it})

    def no_extension(self):
        self.need("There is none at all. One would have to attack every argument that it leaves")
        self.need("out.")
        assert not self.judge.extensions
        self.step(set())

    def goes_on(self):
        if self.text.startswith("The remaining"):
            raise CutShortError

    def step(self, members):
        """Check the steps that refute these members, and return the members that they rely on."""
        stable = self.reason.kind != "obstacle"
        if found := self.take(f"{ONE} attacks itself, so it needs another attacker"):
            assert stable
            self.attacks(found[0], found[0])
            return self.replies(found[0], members)
        if found := self.take(f"[Ss]uppose that {ONE} is accepted."):
            assert stable
            self.goes_on()
            self.need("Then ")
            used = self.step(members | {found[0]}) - {found[0]}
            self.need(f"So {found[0]} is left out, and needs an attacker")
            return used | self.replies(found[0], members)
        attacker, target = self.need(f"{ONE} attacks {ONE}")
        self.attacks(attacker, target)
        assert target in members
        return {target} | self.replies(attacker, members)

    def replies(self, attacker, members):
        """Check that no argument which attacks this one can join the members."""
        judge = self.judge
        assert attacker in self.reason.arguments
        answers, loop = (
            judge.attackers(attacker) - {attacker},
            (attacker, attacker) in judge.attacks,
        )
        if self.take(f", and nothing attacks {attacker}{' but itself' * loop}.|, but has none."):
            assert not answers
            return set()
        if self.take(f", and {attacker} cannot be answered, as before."):
            assert any(used <= members for used in self.shown[attacker])
            return next(used for used in self.shown[attacker] if used <= members)
        apart, named = self.need(f". (Apart from {attacker} itself, only|Only) {MANY} answers? ")
        self.need(str(attacker))
        assert (lists(str(named), answers), loop or apart == "Only") == (True, True)
        used = set()
        if self.take(f", (?:but|so {named} is needed. Next,) "):
            used = self.case(named, members)
        else:
            self.need(".")
            while answers:
                self.goes_on()
                (answer, _) = self.take(f"{ONE} is no help(?: against {attacker})?: ") or (
                    *self.need(f"Take {ONE} as the answer to {attacker}. Next, "),
                    True,
                )
                answers.remove(answer)
                used |= self.case(answer, members)
        self.shown.setdefault(attacker, []).append(used)
        return used

    def case(self, answer, members):
        if self.take(f"{answer} attacks itself."):
            self.attacks(answer, answer)
            return set()
        for one in members:
            for i, j in ((one, answer), (answer, one)):
                if self.take(f"{i} attacks {j}(?:, so the two cannot be accepted together)?."):
                    self.attacks(i, j)
                    return {one}
        return self.step(members | {answer}) - {answer}

    def larger_range(self):
        judge, best, larger = self.judge, self.reason.arguments, self.reason.extension
        defended = self.take("It can be defended, but every admissible")
        assert bool(defended) == (judge.solutions is judge.admissible)
        self.need(f"(?:Every conflict-free )?set with it {OUTDONE}.")
        self.outdone({self.it})
        (left,) = self.need(f"One of the best sets with it leaves {MANY} undecided.")
        assert lists(str(left), judge.extensions[larger] - judge.solutions[best])
        added, dropped = self.need(f"Accepting {MANY} in place of {MANY} gives an extension.")
        assert (lists(str(added), larger - best), lists(str(dropped), best - larger)) == (
            True,
            True,
        )
        self.need("That one decides all that the set decides, and more: ")
        if found := self.take(f"it holds {ONE}."):
            member = gain = found[0]
        else:
            member, gain = self.need(f"{ONE} attacks {ONE}.")
            self.attacks(member, gain)
        assert (member in larger, gain in judge.solutions[best]) == (True, False)

    def cycle(self):
        path = [self.it, *self.need(f"{ONE} attacks it.")]
        while found := self.take(f"{ONE} answers {path[-1]}"):
            path.append(found[0])
            if not self.take("in turn."):
                attacker, target = self.need(f", but {ONE} attacks (it back|itself|{path[-1]}).")
                assert attacker == {"it back": path[-2], "itself": path[-1]}.get(target, attacker)
                path.append(attacker)
        path += path[-1:] if self.take(f"{path[-1]} attacks itself.") else []
        for target, attacker in pairwise(path):
            self.attacks(attacker, target)
        if self.take("So the attacks go round in a circle."):
            assert path[-1] in path[:-1]
        else:
            (named,) = self.need(f"Further on, the attacks go round in a circle, through {MANY}.")
            assert lists(str(named), self.reason.cycle)
        self.need("Nothing in the extension attacks any of these, so all stay undecided.")
        (covered,) = self.judge.extensions.values()
        assert covered.isdisjoint(path)

    def disputed(self):
        judge, member = self.judge, self.it
        code, name = {"ID": ("PR", "preferred"), "EG": ("SST", "semi-stable")}[judge.code]
        best = EXTENSIONS[code](judge.size, judge.attacks)
        if not self.take(f"It can be defended, but it would have to be in every {name} extension."):
            self.need(
                f"Every {name} extension holds it, but no one defence of it lies in them all."
            )
            common = frozenset.intersection(*best)
            assert self.it in common
            assert not any(self.it in members and members <= common for members in judge.admissible)
            (member,) = self.need(f"One defence relies on {ONE}.")
            assert self.answer()[1] == member
        self.need(f"One {name} extension")
        self.exclusion(member, best)
