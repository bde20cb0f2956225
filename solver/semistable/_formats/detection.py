"""The formats, and how the head of a file tells them apart."""

from semistable._core.errors import UsageError, excerpt
from semistable._formats.chunks import HEAD_BYTES

FORMATS = ("apx", "tgf", "i23")
_ALIASES = {"af": "i23", "iccma23": "i23"}
_FACTS = (b"arg(", b"att(")
_FOREIGN = {
    b"version https://git-lfs": "a Git LFS pointer, not the data: fetch it with git lfs pull",
    b"<!doctype html": "a web page, not a framework: download the raw file",
    b"<html": "a web page, not a framework: download the raw file",
    b"<?xml": "XML, not apx, tgf or i23",
    b"%pdf-": "a PDF document, not a framework",
    b"{\\rtf": "rich text: save the file as plain text",
}


def check_format(name: str) -> str:
    """The format's own name, also for an alias."""
    if name not in (*FORMATS, *_ALIASES):
        raise UsageError(f"unknown format {excerpt(name)}; the formats are {', '.join(FORMATS)}")
    return _ALIASES.get(name, name)


def foreign_cause(head: bytes) -> str | None:
    """What the file is, if it is something that people take for a framework by mistake."""
    start = head[:32].lower()
    return next((cause for opening, cause in _FOREIGN.items() if start.startswith(opening)), None)


def evident_format(head: bytes) -> tuple[str, int] | None:
    """The format, and the line that proves it: a header, a fact, or `#` after an argument."""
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
    return None


def likely_format(head: bytes) -> str:
    """The best guess where no line is proof. A wrong one ends in an error, never in an answer."""
    words = head.split()
    if words == [b"#"] or not words:
        return "tgf"
    if words[0].startswith(b"#"):
        return "i23"
    if b"".join(words).startswith((b"%", b"arg%", b"att%", *_FACTS)):
        return "apx"
    # A file that ends within the head has no `#` line, so it cannot be tgf.
    if len(head) < HEAD_BYTES and words[0].lower() == b"p":
        return "i23"
    return "apx" if len(head) < HEAD_BYTES and b")." in head else "tgf"
