"""The runs as CSV."""

import csv
from pathlib import Path

from benchmarking.results import Results
from semistable._core.errors import printable

_COLUMNS = (
    *("instance", "task", "solver", "status", "seconds", "peak_mb", "verdict", "check", "message"),
    *("extensions", "first_output_seconds", "half_output_seconds", "answer", "date"),
)


def write(results: Results, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(_COLUMNS)
        for run in results.runs:
            row = vars(run) | {"check": None}
            if check := results.checks.get(run.key):
                row["check"] = check.finding
                row["message"] = None if check.finding == "right" else check.reason
            table.writerow(_cell(row[column]) for column in _COLUMNS)


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a name or a message as a formula."""
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
