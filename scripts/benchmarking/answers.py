"""Reads what a solver printed, in the ICCMA 2023 style, as far as answers can be compared."""

import re
from typing import IO

_WITNESS = re.compile(rb"w(?: [ 0-9]*)?")
_CHUNK_BYTES = 1 << 20


def read_verdict(task: str, query: str, output: IO[bytes]) -> str | None:
    """YES or NO, a count, or "an extension". None if this is no answer to the task."""
    lines = [line.strip() for line in output if line.strip() and not line.startswith(b"c ")]
    if task.startswith("SE"):
        if lines == [b"NO"]:
            return "NO"
        return "an extension" if len(lines) == 1 and _WITNESS.fullmatch(lines[0]) else None
    if task.startswith("CE"):
        return lines[0].decode() if len(lines) == 1 and lines[0].isdigit() else None
    if not 1 <= len(lines) <= 2 or lines[0] not in (b"YES", b"NO"):
        return None
    for witness in lines[1:]:
        holds_query = query.encode() in witness.split()
        if not _WITNESS.fullmatch(witness) or holds_query != (lines[0] == b"YES"):
            return None
    return lines[0].decode()


def witness_of(output: IO[bytes]) -> list[bytes] | None:
    """The names in the first `w` line, or None if there is none."""
    return next((line.strip()[1:].split() for line in output if line.lstrip()[:1] == b"w"), None)


def read_verdicts(output: IO[bytes]) -> str | None:
    """The one word of Y and N that the dynamic driver prints, or None."""
    word = output.read().strip()
    return word.decode() if re.fullmatch(rb"[YN]+", word) else None


def count_extensions(output: IO[bytes], finished: bool) -> int | None:
    """The number of `w` lines, or None if there is other text. A cut list may end in mid-line."""
    if finished and output.read(4) == b"NO\n":
        return 0
    count = output.seek(0)
    while lines := output.readlines(_CHUNK_BYTES):
        if not (finished or lines[-1].endswith(b"\n")):
            lines.pop()
        text = b"\n" + b"".join(lines)
        if text.translate(None, b"w 0123456789\r\n") or text.count(b"\nw") != len(lines):
            return None
        count += len(lines)
    return count
