"""Frameworks as the text of files, written without the package's own writer."""

import bz2
import gzip
import io
import lzma

FORMATS = ("apx", "tgf", "i23")
PACKERS = {
    # Without a time stamp: the bytes name test cases, which every worker must name alike.
    "gzip": lambda data: gzip.compress(data, mtime=0),
    "bzip2": bz2.compress,
    "xz": lambda data: lzma.compress(data, preset=0),
    "lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE, preset=0),
}


def numbers(size):
    return tuple(str(number) for number in range(1, size + 1))


def text_of(format, size, attacks):
    """Arguments 0 to size - 1 get the names 1 to size. The attacks keep their order and repeats."""
    header, argument, divider, attack = {
        "apx": ("", "arg({}).\n", "", "att({},{}).\n"),
        "tgf": ("", "{}\n", "#\n", "{} {}\n"),
        "i23": (f"p af {size}\n", "", "", "{} {}\n"),
    }[format]
    opening = header or "".join(map(argument.format, numbers(size))) + divider
    return opening + "".join(attack.format(i + 1, j + 1) for i, j in attacks)


class Trickle(io.BytesIO):
    """A file that gives few bytes at a time, so that tokens and characters are cut anywhere."""

    def __init__(self, data, step):
        super().__init__(data)
        self.step = step

    def read(self, size=-1):
        return super().read(min(size, self.step))
