"""Recoding text to UTF-8: from UTF-16 and UTF-32, with or without a mark, and from Windows-1252."""

from __future__ import annotations

import codecs

from semistable._core.errors import InputError
from semistable._formats.chunks import NotTextError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_MARK = "\ufeff"
# UTF-32 comes first, as its little-endian mark begins like that of UTF-16.
_WIDE = ("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
_CONTROLS = frozenset(map(chr, range(32))) - frozenset("\t\n\v\f\r")
_ARCHIVES = {"zip": b"PK\3\4", "7z": b"7z\xbc\xaf", "Zstandard": b"(\xb5/\xfd", "tar": b"ustar"}
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
# The first members of the zip archives that Excel, LibreOffice and Numbers save.
_WORKBOOKS = b"[Content_Types].xml docProps/ xl/work xl/draw _rels/ opendocument .iwa".split()
_MIXED = "the file mixes UTF-8 with another encoding: save all of it as UTF-8"


def decoded(head: bytes, chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Recode the chunks of the file that begins with `head`. ASCII before them may be left out."""
    for encoding in ("UTF-8", *_WIDE):
        if head.startswith(_MARK.encode(encoding)):
            return _recoded(chunks, encoding)
    if b"\0" not in head:
        return _narrow(chunks)
    is_zip = head.startswith(b"PK\3\4")
    if head.startswith(_OLD_OFFICE) or (is_zip and any(part in head for part in _WORKBOOKS)):
        raise InputError(name, None, "a spreadsheet or other office document: save it as CSV")
    for kind, signature in _ARCHIVES.items():
        if head.startswith(signature, 257 if kind == "tar" else 0):
            raise InputError(name, None, f"a {kind} archive: unpack it first")
    for encoding in _WIDE:
        # In the wrong width or byte order, ASCII turns into zeros or into other scripts.
        text = head.decode(encoding, "replace")
        if _CONTROLS.isdisjoint(text) and 4 * sum(map(str.isascii, text)) >= len(text) > 1:
            return _recoded(chunks, encoding)
    raise InputError(name, None, "a binary file, not text")


def _recoded(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    decoder, started = codecs.getincrementaldecoder(encoding)(), False
    try:
        for chunk in chunks:
            text = decoder.decode(chunk)
            if not started:
                text = text.lstrip(_MARK)
                started = bool(text)
            yield text.encode()
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        text = error.object[: error.start].decode(encoding)
        yield (text if started else text.lstrip(_MARK)).encode()
        raise NotTextError(f"the text is not valid {encoding}, or is cut off") from None


def _narrow(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """UTF-8 or Windows-1252, as the first byte outside ASCII decides, however late it comes.

    The rest must agree: read either way, a mixed file could hold one name in two spellings.
    """
    is_utf8 = None
    for chunk, text in _escaped(chunks):
        if chunk.isascii():
            yield chunk
            continue
        if is_utf8 is None:
            is_utf8 = not _is_escape(next(char for char in text if not char.isascii()))
        sound = text.encode(errors="ignore")
        if not (len(sound) == len(chunk) if is_utf8 else sound.isascii()):
            odd = next(char for char in text if not char.isascii() and _is_escape(char) == is_utf8)
            yield text[: text.index(odd)].encode(errors="replace")
            raise NotTextError(_MIXED)
        try:
            yield chunk if is_utf8 else chunk.decode("cp1252").encode()
        except UnicodeDecodeError as error:
            yield chunk[: error.start].decode("cp1252").encode()
            raise NotTextError("the text is neither UTF-8 nor Windows-1252") from None


def _escaped(chunks: Iterator[bytes]) -> Iterator[tuple[bytes, str]]:
    """Chunks cut between characters, each with its text, in which stray bytes are escapes."""
    rest = b""
    for chunk in chunks:
        chunk = rest + chunk
        text, used = codecs.utf_8_decode(chunk, "surrogateescape", False)
        yield chunk[:used], text
        rest = chunk[used:]
    yield rest, rest.decode(errors="surrogateescape")


def _is_escape(char: str) -> bool:
    return "\udc80" <= char <= "\udcff"
