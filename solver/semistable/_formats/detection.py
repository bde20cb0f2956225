"""The formats, and how the head of a file tells them apart."""

from __future__ import annotations

from semistable._core.errors import UsageError, excerpt
from semistable._formats.chunks import HEAD_BYTES, NotTextError
from semistable._formats.limits import MOST_TABLE_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

FORMATS = ("apx", "tgf", "i23", "json", "csv", "graphml")
_ALIASES = {"af": "i23", "iccma23": "i23", "tsv": "csv"}
_FACTS = (b"arg(", b"att(")
_LONG_PREDICATES = (b"argument", b"attack", b"attacks")
_FOREIGN = {
    b"version https://git-lfs": "a Git LFS pointer, not the data: fetch it with git lfs pull",
    b"<!doctype html": "a web page, not a framework: download the raw file",
    b"<html": "a web page, not a framework: download the raw file",
    b"%pdf-": "a PDF document, not a framework",
    b"{\\rtf": "rich text: save the file as plain text",
}


def check_format(name: str) -> str:
    """The format's own name, also for an alias."""
    if not isinstance(name, str) or name.lower() not in (*FORMATS, *_ALIASES):
        raise UsageError(f"unknown format {excerpt(name)}; the formats are {', '.join(FORMATS)}")
    return _ALIASES.get(name.lower(), name.lower())


def foreign_cause(head: bytes) -> str | None:
    """What the file is, if it is something that people take for a framework by mistake."""
    start = head[:32].lower()
    return next((cause for opening, cause in _FOREIGN.items() if start.startswith(opening)), None)


def evident_format(head: bytes) -> tuple[str, int] | None:
    """The format, and the line that proves it: a header, a fact, or `#` after an argument."""
    if head[:5].lower() == b"<?xml" or head.startswith(b"<graphml "):
        return "graphml", 1
    after_argument = False
    for number, line in enumerate(head.splitlines(), 1):
        line = line.strip()
        if line.startswith(b"p") and line.split()[:2] in ([b"p", b"af"], [b"p", b"aba"]):
            return "i23", number
        if line.startswith(b"%*") or (line.startswith(_FACTS) and b")." in line):
            return "apx", number
        if line == b"#" and after_argument:
            return "tgf", number
        after_argument = after_argument or line[:1] not in b"#%"
    return ("json", 1) if _opens_json(head) else None


def _opens_json(head: bytes) -> bool:
    if not head.startswith(b"{"):
        return False
    opening, _, rest = b"".join(head.split()).partition(b'"')
    return opening == b"{" and rest.partition(b'"')[2].startswith(b":")


def likely_format(head: bytes) -> str:
    """The best guess where no line is proof. A wrong one ends in an error, never in an answer.

    The guess "tgf" stands only if a `#` line follows; see `undivided_format`.
    """
    words = head.split()
    if words == [b"#"] or not words:
        return "tgf"
    lines = [line.strip() for line in head.splitlines()]
    uncommented = [line for line in lines if line and not line.startswith((b"#", b"%", b"//"))]
    first = uncommented[0] if uncommented else b""
    is_row = any(mark in first for mark in b",;") and b"(" not in first
    if words[0].startswith(b"#"):
        # A lone `#` that no other comment follows is the divider of tgf.
        lone = lines[0] == b"#" and not words[1].startswith(b"#")
        if lone and words[1].lower() != b"p":
            return "tgf"
        is_row = is_row or (b"\t" in first and first[:1].isalpha() and first[:2] != b"p\t")
        return "csv" if is_row else "i23"
    if words[0][:1] in b"{[" and len(head) < HEAD_BYTES and not (is_row and first[1:2].isalpha()):
        return "json"
    # The head may end within the first fact.
    code = b"".join(b"".join(uncommented).split())
    after_comments = words[0].startswith(b"%") and (
        b"arg(".startswith(code) or b"att(".startswith(code)
    )
    if after_comments or code.startswith((b"/*", b"arg%", b"att%", *_FACTS)):
        return "apx"
    # A file that ends within the head has no `#` line, so it cannot be tgf.
    if len(head) < HEAD_BYTES and words[0].lower() == b"p":
        return "i23"
    return "tgf"


def seek_divider(chunks: Iterator[bytes]) -> tuple[bool | None, Iterator[bytes]]:
    """Whether a line is `#`, and the chunks from the start. None if no table could be so long.

    Only that line tells a table from tgf with commas or tabs in its labels.
    """
    held: list[bytes] = []
    size, line, fault = 0, b"", None
    found: bool | None = False
    try:
        for chunk in chunks:
            held.append(chunk)
            size += len(chunk)
            text = line + chunk
            end = max(text.rfind(b"\n"), text.rfind(b"\r")) + 1
            # Two bytes of an unfinished line show whether it can still be the divider.
            line = text[end:].strip()[:2]
            if b"#" in text and b"#" in map(bytes.strip, text[:end].splitlines()):
                found = True
                break
            if size > MOST_TABLE_BYTES:
                found = None
                break
        else:
            found = line == b"#"
    except NotTextError as error:
        fault = error
    return found, _replayed(held, fault, chunks)


def _replayed(held: list[bytes], fault: Exception | None, rest: Iterator[bytes]) -> Iterator[bytes]:
    held.reverse()
    while held:
        yield held.pop()
    if fault is not None:
        raise fault
    yield from rest


def undivided_format(head: bytes) -> str:
    """The best guess for a file that has no mark of any format, and no `#` line."""
    lines = [line.strip() for line in head.splitlines()]
    first = next((line for line in lines if line[:1] not in b"%/"), b"")
    predicate, bracket, _ = first.partition(b"(")
    if head.startswith((b"<!--", b"<graphml")):
        return "graphml"
    if first[:1] in (b"{", b"[") and not first[1:2].isalpha():
        return "json"
    if bracket and predicate.strip() in _LONG_PREDICATES:
        return "apx"
    if bracket and predicate.replace(b"_", b"").isalnum() and b")." in head:
        return "apx"
    if any(mark in head for mark in b",;\t") and not any(line.startswith(_FACTS) for line in lines):
        return "csv"
    return "apx" if b")." in head else "csv" if head[:4].lower() == b"sep=" else "tgf"
