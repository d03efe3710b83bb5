"""Functions of a few numbers."""

from bisect import bisect_left
from collections.abc import Sequence
from decimal import ROUND_DOWN, ROUND_FLOOR, Decimal

MAX_EXPONENT = 1000


def trunc(x: Decimal) -> Decimal:
    """The whole part, towards zero."""
    return x.to_integral_value(ROUND_DOWN)


def round_down(x: Decimal, step: Decimal) -> Decimal:
    """The largest multiple of the step that is not above x."""
    return (x / step).to_integral_value(ROUND_FLOOR) * step


def sqrt(x: Decimal) -> Decimal:
    """The square root."""
    if x < 0:
        raise ValueError("a negative number has no square root")
    return x.sqrt()


def ln(x: Decimal) -> Decimal:
    """The natural logarithm."""
    if x <= 0:
        raise ValueError("only a number above zero has a logarithm")
    return x.ln()


def power(base: Decimal, exponent: Decimal) -> Decimal:
    """The same as base ** exponent."""
    if abs(exponent) > MAX_EXPONENT:
        raise ValueError(f"an exponent is over the limit of {MAX_EXPONENT}")
    if not base and exponent < 0:
        raise ZeroDivisionError
    return base**exponent


def interpolate(x: Decimal, xs: Sequence[Decimal], ys: Sequence[Decimal]) -> Decimal:
    """The value at x on straight lines through the points, level beyond the ends."""
    points = sorted(zip(xs, ys, strict=True))
    if not points:
        raise ValueError("there are no points to interpolate")
    right = bisect_left(points, x, key=lambda point: point[0])
    if right in (0, len(points)):
        return points[0 if right == 0 else -1][1]
    (x0, y0), (x1, y1) = points[right - 1], points[right]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
