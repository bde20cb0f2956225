"""Weights as the search takes them: whole numbers, in the same proportions as those given."""

from collections.abc import Callable, Mapping
from math import lcm
from typing import Any

from semistable._core.errors import UsageError, excerpt
from semistable._core.quoting import quoted

# Beyond that of any float. A short Decimal could otherwise stand for gigabytes of digits.
_LARGEST_EXPONENT = 5000


def whole_weights(weights: Mapping[Any, Any], size: int, number: Callable[[Any], int]) -> list[int]:
    """By the `number` of each name. A missing weight is 0."""
    if not hasattr(weights, "items"):
        raise UsageError(f"weights are a mapping of names to numbers, not {excerpt(weights)}")
    ratios = {number(name): _ratio(name, weight) for name, weight in weights.items()}
    scale, scaled = lcm(*{denominator for _, denominator in ratios.values()}), [0] * size
    for argument, (numerator, denominator) in ratios.items():
        scaled[argument] = numerator * (scale // denominator)
    return scaled


def _ratio(name: object, weight: Any) -> tuple[int, int]:
    try:
        if hasattr(weight, "__index__"):
            return weight.__index__(), 1
        if hasattr(weight, "denominator"):
            return weight.numerator.__index__(), weight.denominator.__index__()
        from decimal import Decimal

        # The decimal that it prints as, so that 0.1 and 0.2 weigh as much as 0.3.
        text = repr(float(weight)) if isinstance(weight, float) else str(weight)
        decimal = Decimal(text if hasattr(weight, "as_integer_ratio") else "NaN")
        if abs(decimal.adjusted()) <= _LARGEST_EXPONENT:
            return decimal.as_integer_ratio()
        fault = "has too many digits"
    except (ArithmeticError, AttributeError, TypeError, ValueError):
        fault = f"must be a finite number, not {excerpt(weight)}"
    raise UsageError(f"the weight of {quoted(name)} {fault}")
