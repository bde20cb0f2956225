"""The columns of a benchmark: our solver, its variants, and its peers."""

import hashlib
import os
import re
import shlex
import shutil
import subprocess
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
AFRESH = "afresh"
IDLE = "driver alone"  # It answers nothing, so it only shows a time.

_OUR_CLASS = "semistable.ipafair:AFSolver"
_SCRIPTS = Path(__file__).parents[1]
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

    def supported(self, tasks: list[str]) -> list[str]:
        """The tasks that a peer lists for `--problems`; all of them if it prints no list."""
        if not self.is_peer:
            return tasks
        with Runner() as runner, tempfile.TemporaryFile() as output:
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
    command = [str(Path(sys.executable).with_name("semistable")), *options]
    return Solver(name, command, False, _our_code(), "python-sat", without)


def reference() -> Solver:
    script = _SCRIPTS / "asp_reference.py"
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


def dynamic(definitions: list[str], attacks: bool, techniques: list[str]) -> list[Solver]:
    """Under the driver: our class, also without each technique, two baselines, and the peers."""

    def driven(
        name: str, place: str, is_peer: bool, code: Sequence[Path] = (), without: str = ""
    ) -> Solver:
        command = [sys.executable, str(_SCRIPTS / "dynamic.py"), place, *["--attacks"] * attacks]
        # Asked in a process of its own, since loading a peer's module runs its code.
        found = subprocess.run([*command, "--where"], capture_output=True, errors="replace")
        if found.returncode != 0:
            cause = found.stderr.strip().rpartition("\n")[2] or f"cannot load {excerpt(place)}"
            raise UsageError(f"{name}: {cause}")
        module = Path(found.stdout.rstrip("\n").rpartition("\n")[2])
        return Solver(
            name, command, is_peer, [module, *code], "python-sat" if code else None, without
        )

    places = [definition.partition("=")[::2] for definition in definitions]
    for definition, (name, place) in zip(definitions, places, strict=True):
        if not (name and re.fullmatch(r"\w[\w.]*:\w+", place)):
            raise UsageError(f"a peer is given as NAME=MODULE:CLASS, not as {excerpt(definition)}")
    peers = [driven(name, place, True) for name, place in places]
    return [
        driven(OURS, _OUR_CLASS, False, _our_code()),
        *(
            driven(f"without {one}", "without:Without", False, _our_code(), one)
            for one in techniques
        ),
        driven(AFRESH, "afresh:Afresh", False, _our_code()),
        driven(IDLE, "idle:Idle", False),
        *peers,
    ]


def _our_code() -> list[Path]:
    package = Path(semistable.__file__).parent
    return sorted(path for path in package.rglob("*") if path.suffix in (".py", ".so"))
