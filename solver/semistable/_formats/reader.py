"""A file to a framework."""

from __future__ import annotations

from semistable._core.errors import InputError, InputWarning, UsageError, excerpt
from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._formats import detection, limits
from semistable._formats.chunks import HEAD_BYTES, NotTextError, put_back
from semistable._formats.listing import EMPTY_FILE, Listing, refuse, watched, whole_text
from semistable._formats.source import source_name, text_chunks
from semistable._native import Graph, Names, ScanError, Scanner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

    from semistable._core.assumptions import AssumptionFramework
    from semistable._formats.kinds import Selection
    from semistable._formats.source import Source

# An empty file may be a failed download, unless the caller names a format that allows it.
_EMPTY = {"apx": b"% no arguments\n", "tgf": b"#\n"}
# The formats that Python libraries parse. Each module is loaded only for its files.
_PARSERS = {"json": "json_framework", "csv": "attack_table", "graphml": "graphml", "dot": "dot"}


def read(
    source: Source,
    format: str | None = None,
    *,
    attacks: str | Iterable[str] | None = None,
    names: str | None = None,
    timeout: float | None = None,
) -> Framework[str] | Any:
    """Read a framework from a path, from a binary file, or from standard input for "-".

    The content tells the format, the compression and the encoding. `format` is "apx", "tgf",
    "i23", "json", "csv", "graphml" or "dot", and must agree with it. `attacks="FIELD=VALUE"`, or a
    list of such texts, keeps just those edges. `names` is the field that names the nodes in place
    of their ids. Names are strings, also in i23. Raises InputError for a file that is missing or
    malformed, and TimeLimitError after `timeout` seconds. A doubtful file gives an InputWarning.

    An assumption-based theory, whose format is "aba", comes back as an AssumptionFramework.

    >>> from io import BytesIO
    >>> read(BytesIO(b"arg(a). arg(b). att(a,b).")).attacks
    (('a', 'b'),)
    """
    return read_monitored(source, format, Monitor(timeout), check_fields(attacks, names), names)


def check_fields(attacks: object, names: object) -> Selection:
    """Return the fields and values that `attacks` gives. Raises UsageError, also for `names`."""
    if names is not None and not (isinstance(names, str) and names.strip()):
        raise UsageError(f"--names takes the name of a field, not {excerpt(names)}")
    is_one = isinstance(attacks, str | dict) or not hasattr(attacks, "__iter__")
    texts = [] if attacks is None else [attacks] if is_one else list(attacks)  # type: ignore
    for text in texts:
        if not isinstance(text, str) or text.strip().find("=") < 1:
            raise UsageError(f"--attacks takes FIELD=VALUE, as in type=attack, not {excerpt(text)}")
    return [(a.strip(), b.strip()) for a, b in (str(text).split("=", 1) for text in texts)]


def read_monitored(
    path: Source,
    format: str | None,
    monitor: Monitor,
    selection: Selection | None = None,
    names: str | None = None,
    warn: Callable[[str], object] | None = None,
) -> Framework[str] | AssumptionFramework[str]:
    format = None if format is None else detection.check_format(format)
    name, chunks, listing = source_name(path), text_chunks(path, monitor), Listing(monitor)
    blank_lines, head = 0, b""
    divided: bool | None = True  # Unless a search for the `#` line of tgf has failed.
    try:
        blank_lines, tabs, start, fault = _start(chunks)
        if not start and fault is None:
            start = _EMPTY.get(format or "") or refuse(EMPTY_FILE)
        head, text = start[:HEAD_BYTES], put_back(start, chunks, fault)
        if (spelling := detection.spelling_of_theory(start, format)) is not None:
            from semistable._formats.theories import read_theory

            if selection or names:
                refuse("a theory has no fields for --attacks or --names to go by")
            return read_theory(spelling, text)
        if (format := detection.certain_format(head, format)) is None:
            format, divided, text = detection.guessed_format(head, text)
        # Tabs before the first word are empty cells.
        text = put_back(b"\t" * tabs, text) if format == "csv" else text
        framework = _framework(format, text, selection or [], names, listing)
    except NotTextError as error:
        raise InputError(name, None, str(error)) from None
    except ScanError as error:
        from semistable._formats.mistakes import explained

        line, cause = explained(error, head, divided)
        raise InputError(name, blank_lines + line if line else None, cause) from None
    finally:
        chunks.close()
    monitor.tick("reading")
    if listing.doubts:
        import warnings

        cause, line = "; also, ".join(text for text, _ in listing.doubts), listing.doubts[0][1]
        message = str(InputError(name, blank_lines + line if line else None, cause))
        warn(message) if warn else warnings.warn(message, InputWarning, stacklevel=3)
    return framework


