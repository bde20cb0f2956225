"""Sets the entry's system description, with the authors that the user gives."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

TEMPLATE = Path(__file__).with_name("entry") / "description.tex"
_MOST_PAGES = 2
_ESCAPES = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    # The braces keep a bracket from being read as an option of the line break before it.
    **{character: f"{{{character}}}" for character in "[]*"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
}


def write_description(folder: Path, version: str, authors: list[tuple[str, str]]) -> None:
    """Put description.tex and description.pdf into the folder, or exit with one line."""
    if not shutil.which("pdflatex"):
        sys.exit("semistable: install pdflatex (Debian: apt install texlive-latex-base lmodern)")
    lines = (
        f"{_escaped(name)}, \\textit{{{_escaped(affiliation)}}}" for name, affiliation in authors
    )
    text = TEMPLATE.read_text("utf-8").replace("@VERSION@", _escaped(version))
    source = folder / "description.tex"
    source.write_text(text.replace("@AUTHORS@", " \\\\\n".join(lines)), "utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(source, scratch)
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", source.name]
        for _ in range(2):  # The second pass fills in the citations.
            done = subprocess.run(command, cwd=scratch, capture_output=True, check=False)
            log = done.stdout.decode(errors="replace")
            if done.returncode != 0:
                cause = re.search(r"^! (.*)", log, re.MULTILINE)
                sys.exit(f"semistable: pdflatex failed: {cause[1] if cause else 'no cause given'}")
        pages = re.search(r"\((\d+) pages?,", log)
        if pages is None or int(pages[1]) > _MOST_PAGES:
            sys.exit(f"semistable: these authors take the description past {_MOST_PAGES} pages")
        shutil.copy(Path(scratch, "description.pdf"), folder)


def _escaped(text: str) -> str:
    return "".join(_ESCAPES.get(character, character) for character in text)
