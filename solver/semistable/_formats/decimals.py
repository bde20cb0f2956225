"""Numbers as spreadsheets write them, to exact fractions. Only integers are computed with."""

import re
from fractions import Fraction

# Every float is within these.
_LARGEST_EXPONENT = 400
_LONGEST_NUMERAL = 400
_NUMERAL = re.compile(r"([-+]?)([\d.,' ]*\d[\d.,]*)(?:[eE]([-+]?\d+))? ?(%?)", re.ASCII)
_RATIO = re.compile(r"([-+]?\d+)/(0*[1-9]\d*)", re.ASCII)
_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|\u221e)", re.IGNORECASE)
# "1,234" is over a thousand in one country, and below two in the next.
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_TYPOGRAPHY = str.maketrans("\u2212\u00a0\u202f\u2019", "-  '")


def is_numeral(text: str) -> bool:
    text = text.translate(_TYPOGRAPHY)
    patterns = (_NUMERAL, _RATIO, _NOT_FINITE) if len(text) <= _LONGEST_NUMERAL else ()
    return any(pattern.fullmatch(text) for pattern in patterns)


def decimal_mark(numerals: list[str], separator: str) -> str | None:
    """The mark that a column's numbers show, else that of its kind of table, or None."""
    shown: set[str] = set()
    doubtful: set[str] = set()
    for numeral in numerals:
        found = _NUMERAL.fullmatch(numeral[: _LONGEST_NUMERAL + 1].translate(_TYPOGRAPHY))
        if found and (mark := _own_mark(found[2])):
            (doubtful if _TWO_WAYS.fullmatch(found[2]) else shown).add(mark)
    if shown:
        return shown.pop() if len(shown) == 1 else None
    usual = "," if separator == ";" else "."
    return usual if doubtful <= {usual} else None


def exact(numeral: str, mark: str | None) -> int | Fraction:
    """`mark` settles numbers such as 1,234. Raises ValueError with the end of a sentence."""
    # Most numerals are plain digits, and reading those as below would take twenty times as long.
    if numeral.isascii() and numeral.isdigit() and len(numeral) <= _LONGEST_NUMERAL:
        return int(numeral)
    numeral = numeral.strip().translate(_TYPOGRAPHY)
    if len(numeral) > _LONGEST_NUMERAL:
        raise ValueError(f"is over the limit of {_LONGEST_NUMERAL} characters")
    if _NOT_FINITE.fullmatch(numeral):
        raise ValueError("is not a finite number")
    if ratio := _RATIO.fullmatch(numeral):
        return Fraction(int(ratio[1]), int(ratio[2]))
    if (found := _NUMERAL.fullmatch(numeral)) is None:
        raise ValueError("is not a number")
    sign, digits, exponent, percent = found.groups("0")
    if abs(int(exponent)) > _LARGEST_EXPONENT:
        raise ValueError(f"has an exponent beyond the limit of {_LARGEST_EXPONENT}")
    if not _TWO_WAYS.fullmatch(digits):
        mark = _own_mark(digits) or "."
    elif mark is None:
        raise ValueError("may have decimals or thousands: add a decimal 0, or drop the separator")
    whole, _, decimals = digits.partition(mark)
    grouped = re.fullmatch(r"\d*|[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*", whole)
    if not grouped or not re.fullmatch(r"\d*", decimals):
        raise ValueError("is not a number")
    value = int(sign + re.sub(r"\D", "", whole) + decimals)
    shift = int(exponent) - len(decimals) - 2 * bool(percent)
    return Fraction(value * 10 ** max(shift, 0), 10 ** max(-shift, 0))


def _own_mark(digits: str) -> str:
    """The last separator, unless it is repeated and so groups thousands."""
    last = re.sub("[^.,]", "", digits)[-1:]
    return last and (last if digits.count(last) == 1 else ".,".replace(last, ""))
