"""A real scheduler and real workers, on loopback and in a folder that lacks the instances."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import types
from contextlib import ExitStack, suppress
from pathlib import Path

import cloudpickle
import pytest
from distributed import Client

from semistable import UsageError, batch
from semistable._tools.batch.cluster import Cluster
from semistable._tools.batch.uploads import Uploads
from tools.batch.processes import alive, descendants, eventually, linux_only, solvers
from tools.batch.sets import SMALL, TASKS, read_rows, write_endless, write_framework, write_set

# Not support.COMMAND, which may be the binary: that has no Dask.
TOOLS = Path(sys.executable).parent
RESULTS = Path("cluster.jsonl")


class Loopback:
    def __init__(self, folder, cleanup):
        self.folder, self._cleanup = folder, cleanup
        self.scheduler = self._dask("scheduler", "--port", "0", "--scheduler-file", "address")
        self.address = eventually(self._announced)
        worker = "worker", self.address, "--nthreads", "1", "--no-nanny", "--local-directory", "."
        self.workers = [self._dask(*worker) for _ in range(2)]

    def batch(self, *words):
        call = [TOOLS / "semistable", "batch", *words, "-o", RESULTS, "--scheduler", self.address]
        return self._start(call, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)

    def busy_worker(self):
        return next((worker for worker in self.workers if solvers(worker.pid)), None)

    def _announced(self):
        with suppress(OSError, ValueError):
            return json.loads((self.folder / "address").read_text())["address"]

    def _dask(self, *words):
        local = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
        call = [TOOLS / "dask", *words, *local]
        return self._start(call, cwd=self.folder, stderr=subprocess.DEVNULL)

    def _start(self, call, **options):
        process = self._cleanup.enter_context(subprocess.Popen(call, **options))
        self._cleanup.callback(process.kill)
        return process


@pytest.fixture
def cluster(tmp_path_factory):
    with ExitStack() as cleanup:
        yield Loopback(tmp_path_factory.mktemp("cluster"), cleanup)


def outcomes(results):
    return sorted(
        (
            *(row[name] for name in ("file", "task", "sha256", "status", "answer", "message")),
            row["answer_file"] and Path(row["answer_file"]).read_bytes(),
        )
        for row in read_rows(results)
    )


@pytest.mark.slow
def test_the_answers_equal_the_local_ones(cluster):
    write_set(Path("set"), 1)
    write_framework(Path("set/malformed.af"), 1, [(0, 5)])
    # Its list of extensions comes back in several pieces.
    write_framework(Path("set/long.af"), 4000, [(i, i ^ 1) for i in range(16)])
    client = cluster.batch("set", "-p", TASKS)
    batch("set", TASKS.split(","), "local.jsonl")
    [cause] = client.stderr.readlines()
    assert (cause.startswith("semistable: set/malformed.af:2: "), client.wait()) == (True, 0)
    assert outcomes(RESULTS) == outcomes(Path("local.jsonl"))
    assert max(len(outcome[-1] or b"") for outcome in outcomes(RESULTS)) > 1 << 22
    eventually(lambda: not any(cluster.folder.glob("*/*/semistable-*")))


@pytest.mark.slow
@linux_only
def test_killing_a_worker_loses_nothing_and_killing_the_client_ends_its_jobs(cluster):
    write_endless(Path("endless.af"))
    client = cluster.batch("endless.af", "-p", "CE-SST", "--timeout", "2")
    victim = eventually(cluster.busy_worker)
    family = descendants(victim.pid)
    victim.kill()
    cause = "semistable: endless.af: no answer within 2 s (CE-SST)\n"
    assert (client.stderr.read(), client.wait()) == (cause, 0)
    [row] = read_rows(RESULTS)
    assert (row["status"], row["seconds"] >= 2) == ("timeout", True)
    assert not any(map(alive, family))

    client = cluster.batch("endless.af", "-p", "SE-SST")
    family = descendants(eventually(cluster.busy_worker).pid)
    client.kill()
    eventually(lambda: not any(map(alive, family)))


@pytest.mark.slow
def test_a_list_is_computed_again_if_its_worker_dies_before_sending_it(cluster, monkeypatch):
    write_framework(Path("a.af"), *SMALL)
    fetch, senders = Cluster._fetch, []

    def fetch_after_a_death(self, job, row, worker, *rest):
        senders.append(worker)
        if len(senders) == 1:
            os.kill(self._client.run(os.getpid, workers=[worker])[worker], signal.SIGKILL)
        return fetch(self, job, row, worker, *rest)

    monkeypatch.setattr(Cluster, "_fetch", fetch_after_a_death)
    batch("a.af", "EE-SST", RESULTS, scheduler=cluster.address)
    [row] = read_rows(RESULTS)
    assert sorted(Path(row["answer_file"]).read_text().splitlines()) == ["w 1 3", "w 2 3"]
    assert len(set(senders)) == 2


@pytest.mark.slow
@linux_only
def test_a_closing_worker_hands_its_job_on_and_a_lost_scheduler_gets_one_line(cluster):
    write_endless(Path("endless.af"))
    client = cluster.batch("endless.af", "-p", "CE-SST")
    leaver = eventually(cluster.busy_worker)
    leaver.terminate()
    leaver.wait(60)
    eventually(cluster.busy_worker)
    cluster.scheduler.kill()
    assert client.stderr.read() == f"semistable: lost the Dask scheduler at '{cluster.address}'\n"
    assert (client.wait(), read_rows(RESULTS)) == (2, [])


@pytest.mark.slow
def test_a_file_travels_once_and_a_worker_without_a_disk_hands_its_jobs_on(cluster, monkeypatch):
    write_framework(Path("a.af"), *SMALL)
    scatter, sent = Uploads._scatter, []
    monkeypatch.setattr(Uploads, "_scatter", lambda *call: sent.append(call[1]) or scatter(*call))
    tasks = ["SE-SST", "EE-SST", "CE-SST"]
    with Client(cluster.address, set_as_default=False) as client:
        client.wait_for_workers(2)
        folders = client.run(lambda dask_worker: dask_worker.local_directory)
    for number, (folder, status) in enumerate(
        zip(folders.values(), ["solved", "error"], strict=True)
    ):
        shutil.rmtree(folder)
        batch("a.af", tasks, f"{number}.jsonl", scheduler=cluster.address)
        rows = read_rows(Path(f"{number}.jsonl"))
        assert [row["status"] for row in rows] == [status] * 3
    assert rows[0]["message"].endswith("failed: No such file or directory")
    assert sent == [Path("a.af").read_bytes()] * 2


def test_no_bytecode_travels(cluster, monkeypatch):
    def refuse(code):
        raise AssertionError(f"{code} was sent by value")

    write_framework(Path("a.af"), *SMALL)
    monkeypatch.setitem(cloudpickle.Pickler._dispatch_table, types.CodeType, refuse)
    with pytest.raises(AssertionError):
        cloudpickle.dumps(lambda: 0)
    assert batch("a.af", "EE-SST", RESULTS, scheduler=cluster.address)["EE-SST"].solved == 1


@pytest.mark.slow
def test_an_unreachable_scheduler_gets_one_line():
    write_framework(Path("a.af"), *SMALL)
    with socket.socket() as held:  # Bound but not listening, so connections are refused.
        held.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        call = ["batch", "a.af", "-p", "SE-SST", "-o", RESULTS, "--scheduler", address]
        done = subprocess.run([TOOLS / "semistable", *call], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert done.stderr.startswith(f"semistable: no Dask scheduler at '{address}': ")
    assert not RESULTS.exists()


def test_a_missing_extra_is_named(monkeypatch):
    write_framework(Path("a.af"), *SMALL)
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(UsageError, match=r"pip install 'semistable\[cluster\]'"):
        batch("a.af", "SE-SST", RESULTS, scheduler="never used")
