"""Only one module and one header know which system or compiler they are on."""

import ast
import re

import pytest

from support import ROOT

PACKAGE, KERNELS = ROOT / "solver" / "semistable", ROOT / "solver" / "native"

SYSTEM_MODULES = {"_winapi", "ctypes", "fcntl", "mmap", "msvcrt", "platform", "pty", "pwd"}
SYSTEM_MODULES |= {"resource", "select", "termios", "winreg"}
SYSTEM_TESTS = re.compile(r"sys\.(platform|getwindowsversion)|os\.(name|uname)|/(proc|dev|tmp)/")
# Of the many names that Windows lacks, these are the ones that a solver is likely to want.
POSIX_ONLY = re.compile(
    r"os\.(fork|killpg|wait\w*|posix_spawn|sched_\w+|sysconf|[gs]et\w*id|pread|mkfifo)"
    r"|signal\.(SIG(?!INT|TERM|_)\w+|alarm|setitimer|pthread_\w+)"
)
NOT_PLAIN_CXX = re.compile(
    r"^\s*#\s*(?:if|el|pragma (?!once|pack)).*"
    r"|^\s*#\s*include <(?!Python\.h|nanobind/).*\.h>"
    r"|\b__\w+"
    r"|\[\[(?:gnu|clang|msvc)::|\b(?:asm|ssize_t|memmem|memrchr|_mm\d*_\w+)\b",
    re.MULTILINE,
)


def system_specifics(source, may_need_posix=False):
    found = set()
    for node in ast.walk(ast.parse(source)):
        names = []
        if isinstance(node, ast.Import):
            found |= {alias.name.split(".")[0] for alias in node.names} & SYSTEM_MODULES
        elif isinstance(node, ast.ImportFrom):
            found |= {node.module} & SYSTEM_MODULES
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Attribute):
            names = [ast.unparse(node)]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            names = [node.value]
        elif isinstance(node, ast.Call) and re.match(
            r"(has|get)attr\((os|signal),", ast.unparse(node)
        ):
            found.add(ast.unparse(node))
        found.update(filter(SYSTEM_TESTS.match, names))
        if not may_need_posix:
            found.update(filter(POSIX_ONLY.fullmatch, names))
    return found - {"select"} if may_need_posix else found


def compiler_specifics(source):
    return NOT_PLAIN_CXX.findall(re.sub(r'//.*|"(?:\\.|[^"\\\n])*"', "", source))


def test_one_module_knows_the_system():
    """The supervisor asks no question about the system, but runs only where POSIX is."""
    found = {
        path.relative_to(PACKAGE).as_posix(): specifics
        for path in PACKAGE.rglob("*.py")
        if (specifics := system_specifics(path.read_bytes(), path.name == "supervisor.py"))
    }
    assert found.pop("_core/platform.py")
    assert not found


def test_one_header_knows_the_system_and_the_compiler():
    found = {
        path.relative_to(KERNELS).as_posix(): specifics
        for path in KERNELS.rglob("*.[ch]pp")
        if (specifics := compiler_specifics(path.read_text("utf-8")))
    }
    assert found.pop("core/platform.hpp")
    assert not found


@pytest.mark.parametrize(
    "line",
    [
        "import fcntl",
        "import ctypes.util",
        "from resource import getrusage",
        "from sys import platform",
        "os.name == 'nt'",
        "sys.platform.startswith('win')",
        "hasattr(os, 'fork')",
        "signal.SIGXCPU",
        "open(f'/proc/{process}')",
    ],
)
def test_a_planted_line_of_python_is_found(line):
    assert system_specifics(line)


@pytest.mark.parametrize(
    "line",
    [
        "#ifdef _WIN32",
        "  # if 0",
        "#pragma GCC unroll 4",
        "#include <unistd.h>",
        "return __builtin_ctz(x);",
        "__attribute__((cold)) void f();",
        "[[gnu::cold]] void f();",
        "unsigned __int128 x;",
    ],
)
def test_a_planted_line_of_cxx_is_found(line):
    assert compiler_specifics(line)
