"""The 0-1 program of a semantics as the text of an LP or an OPB file."""

import json
from collections.abc import Iterator, Sequence

from semistable._model.constraints import (
    EACH_ARGUMENT,
    KINDS,
    OBJECTIVE,
    S_PLUS,
    Constraint,
    S,
    Term,
    U,
    variables,
)
from semistable._model.semantics.definition import LEAST, RANGE, Semantics
from semistable._native import Graph

# From a variable's number to its coefficient.
Sum = dict[int, int]

_LP_LETTERS = {S: "S", S_PLUS: "P", U: "U"}
# Some readers of LP files limit the length of a line.
_LP_TERMS_PER_LINE = 10
_VARIABLES = "Each argument's variables: it is a member, a member attacks it, it is in the range."


def lp_lines(graph: Graph, semantics: Semantics, names: Sequence[str]) -> Iterator[str]:
    """The CPLEX LP format. Constraint (7) for i = 3 and j = 5 is named r7_3_5."""
    labels = {
        variable: f"{_LP_LETTERS[kind]}{argument}"
        for kind in KINDS
        for argument, variable in enumerate(variables(kind, graph.size), 1)
    }

    def terms(total: Sum) -> str:
        signs = {1: "+", -1: "-"}
        return _wrapped([f"{signs.get(c) or f'{c:+}'} {labels[x]}" for x, c in total.items()])

    yield from _comments("\\", semantics, names, labels)
    if not graph.size:
        # GLPK reads no program without a variable and a constraint.
        yield "Maximize\n size: 0 none\nSubject To\n empty: none = 0\nBinary\n none\nEnd\n"
        return
    yield f"Maximize\n size: {terms(_objective(graph, semantics))}\nSubject To\n"
    for constraint, indices, total, bound in _constraints(graph, semantics):
        name = "_".join([f"r{constraint.number}", *(str(index + 1) for index in indices)])
        yield f" {name}: {terms(total)} {constraint.relation} {bound}\n"
    yield f"Binary\n {_wrapped(list(labels.values()))}\nEnd\n"


def opb_lines(graph: Graph, semantics: Semantics, names: Sequence[str]) -> Iterator[str]:
    """The format of the pseudo-Boolean competitions, which only minimises and has no <=."""
    labels = {x: f"x{x}" for kind in KINDS for x in variables(kind, graph.size)}

    def terms(total: Sum, sign: int) -> str:
        return " ".join(f"{sign * c:+} {labels[x]}" for x, c in total.items())

    count = equalities = 0
    largest = sum(map(abs, _objective(graph, semantics).values()))
    for constraint, _, total, bound in _constraints(graph, semantics):
        count += 1
        equalities += constraint.relation == "="
        largest = max(largest, abs(bound) + sum(map(abs, total.values())))
    sizes = f"#equal= {equalities} intsize= {max(1, largest.bit_length())}"
    yield f"* #variable= {len(labels)} #constraint= {count} {sizes}\n"
    yield from _comments("*", semantics, names, labels)
    if graph.size:
        yield f"min: {terms(_objective(graph, semantics), -1)} ;\n"
    for constraint, _, total, bound in _constraints(graph, semantics):
        sign, relation = (-1, ">=") if constraint.relation == "<=" else (1, constraint.relation)
        yield f"{terms(total, sign)} {relation} {sign * bound} ;\n"


def _comments(
    mark: str, semantics: Semantics, names: Sequence[str], labels: dict[int, str]
) -> Iterator[str]:
    """The map from variables to names. As JSON in ASCII, no name can end its comment."""
    for line in (_goal(semantics)[1], _VARIABLES):
        yield f"{mark} {line}\n"
    numbers = (variables(kind, len(names)) for kind in KINDS)
    for name, *own in zip(names, *numbers, strict=True):
        yield f"{mark} {' '.join(labels[x] for x in own)} {json.dumps(name)}\n"


def _wrapped(words: list[str]) -> str:
    step = _LP_TERMS_PER_LINE
    return "\n  ".join(" ".join(words[i : i + step]) for i in range(0, len(words), step))


def _goal(semantics: Semantics) -> tuple[list[Term], str]:
    """The objective's terms, and what a solver's answer then is."""
    extension = f"{'an' if semantics.name[0] in 'aeiou' else 'a'} {semantics.name} extension"
    if semantics.maximises == RANGE:
        return (
            OBJECTIVE,
            f"An optimum is {extension} with a largest range (Osorio, Diaz and Santoyo).",
        )
    if semantics.keeps == LEAST:
        return [(-1, S, "i")], f"The optimum is the {semantics.name} extension."
    which = "Every solution" if semantics.maximises is None else "An optimum"
    return [(1, S, "i")], f"{which} is {extension}; an optimum has most members."


def _objective(graph: Graph, semantics: Semantics) -> Sum:
    terms = _goal(semantics)[0]
    return {x: c for i in range(graph.size) for x, c in _sum(graph, terms, (i,))[0].items()}


def _constraints(
    graph: Graph, semantics: Semantics
) -> Iterator[tuple[Constraint, tuple[int, ...], Sum, int]]:
    """Each for each i, or each i and j, with its bound. If all terms cancel, it is left out."""
    for constraint in semantics.constraints:
        for i in range(graph.size):
            scope = (
                [(i,)]
                if constraint.scope == EACH_ARGUMENT
                else [(i, j) for j in graph.attackers(i)]
            )
            for indices in scope:
                total, constant = _sum(graph, constraint.terms, indices)
                if total:
                    yield constraint, indices, total, constraint.bound - constant


def _sum(graph: Graph, terms: list[Term], indices: tuple[int, ...]) -> tuple[Sum, int]:
    """With its constant. Neither format lets a variable stand twice, as a self-attack would."""
    total: Sum = {}
    constant = 0
    for coefficient, kind, index in terms:
        argument, negated = indices["j" in index], index.startswith("not")
        numbers = variables(kind, graph.size)
        for k in graph.attackers(argument) if "R" in index else [argument]:
            total[numbers[k]] = total.get(numbers[k], 0) + (
                -coefficient if negated else coefficient
            )
            constant += coefficient * negated
    return {x: c for x, c in total.items() if c}, constant
