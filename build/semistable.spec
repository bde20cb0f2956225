# The PyInstaller recipe; scripts/build-binary runs it.
# The folder form, as a single file would unpack itself on every call.

import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

sys.path.insert(0, SPECPATH)
from licences import gather
from origins import licence_of
from search_paths import confine
from sat_modules import sat_modules

PORTABLE = "--portable" in sys.argv
OPTIONAL = ["dask", "distributed", "networkx", "numpy", "semistable._tools.batch.worker"]
# What the standard library imports only on paths that we never take. Without OpenSSL,
# hashlib uses Python's own SHA-256.
UNUSED = """
    _hashlib _ssl ssl _decimal _pickle _uuid
    _multibytecodec _codecs_cn _codecs_hk _codecs_iso2022 _codecs_jp _codecs_kr _codecs_tw
    asyncio doctest email ftplib http multiprocessing pdb pydoc readline setuptools
    statistics tarfile tkinter tracemalloc urllib.request xmlrpc
""".split()

modules = sat_modules(Path(workpath).parent)
analysis = Analysis(
    [str(Path(SPECPATH, "start.py"))],
    pathex=[str(modules)],
    # Commands and the library's names are imported by name, which no analysis can follow.
    hiddenimports=collect_submodules("semistable", lambda name: name not in OPTIONAL),
    excludes=OPTIONAL + UNUSED,
)
# These hooks adapt `inspect` and `pkgutil`, and would import them on every start.
scripts = [script for script in analysis.scripts if not script[0].startswith("pyi_rth_")]
options = [("X utf8", None, "OPTION")]
launcher = EXE(PYZ(analysis.pure), scripts, options, exclude_binaries=True, name="semistable")

# A library whose licence cannot be found is not ours to hand on.
libraries = {
    Path(path): licence_of(Path(path))
    for name, path, kind in analysis.binaries
    if kind == "BINARY" and not name.startswith("libpython")
}
left_out = [path for path, licence in libraries.items() if not licence]
for path in left_out:
    if PORTABLE:
        sys.exit(f"semistable: found no licence for {path}, which a portable binary must carry")
    print(f"semistable: found no licence for {path.name}, so the binary uses the system's copy")
binaries = [entry for entry in analysis.binaries if Path(entry[1]) not in left_out]
COLLECT(launcher, binaries, analysis.datas, name="semistable", strip=True, upx=False)

folder = Path(DISTPATH, "semistable")
gather(folder, filter(None, libraries.values()), modules / "LICENSE")
shutil.copytree(Path(SPECPATH, "launchers"), folder, dirs_exist_ok=True)
if PORTABLE:
    confine(folder / "semistable", folder / "_internal")
