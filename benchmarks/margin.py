"""The margin engine against marginism, on the steps that both have: scan risk and month spreads.

Both get the same risk arrays and deltas. Each product has one level and one spread charge, the case
in which the two spread methods agree. Times are CPU seconds, the best of three turns each.
"""

import argparse
import gc
import sys
import time
import tracemalloc
from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal
from importlib.metadata import version
from itertools import combinations
from random import Random
from typing import Any

from marginism import Position, SpanCalculator, algorithm, model

from latam_clearing._runtime.risk.margin.book import Book, Contracts
from latam_clearing._runtime.risk.margin.engine import Engine
from latam_clearing.argentina_clearing import margin

TODAY = date(2027, 1, 15)
PRODUCTS, MONTHS, OPTIONS, POSITIONS = 8, 4, 6, 10
PRODUCTS_HELD = 3
TURNS = 3
MOST_BYTES_AN_ACCOUNT = 2500

Row = tuple[str, str, int]


def make_parameters(random: Random) -> margin.Parameters:
    def option(name: str) -> margin.Option:
        profits = tuple(Decimal(random.randint(-500_000, 500_000)) / 100 for _ in range(16))
        delta = Decimal(random.randint(-100, 100)) / 100
        return margin.Option(contract=name, risk_array=profits, delta=delta)

    def month(name: str, number: int) -> margin.Month:
        return margin.Month(
            contract=name,
            expiry=TODAY + timedelta(30 * number),
            range=Decimal(random.randint(2000, 9000)),
            options=tuple(option(f"{name}O{n}") for n in range(OPTIONS)),
        )

    def product(name: str) -> margin.Product:
        return margin.Product(
            group="Financiero",
            currency="ARS",
            size=Decimal(1),
            option_style="matba_rofex",
            months=tuple(month(f"{name}M{n}", n) for n in range(1, MONTHS + 1)),
            spreads=(margin.Spread(levels=(1, 1), charge=Decimal(random.randint(100, 900))),),
        )

    names = [f"P{n}" for n in range(PRODUCTS)]
    return margin.Parameters(date=TODAY, products={name: product(name) for name in names})


def make_rows(random: Random, parameters: margin.Parameters, accounts: int) -> list[Row]:
    listed = [[c for m in p.months for c in m.contracts()] for p in parameters.products.values()]
    rows = []
    for number in range(accounts):
        account, products = f"A{number}", random.sample(listed, PRODUCTS_HELD)
        for _ in range(POSITIONS):
            quantity = random.choice((-1, 1)) * random.randint(1, 200)
            rows.append((account, random.choice(random.choice(products)), quantity))
    return rows


class Rival:
    """The same parameters and rows in marginism's own objects, built before any timing."""

    def __init__(self, parameters: margin.Parameters, rows: list[Row]) -> None:
        self.file = model.SpanFile()
        self.contracts: dict[str, Any] = {}
        for name, product in parameters.products.items():
            self.file.commodities[name] = self._commodity(name, product)
        self.named: dict[str, list[Any]] = {}
        self.matched: dict[str, dict[str, list[Any]]] = {}
        for account, name, quantity in rows:
            contract = self.contracts[name]
            strike = getattr(contract, "strike", 0.0)
            position = Position(
                contract.cc, "C" if strike else "FUT", quantity, contract.expiry, strike
            )
            self.named.setdefault(account, []).append(position)
            held = self.matched.setdefault(account, {}).setdefault(contract.cc, [])
            held.append(algorithm.ResolvedPosition(contract, quantity))

    def _commodity(self, name: str, product: margin.Product) -> Any:
        moves = [m / 100 for m in (0, 33, -33, 66, -66, 100, -100) for _ in range(2)] + [0.8, -0.8]
        commodity = model.CombinedCommodity(name)
        for month in product.months:
            # A price of zero keeps marginism's net option value, which we lack here, out of it.
            terms = (name, 0, "", 0, f"{month.expiry:%Y%m%d}", 0.0, 0.0, 0.0, 1.0)
            losses = model.RiskArray([-float(month.range or 0) * move for move in moves], 1.0)
            self.contracts[month.contract] = model.FuturesContract(*terms, losses)
            commodity.futures.append(self.contracts[month.contract])
            for strike, option in enumerate(month.options, 1):
                values = [-float(profit) for profit in option.risk_array or ()]
                losses = model.RiskArray(values, float(option.delta or 0))
                self.contracts[option.contract] = model.OptionContract(*terms, losses, "C", strike)
                commodity.options.append(self.contracts[option.contract])
        charge = float(product.spreads[0].charge)
        for priority, pair in enumerate(combinations(commodity.expiries, 2)):
            legs = [model.SpreadLeg(name, e, side, 1.0) for e, side in zip(pair, "AB", strict=True)]
            commodity.spreads.append(model.CalendarSpread(priority, "F", charge, legs))
        return commodity

    def from_names(self) -> dict[str, float]:
        calculator = SpanCalculator(self.file)
        return {name: calculator.calculate(held).span_margin for name, held in self.named.items()}

    def from_matched(self) -> dict[str, float]:
        commodities, compute = self.file.commodities, algorithm.compute_commodity
        return {
            name: sum(compute(commodities[cc], held).span_risk for cc, held in products.items())
            for name, products in self.matched.items()
        }


def best_times(*runs: Callable[[], object]) -> list[float]:
    """The runs take turns, so that a busy machine slows them alike."""
    best = [float("inf")] * len(runs)
    for _ in range(TURNS):
        for index, run in enumerate(runs):
            start = time.process_time()
            run()
            best[index] = min(best[index], time.process_time() - start)
    return best


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--accounts", type=int, default=100_000)
    accounts = parser.parse_args().accounts
    random = Random(1)
    parameters = make_parameters(random)

    def ours(positions: list[Row]) -> dict[str, Decimal]:
        return margin.Calculator(parameters).margins(positions).by_account()

    tracemalloc.start()
    rows = make_rows(random, parameters, accounts)
    margins = ours(rows)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()

    rival, tenth = Rival(parameters, rows), rows[: len(rows) // 10]
    method, book = margin.Calculator(parameters).method, Book.of(rows, Contracts(parameters))
    # Otherwise each side would pay for the collector's walks over the other's inputs.
    gc.freeze()
    theirs = rival.from_names()
    differing = sum(Decimal(f"{-theirs[name]:.2f}") != margins[name] for name in theirs)
    named, rival_named, matched, rival_matched, small = best_times(
        lambda: ours(rows),
        rival.from_names,
        lambda: Engine(method, parameters).margins(book).by_account(),
        rival.from_matched,
        lambda: ours(tenth),
    )

    print(f"Margin of {accounts:,} accounts of {POSITIONS} positions, in CPU seconds")
    print(f"{'':34}{'clearspec':>10}{'marginism ' + version('marginism'):>18}{'ratio':>8}")
    for label, mine, other in [
        ("from contract names", named, rival_named),
        ("from contracts already matched", matched, rival_matched),
    ]:
        print(f"{label:34}{mine:10.3f}{other:18.3f}{other / mine:7.1f}x")
    print("From names, marginism also works out an exposure margin, which cannot be turned off.")
    print(f"Accounts that differ by a cent or more: {differing:,}")
    print(f"A tenth of the accounts: {small:.3f} s; ten times as many take {named / small:.1f}x")
    print(f"Peak memory allocated by the rows and our engine: {peak / 1e6:.0f} MB")
    return 1 if differing or peak > MOST_BYTES_AN_ACCOUNT * max(accounts, 10_000) else 0


if __name__ == "__main__":
    sys.exit(main())
