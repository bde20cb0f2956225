"""A file's text as UTF-8 chunks, whatever its compression and encoding."""

from __future__ import annotations

import os
import sys

from semistable._core.errors import InputError, SemistableError, UsageError, excerpt
from semistable._core.monitor import Monitor
from semistable._core.platform import may_block, wait_for_input
from semistable._formats.chunks import CHUNK_BYTES, NotTextError, peek, put_back

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Generator, Iterator
    from typing import IO, TypeAlias

    Source: TypeAlias = str | os.PathLike[str] | IO[bytes]

# Waiting in short turns lets the time limit end a read from a silent pipe.
_SECONDS_PER_WAIT = 0.05


def source_name(source: Source) -> str:
    """Return the name by which messages refer to the file."""
    if source == "-":
        return "standard input"
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source)
    if not hasattr(source, "read"):
        raise UsageError(f"expected a path or a binary file, not {excerpt(source)}")
    name = getattr(source, "name", None)
    return name if isinstance(name, str) and name else "the stream"


def read_text(source: Source, monitor: Monitor | None = None) -> str:
    """The whole text, with its line ends as they are. Raises InputError."""
    try:
        return b"".join(text_chunks(source, monitor or Monitor())).decode()
    except NotTextError as error:
        raise InputError(source_name(source), None, str(error)) from None


def text_chunks(source: Source, monitor: Monitor) -> Generator[bytes]:
    """Yield the text up to its first fault, if any, and then raise NotTextError."""
    name = source_name(source)
    stored = _stored_chunks(source, name, monitor)
    try:
        head, chunks = peek(stored)
        if not _is_plain(head) or head.startswith(b"BZh"):
            from semistable._formats.compression import decompressed

            head, chunks = peek(decompressed(head, chunks, name, monitor))
        # Clean files end in this loop, and never load the decoder.
        plain = _is_plain(head)
        for chunk in chunks:
            if plain and chunk.isascii():
                yield chunk
            else:
                from semistable._formats.encoding import decoded

                yield from decoded(head, put_back(chunk, chunks), name)
    finally:
        stored.close()


def _is_plain(head: bytes) -> bool:
    return head.isascii() and b"\0" not in head


def _stored_chunks(source: Source, name: str, monitor: Monitor) -> Generator[bytes]:
    try:
        if source == "-":
            if not hasattr(sys.stdin, "buffer"):
                raise InputError(name, None, "it is closed, or gives no bytes")
            yield from _stream_chunks(sys.stdin.buffer, name, monitor, ours=True)
        elif isinstance(source, str | os.PathLike):
            with open(source, "rb", buffering=0) as file:
                yield from _stream_chunks(file, name, monitor, ours=True)
        else:
            yield from _stream_chunks(source, name, monitor, ours=False)
    except SemistableError:
        raise
    except FileNotFoundError:
        raise InputError(name, None, "no such file") from None
    except (OSError, ValueError, EOFError) as error:
        # Windows reports a folder as a lack of permission.
        if isinstance(error, IsADirectoryError | PermissionError) and os.path.isdir(name):
            raise InputError(name, None, "a folder, not a file") from None
        cause = getattr(error, "strerror", None) or error
        raise InputError(name, None, f"cannot be read: {cause}") from None


def _stream_chunks(stream: IO[bytes], name: str, monitor: Monitor, ours: bool) -> Iterator[bytes]:
    # Only a stream that we opened, or standard input, surely reads straight from its descriptor.
    pipe = ours and may_block(stream)
    read = getattr(stream, "read1", stream.read) if pipe else stream.read
    if not ours and isinstance(read(0), str):
        raise UsageError(f"{name} is open as text: open it with 'rb', or pass its path")
    while True:
        monitor.tick("reading")
        if pipe and not wait_for_input(stream.fileno(), _SECONDS_PER_WAIT):
            continue
        chunk = read(CHUNK_BYTES)
        if chunk is None:
            raise InputError(name, None, "a non-blocking stream ran dry before its end")
        if not chunk:
            return
        yield chunk
