"""A framework to a file: as its 0-1 program, or in another format."""

from typing import Any

from semistable._core.framework import Framework
from semistable._export.program import lp_lines, opb_lines
from semistable._formats.names import numbers_by_text
from semistable._formats.output import Destination, suffix_of, write
from semistable._formats.writer import framework_text

_PROGRAMS = {".lp": lp_lines, ".opb": opb_lines}
_FORMATS = {".af": "i23", ".i23": "i23", ".apx": "apx", ".tgf": "tgf", ".json": "json"}
SUFFIXES = (*_PROGRAMS, *_FORMATS)


def export(framework: Framework[Any], path: Destination) -> None:
    """Write the 0-1 program (.lp, .opb) or the framework (.af, .i23, .apx, .tgf, .json).

    Raises UsageError for a name that the format cannot hold, and OutputError if the write fails.
    Either way, an existing file stays as it was.
    """
    suffix = suffix_of(path, SUFFIXES)
    names = list(numbers_by_text(framework))
    if suffix in _PROGRAMS:
        pieces = _PROGRAMS[suffix](framework._graph, names)
    else:
        pieces = framework_text(framework, _FORMATS[suffix])
    write(path, map(str.encode, pieces))
