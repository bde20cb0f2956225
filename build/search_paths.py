"""Makes the portable binary take every library but glibc's from its own folder."""

import subprocess
from pathlib import Path


def confine(program: Path, libraries: Path) -> None:
    # conda-forge's compiler records its own folder, which the loader would try before ours.
    for library in libraries.rglob("*.so*"):
        paths = subprocess.check_output(["patchelf", "--print-rpath", library], text=True)
        if any(path.startswith("/") for path in paths.split(":")):
            subprocess.run(["patchelf", "--remove-rpath", library], check=True)
    # PyInstaller's launcher needs zlib before it can point the loader anywhere.
    beside = f"$ORIGIN/{libraries.relative_to(program.parent)}"
    subprocess.run(["patchelf", "--set-rpath", beside, program], check=True)
