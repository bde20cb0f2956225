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
    seek_divider,
    undivided_format,
)
from semistable._formats.limits import LONGEST_NAME, MOST_ARGUMENTS, MOST_ATTACKS, MOST_TABLE_BYTES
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
    "i23", "json", "csv" or "graphml", and must agree with it. Names are strings, also in i23.
    Raises InputError for a file that is missing or malformed, and TimeLimitError after `timeout`
    seconds.

    >>> from io import BytesIO
    >>> read(BytesIO(b"arg(a). arg(b). att(a,b).")).attacks
    (('a', 'b'),)
    """
    return read_monitored(source, format, Monitor(timeout))


def read_monitored(path: Source, format: str | None, monitor: Monitor) -> Framework[str]:
    format = None if format is None else check_format(format)
    name, chunks = source_name(path), text_chunks(path, monitor)
    blank_lines, head = 0, b""
    divided: bool | None = True  # Unless a search for the `#` line of tgf has failed.
    try:
        blank_lines, tabs, start, fault = _start(chunks)
        if not start and fault is None:
            if format is None or format not in _EMPTY:
                raise InputError(name, None, "the file is empty")
            start = _EMPTY[format]
        head, text = start[:HEAD_BYTES], _resumed(start, fault, chunks)
        format = _certain_format(head, format)
        if format is None:
            format, divided, text = _guessed_format(head, text)
        if format in ("i23", "apx", "tgf"):
            framework = Framework._scanned(*_scan(format, text, monitor), format)
        else:
            # Tabs before the first word are empty cells.
            text = put_back(b"\t" * tabs, text) if format == "csv" else text
            framework = _parse(format, text, monitor)
    except ScanError as error:
        line, cause = _explained(error, head, divided)
        raise InputError(name, blank_lines + line if line else None, cause) from None
    finally:
        chunks.close()
    monitor.tick("reading")
    return framework


def _start(chunks: Iterator[bytes]) -> tuple[int, int, bytes, NotTextError | None]:
    """The numbers of blank lines and then tabs, at least a head of what follows, and any fault."""
    blank_lines, tabs, start, fault = 0, 0, b"", None
    try:
        for chunk in chunks:
            start += chunk
            text = start.lstrip()
            # A last CR waits for the LF that may belong to it.
            kept = text or (b"\r" if start.endswith(b"\r") else b"")
            blank = start[: len(start) - len(kept)]
            blank_lines += blank.count(b"\n") + blank.count(b"\r") - blank.count(b"\r\n")
            indent = max(blank.rfind(b"\n"), blank.rfind(b"\r")) + 1
            tabs = (0 if indent else tabs) + blank.count(b"\t", indent)
            start = kept
            if len(start) >= HEAD_BYTES:
                break
    except NotTextError as error:
        fault = error
    return blank_lines + (start == b"\r"), min(tabs, HEAD_BYTES), start.lstrip(), fault


def _resumed(start: bytes, fault: NotTextError | None, rest: Iterator[bytes]) -> Iterator[bytes]:
    yield start
    if fault is not None:
        raise fault
    yield from rest


def _certain_format(head: bytes, named: str | None) -> str | None:
    if cause := foreign_cause(head):
        raise ScanError(0, cause, b"")
    if evidence := evident_format(head):
        format, line = evidence
        if named not in (None, format):
            raise ScanError(line, f"the content is {format}, but the format given is {named}", b"")
        return format
    return named


def _guessed_format(head: bytes, text: Iterator[bytes]) -> tuple[str, bool | None, Iterator[bytes]]:
    """The format, what `seek_divider` found (True if it was not asked), and the text anew."""
    format = likely_format(head)
    # One word per line, as in large files of the competitions, can only be tgf.
    if format != "tgf" or not any(mark in head for mark in b" \t,;(<[{>="):
        return format, format != "csv", text
    divided, text = seek_divider(text)
    if not divided:
        format = undivided_format(head)
    return "tgf" if divided is None and format == "csv" else format, divided, text


def _scan(format: str, chunks: Iterator[bytes], monitor: Monitor) -> tuple[Graph, Names]:
    scanner = Scanner(format, MOST_ARGUMENTS, MOST_ATTACKS, LONGEST_NAME, monitor.check)
    try:
        for chunk in chunks:
            scanner.feed(chunk)
    except NotTextError as error:
        raise ScanError(_line_reached(scanner), str(error), b"") from None
    return scanner.finish()


def _parse(format: str, chunks: Iterator[bytes], monitor: Monitor) -> Framework[str]:
    """The formats that the standard library parses. Each reader is loaded only for its files."""
    from semistable._formats.listing import watched
    from semistable._formats.quoting import quoted, unfit_cause

    if format == "json":
        from semistable._formats.json_framework import parse
    elif format == "csv":
        from semistable._formats.attack_table import parse
    else:
        from semistable._formats.graphml import parse
    try:
        names, graph, keys = parse(chunks, monitor)
    except NotTextError as error:
        raise ScanError(0, str(error), None) from None
    for name in watched(names, monitor):
        if cause := unfit_cause(name, "json"):
            raise ScanError(0, f"the name {excerpt(name)} cannot be used: {cause}", None)
    # The table of names is the scanners' own, so the names go through one.
    declarations = "".join(f"arg({quoted(name)}).\n" for name in names).encode()
    table = _scan("apx", iter([declarations or _EMPTY["apx"]]), monitor)[1]
    return Framework._scanned(graph, table, format, keys)


def _explained(error: ScanError, head: bytes, divided: bool | None) -> tuple[int, str]:
    """The line and the cause, or what the file is if it was never a framework in a known format."""
    from semistable._formats.mistakes import mistaken_cause, unmarked_cause

    line, cause, culprit = error.args
    if mistake := mistaken_cause(head):
        return 0, mistake
    if not divided and (mistake := unmarked_cause(head, len(head) < HEAD_BYTES)):
        return 0, mistake
    if divided is None and undivided_format(head) == "csv":
        return 0, f"over the limit of {MOST_TABLE_BYTES:,} bytes for a table, and not valid as tgf"
    if culprit is not None:
        cause = cause.replace("{}", excerpt(culprit.decode(errors="replace")))
    return line, cause


def _line_reached(scanner: Scanner) -> int:
    """Only the scanner counts lines. It refuses a zero byte at once, and so gives its count."""
    try:
        scanner.feed(b"\0")
    except ScanError as error:
        return error.args[0]
    raise AssertionError("the scanner took a zero byte")
