"""The columns of a benchmark: our solver, its variants, and its peers."""

import hashlib
import os
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

import semistable
from semistable._core.errors import UsageError, excerpt
from semistable._tools.batch.files import content_hash
from semistable._tools.batch.runner import Runner

OURS = "semistable"

_PROBE_SECONDS = 10
_PROBE_BYTES = 1 << 16


class Solver:
    """A command that takes ICCMA options. `build` changes whenever its code does."""

    def __init__(
        self,
        name: str,
        command: list[str],
        is_peer: bool,
        code: Sequence[Path] = (),
        library: str | None = None,
        without: str = "",
    ) -> None:
        program = shutil.which(command[0])
        if program is None:
            raise UsageError(f"{name}: {excerpt(command[0])} is not a program that can be run")
        self.name = name
        self.command = command
        self.is_peer = is_peer
        self.environment = {"_SEMISTABLE_WITHOUT": without}
        # A word that names a file is a script or an archive for the program to run.
        self._code = [*map(Path, filter(os.path.isfile, [program, *command[1:]])), *code]
        self._dates = self._code_dates()
        parts = [command, without, library and version(library), *map(content_hash, self._code)]
        self.build = hashlib.sha256(ascii(parts).encode()).hexdigest()[:12]

    def check_unchanged(self) -> None:
        if self._code_dates() != self._dates:
            raise UsageError(f"{self.name} was rebuilt during the benchmark; run it again")

    def supported(self, tasks: list[str], runner: Runner) -> list[str]:
        """The tasks that `--problems` lists; all of them if it prints no list."""
        with tempfile.TemporaryFile() as output:
            runner.run([*self.command, "--problems"], output, _PROBE_SECONDS)
            text = output.read(_PROBE_BYTES).decode(errors="replace").strip()
        return [
            task
            for task in tasks
            if task in re.findall(r"[\w-]+", text) or not text.startswith("[")
        ]

    def _code_dates(self) -> list[int | None]:
        return [path.stat().st_mtime_ns if path.exists() else None for path in self._code]


def ours(name: str = OURS, options: Sequence[str] = (), without: str = "") -> Solver:
    package = Path(semistable.__file__).parent
    code = sorted(path for path in package.rglob("*") if path.suffix in (".py", ".so"))
    command = [str(Path(sys.executable).with_name("semistable")), *options]
    return Solver(name, command, False, code, "python-sat", without)


def reference() -> Solver:
    script = Path(__file__).parents[1] / "asp_reference.py"
    return Solver("reference", [sys.executable, str(script)], True, library="clingo")


def peer(definition: str) -> Solver:
    name, _, command = definition.partition("=")
    try:
        words = shlex.split(command)
    except ValueError:
        words = []
    if not (name and words):
        raise UsageError(f"a peer is given as NAME=COMMAND, not as {excerpt(definition)}")
    return Solver(name, [os.path.expanduser(word) for word in words], True)
