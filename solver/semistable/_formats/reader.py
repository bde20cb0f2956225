"""A file to a framework."""

from __future__ import annotations

from semistable._core.errors import InputError, excerpt
from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._formats.chunks import HEAD_BYTES, NotTextError, put_back
from semistable._formats.detection import check_format, evident_format, foreign_cause, likely_format
from semistable._formats.source import source_name, text_chunks
from semistable._native import ScanError, Scanner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from semistable._formats.source import Source

MOST_ARGUMENTS = 50_000_000
MOST_ATTACKS = 500_000_000
LONGEST_NAME = 4096


def read(
    source: Source, format: str | None = None, *, timeout: float | None = None
) -> Framework[str]:
    """Read a framework from a path, from a binary file, or from standard input for "-".

    The content tells the format, the compression and the encoding. `format` is "apx", "tgf" or
    "i23", and must agree with it. Names are strings, also in i23. Raises InputError for a file
    that is missing or malformed, and TimeLimitError after `timeout` seconds.

    >>> from io import BytesIO
    >>> read(BytesIO(b"arg(a). arg(b). att(a,b).")).attacks
    (('a', 'b'),)
    """
    return read_monitored(source, format, Monitor(timeout))


def read_monitored(path: Source, format: str | None, monitor: Monitor) -> Framework[str]:
    format = None if format is None else check_format(format)
    name, chunks = source_name(path), text_chunks(path, monitor)
    blank_lines = 0
    try:
        blank_lines, start, fault = _start(chunks)
        if not start and fault is None:
            raise InputError(name, None, "the file is empty")
        format = _format(start[:HEAD_BYTES], format)
        scanner = Scanner(format, MOST_ARGUMENTS, MOST_ATTACKS, LONGEST_NAME)
        fault = _feed(scanner, put_back(start, chunks)) or fault
        if fault is not None:
            raise ScanError(_line_reached(scanner), str(fault), b"")
        graph, names = scanner.finish()
    except ScanError as error:
        line, cause, culprit = error.args
        cause = cause.replace("{}", excerpt(culprit.decode(errors="replace")))
        raise InputError(name, blank_lines + line if line else None, cause) from None
    finally:
        chunks.close()
    monitor.tick("reading")
    return Framework._scanned(graph, names, format)


def _start(chunks: Iterator[bytes]) -> tuple[int, bytes, NotTextError | None]:
    """The number of blank lines at the top, at least a head of what follows, and any fault."""
    blank_lines, start, fault = 0, b"", None
    try:
        for chunk in chunks:
            start += chunk
            text = start.lstrip()
            # A last CR waits for the LF that may belong to it.
            kept = text or (b"\r" if start.endswith(b"\r") else b"")
            blank = start[: len(start) - len(kept)]
            blank_lines += blank.count(b"\n") + blank.count(b"\r") - blank.count(b"\r\n")
            start = kept
            if len(start) >= HEAD_BYTES:
                break
    except NotTextError as error:
        fault = error
    return blank_lines + (start == b"\r"), start.lstrip(), fault


def _format(head: bytes, named: str | None) -> str:
    if cause := foreign_cause(head):
        raise ScanError(0, cause, b"")
    if evidence := evident_format(head):
        format, line = evidence
        if named not in (None, format):
            raise ScanError(line, f"the content is {format}, but the format given is {named}", b"")
        return format
    return named or likely_format(head)


def _feed(scanner: Scanner, chunks: Iterator[bytes]) -> NotTextError | None:
    try:
        for chunk in chunks:
            scanner.feed(chunk)
    except NotTextError as fault:
        return fault
    return None


def _line_reached(scanner: Scanner) -> int:
    """Only the scanner counts lines. It refuses a zero byte at once, and so gives its count."""
    try:
        scanner.feed(b"\0")
    except ScanError as error:
        return error.args[0]
    raise AssertionError("the scanner took a zero byte")
