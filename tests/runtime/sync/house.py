"""A small house whose rows and faults a test sets, and the two kinds of destination."""

import importlib
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import msgspec
import pyarrow.parquet as pq
import pytest
from tests.support.server import http

SPEC = Path(__file__).with_name("house.yaml").read_text(encoding="utf-8")
TODAY = date(2024, 3, 20)
AMOUNT = Decimal("1234567890123456789012.0123456789012345")


def march(*numbers):
    return [date(2024, 3, number) for number in numbers]


def trade(day, segment="A", amount=AMOUNT, **more):
    return {"tradeDate": f"{day} 23:59:59", "segment": segment, "amount": amount, **more}


def reply(rows):
    return http(msgspec.json.Encoder(decimal_format="number").encode(rows))


class House:
    def __init__(self, server, package, monkeypatch):
        self.server, self._monkeypatch = server, monkeypatch
        self.today, self.closed = TODAY, {"A": True, "B": True}
        self.trades = [trade(TODAY - timedelta(n), s) for n in range(30) for s in "AB"]
        self.others = {"/positions": [{"quantity": 5}], "/limit": {"used": AMOUNT}}
        self.fault = lambda path, days: None
        server.respond = self._respond
        self.upgrade(package)

    def upgrade(self, package):
        self.package = package
        self.module = importlib.import_module(f"{package.__name__}.sync")
        self.errors = package.errors
        self._monkeypatch.setattr(
            type(package._CATALOG.api("house")), "today", lambda _: self.today
        )

    def sync(self, *operations, **options):
        self.server.seen.clear()
        defaults = {"base_url": self.server.url, "retries": 0, "backoff": 0}
        return self.module.sync("house", *operations, **defaults | options)

    def failures(self, *operations, **options):
        with pytest.raises(self.module.SyncError) as raised:
            self.sync(*operations, **options)
        return "\n".join(raised.value.report.problems)

    @property
    def asked(self):
        """Each request of the last run, as its path and the days of the month that it names."""
        return [(seen.path, *(day.day for day in _days(seen))) for seen in self.server.seen]

    def _respond(self, seen):
        days = _days(seen)
        if fault := self.fault(seen.path, days):
            return fault
        if seen.path == "/close":
            return reply([{"segment": s, "closed": closed} for s, closed in self.closed.items()])
        if "trades" not in seen.path:
            return reply(self.others.get(seen.path, []))
        rows = [
            row for row in self.trades if f"{days[0]}" <= row["tradeDate"][:10] <= f"{days[-1]}"
        ]
        return reply([r for r in rows if seen.query.get("segment", r["segment"]) == r["segment"]])


def _days(seen):
    names = ("date", "since", "first", "last")
    return [date.fromisoformat(seen.query[name]) for name in names if name in seen.query]


class Lake:
    """A folder, read as a user's program would read it."""

    def __init__(self, path):
        self.to = path

    def read(self, table, *columns):
        rows = pq.read_table(self.to / "house" / table).to_pylist()
        return sorted(
            (date.fromisoformat(row["day"]), *(row[name] for name in columns)) for row in rows
        )


@pytest.fixture(scope="session")
def house_package(build):
    return build(SPEC)


@pytest.fixture(scope="session")
def next_package(build):
    """The next manual adds `fee`, drops `note`, and makes `quantity` text."""
    spec = SPEC.replace('"1.0"', '"2.0"').replace("note: {type: string}", "fee: {type: number}")
    return build(spec.replace("quantity: {type: integer}", "quantity: {type: string}"))


@pytest.fixture
def house(server, house_package, monkeypatch):
    return House(server, house_package, monkeypatch)
