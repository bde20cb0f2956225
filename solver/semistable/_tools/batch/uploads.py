"""Sends each framework to the cluster once, as data, however many tasks it has."""

from collections.abc import Iterator
from itertools import count
from typing import Any
from weakref import WeakValueDictionary

from semistable._tools.batch.files import reading
from semistable._tools.batch.jobs import Job

# All data passes through the scheduler, which so holds one piece at a time.
_PIECE_BYTES = 1 << 23


class Upload:
    """The futures of a file's pieces. Dask frees the data when nothing holds them any more."""

    def __init__(self, pieces: list[Any]) -> None:
        self.pieces = pieces


class Uploads:
    def __init__(self, client: Any) -> None:
        self._client = client
        self._held: WeakValueDictionary[tuple[str, str | None], Upload] = WeakValueDictionary()
        self._latest: Upload | None = None  # Kept for the file's next task.
        self._turns = count()

    def send(self, job: Job, workers: list[str]) -> Upload:
        """To one of these workers, from which the others fetch it."""
        upload = self._held.get((job.file, job.sha256))
        if upload is None or any(piece.status != "finished" for piece in upload.pieces):
            worker = workers[next(self._turns) % len(workers)]
            upload = Upload([self._scatter(piece, worker) for piece in _pieces(job.file)])
            self._held[job.file, job.sha256] = upload
        self._latest = upload
        return upload

    def forget(self, upload: Upload) -> None:
        for key in [key for key, held in self._held.items() if held is upload]:
            del self._held[key]

    def _scatter(self, piece: bytes, worker: str) -> Any:
        return self._client.scatter([piece], workers=[worker], direct=False, hash=False)[0]


def _pieces(path: str) -> Iterator[bytes]:
    with reading(path) as file:
        while piece := file.read(_PIECE_BYTES):
            yield piece
