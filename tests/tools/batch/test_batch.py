import gzip
import hashlib
import os
import shutil
from pathlib import Path

import pytest

import semistable
from semistable import InputError, UsageError, batch
from tools.batch.sets import SMALL, TASKS, read_rows, write_endless, write_framework, write_set

RESULTS = Path("results.jsonl")
SAMPLE = Path(__file__).with_name("format-1")


def rows_added(*call, **options):
    before = len(read_rows(RESULTS)) if RESULTS.exists() else 0
    batch(*call, RESULTS, **options)
    return read_rows(RESULTS)[before:]


def members(line):
    assert line.startswith("w ")
    return set(line.split()[1:])


def test_every_task_is_answered_as_by_brute_force():
    known = write_set(Path("set"), 3)
    steps = []
    scores = batch("set", TASKS.split(","), RESULTS, progress=lambda *step: steps.append(step))
    rows = {(row["file"], row["task"][:2]): row for row in read_rows(RESULTS)}
    assert steps == [(done, 15) for done in range(16)]
    assert [score.solved for score in scores.values()] == [3] * 5
    for name, extensions in known.items():
        se, dc, ds, ee, ce = (rows[f"set/{name}", task[:2]] for task in TASKS.split(","))
        holding = ["1" in extension for extension in extensions]
        assert members(se["answer"]) in extensions
        assert dc["answer"].startswith("YES" if any(holding) else "NO")
        assert ds["answer"].startswith("YES" if all(holding) else "NO")
        assert ce["answer"] == str(len(extensions))
        listed = map(members, Path(ee["answer_file"]).read_text().splitlines())
        assert sorted(map(sorted, listed)) == sorted(map(sorted, extensions))
        assert (dc["query"], se["query"], ee["answer"]) == ("1", None, None)
        assert se["sha256"] == hashlib.sha256(Path(se["file"]).read_bytes()).hexdigest()
        assert (se["format"], se["version"]) == (1, semistable.__version__)
        assert se["seconds"] > 0
        assert se["peak_mb"] > 1


def test_a_hang_or_a_bad_file_costs_one_row():
    write_endless(Path("set/endless.af"))
    write_framework(Path("set/good.af"), *SMALL)
    write_framework(Path("set/malformed.af"), 1, [(0, 5)])
    Path("set/no-query.af").write_text("p af 1\n")
    os.mkfifo("set/pipe.af")
    score = batch("set", "DC-SST", RESULTS, timeout=1)["DC-SST"]
    rows = {Path(row["file"]).stem: row for row in read_rows(RESULTS)}
    assert score == (1, 1, 0, 3, pytest.approx((rows["good"]["seconds"] + 4 * 2) / 5))
    assert rows["endless"]["message"] == "no answer within 1 s"
    assert rows["malformed"]["message"].startswith("set/malformed.af:2: ")
    assert rows["no-query"]["message"] == "set/no-query.af: no query: no-query.af.arg is missing"
    assert rows["pipe"]["message"] == "set/pipe.af: not a regular file"
    assert rows_added("set", "DC-SST", timeout=1) == []


def test_an_unfinished_list_leaves_no_file():
    write_endless(Path("a.af"))
    [row] = rows_added("a.af", "EE-SST", timeout=0.2)
    assert (row["status"], row["answer_file"]) == ("timeout", None)
    assert os.listdir("results.jsonl.answers") == []


def test_only_what_is_missing_or_changed_is_run_again():
    for name in "abcd":
        write_framework(Path(f"set/{name}.af"), *SMALL)
    tasks = ["DC-SST", "EE-SST"]
    first = {(row["file"], row["task"]): row for row in rows_added("set", tasks)}
    assert rows_added([Path("set").resolve(), "./set/a.af"], tasks) == []
    write_framework(Path("set/a.af"), 2, [])
    Path("set/b.af.arg").write_text("2\n")
    os.remove(first["set/c.af", "EE-SST"]["answer_file"])
    Path("set/d.af").touch()
    again = sorted(f"{row['file']} {row['task'][:2]}" for row in rows_added("set", tasks))
    assert again == ["set/a.af DC", "set/a.af EE", "set/b.af DC", "set/c.af EE"]


@pytest.mark.parametrize(("limit", "low"), [("timeout", 0.0001), ("memory", 1)])
def test_a_miss_is_tried_again_only_under_a_higher_limit(limit, low):
    write_framework(Path("a.af"), *SMALL)
    assert [row["status"] for row in rows_added("a.af", "SE-SST", **{limit: low})] == [limit]
    assert rows_added("a.af", "SE-SST", **{limit: low}) == []
    assert [row["status"] for row in rows_added("a.af", "SE-SST")] == ["solved"]
    # The stored answer does not count under a limit that it broke.
    score = batch("a.af", "SE-SST", RESULTS, **{limit: low})["SE-SST"]
    assert (score.solved, getattr(score, limit), len(read_rows(RESULTS))) == (0, 1, 2)


def test_names_stay_text():
    names = ["-", "-p", "$(touch x) 'é\n.apx", "packed.apx.gz"]
    text = 'arg("-é $x").'.encode()
    for name in names:
        Path(name).write_bytes(gzip.compress(text) if name.endswith("gz") else text)
        Path(f"{name}.arg").write_bytes("-é $x".encode())
    answers = {row["file"]: row["answer"] for row in rows_added(names, "DS-SST")}
    assert answers == dict.fromkeys(names, "YES")


@pytest.mark.parametrize(
    ("change", "error", "cause"),
    [
        ({"paths": "absent"}, InputError, "absent: No such file"),
        ({"paths": []}, UsageError, "at least one task, and one file"),
        ({"tasks": "SE-XY"}, UsageError, "unknown task 'SE-XY'"),
        ({"timeout": float("nan")}, UsageError, "timeout must be a positive number"),
        ({"memory": 0}, UsageError, "memory must be a positive whole number"),
        ({"jobs": 1.5}, UsageError, "jobs must be a positive whole number"),
        ({"scheduler": ""}, UsageError, "scheduler must be an address"),
    ],
)
def test_a_wrong_call_writes_nothing(change, error, cause):
    write_framework(Path("a.af"), *SMALL)
    with pytest.raises(error, match=cause):
        batch(**{"paths": "a.af", "tasks": "SE-SST", "output": RESULTS} | change)
    assert not RESULTS.exists()


def test_results_of_format_1_still_open():
    """The sample was written by release 0.1.0. Never write it again."""
    shutil.copytree(SAMPLE, ".", dirs_exist_ok=True)
    scores = batch("set", TASKS.split(","), RESULTS, timeout=60)
    assert [score[:4] for score in scores.values()] == [(1, 0, 0, 1)] * 5
    assert batch("slow.af", "SE-SST", RESULTS, timeout=0.001)["SE-SST"] == (0, 1, 0, 0, 0.002)
    assert batch("slow.af", "CE-SST", RESULTS, memory=1)["CE-SST"] == (0, 0, 1, 0, 2400)
    assert RESULTS.read_bytes() == (SAMPLE / RESULTS).read_bytes()
    [new] = rows_added("slow.af", "EE-SST")
    assert new.keys() >= read_rows(RESULTS)[0].keys()
