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
    while len(start) < HEAD_BYTES and (chunk := next(chunks, None)) is not None:
        start += chunk
    return start[:HEAD_BYTES], put_back(start, chunks)


def put_back(text: bytes, rest: Iterator[bytes], fault: Exception | None = None) -> Iterator[bytes]:
    """Yield the text that was looked at, and then the rest, or raise the fault that followed it."""
    yield from (text[start : start + CHUNK_BYTES] for start in range(0, len(text), CHUNK_BYTES))
    if fault is not None:
        raise fault
    yield from rest
