"""The formats, and how the head of a file tells them apart."""

from __future__ import annotations

from semistable._core.errors import UsageError, excerpt
from semistable._formats.chunks import HEAD_BYTES, NotTextError, put_back
from semistable._formats.limits import TEXTS
from semistable._formats.listing import refuse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

FORMATS = ("apx", "tgf", "i23", "json", "csv", "graphml", "dot", "aba")
_ALIASES = {"gv": "dot", "af": "i23", "iccma23": "i23", "tsv": "csv"}
_FACTS = (b"arg(", b"att(")
_ALL_FACTS = (*_FACTS, b"argument(", b"attack(", b"attacks(")
# Every theory has one of these, and few other files do.
_THEORY_MARKS = (b"aba", b"{", b"<-", b"not", b"ssumption", b"sm(", b"ontrary", b"ule(", b"head(")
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
    return next((why for start, why in _FOREIGN.items() if head.lower().startswith(start)), None)


def spelling_of_theory(start: bytes, named: str | None) -> str | None:
    """How the file's theory is spelled, or None if its start shows none. Raises ScanError."""
    head = start[:HEAD_BYTES]
    if named != "aba" and not any(mark in start for mark in _THEORY_MARKS):
        return None
    from semistable._formats.theories import theory_spelling

    if (spelling := theory_spelling(start)) is None:
        return (
            theory_spelling(start, True) if named == "aba" == certain_format(head, named) else None
        )
    # `p aba` belongs to the format of ICCMA 2023, and facts are often called apx.
    if named not in (None, "aba", {"numbers": "i23", "facts": "apx"}.get(spelling)):
        refuse(f"the content is aba, but the format given is {named}", 1)
    return spelling


def certain_format(head: bytes, named: str | None) -> str | None:
    """The format that the head proves, or else the one that the caller named. Raises ScanError."""
    if cause := foreign_cause(head):
        refuse(cause)
    format, line = evident_format(head) or (named, 0)
    if named not in (None, format):
        refuse(f"the content is {format}, but the format given is {named}", line)
    return format


def guessed_format(head: bytes, text: Iterator[bytes]) -> tuple[str, bool | None, Iterator[bytes]]:
    """The format, what `_seek_divider` found (or what the head shows), and the text anew."""
    format = likely_format(head)
    # One word per line, as in large files of the competitions, can only be tgf.
    if format != "tgf" or not any(mark in head for mark in b" \t,;(<[{>="):
        return format, format in ("apx", "json") or _has_divider(head), text
    divided, text = _seek_divider(text)
    format = format if divided else undivided_format(head)
    return "tgf" if divided is None and format == "csv" else format, divided, text


def evident_format(head: bytes) -> tuple[str, int] | None:
    """The format, and the line that proves it: a header, a fact, or `#` after an argument."""
    if head.lower().startswith((b"<?xml", b"<graphml", b"<!--")):
        return "graphml", 1
    if b"{" in head and b"graph" in head.lower() and (b"->" in head or not _has_divider(head)):
        import re

        from semistable._formats.mistakes import DOT

        if re.match(DOT, head):
            return "dot", 1
    after_argument, closing = False, b'"' * (len(head) == HEAD_BYTES)  # It may end within a cell.
    for number, line in enumerate(_without_cells(head, closing).splitlines(), 1):
        line = line.strip()
        if line.startswith(b"p") and line.split()[:2] in ([b"p", b"af"], [b"p", b"aba"]):
            return "i23", number
        if line.startswith(b"%*") or (line.startswith(_FACTS) and b")." in line):
            return "apx", number
        if line == b"#" and after_argument:
            return "tgf", number
        after_argument = after_argument or line[:1] not in b"#%"
    opening, _, rest = b"".join(head.split()).partition(b'"') if head[:1] == b"{" else (b"",) * 3
    return ("json", 1) if opening == b"{" and rest.partition(b'"')[2].startswith(b":") else None


def _has_divider(text: bytes) -> bool:
    return b"#" in text and b"#" in map(bytes.strip, text.splitlines())


