from pathlib import Path

import pytest

from semistable import InputError
from semistable._tools.batch.files import find_frameworks, read_query


def test_a_folder_gives_each_framework_once_and_nothing_else():
    Path("set/deep").mkdir(parents=True)
    Path("set/.git").mkdir()
    Path("set/deep/loop").symlink_to("..")
    frameworks = ["set/B.APX", "set/a.af", "set/c.tgf.xz", "set/deep/d.i23"]
    for name in [*frameworks, "set/a.af.arg", "set/._a.af", "set/.git/e.af", "set/notes.txt"]:
        Path(name).touch()
    assert find_frameworks(["set", "./set/a.af"]) == frameworks
    assert find_frameworks(["set/notes.txt"]) == ["set/notes.txt"]


def test_a_folder_without_frameworks_is_refused():
    with pytest.raises(InputError, match=r"no file here ends in \.af"):
        find_frameworks(["."])


@pytest.mark.parametrize("place", ["x.af.gz.arg", "x.af.arg", "x.arg"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_query_is_found_and_decoded(place, encoding):
    Path(place).write_bytes("café\r\n".encode(encoding))
    assert read_query("x.af.gz") == "café"


@pytest.mark.parametrize("content", [b"", b"a\nb\n", b"a\0", b"\xe9", b"a" * 100_000], ids=len)
def test_an_unclear_query_is_refused(content):
    Path("x.af.arg").write_bytes(content)
    with pytest.raises(InputError, match=r"^x\.af\.arg: "):
        read_query("x.af")
