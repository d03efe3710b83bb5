"""Replies shaped as the manuals show them, with rows that can be told apart."""

import json

from tests.support.exchanges import read_exchange
from tests.support.server import http

PROFIT = json.loads(read_exchange("crcc/perdidas_ganancias").reply)["data"][0]
POSITION = json.loads(read_exchange("byma-settlement/collateral_positions").reply)["entries"][0]
INTENTION = {"asset_name": "GFGV5500FE", "account_id": "62", "exercise_quantity": 100}
RECEIPT = {"countersignDetails": {"isPendingCountersignApproval": False}}


def envelope(data):
    return {"data": data, "codeMessage": "CRC001", "message": "ok", "error": False}


def profits(numbers):
    return [PROFIT | {"operacionNumeroId": str(number)} for number in numbers]


def spring_page(seen, total, granted=10**9, **changes):
    """The page that a request asks for, of a report with `total` rows."""
    size, number = min(int(seen.query["size"]), granted), int(seen.query["page"])
    rows = profits(range(number * size, min((number + 1) * size, total)))
    last = (number + 1) * size >= total
    page = {"content": rows, "totalElements": total, "last": last, "number": number, "size": size}
    return http(envelope(page | changes))


def positions(quantities, **paging):
    rows = [POSITION | {"quantity": str(quantity)} for quantity in quantities]
    return {"atEnd": True, "currentRevisions": [], "entries": rows} | paging


def numbers(rows):
    return [int(row.operacion_numero_id) for row in rows]


def token(text="issued-1", seconds=300):
    return http({"access_token": text, "expires_in": seconds, "token_type": "Bearer"})