def _has_open_quote(text: bytes) -> bool:
    return b'"' in text and any(line.count(b'"') % 2 for line in text.splitlines())


def _without_cells(text: bytes, ending: bytes = b"") -> bytes:
    """Empty the quoted cells of a table, whose inner lines prove nothing, but keep the lines."""
    if not _has_open_quote(text):
        return text
    import re

    cell = rb'(?<![^,;|\t\r\n]) ?"(?:[^"]|"")*+"(?![^,;|\t\r\n ])'
    return re.sub(cell, lambda found: re.sub(rb"[^\r\n]+", b'"', found[0]), text + ending)


def likely_format(head: bytes) -> str:
    """The best guess where no line is proof. A wrong one ends in an error, never in an answer.

    The guess "tgf" stands only if a `#` line follows; see `undivided_format`.
    """
    words = head.split()
    if words == [b"#"] or not words:
        return "tgf"
    lines = [line.strip() for line in head.splitlines()]
    uncommented = [line for line in lines if line and not line.startswith((b"#", b"%", b"//"))]
    first = b"".join(uncommented[:1])
    is_row = any(mark in first for mark in b",;") and b"(" not in first
    if words[0].startswith(b"#"):
        # A lone `#` that no other comment follows is the divider of tgf.
        if lines[0] == b"#" and words[1][:1] != b"#" and words[1].lower() != b"p":
            return "tgf"
        is_row = is_row or (b"\t" in first and first[:1].isalpha() and first[:2] != b"p\t")
        is_fact = first.replace(b" ", b"").startswith(_ALL_FACTS)
        return "apx" if is_fact else "csv" if is_row else "i23"
    if words[0][:1] in b"{[" and len(head) < HEAD_BYTES and not (is_row and first[1:2].isalpha()):
        return "json"
    # The head may end within the first fact.
    code = b"".join(b"".join(uncommented).split())
    is_cut = words[0][:1] == b"%" and any(fact.startswith(code) for fact in _FACTS)
    if is_cut or code.startswith((b"/*", b"arg%", b"att%", *_FACTS)):
        return "apx"
    # A file that ends within the head has no `#` line, so it cannot be tgf.
    is_header = words[0].lower() == b"p" and len(first.split()) > 2 and first.split()[2].isdigit()
    return "i23" if is_header and len(head) < HEAD_BYTES else "tgf"


def _seek_divider(chunks: Iterator[bytes]) -> tuple[bool | None, Iterator[bytes]]:
    """Whether a line is `#`, and the chunks from the start. None if no table could be so long.

    Only that line tells a table from tgf with commas or tabs in its labels.
    """
    held, end, fault, has_cells = bytearray(), 0, None, False
    try:
        while len(held) <= TEXTS["csv"][0] and (chunk := next(chunks, None)) is not None:
            held += chunk
            start, end = end, max(end, *(held.rfind(mark, end) + 1 for mark in b"\r\n"))
            has_cells = has_cells or _has_open_quote(lines := bytes(held[start:end]))
            if not has_cells and _has_divider(lines):
                return True, put_back(bytes(held), chunks)
    except NotTextError as error:
        fault = error
    found = b"#" in (text := bytes(held)) and _has_divider(_without_cells(text))
    return found or (None if len(text) > TEXTS["csv"][0] else False), put_back(text, chunks, fault)


def undivided_format(head: bytes) -> str:
    """The best guess for a file that has no mark of any format, and no `#` line."""
    lines = [line.strip() for line in _without_cells(head, b'"').splitlines()]
    first = next((line for line in lines if line[:1] not in b"%/"), b"")
    predicate, bracket, _ = first.partition(b"(")
    if first[:1] in (b"{", b"[") and not first[1:2].isalpha():
        return "json"
    is_fact = bracket and predicate.replace(b"_", b"").isalnum() and b")." in head
    if is_fact or predicate.strip() + bracket in _ALL_FACTS[2:]:
        return "apx"
    if any(mark in head for mark in b",;\t") and not any(line.startswith(_FACTS) for line in lines):
        return "csv"
    return "apx" if b")." in head else "csv" if head[:4].lower() == b"sep=" else "tgf"
