"""Days that differ as much as days can, and what a reader of all their files must find."""

from decimal import Decimal
from pathlib import Path

from tests.support.server import Server, http

SPEC = Path(__file__).with_name("ledger.yaml")
# Each row's id and amount as JSON. The first day has no rows, and the second no decimals.
DAYS = [
    [],
    [(1, "1000")],
    [(2, "1234.56"), (26030211000000017, "1568483904.52013226318")],
    [(4, '"n/d"'), (5, "1e30"), ('"x"', "0.12345678901234567")],
    [(7, '-9412890949503044000000, "new": 1.10')],
]
IDS = [1, 2, 26030211000000017, 4, 5, None, 7]
AMOUNTS = [
    *map(Decimal, ["1000", "1234.56", "1568483904.52013226318"]),
    *[None, None, Decimal("0.1234567890123457"), Decimal(-9412890949503044000000)],
]
EXTRAS = [
    *[None, None, None, '{"amount":"n/d"}', f'{{"amount":"{10**30}"}}'],
    *['{"id":"x","amount":"0.12345678901234567"}', '{"new":"1.10"}'],
]
_ROW = '{{"at": "2024-03-07 09:30:00", "holder": "h", "side": "B", "id": {}, "amount": {}}}'


def export_days(ledger, folder, days=DAYS, suffix=".parquet"):
    with Server() as server:
        for number, rows in enumerate(days):
            server.script(http('{"rows": [' + ",".join(_ROW.format(*row) for row in rows) + "]}"))
            words = ["search", "--base-url", server.url, "--out", f"{folder}/{number}{suffix}"]
            assert ledger.__main__.main(["export", *words]) == 0
    return folder
