"""The functions that formulas can call. Their annotations are the types that lint checks."""

from .allocation import absorb, pro_rata
from .arithmetic import interpolate, ln, power, round_down, sqrt, trunc
from .calendar import add_business_days, add_days, add_months, calendar_day_average, month_start
from .lists import (
    ascending,
    concat,
    distinct,
    first,
    last,
    latest,
    oldest_first,
    ranked_sum,
    widest_gap,
)
from .statistics import (
    changes,
    correlation,
    ewma_volatility,
    log_changes,
    mean,
    normal_quantile,
    quantile,
    relative_changes,
    root_mean_square,
    stdev,
)

__all__ = [
    "absorb",
    "add_business_days",
    "add_days",
    "add_months",
    "ascending",
    "calendar_day_average",
    "changes",
    "concat",
    "correlation",
    "distinct",
    "ewma_volatility",
    "first",
    "interpolate",
    "last",
    "latest",
    "ln",
    "log_changes",
    "mean",
    "month_start",
    "normal_quantile",
    "oldest_first",
    "power",
    "pro_rata",
    "quantile",
    "ranked_sum",
    "relative_changes",
    "root_mean_square",
    "round_down",
    "sqrt",
    "stdev",
    "trunc",
    "widest_gap",
]
