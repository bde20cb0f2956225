"""Every semantics by its code or its name, in the library and in each command."""

import json

import pytest

from semistable import Framework, Solver, UsageError
from semistable._core.tasks import SEMANTICS
from support import run
from support.brute_force import EXTENSIONS, statuses_of
from support.files import text_of

FRAMEWORK = 7, [(0, 1), (1, 0), (1, 2), (2, 2), (3, 4), (4, 5), (5, 3), (6, 5), (0, 6)]


@pytest.mark.parametrize(("code", "name"), SEMANTICS.items())
def test_any_spelling(code, name):
    framework = Framework(range(FRAMEWORK[0]), FRAMEWORK[1])
    for spelling in (code.lower(), name, name.title().replace("-", " "), name.replace("-", "")):
        listed = Solver(framework, semantics=spelling).extensions()
        assert set(listed) == set(EXTENSIONS[code](*FRAMEWORK))


@pytest.mark.parametrize("unknown", ["prefered", "", "-", None, 3])
def test_an_unknown_one(unknown):
    with pytest.raises(UsageError, match="the semantics are CO, GR, PR"):
        Solver(Framework("a"), semantics=unknown)


@pytest.mark.parametrize("code", ["CF", "AD", "NA", "EG"])
def test_the_commands(code, tmp_path):
    def output(*words, **options):
        done = run(*words, "-f", "f", cwd=tmp_path, **options)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    (tmp_path / "f").write_text(text_of("i23", *FRAMEWORK))
    chosen, extensions = ("--semantics", SEMANTICS[code]), EXTENSIONS[code](*FRAMEWORK)
    statuses = json.loads(output("status", "--json", *chosen))
    assert list(statuses.values()) == list(statuses_of(range(7), extensions).values())
    listing = output("-p", f"EE-{code}")
    reason = output("verify", "-p", f"EE-{code}", "-", input=listing)
    assert reason.endswith(f"none is missing ({len(extensions)} in all)\n")
    output("draw", "-o", "f.dot", *chosen)
    assert SEMANTICS[code] in (tmp_path / "f.dot").read_text()
    if code != "EG":
        output("export", "-o", "f.lp", *chosen)
        article = "an" if code == "AD" else "a"
        assert f" is {article} {SEMANTICS[code]} extension" in (tmp_path / "f.lp").read_text()
