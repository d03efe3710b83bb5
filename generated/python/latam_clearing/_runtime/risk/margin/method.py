"""What a rulebook fixes about the scenario margin, as it stands on one day."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Any

from ..dated import in_force
from ..values import Reader


class Component(StrEnum):
    """The parts that add up to a margin."""

    SCENARIO = "scenario"
    SPREAD = "spread"
    TIME = "time"
    CREDIT = "credit"
    ADDITIONAL = "additional"
    OPTION_VALUE = "option_value"
    GIVEN = "given"


class Volatility(StrEnum):
    """Which of an option's three volatilities to value it with."""

    LOW = "low"
    MID = "mid"
    HIGH = "high"


@dataclass(frozen=True)
class Scenario:
    """A move of the price, as a share of its range, and the share of the result that counts."""

    price_move: Decimal
    volatility: Volatility
    weight: Decimal


@dataclass(frozen=True)
class Method:
    """Every figure and ordering that the engine needs and the parameter file does not give."""

    currency: str
    scenarios: tuple[Scenario, ...]
    groups: Mapping[str, frozenset[Component]]
    counts_option_value: Mapping[str, bool]
    correlation_gate: Decimal
    cancel_farthest_first: bool
    horizon_days: int
    days_per_year: int
    base_volatility: Volatility
    option_decimals: int
    delta_decimals: int
    money_decimals: int
    time_value_styles: Sequence[str]
    """The option styles for which the parameter file chooses whether time value counts."""
    delivery_rule: str
    other_purposes: Sequence[str]
    """What the house's report lists beside the margin that the engine estimates."""

    @classmethod
    def on(cls, day: datetime.date, reader: Reader) -> "Method":
        """Read from the tables and parameters that a rulebook with a margin engine must have."""

        def value(name: str) -> Any:
            return in_force(reader, name, day)

        def optional(name: str, default: Any) -> Any:
            return value(name) if name in reader.rulebook.parameters else default

        return cls(
            currency=value("margin_currency"),
            scenarios=tuple(
                Scenario(row.price_move, Volatility(row.volatility), row.weight)
                for row in value("margin_scenarios")
            ),
            groups={
                row.name: frozenset(map(Component, row.components))
                for row in value("margin_groups")
            },
            counts_option_value={
                row.name: row.counts_option_value for row in value("margin_option_styles")
            },
            correlation_gate=value("credit_correlation_gate"),
            cancel_farthest_first=value("margin_cancel_order") == "farthest_first",
            horizon_days=value("margin_horizon"),
            days_per_year=value("margin_year"),
            base_volatility=Volatility(value("margin_base_volatility")),
            option_decimals=value("margin_option_decimals"),
            delta_decimals=value("margin_delta_decimals"),
            money_decimals=value("margin_money_decimals"),
            time_value_styles=optional("margin_time_value_styles", []),
            delivery_rule=optional("margin_delivery_rule", ""),
            other_purposes=optional("margin_other_purposes", []),
        )
