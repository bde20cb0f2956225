"""A file to a framework."""

from __future__ import annotations

from semistable._core.errors import InputError, excerpt
from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._formats.chunks import HEAD_BYTES, NotTextError, put_back
from semistable._formats.detection import (
    check_format,
    evident_format,
    foreign_cause,
    likely_format,
    mistaken_cause,
)
from semistable._formats.limits import LONGEST_NAME, MOST_ARGUMENTS, MOST_ATTACKS
from semistable._formats.source import source_name, text_chunks
from semistable._native import Graph, Names, ScanError, Scanner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from semistable._formats.source import Source

# An empty file may be a failed download, unless the caller names a format that allows it.
_EMPTY = {"apx": b"% no arguments\n", "tgf": b"#\n"}


def read(
    source: Source, format: str | None = None, *, timeout: float | None = None
) -> Framework[str]:
    """Read a framework from a path, from a binary file, or from standard input for "-".

    The content tells the format, the compression and the encoding. `format` is "apx", "tgf",
    "i23" or "json", and must agree with it. Names are strings, also in i23. Raises InputError for a
    file that is missing or malformed, and TimeLimitError after `timeout` seconds.

    >>> from io import BytesIO
    >>> read(BytesIO(b"arg(a). arg(b). att(a,b).")).attacks
    (('a', 'b'),)
    """
    return read_monitored(source, format, Monitor(timeout))


def read_monitored(path: Source, format: str | None, monitor: Monitor) -> Framework[str]:
    format = None if format is None else check_format(format)
    name, chunks = source_name(path), text_chunks(path, monitor)
    blank_lines, start = 0, b""
    try:
        blank_lines, start, fault = _start(chunks)
        if not start and fault is None:
            if format is None or format not in _EMPTY:
                raise InputError(name, None, "the file is empty")
            start = _EMPTY[format]
        format = _format(start[:HEAD_BYTES], format)
        scan = _scan_json if format == "json" else _scan
        graph, names = scan(format, put_back(start, chunks), fault)
    except ScanError as error:
        line, cause, culprit = error.args
        if mistake := mistaken_cause(start[:HEAD_BYTES]):
            line, cause = 0, mistake
        if culprit is not None:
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


def _scan(format: str, chunks: Iterator[bytes], fault: NotTextError | None) -> tuple[Graph, Names]:
    scanner = Scanner(format, MOST_ARGUMENTS, MOST_ATTACKS, LONGEST_NAME)
    try:
        for chunk in chunks:
            scanner.feed(chunk)
    except NotTextError as error:
        fault = error
    if fault is not None:
        raise ScanError(_line_reached(scanner), str(fault), b"")
    return scanner.finish()


def _scan_json(_: str, chunks: Iterator[bytes], fault: NotTextError | None) -> tuple[Graph, Names]:
    from semistable._formats import json_text
    from semistable._formats.quoting import quoted, unfit_cause

    try:
        if fault is not None:
            raise fault
        names, graph = json_text.parse(chunks)
    except NotTextError as error:
        raise ScanError(0, str(error), None) from None
    for name in names:
        if cause := unfit_cause(name, "json"):
            raise ScanError(0, f"the name {excerpt(name)} cannot be used: {cause}", None)
    # The table of names is the scanners' own, so the names go through one.
    declarations = "".join(f"arg({quoted(name)}).\n" for name in names).encode()
    return graph, _scan("apx", iter([declarations or _EMPTY["apx"]]), None)[1]


def _line_reached(scanner: Scanner) -> int:
    """Only the scanner counts lines. It refuses a zero byte at once, and so gives its count."""
    try:
        scanner.feed(b"\0")
    except ScanError as error:
        return error.args[0]
    raise AssertionError("the scanner took a zero byte")
