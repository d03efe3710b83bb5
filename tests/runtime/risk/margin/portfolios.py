"""Parameters and positions for the tests: small ones by hand, and seeded random ones."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import combinations, combinations_with_replacement
from pathlib import Path

import msgspec
from tests.support.rulebooks import load

from clearspec.runtime.risk.margin.parameters import Parameters
from clearspec.runtime.risk.values import Reader

ROOT = Path(__file__).parents[4]
EXAMPLES = ROOT / "examples/margin"
SPECS = Path(__file__).with_name("specs")
TODAY = date(2027, 1, 15)


def reader_with(old="", new=""):
    """Loads the made-up house's rulebook, with one text of it replaced by another."""
    text = (SPECS / "rules.yaml").read_text(encoding="utf-8")
    rulebook, problems = load(text.replace(old, new))
    assert rulebook, [problem.message for problem in problems]
    return Reader(rulebook)


def parameters(products, **rest):
    return msgspec.convert({"date": TODAY, "products": products, **rest}, Parameters)


def product(*months, **rest):
    dated = [{"expiry": TODAY + timedelta(30 * n), **month} for n, month in enumerate(months, 1)]
    return {"group": "Agro", "currency": "ARS", "size": 1, "months": dated, **rest}


def figure(random, low, high, decimals=2):
    return Decimal(random.randint(low * 10**decimals, high * 10**decimals)).scaleb(-decimals)


def random_parameters(random):
    products = {name: _random_product(random, name) for name in "ABCD"}
    credits = [
        {
            "products": random.sample(pair, 2),
            "ratio": [random.randint(1, 3), random.randint(1, 3)],
            "rate": figure(random, 0, 1, 3),
            "correlation": random.choice([None, "0.9", "0.76", "0.75"]),
        }
        for pair in random.sample(list(combinations(products, 2)), 5)
    ]
    currencies = {
        "ARS": {"interest_rate": figure(random, 0, 1)},
        "USD": {"interest_rate": "0.04", "exchange_rate": figure(random, 900, 2000, 4)},
    }
    return parameters(products, credits=credits, currencies=currencies)


def _random_product(random, name):
    group = random.choice(["Agro", "Financiero", "Monedas"])
    months = [_random_month(random, f"{name}{n}", group) for n in range(random.randint(1, 7))]
    pairs = random.sample(list(combinations_with_replacement((1, 2, 3), 2)), 6)
    made = product(
        *months,
        group=group,
        currency=random.choice(["ARS", "USD"]),
        size=100,
        option_style=random.choice(["matba_rofex", "equity"]),
        spreads=[{"levels": random.sample(p, 2), "charge": figure(random, 1, 900)} for p in pairs],
        limits=[{"contracts": n, "margin": figure(random, 1, 900)} for n in (30, 45, 70)],
    )
    random.shuffle(made["months"])
    return made


def _random_month(random, name, group):
    month = {
        "contract": name,
        "price": figure(random, 200, 300),
        "range": figure(random, 500, 4000),
        "level": random.randint(1, 3),
        "time_charge": figure(random, 0, 90) if group == "Monedas" else None,
        "minis": [{"contract": f"{name} mini", "size": random.choice([10, 25])}],
        "volatility": {"low": "0.15", "mid": "0.22", "high": "0.31"},
        "options": [
            {
                "contract": f"{name} {kind}",
                "type": kind,
                "strike": figure(random, 200, 300, 0),
                "expiry": TODAY + timedelta(random.randint(0, 30)),
                "premium": figure(random, 0, 30),
                "size": random.choice([None, 10]),
            }
            for kind in ("call", "put")
        ],
    }
    if random.random() < 0.3:
        limit = {"share_of_open_interest": "0.125", "margin": figure(random, 1, 900)}
        month |= {"open_interest": random.randint(0, 300), "limits": [limit]}
    return month


def random_positions(random, given, accounts, most):
    contracts = list(given.contracts())
    positions = [
        (f"account {number}", random.choice(contracts), random.randint(-most, most))
        for number in range(accounts)
        for _ in range(random.randint(1, 25))
    ]
    random.shuffle(positions)
    return positions
