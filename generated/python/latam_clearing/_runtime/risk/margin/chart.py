"""A product's result in each scenario, as an inline SVG bar chart."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from html import escape
from math import ceil, floor

from .method import Scenario
from .results import ProductMargin
from .statement import money, one_line

_WIDTH, _HEIGHT = 920, 270
_LEFT, _TOP, _PLOT_HEIGHT = 104, 12, 190
_LABEL_HEIGHT = 15
_MOST_STEPS = 5


def scenario_chart(product: ProductMargin, scenarios: Sequence[Scenario]) -> str:
    ticks = _ticks(min(*product.scenarios, Decimal(0)), max(*product.scenarios, Decimal(0)))
    slot = (_WIDTH - _LEFT) // len(scenarios)

    def height_of(value: Decimal) -> int:
        return _TOP + round((ticks[-1] - value) / (ticks[-1] - ticks[0]) * _PLOT_HEIGHT)

    shapes = []
    for tick in ticks:
        y, kind = height_of(tick), "grid" if tick else "zero"
        shapes.append(f'<line class="{kind}" x1="{_LEFT}" x2="{_WIDTH}" y1="{y}" y2="{y}"/>')
        shapes.append(f'<text class="axis" x="{_LEFT - 8}" y="{y + 4}">{money(tick)}</text>')
    shapes += _labels(["scenario", "% of range", "volatility", "counts"], _LEFT - 8, "axis")
    for number, (scenario, result) in enumerate(zip(scenarios, product.scenarios, strict=True), 1):
        left = _LEFT + slot * (number - 1)
        top, bottom = sorted((height_of(result), height_of(Decimal(0))))
        kind = "worst" if number == product.worst_scenario else "loss" if result < 0 else "gain"
        shapes.append(
            f'<rect class="{kind}" x="{left + slot // 6}" y="{top}" width="{slot * 2 // 3}" '
            f'height="{max(bottom - top, 1)}">'
            f"<title>Scenario {number}: {money(result)}</title></rect>"
        )
        move = f"{scenario.price_move:+.0%}" if scenario.price_move else "0%"
        words = [str(number), move, scenario.volatility, f"{scenario.weight:.0%}"]
        shapes += _labels(words, left + slot // 2, "chosen" if kind == "worst" else "label")
    name = escape(f"Result of {one_line(product.product)} in each scenario")
    box = f"0 0 {_WIDTH} {_HEIGHT}"
    return f'<svg viewBox="{box}" role="img" aria-label="{name}">{"".join(shapes)}</svg>'


def _labels(words: Sequence[str], x: int, kind: str) -> Iterator[str]:
    for row, word in enumerate(words, 1):
        y = _TOP + _PLOT_HEIGHT + 4 + row * _LABEL_HEIGHT
        yield f'<text class="{kind}" x="{x}" y="{y}">{word}</text>'


def _ticks(low: Decimal, high: Decimal) -> list[Decimal]:
    """Round values, zero among them, from at most ``low`` to at least ``high``."""
    least = max((high - low) / _MOST_STEPS, Decimal(1))
    step = next(s for s in (n * 10 ** least.adjusted() for n in (1, 2, 5, 10)) if s >= least)
    first, last = floor(low / step), ceil(high / step)
    return [Decimal(n * step) for n in range(first, max(last, first + 1) + 1)]
