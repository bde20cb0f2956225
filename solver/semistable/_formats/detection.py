"""The formats, and how the head of a file tells them apart."""

from semistable._core.errors import UsageError, excerpt
from semistable._formats.chunks import HEAD_BYTES

FORMATS = ("apx", "tgf", "i23", "json")
_ALIASES = {"af": "i23", "iccma23": "i23"}
_FACTS = (b"arg(", b"att(")
_FOREIGN = {
    b"version https://git-lfs": "a Git LFS pointer, not the data: fetch it with git lfs pull",
    b"<!doctype html": "a web page, not a framework: download the raw file",
    b"<html": "a web page, not a framework: download the raw file",
    b"<?xml": "XML, not apx, tgf, i23 or json",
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


def mistaken_cause(head: bytes) -> str | None:
    """The same for a file that has failed to read. Such a start could also have been a name."""
    import re

    comments = rb"(?:\s|//[^\n]*\n|#[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*"
    if re.match(comments + rb'(?i:(?:strict\s+)?(?:di)?graph)\b\s*(?:"[^"]*"|\w+)?\s*\{', head):
        return "a Graphviz file, which is not read"
    if re.match(rb"(?:Creator[^\n]*\s+)?graph\s*\[", head):
        return "a GML file, which is not read"
    if head.startswith(b"```"):
        return "a Markdown code block: remove the lines of backticks around it"
    if not head.startswith(b"{") and re.match(comments + rb'\{\s*"[^"]*"\s*:', head):
        return "JSON has no comments: remove those before its first brace"
    return None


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
    return ("json", 1) if _opens_json(head) else None


def _opens_json(head: bytes) -> bool:
    if not head.startswith(b"{"):
        return False
    opening, _, rest = b"".join(head.split()).partition(b'"')
    return opening == b"{" and rest.partition(b'"')[2].startswith(b":")


def likely_format(head: bytes) -> str:
    """The best guess where no line is proof. A wrong one ends in an error, never in an answer."""
    words = head.split()
    if words == [b"#"] or not words:
        return "tgf"
    if words[0].startswith(b"#"):
        # A lone `#` that no other comment follows is the divider of tgf.
        lone = head.splitlines()[0].strip() == b"#" and not words[1].startswith(b"#")
        return "tgf" if lone and words[1].lower() != b"p" else "i23"
    if words[0][:1] in b"{[" and len(head) < HEAD_BYTES:
        return "json"
    if b"".join(words).startswith((b"%", b"arg%", b"att%", *_FACTS)):
        return "apx"
    # A file that ends within the head has no `#` line, so it cannot be tgf.
    if len(head) < HEAD_BYTES and words[0].lower() == b"p":
        return "i23"
    return "apx" if len(head) < HEAD_BYTES and b")." in head else "tgf"
