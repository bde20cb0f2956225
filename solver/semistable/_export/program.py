"""The published 0-1 program, (5) to (10), as the text of an LP or an OPB file."""

import json
from collections.abc import Iterator, Sequence

from semistable._model.rows import (
    EACH_ARGUMENT,
    KINDS,
    OBJECTIVE,
    PUBLISHED,
    S_PLUS,
    Row,
    S,
    Term,
    U,
    variables,
)
from semistable._native import Graph

# From a variable's number to its coefficient.
Sum = dict[int, int]

_LP_LETTERS = {S: "S", S_PLUS: "P", U: "U"}
# Some readers of LP files limit the length of a line.
_LP_TERMS_PER_LINE = 10
_ABOUT = (
    "An optimum is a semi-stable extension with a largest range (Osorio, Diaz and Santoyo).",
    "Each argument's variables: it is a member, a member attacks it, it is in the range.",
)


def lp_lines(graph: Graph, names: Sequence[str]) -> Iterator[str]:
    """The CPLEX LP format. Row (7) for i = 3 and j = 5 is named r7_3_5."""
    labels = {
        variable: f"{_LP_LETTERS[kind]}{argument}"
        for kind in KINDS
        for argument, variable in enumerate(variables(kind, graph.size), 1)
    }

    def terms(total: Sum) -> str:
        signs = {1: "+", -1: "-"}
        return _wrapped([f"{signs.get(c) or f'{c:+}'} {labels[x]}" for x, c in total.items()])

    yield from _comments("\\", names, labels)
    yield f"Maximize\n size: {terms(_objective(graph))}\nSubject To\n"
    for row, indices, total in _constraints(graph):
        name = "_".join([f"r{row.number}", *(str(index + 1) for index in indices)])
        yield f" {name}: {terms(total)} {row.relation} {row.bound}\n"
    yield f"Binary\n {_wrapped(list(labels.values()))}\nEnd\n"


def opb_lines(graph: Graph, names: Sequence[str]) -> Iterator[str]:
    """The format of the pseudo-Boolean competitions, which only minimises and has no <=."""
    labels = {x: f"x{x}" for kind in KINDS for x in variables(kind, graph.size)}

    def terms(total: Sum, sign: int) -> str:
        return " ".join(f"{sign * c:+} {labels[x]}" for x, c in total.items())

    count = equalities = 0
    largest = sum(map(abs, _objective(graph).values()))
    for row, _, total in _constraints(graph):
        count += 1
        equalities += row.relation == "="
        largest = max(largest, abs(row.bound) + sum(map(abs, total.values())))
    sizes = f"#equal= {equalities} intsize= {max(1, largest.bit_length())}"
    yield f"* #variable= {len(labels)} #constraint= {count} {sizes}\n"
    yield from _comments("*", names, labels)
    if graph.size:
        yield f"min: {terms(_objective(graph), -1)} ;\n"
    for row, _, total in _constraints(graph):
        sign, relation = (-1, ">=") if row.relation == "<=" else (1, row.relation)
        yield f"{terms(total, sign)} {relation} {sign * row.bound} ;\n"


def _comments(mark: str, names: Sequence[str], labels: dict[int, str]) -> Iterator[str]:
    """The map from variables to names. As JSON in ASCII, no name can end its comment."""
    for line in _ABOUT:
        yield f"{mark} {line}\n"
    numbers = (variables(kind, len(names)) for kind in KINDS)
    for name, *own in zip(names, *numbers, strict=True):
        yield f"{mark} {' '.join(labels[x] for x in own)} {json.dumps(name)}\n"


def _wrapped(words: list[str]) -> str:
    step = _LP_TERMS_PER_LINE
    return "\n  ".join(" ".join(words[i : i + step]) for i in range(0, len(words), step))


def _objective(graph: Graph) -> Sum:
    return {x: c for i in range(graph.size) for x, c in _sum(graph, OBJECTIVE, (i,)).items()}


def _constraints(graph: Graph) -> Iterator[tuple[Row, tuple[int, ...], Sum]]:
    """Each row for each i, or each i and j. Where all terms cancel, nothing is left to state."""
    for row in PUBLISHED:
        for i in range(graph.size):
            scope = [(i,)] if row.scope == EACH_ARGUMENT else [(i, j) for j in graph.attackers(i)]
            for indices in scope:
                if total := _sum(graph, row.terms, indices):
                    yield row, indices, total


def _sum(graph: Graph, terms: list[Term], indices: tuple[int, ...]) -> Sum:
    """Neither format lets a variable stand twice in a row, as a self-attack would have it."""
    total: Sum = {}
    for coefficient, kind, index in terms:
        argument = indices["j" in index]
        numbers = variables(kind, graph.size)
        for k in graph.attackers(argument) if index.startswith("R") else [argument]:
            total[numbers[k]] = total.get(numbers[k], 0) + coefficient
    return {x: c for x, c in total.items() if c}
