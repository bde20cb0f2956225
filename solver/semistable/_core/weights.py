"""Weights as the search takes them: exact numbers, in the same proportions as those given."""

from collections.abc import Callable, Mapping
from math import lcm
from typing import TYPE_CHECKING, Any, TypeAlias

from semistable._core.errors import UsageError, excerpt
from semistable._core.monitor import Monitor
from semistable._core.quoting import quoted

if TYPE_CHECKING:
    from fractions import Fraction

Weight: TypeAlias = "int | Fraction"

# This is beyond the exponent of any float. A short Decimal could stand for gigabytes of digits.
_LARGEST_EXPONENT = 5000
# With a longer common denominator, whole numbers would take far more memory than fractions.
_LONGEST_SCALE_BITS = 1024


def exact_weights(
    weights: Mapping[Any, Any], size: int, number: Callable[[Any], int], monitor: Monitor
) -> list[Weight]:
    """Return the weight of each argument, by the `number` of its name. A missing weight is 0.

    They are scaled to whole numbers, unless their denominators have too little in common.
    """
    if not hasattr(weights, "items"):
        raise UsageError(f"weights are a mapping of names to numbers, not {excerpt(weights)}")
    numerators, denominators, scale = [0] * size, [1] * size, 1
    for name, weight in monitor.sliced(weights.items()):
        argument = number(name)
        numerators[argument], denominators[argument] = _ratio(name, weight)
        if scale.bit_length() <= _LONGEST_SCALE_BITS:
            scale = lcm(scale, denominators[argument])
    ratios = monitor.sliced(zip(numerators, denominators, strict=True))
    if scale.bit_length() <= _LONGEST_SCALE_BITS:
        return [numerator * (scale // denominator) for numerator, denominator in ratios]
    from fractions import Fraction

    return [Fraction(*ratio) for ratio in ratios]


def _ratio(name: object, weight: Any) -> tuple[int, int]:
    try:
        if hasattr(weight, "__index__"):
            return weight.__index__(), 1
        if hasattr(weight, "denominator"):
            return weight.numerator.__index__(), weight.denominator.__index__()
        from decimal import Decimal

        # A float counts as the decimal that it prints as, so that 0.1 and 0.2 weigh as much as 0.3.
        text = repr(float(weight)) if isinstance(weight, float) else str(weight)
        decimal = Decimal(text if hasattr(weight, "as_integer_ratio") else "NaN")
        if abs(decimal.adjusted()) <= _LARGEST_EXPONENT:
            return decimal.as_integer_ratio()
        fault = "has too many digits"
    except (ArithmeticError, AttributeError, TypeError, ValueError):
        fault = f"must be a finite number, not {excerpt(weight)}"
    raise UsageError(f"the weight of {quoted(name)} {fault}")
