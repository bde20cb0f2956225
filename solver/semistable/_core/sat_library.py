"""Loads the IPASIR library that the user has chosen in place of PySAT's CaDiCaL."""

from __future__ import annotations

import os

from semistable._core.errors import InputError, UsageError, excerpt, printable
from semistable._native import IpasirLibrary

VARIABLE = "IPASIR_LIBRARY"


def chosen_library(path: str | os.PathLike[str] | None) -> IpasirLibrary | None:
    """Load the library at `path`, or else the one in the environment. None means neither is given.

    Raises InputError if the file is missing or is no IPASIR library.
    """
    origin = ""
    if path is None:
        path, origin = os.environ.get(VARIABLE), f" (from {VARIABLE})"
        if not path:
            return None
    if not isinstance(path, str | os.PathLike) or not (name := os.fsdecode(path)):
        raise UsageError(f"expected the path of a SAT library, not {excerpt(path)}")
    try:
        if os.path.isfile(name):
            # Given a bare name, the system would search its own folders and not the current one.
            return IpasirLibrary(os.fsencode(os.path.abspath(name)))
        cause = "a folder, not a file" if os.path.isdir(name) else "no such file"
    except RuntimeError as error:
        cause = str(error)
    except UnicodeError:  # The system's reason quotes a path that is not UTF-8.
        cause = "cannot be loaded as a shared library"
    raise InputError(name, None, cause + origin)


def signature(library: IpasirLibrary) -> str:
    """Return the name and version that the library gives itself, fit to print."""
    return printable(library.signature.decode(errors="replace"))


def check_can_prove(library: IpasirLibrary | None) -> None:
    """Raise UsageError if a library is chosen, since IPASIR cannot write a refutation's steps."""
    if library is not None:
        raise UsageError(
            f"a proof needs the built-in SAT solver: give no SAT library, and unset {VARIABLE}"
        )
