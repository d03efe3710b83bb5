"""Statistics of a series, oldest value first."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import NormalDist

from .arithmetic import ln


def changes(series: Sequence[Decimal]) -> Sequence[Decimal]:
    """Each value less the one before."""
    return [after - before for before, after in pairwise(series)]


def relative_changes(series: Sequence[Decimal]) -> Sequence[Decimal]:
    """Each change as a fraction of the value before."""
    return [(after - before) / before for before, after in pairwise(series)]


def log_changes(series: Sequence[Decimal]) -> Sequence[Decimal]:
    """The logarithm of each value over the one before."""
    return [ln(after / before) for before, after in pairwise(series)]


def mean(values: Sequence[Decimal]) -> Decimal:
    """The arithmetic mean."""
    _need(1, values)
    return sum(values, Decimal(0)) / len(values)


def stdev(values: Sequence[Decimal]) -> Decimal:
    """The sample standard deviation, which divides by n - 1."""
    return _covariance(values, values).sqrt()


def root_mean_square(values: Sequence[Decimal]) -> Decimal:
    """The square root of the mean of the squares."""
    return mean([value * value for value in values]).sqrt()


def ewma_volatility(returns: Sequence[Decimal], decay: Decimal) -> Decimal:
    """The root of v, which starts at the first square and goes on as decay*v + (1-decay)*r*r."""
    _need(1, returns)
    variance = returns[0] * returns[0]
    for value in returns[1:]:
        variance = decay * variance + (1 - decay) * value * value
    return variance.sqrt()


def correlation(xs: Sequence[Decimal], ys: Sequence[Decimal]) -> Decimal:
    """Pearson's coefficient."""
    spread = (_covariance(xs, xs) * _covariance(ys, ys)).sqrt()
    if not spread:
        raise ValueError("a series that never varies has no correlation")
    return _covariance(xs, ys) / spread


def quantile(values: Sequence[Decimal], share: Decimal) -> Decimal:
    """The value with that share below it, interpolated as a spreadsheet's PERCENTILE.INC is."""
    _need(1, values)
    if not 0 <= share <= 1:
        raise ValueError("a quantile's share is from 0 to 1")
    ordered = sorted(values)
    place = share * (len(ordered) - 1)
    below, above = ordered[int(place)], ordered[min(int(place) + 1, len(ordered) - 1)]
    return below + (above - below) * (place - int(place))


def normal_quantile(share: Decimal) -> Decimal:
    """The standard normal value with that share below it, to 12 decimals."""
    if not 0 < float(share) < 1:
        raise ValueError("a confidence level is between 0 and 1, and not too near either")
    # The float's last digits can differ between platforms.
    return Decimal(f"{NormalDist().inv_cdf(float(share)):.12f}")


def _covariance(xs: Sequence[Decimal], ys: Sequence[Decimal]) -> Decimal:
    _need(2, xs)
    x_mean, y_mean = mean(xs), mean(ys)
    products = ((x - x_mean) * (y - y_mean) for x, y in zip(xs, ys, strict=True))
    return sum(products, Decimal(0)) / (len(xs) - 1)


def _need(count: int, values: Sequence[Decimal]) -> None:
    if len(values) < count:
        raise ValueError(f"a statistic needs {count} or more values, not {len(values)}")
