"""Our estimates beside the clearing house's own margins."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from .exact import EXACT
from .results import Margins, Readings


@dataclass(frozen=True)
class Difference:
    """An account that is on both sides. ``readings`` is given if it holds options."""

    account: str
    estimate: Decimal
    house: Decimal
    readings: Readings | None

    @property
    def amount(self) -> Decimal:
        """Negative if the house requires more."""
        return EXACT.subtract(self.house, self.estimate)

    @property
    def nearer_with_time_value(self) -> bool | None:
        """None if there are not two readings, or if they are as near as each other."""
        if self.readings is None or self.readings.with_time_value is None:
            return None
        without, counted = (
            EXACT.subtract(self.house, reading).copy_abs()
            for reading in (self.readings.without_time_value, self.readings.with_time_value)
        )
        return None if without == counted else counted < without


@dataclass(frozen=True)
class Comparison:
    """Each part has its largest amount first."""

    differences: list[Difference]
    only_estimated: dict[str, Decimal]
    only_at_the_house: dict[str, Decimal]


def compare(margins: Margins, house: Mapping[str, Decimal]) -> Comparison:
    """``house`` holds each account's margin as ours are given: negative if required."""
    ours, readings = margins.by_account(), margins.readings()
    both = [Difference(n, ours[n], house[n], readings.get(n)) for n in ours if n in house]
    both.sort(key=lambda difference: difference.amount.copy_abs(), reverse=True)

    def only(side: Mapping[str, Decimal], other: Mapping[str, Decimal]) -> dict[str, Decimal]:
        return {
            name: side[name] for name in sorted(side, key=side.__getitem__) if name not in other
        }

    return Comparison(both, only(ours, house), only(house, ours))
