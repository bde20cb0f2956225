"""A framework as the text of a file that reads back the same."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import Framework
from semistable._formats.chunks import HEAD_BYTES
from semistable._formats.compression import compression_of
from semistable._formats.detection import check_format, evident_format, foreign_cause, likely_format
from semistable._formats.names import numbers_by_text
from semistable._formats.quoting import quoted, unfit_cause
from semistable._formats.theories import theory_lines
from semistable._native import Graph, Theory

_LINES_PER_PIECE = 4096
# What a logic program reads as a constant; `A` would be a variable there.
_CONSTANT = re.compile(r"(?!not\Z)[a-z]\w*|0|[1-9]\d{0,8}", re.ASCII)


def framework_text(framework: Framework[Any], format: str) -> Iterator[str]:
    """The text in pieces. Raises UsageError at once if the format cannot hold the names."""
    writers = {"apx": _apx_lines, "tgf": _tgf_lines, "i23": _i23_lines, "json": _json_lines}
    if (format := check_format(format)) not in writers:
        raise UsageError(f"{format} is read, but not written")
    for name in (names := list(numbers_by_text(framework))):
        if cause := unfit_cause(name, format):
            raise _refusal(format, name, cause)
    lines = iter(writers[format](names, framework._graph))
    return iter(lambda: "".join(islice(lines, _LINES_PER_PIECE)), "")


def theory_text(theory: Theory, names: list[str]) -> Iterator[str]:
    """The theory as `p aba`, in pieces. Raises UsageError at once if a name fits no comment."""
    for name in names:
        if cause := unfit_cause(name, "i23"):
            raise _refusal("aba", name, cause)
    lines = theory_lines(theory, names)
    return iter(lambda: "".join(islice(lines, _LINES_PER_PIECE)), "")


def _refusal(format: str, name: str, reason: str) -> UsageError:
    return UsageError(f"{format} cannot hold the name {excerpt(name)}: {reason}")


def _attack_lines(graph: Graph, names: list[str], template: str) -> Iterator[str]:
    before, between, after = template.split("{}")
    for attacker, name in enumerate(names):
        start = before + name + between
        for target in sorted(graph.targets(attacker)):
            yield start + names[target] + after


def _apx_lines(names: list[str], graph: Graph) -> Iterable[str]:
    if not names:
        return ["% no arguments\n"]
    terms = [name if _CONSTANT.fullmatch(name) else quoted(name) for name in names]
    facts = (f"arg({term}).\n" for term in terms)
    return chain(facts, _attack_lines(graph, terms, "att({},{}).\n"))


def _tgf_lines(names: list[str], graph: Graph) -> Iterable[str]:
    head = "\n".join([*names[:HEAD_BYTES], "#"]).encode()[:HEAD_BYTES]
    format, line = evident_format(head) or (likely_format(head), 1)
    if format != "tgf" or foreign_cause(head) or compression_of(head):
        culprit = names[0 if format == "tgf" else line - 1]
        raise _refusal("tgf", culprit, "the file would pass for another format")
    # Without quotes, these could be taken for comments.
    names = [quoted(name) if name.startswith(("%", "//", "/*")) else name for name in names]
    return chain((f"{name}\n" for name in names), ["#\n"], _attack_lines(graph, names, "{} {}\n"))


def _json_lines(names: list[str], graph: Graph) -> Iterable[str]:
    """The keys are PyArg's."""
    texts = [json.dumps(name, ensure_ascii=False) for name in names]
    opening = f'{{\n  "name": "",\n  "arguments": [{", ".join(texts)}],\n  "defeats": ['
    pairs = _attack_lines(graph, texts, ",\n    [{}, {}]")
    return chain([opening, next(pairs, "").removeprefix(",")], pairs, ["\n  ]\n}\n"])


def _i23_lines(names: list[str], graph: Graph) -> Iterable[str]:
    numbers = [str(number) for number in range(1, len(names) + 1)]
    comments = () if names == numbers else (f"# {name}\n" for name in names)
    return chain([f"p af {len(names)}\n"], comments, _attack_lines(graph, numbers, "{} {}\n"))
