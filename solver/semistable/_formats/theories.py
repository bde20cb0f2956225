"""Assumption-based theories in files: their spellings, their reader, and the text of `p aba`."""

from __future__ import annotations

from semistable._core.assumptions import AssumptionFramework
from semistable._formats import limits
from semistable._formats.chunks import NotTextError
from semistable._formats.listing import refuse
from semistable._native import TheoryScanner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from semistable._native import Theory

_THEORY_FACTS = b"assumption asm myAsm contrary head body rule myRule generation_settings".split()
_GRAPH_FACTS = b"arg att argument attack attacks".split()


def theory_spelling(start: bytes, is_theory: bool = False) -> str | None:
    """Return "numbers", "facts" or "tweety" if the start of a file shows a theory, or else None.

    If the caller says that it `is_theory`, the likeliest spelling is returned without such proof.
    """
    lines = _statements(start)
    first = next(lines, b"")
    if first.split()[:2] == [b"p", b"aba"]:
        return "numbers"
    marked = any(mark in first for mark in (b"(", b"{", b"=", b"<-", b"*"))
    # In TweetyProject's spelling, a lone word is an assumption.
    if not (is_theory or marked or (len(first.split()) == 1 and b"=" in start)):
        return None
    statements = [first, *lines]
    if not is_theory and b"#" in map(bytes.strip, start.splitlines()):
        return None
    if _has_facts(statements) and b")." in start.replace(b" ", b""):
        return "facts"
    if _is_tweety(statements):
        return "tweety"
    if not is_theory:
        return None
    if b"{" in start or b"<-" in start:
        return "tweety"
    return "facts" if b"(" in first or start.startswith(b"%") else "numbers"


def _statements(start: bytes) -> Iterator[bytes]:
    lines = map(bytes.strip, start.splitlines())
    return (line for line in lines if line[:1] not in b"#%" or line.startswith(b"%*"))


def _has_facts(statements: list[bytes]) -> bool:
    predicates = {line.partition(b"(")[0].strip() for line in statements if b"(" in line}
    opening = statements[0].partition(b"(")[0].strip()
    opens_program = opening.replace(b"_", b"").isalnum() or opening.startswith((b"%*", b"/*"))
    is_graph = not predicates.isdisjoint(_GRAPH_FACTS)
    return opens_program and not is_graph and not predicates.isdisjoint(_THEORY_FACTS)


def _is_tweety(statements: list[bytes]) -> bool:
    """Arrows alone do not show it, since people also write attacks that way."""
    first = statements[0]
    if b'"' in first or b":" in first:
        return False
    if any(line.split()[:1] == [b"not"] and b"=" in line for line in statements):
        return len(first.split()) == 1 or first.startswith((b"{", b"not")) or b"<-" in first
    rules = [line for line in statements if len(line.partition(b"<-")[0].split()) == 1]
    rules = [line for line in rules if b"<-" in line]
    sets = [line for line in statements if line[:1] == b"{" and line.count(b"{") == 1]
    if first in sets and len(sets) == len(statements):
        return len(sets) == 1 and bool(first.strip(b"{} \t"))
    if first in sets or first in rules:
        return bool(rules) and (bool(sets) or any(_is_fact_or_long(rule) for rule in rules))
    return False


def _is_fact_or_long(rule: bytes) -> bool:
    return rule.endswith(b"<-") or b"," in rule.partition(b"<-")[2]


def read_theory(spelling: str, text: Iterator[bytes]) -> AssumptionFramework[str]:
    """Raises ScanError."""
    sizes = limits.MOST_ARGUMENTS, limits.MOST_ATTACKS, limits.LONGEST_NAME
    scanner = TheoryScanner(spelling, *sizes)
    try:
        for chunk in text:
            scanner.feed(chunk)
    except NotTextError as error:
        refuse(str(error), scanner.line_reached())
    return AssumptionFramework._scanned(*scanner.finish(), spelling == "numbers")


def theory_lines(theory: Theory, names: list[str] | None = None) -> Iterator[str]:
    """The theory as `p aba`. Names other than the numbers themselves go into comments."""
    numbers = [str(number) for number in range(1, theory.size + 1)]
    yield f"p aba {theory.size}\n"
    if names is not None and names != numbers:
        yield from (f"# {number} {name}\n" for number, name in zip(numbers, names, strict=True))
    assumptions = theory.assumptions()
    yield from (f"a {numbers[one]}\n" for one in assumptions)
    for one in assumptions:
        yield from (f"c {numbers[one]} {numbers[other]}\n" for other in theory.contraries(one))
    for rule in range(theory.rule_count):
        atoms = theory.head(rule), *theory.body(rule)
        yield f"r {' '.join(map(numbers.__getitem__, atoms))}\n"
