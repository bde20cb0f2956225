"""Unpacking gzip, bzip2, xz and lzma in bounded memory.

The standard library's file classes will not do: they set no bound on the memory that an xz header
may demand, and `bz2` and `lzma` silently drop a damaged stream that follows a sound one.
"""

from __future__ import annotations

from semistable._core.errors import InputError
from semistable._core.monitor import Monitor
from semistable._formats.chunks import CHUNK_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# `xz -9` needs 65 MiB.
_MOST_LZMA_MIB = 256
_GREEDY = f"the xz or lzma header demands over {_MOST_LZMA_MIB} MiB of memory: unpack it first"


def compression_of(head: bytes) -> str | None:
    if head.startswith(b"\x1f\x8b"):
        return "gzip"
    if head.startswith(b"BZh") and head[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        return "bzip2"
    if head.startswith(b"\xfd7zXZ"):
        return "xz"
    # lzma has no signature, but nearly always the default properties or an unknown size.
    if head.startswith(b"]\0\0") or (head[1:2] == b"\0" and head[5:13] == b"\xff" * 8):
        return "lzma"
    return None


def decompressed(head: bytes, data: Iterator[bytes], name: str, clock: Monitor) -> Iterator[bytes]:
    """Yield the chunks unpacked, or as they are if the head shows no compression."""
    stream, kind = None, compression_of(head) or ""
    yield from () if kind else data
    for chunk in data:
        while True:
            clock.tick("reading")
            if stream is None:
                # Streams may follow one another, with zero bytes between and after them.
                if not (chunk := chunk.lstrip(b"\0")):
                    break
                stream, damage = _decompressor(kind, name)
            try:
                piece = stream.decompress(chunk, CHUNK_BYTES)
            except damage as error:
                cause = f"the compressed data is damaged ({kind})"
                raise InputError(name, None, _GREEDY if "limit" in str(error) else cause) from None
            yield piece
            if stream.eof:
                chunk, stream = stream.unused_data, None
            else:
                # zlib hands back the input that it has not used; the others keep it.
                chunk = getattr(stream, "unconsumed_tail", b"")
                if not chunk and len(piece) < CHUNK_BYTES:
                    break
    if stream is not None:
        raise InputError(name, None, "the compressed data ends early")


def _decompressor(kind: str, name: str) -> tuple[Any, type[Exception]]:
    """A decompressor for one stream, and what it raises on damaged data."""
    try:
        if kind == "gzip":
            import zlib

            return zlib.decompressobj(16 + zlib.MAX_WBITS), zlib.error
        if kind == "bzip2":
            import bz2

            return bz2.BZ2Decompressor(), OSError
        import lzma
    except ModuleNotFoundError:
        raise InputError(name, None, f"this Python lacks {kind}: unpack the file first") from None
    container = lzma.FORMAT_XZ if kind == "xz" else lzma.FORMAT_ALONE
    return lzma.LZMADecompressor(container, _MOST_LZMA_MIB << 20), lzma.LZMAError
