"""Weights as the search takes them: whole numbers, in the same proportions as those given."""

from collections.abc import Callable, Mapping
from math import lcm
from typing import Any

from semistable._core.errors import UsageError, excerpt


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
        if isinstance(weight, float):
            from fractions import Fraction

            # The decimal that it prints as, so that 0.1 and 0.2 weigh as much as 0.3.
            weight = Fraction(repr(float(weight)))
        numerator, denominator = weight.as_integer_ratio()
    except (AttributeError, ValueError, OverflowError, TypeError):
        cause = f"the weight of {excerpt(name)} must be a finite number, not {excerpt(weight)}"
        raise UsageError(cause) from None
    return numerator, denominator
