"""Section 4.5 read aloud for one account, in fractions. Of the engine it uses only Black's formula.

The manual's figures are written here again on purpose, so that the spec is checked too.
"""

from fractions import Fraction as F
from math import floor

from clearspec.runtime.risk.margin.valuation import black76

SCENARIOS = [
    *((F(move, 100), v, 1) for move in (0, 33, -33, 66, -66, 100, -100) for v in ("high", "low")),
    (F(2), "mid", F(40, 100)),
    (F(-2), "mid", F(40, 100)),
]


def rounded(value, decimals):
    size = F(floor(abs(F(value)) * 10**decimals + F(1, 2)), 10**decimals)
    return size if value >= 0 else -size


def account_margin(parameters, held):
    """``held`` maps contracts to quantities. Gives the margin, and each product's parts."""
    products = {
        name: product_margin(parameters, product, held)
        for name, product in parameters.products.items()
        if any(contract in held for month in product.months for contract in month.contracts())
    }
    step_5(parameters, products)
    total = sum(
        -(p["scenario"] + p["spread"] + p["time"] - p["credit"] + p["additional"]) + p["value"]
        for p in products.values()
    )
    return min(total, 0), products


def product_margin(parameters, product, held):
    months = sorted(product.months, key=lambda month: month.expiry)
    results, deltas, value = [F(0)] * 16, [F(0)] * len(months), F(0)
    for index, month in enumerate(months):
        for quantity, profits, delta, premium in step_1(parameters, product, month, held):
            results = [so_far + quantity * p for so_far, p in zip(results, profits, strict=True)]
            deltas[index] += quantity * rounded(delta, 6)
            value += quantity * premium if product.option_style == "equity" else 0
    spread, remainder = step_3(product, months, deltas)
    time = 0
    if product.group == "Monedas":
        time = sum(abs(d) * F(m.time_charge) for d, m in zip(remainder, months, strict=True))
    parts = {
        "scenario": max(-min(results), 0),
        "spread": spread,
        "time": time,
        "credit": 0,
        "additional": sum(step_6(product, m, d) for m, d in zip(months, deltas, strict=True)),
        "value": value,
    }
    pesos = F(parameters.currencies[product.currency].exchange_rate or 1)
    return {name: rounded(amount * pesos, 2) for name, amount in parts.items()} | {
        "results": [rounded(result * pesos, 2) for result in results],
        "worst": results.index(min(results)) + 1,
        "delta": sum(deltas),
        "cap": rounded(
            sum(abs(d) * F(m.range) for d, m in zip(remainder, months, strict=True)) * pesos, 2
        ),
    }


def step_1(parameters, product, month, held):
    for name, size in [
        (month.contract, product.size),
        *((m.contract, m.size) for m in month.minis),
    ]:
        if name in held:
            part = F(size) / F(product.size)
            yield held[name], [F(month.range) * part * m * w for m, _, w in SCENARIOS], part, 0
    for option in month.options:
        if option.contract in held:
            yield held[option.contract], *option_values(parameters, product, month, option)


def option_values(parameters, product, month, option):
    days, size = (option.expiry - parameters.date).days, F(option.size or product.size)

    def black(move, volatility, days_left):
        return black76(
            option.type == "call",
            float(F(month.price) + move * F(month.range) / F(product.size)),
            float(option.strike),
            float(getattr(month.volatility, volatility)),
            max(days_left, 0) / 365,
            float(parameters.currencies[product.currency].interest_rate),
        )

    today = F(black(0, "mid", days)[0])
    profits = [
        rounded((F(black(m, v, days - 1)[0]) - today) * size * w, 4) for m, v, w in SCENARIOS
    ]
    delta = F(black(0, "mid", days - 1)[1]) * size / F(product.size)
    return profits, delta, F(option.premium) * size


def step_3(product, months, deltas):
    # a)
    bought = [max(delta, 0) for delta in deltas]
    sold = [max(-delta, 0) for delta in deltas]
    # b)
    while any(bought) and any(sold):
        far_bought = max(index for index, delta in enumerate(bought) if delta)
        far_sold = max(index for index, delta in enumerate(sold) if delta)
        cancelled = min(bought[far_bought], sold[far_sold])
        bought[far_bought] -= cancelled
        sold[far_sold] -= cancelled
    remainder = [b - s for b, s in zip(bought, sold, strict=True)]
    # c)
    levels = {1: [], 2: [], 3: []}
    for month, delta, left in zip(months, deltas, remainder, strict=True):
        levels[month.level].append(delta - left)
    charge, net = 0, {}
    for level, compensated in levels.items():
        # d)
        long, short = sum(d for d in compensated if d > 0), -sum(d for d in compensated if d < 0)
        # e)
        (own,) = (s for s in product.spreads if s.levels == (level, level))
        charge += min(long, short) * F(own.charge)
        # f)
        net[level] = long - short
    # g) and h)
    while feasible := [s for s in product.spreads if net[s.levels[0]] * net[s.levels[1]] < 0]:
        count = min(abs(net[level]) for level in feasible[0].levels)
        charge += count * F(feasible[0].charge)
        for level in feasible[0].levels:
            net[level] += count if net[level] < 0 else -count
    assert not any(net.values())
    return charge, remainder


def step_5(parameters, products):
    left = {name: product["delta"] for name, product in products.items()}
    caps = {name: product.pop("cap") for name, product in products.items()}
    for credit in parameters.credits:
        if credit.correlation is not None and credit.correlation <= F(75, 100):
            continue
        if left.get(credit.products[0], 0) * left.get(credit.products[1], 0) >= 0:
            continue
        legs = list(zip(credit.products, credit.ratio, strict=True))
        spreads = F(floor(min(abs(left[name]) / ratio for name, ratio in legs) * 10**6), 10**6)
        for name, ratio in legs:
            product = products[name]
            per_delta = (min(product["scenario"], caps[name]) + product["time"]) / abs(
                product["delta"]
            )
            product["credit"] += rounded(spreads * ratio * F(credit.rate) * per_delta, 2)
            left[name] += spreads * ratio * (1 if left[name] < 0 else -1)


def step_6(product, month, delta):
    limits = product.limits if month.limits is None else month.limits
    starts = [F(x.contracts or x.share_of_open_interest * month.open_interest) for x in limits]
    ends = [*starts[1:], abs(delta)]
    return sum(
        max(min(abs(delta), end) - start, 0) * F(limit.margin)
        for limit, start, end in zip(limits, starts, ends, strict=True)
    )