def _start(chunks: Iterator[bytes]) -> tuple[int, int, bytes, NotTextError | None]:
    """The numbers of blank lines and then tabs, at least a head of what follows, and any fault."""
    blank_lines, tabs, start, fault = 0, 0, b"", None
    try:
        for chunk in chunks:
            start += chunk
            # A last CR waits for the LF that may belong to it.
            kept = start.lstrip() or (b"\r" if start.endswith(b"\r") else b"")
            blank, start = start[: len(start) - len(kept)], kept
            blank_lines += blank.count(b"\n") + blank.count(b"\r") - blank.count(b"\r\n")
            indent = max(blank.rfind(b"\n"), blank.rfind(b"\r")) + 1
            tabs = (0 if indent else tabs) + blank.count(b"\t", indent)
            if len(start) >= HEAD_BYTES:
                break
    except NotTextError as error:
        fault = error
    return blank_lines + (start == b"\r"), min(tabs, HEAD_BYTES), start.lstrip(), fault


def _framework(
    format: str, text: Iterator[bytes], selection: Selection, field: str | None, listing: Listing
) -> Framework[str]:
    if format in _PARSERS:
        from semistable._formats.kinds import attack_graph

        whole = whole_text(text, *limits.TEXTS[format])
        __import__(f"semistable._formats.{_PARSERS[format]}", fromlist=["_"]).parse(whole, listing)
        graph = attack_graph(listing, selection)
    else:
        graph, table = _scan(format, text, selection, field, listing)
        if field is None:
            return Framework._scanned(graph, table, format)
    from semistable._formats.naming import names_of
    from semistable._formats.quoting import quoted, unfit_cause

    names, keys = names_of(listing, field)
    for name in watched(names, listing.monitor):
        if cause := unfit_cause(name, "json"):
            refuse(f"the name {excerpt(name)} cannot be used: {cause}")
    # The table of names is the scanners' own, so the names go through one.
    facts = "".join(f"arg({quoted(name)}).\n" for name in names).encode() or _EMPTY["apx"]
    return Framework._scanned(graph, _scan("apx", [facts], [], None, listing)[1], format, keys)


def _scan(
    format: str, text: Iterable[bytes], selection: Selection, field: str | None, listing: Listing
) -> tuple[Graph, Names]:
    """Read an ICCMA format. Only tgf has a field, `label`, and the scanner selects its edges."""
    sizes = limits.MOST_ARGUMENTS, limits.MOST_ATTACKS, limits.LONGEST_NAME
    scanner = Scanner(format, *sizes, listing.monitor.check)
    if format != "tgf" and (selection or field):
        refuse(f"{format} has no fields for --attacks or --names to go by")
    if selection or field:
        from semistable._formats.kinds import is_selected

        keeps = (lambda label: is_selected((("label", label),), selection)) if selection else None
        scanner.use_labels(keeps, field is not None)
    try:
        for chunk in text:
            scanner.feed(chunk)
    except NotTextError as error:
        refuse(str(error), scanner.line_reached())
    graph, table = scanner.finish()
    if labels := scanner.edge_labels:
        from semistable._formats.kinds import attack_kinds

        listing.says_attacks = True
        attack_kinds({(("label", k),) if k else (): at for k, at in labels}, selection, listing)
        if (doubt := scanner.label_doubt) and not selection:
            listing.doubts[:] = [(doubt[1].format(excerpt(doubt[2])), doubt[0])]
    for argument, label in enumerate(scanner.node_labels):
        listing.nodes[table[argument]] = (("label", label),) if label else ()
    return graph, table
