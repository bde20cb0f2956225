"""Writes a file whole or not at all."""

import errno
import os
import shutil
from collections.abc import Collection, Iterable
from contextlib import suppress

from semistable._core.errors import OutputError, SemistableError, UsageError, excerpt, printable

Destination = str | os.PathLike[str]


def suffix_of(path: Destination, suffixes: Collection[str]) -> str:
    """The ending that tells the format. Raises UsageError unless it is one of `suffixes`."""
    if not isinstance(path, str | os.PathLike):
        raise UsageError(f"expected a path, not {excerpt(path)}")
    name = os.path.basename(os.fsdecode(path))
    suffix = os.path.splitext(name)[1].lower()
    if suffix not in suffixes:
        raise UsageError(f"the output must end in one of {', '.join(suffixes)}: {excerpt(name)}")
    return suffix


def write(path: Destination, pieces: Iterable[bytes]) -> None:
    """After any exception, an existing file is as it was. Links and permissions are kept."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device holds nothing to protect, and must not be replaced.
            with open(path, "wb") as stream:
                stream.writelines(pieces)
        else:
            _replace(os.path.realpath(os.fsdecode(path)), pieces)
    except SemistableError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise OutputError(printable(f"{os.fsdecode(path)}: cannot be written: {cause}")) from None


def _replace(path: str, pieces: Iterable[bytes]) -> None:
    exists = os.path.exists(path)
    if exists and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    # Not `tempfile`, whose files ignore the user's umask.
    draft = os.path.join(os.path.dirname(path), f".semistable-{os.urandom(8).hex()}")
    try:
        with open(draft, "xb") as file:
            if exists:
                shutil.copymode(path, draft)
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)
