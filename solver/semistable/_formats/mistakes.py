"""What a file is that has failed to read. Such a start could also have been a name."""

import re

from semistable._core.errors import excerpt
from semistable._formats.chunks import HEAD_BYTES
from semistable._formats.detection import undivided_format
from semistable._formats.limits import TEXTS
from semistable._native import ScanError

_GAP = rb"(?:\s|//[^\n]*\n|#[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*+"
DOT = _GAP + rb'(?i:(?:strict\s+)?(?:di)?graph)\b\s*(?:"[^"]*"|[\w.\x80-\xff]+)?%b\{' % _GAP
MARKDOWN = "a Markdown code block: remove the lines of backticks around it"
ADD_HEADER = "put the header 'attacker,target' above the attacks"
ONE_COLUMN = "a table with one column: the attackers and their targets need a column each"
AIF = "the Argument Interchange Format (AIF), with nodes for conflicts and inferences, is not read"
_AS_TABLE = "which is not read: save it as a table with the header 'attacker,target'"
_ARGDOWN = rb"(?:(?:<[^<>\n]+>|\[[^][\n]+\]): |[ \t]+(?:<?[-+_]>?|><) +(?:<|\[[^,\n]+\]))"
_MISTAKES = {
    _GAP + rb'(?:\w+ +(?:"[^"]*"|\S+)\s+)*?graph\s*\[': "a GML file, which is not read",
    rb"```": MARKDOWN,
    rb"(?sm)(?=.*^\w+:\w+\.).*^\w+ ?:-": "a theory with rules like 'p:-q.', which is not read",
    rb"(?=[/#])" + _GAP + rb'[\[{\s]+"': "JSON has no comments: remove those at its start",
    rb'(?s)\{.*"(?:fromID"|AIF"|nodeID"(?=.*"(?:I|CA|RA)")|(?:I|CA|RA)".*"nodeID")': AIF,
    rb"(?s)Discussion Title:|.*\n[\d.]+ (?:Pro|Con): ": f"a Kialo discussion, {_AS_TABLE}",
    rb"(?sm)(?!<[?!]).*^%b" % _ARGDOWN: "Argdown source, which is not read: export it as JSON",
}
_UNMARKED = {
    r"(?i)\*(vertices|network)\b": "a Pajek file, which is not read: save it as GraphML",
    r"---\n|([\w ]+: .*\n)*[\w ]+:(\n\s*- |\n +\S+:| [\[{])": "YAML is not read: save it as JSON",
    r"(graph|flowchart) (TD|TB|BT|LR|RL)\b": "a Mermaid diagram, which is not read",
    r'(?i)"?(arg(ument)?|attacker|node|name|id|source|from)s?"?(\n[^,;\t\n]+)*\Z': ONE_COLUMN,
}


def explained(error: ScanError, head: bytes, divided: bool | None) -> tuple[int, str]:
    """The line and the cause, or what the file is if it was never a framework in a known format."""
    line, cause, culprit = error.args
    if mistake := mistaken_cause(head) or (not divided and _unmarked_cause(head)):
        return 0, mistake
    if divided is None and undivided_format(head) == "csv":
        return 0, f"over the limit of {TEXTS['csv'][0]:,} bytes for a table, and not valid as tgf"
    if divided is False and "again, with another label" in cause:
        return 0, f"tgf without its '#' line, or {ONE_COLUMN}"
    shown = "{}" if culprit is None else excerpt(culprit.decode(errors="replace"))
    return line, cause.replace("{}", shown)


def mistaken_cause(head: bytes) -> str | None:
    return next((cause for start, cause in _MISTAKES.items() if re.match(start, head)), None)


def _unmarked_cause(head: bytes) -> str | None:
    """The same for a file with no mark of any format, not even the `#` line of tgf."""
    lines = head.decode(errors="replace").splitlines()[: None if len(head) < HEAD_BYTES else -1]
    lines = [line.rstrip() for line in lines if line.strip()[:1] not in "#%"]
    text, rows = "\n".join(lines), [line.split() for line in lines]
    if cause := next((cause for start, cause in _UNMARKED.items() if re.match(start, text)), None):
        return cause
    if 2 * sum(bool(re.search("->|=>|\u2192", line)) for line in lines) > len(lines):
        return f"a list of attacks with arrows, {_AS_TABLE}"
    if rows and all(len(row) > 2 and {*row} <= {"0", "1", "0.0", "1.0"} for row in rows):
        return "an adjacency matrix, which is not read: save one attack per row"
    # Two numbers on a line are more likely i23, and words that never return are labels of tgf.
    words = [word for row in rows for word in row[:2]]
    has_pairs = not re.search("[,;\t(]", text) and all(1 < len(row) < 4 for row in rows)
    has_pairs = has_pairs and not all(map(str.isdigit, words)) and len(set(words)) < len(words)
    is_edge_list = has_pairs or all(len(row) > 2 and row[2].startswith("{") for row in rows)
    return f"an edge list, {_AS_TABLE}" if rows and is_edge_list else None
