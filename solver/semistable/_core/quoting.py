"""Names as they stand in messages: as `str(name)`, and never two of them cut to the same text."""

from __future__ import annotations

from semistable._core.errors import LONGEST_EXCERPT, printable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable


def quoted(name: object, others: Iterable[object] = ()) -> str:
    """Return the name as printable text, in quotes if it is a string.

    A long name is cut, but only after it has parted from each of the `others`. They may include
    the name itself, and are read only if it is long.
    """
    text, length = str(name), LONGEST_EXCERPT
    alike: Iterable[str] = map(str, others)
    while length < len(text):
        start = text[:length]
        alike = [other for other in alike if other.startswith(start) and other != text]
        if not alike:
            # A few more characters show how it differs, and a cut must save more than its dots.
            length += 0 if length == LONGEST_EXCERPT else LONGEST_EXCERPT // 4
            text = f"{text[:length]}..." if length + len("...") < len(text) else text
            break
        length += length // 4
    return f"'{printable(text)}'" if isinstance(name, str) else printable(text)
