"""Which names a format can hold, and how apx quotes them."""

import re

from semistable._formats.limits import LONGEST_NAME

_APX_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n"})
_ONE_WORD = "a name there is one word that opens neither a comment nor a quote"
_ONE_LINE = "a name there is one comment line, without white space at its ends"
# What each format cannot hold in a name, and the rule in words.
_UNFIT = {
    "apx": (r"[\0-\x08\x0b-\x1f]", "it has no escape for this control character"),
    "json": (r"[\0-\x08\x0b-\x1f]", "it holds a control character"),
    "tgf": (r'[\0-\x1f\s]|\A(["#\ufeff]|(%|//|)\Z)', _ONE_WORD),
    "i23": (r"[\0-\x08\n-\x1f\x85\u2028\u2029]|\A(\s|\Z)|\s\Z", _ONE_LINE),
}


def quoted(name: str) -> str:
    return f'"{name.translate(_APX_ESCAPES)}"'


def unfit_cause(name: str, format: str) -> str | None:
    try:
        if len(name.encode()) > LONGEST_NAME:
            return f"it is over the limit of {LONGEST_NAME:,} bytes"
    except UnicodeEncodeError:
        return "it is not valid Unicode"
    pattern, rule = _UNFIT[format]
    return rule if re.search(pattern, name) else None
