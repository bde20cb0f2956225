"""A framework to a file: as its 0-1 program, or in another format."""

from typing import Any

from semistable._core.assumptions import AssumptionFramework
from semistable._core.errors import UsageError
from semistable._core.framework import Framework
from semistable._core.tasks import DEFAULT_SEMANTICS
from semistable._formats.names import numbers_by_text
from semistable._formats.output import Destination, suffix_of, write
from semistable._formats.writer import framework_text, theory_text
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import WITHIN_ALL, Semantics
from semistable._tools.export.program import lp_lines, opb_lines

_PROGRAMS = {".lp": lp_lines, ".opb": opb_lines}
_FORMATS = {".af": "i23", ".i23": "i23", ".apx": "apx", ".tgf": "tgf", ".json": "json"}
SUFFIXES = (*_PROGRAMS, *_FORMATS, ".aba")


def export(
    framework: Framework[Any] | AssumptionFramework[Any],
    path: Destination,
    *,
    semantics: str | None = None,
) -> None:
    """Write the 0-1 program (.lp, .opb) or the framework (.af, .i23, .apx, .tgf, .json).

    An AssumptionFramework is written as `p aba` (.aba), with its names in comments.
    The program is that of `semantics`, by default "SST". Raises UsageError for a name that the
    format cannot hold, and OutputError if the write fails. Either way, an existing file stays.
    """
    suffix, chosen = check_request(path, semantics)
    names = list(numbers_by_text(framework))
    if isinstance(framework, AssumptionFramework):
        if suffix != ".aba":
            raise UsageError(f"an assumption-based framework is written as .aba, not as {suffix}")
        pieces = theory_text(framework._theory, names)
    elif suffix == ".aba":
        raise UsageError(".aba holds an assumption-based framework, and this one is abstract")
    elif suffix in _PROGRAMS:
        pieces = _PROGRAMS[suffix](framework._graph, chosen, names)
    else:
        pieces = framework_text(framework, _FORMATS[suffix])
    write(path, map(str.encode, pieces))


def check_request(path: Destination, code: str | None) -> tuple[str, Semantics]:
    suffix = suffix_of(path, SUFFIXES)
    semantics = semantics_of(DEFAULT_SEMANTICS if code is None else code)
    if code is not None and suffix not in _PROGRAMS:
        raise UsageError(f"a semantics chooses the 0-1 program, and {suffix} holds none")
    if semantics.keeps == WITHIN_ALL:
        raise UsageError(f"no single 0-1 program has the {semantics.name} extension as its optimum")
    return suffix, semantics
