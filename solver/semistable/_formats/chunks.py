"""A file passes through the readers in chunks, so that a large one is never held whole."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# Small enough to stay in the processor's cache from the read to the scan.
CHUNK_BYTES = 1 << 16
# What is looked at to tell the compression, the encoding and the format.
HEAD_BYTES = 4096


class NotTextError(Exception):
    """A fault right after the last chunk. Whoever counts the lines makes it an InputError."""


def peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The first HEAD_BYTES, or all there are, and the chunks from the start."""
    start = b""
    for chunk in chunks:
        start += chunk
        if len(start) >= HEAD_BYTES:
            break
    return start[:HEAD_BYTES], put_back(start, chunks)


def put_back(chunk: bytes, chunks: Iterator[bytes]) -> Iterator[bytes]:
    yield chunk
    yield from chunks
