"""What a file is that has failed to read. Such a start could also have been a name."""

import re

_COMMENTS = rb"(?:\s|//[^\n]*\n|#[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*"
MARKDOWN = "a Markdown code block: remove the lines of backticks around it"
_AS_TABLE = "which is not read: save it as a table with the header 'attacker,target'"


def mistaken_cause(head: bytes) -> str | None:
    if re.match(_COMMENTS + rb'(?i:(?:strict\s+)?(?:di)?graph)\b\s*(?:"[^"]*"|\w+)?\s*\{', head):
        return "a Graphviz file, which is not read"
    if re.match(rb"(?:Creator[^\n]*\s+)?graph\s*\[", head):
        return "a GML file, which is not read"
    if head.startswith(b"```"):
        return MARKDOWN
    if not head.startswith(b"{") and re.match(_COMMENTS + rb'\{\s*"[^"]*"\s*:', head):
        return "JSON has no comments: remove those before its first brace"
    return None


def unmarked_cause(head: bytes, is_whole: bool) -> str | None:
    """The same for a file with no mark of any format, not even the `#` line of tgf."""
    lines = head.decode(errors="replace").splitlines()[: None if is_whole else -1]
    lines = [line.rstrip() for line in lines if line.strip()[:1] not in "#%"]
    text, rows = "\n".join(lines), [line.split() for line in lines]
    if not rows:
        return None
    if re.match(r"\*(vertices|network)\b", text, re.IGNORECASE):
        return "a Pajek file, which is not read: save it as GraphML"
    if re.match(r"---\n|([\w ]+: .*\n)*[\w ]+:(\n\s*- |\n +\S+:| [\[{])", text):
        return "YAML, which is not read: save it as JSON"
    if re.match(r"(graph|flowchart) (TD|TB|BT|LR|RL)\b", text):
        return "a Mermaid diagram, which is not read"
    if 2 * sum(bool(re.search("->|=>|\u2192", line)) for line in lines) > len(lines):
        return f"a list of attacks with arrows, {_AS_TABLE}"
    if all(len(row) > 2 and {*row} <= {"0", "1", "0.0", "1.0"} for row in rows):
        return "an adjacency matrix, which is not read: save one attack per row"
    if _is_edge_list(lines, rows):
        return f"an edge list, {_AS_TABLE}"
    return None


def _is_edge_list(lines: list[str], rows: list[list[str]]) -> bool:
    if all(len(row) > 2 and row[2].startswith("{") for row in rows):
        return True
    if any(re.search("[,;\t(]", line) for line in lines) or not all(1 < len(r) < 4 for r in rows):
        return False
    # Two numbers on a line are more likely i23, and words that never return are labels of tgf.
    words = [word for row in rows for word in row[:2]]
    return not all(map(str.isdigit, words)) and len(set(words)) < len(words)
