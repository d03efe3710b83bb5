"""Replies of the API in ledger.yaml."""

from tests.support.server import http


def lots(numbers):
    return [{"id": number} for number in numbers]


def ids(rows):
    return [row.id for row in rows]


def page_of(numbers, seen, granted=10**9, first=0):
    """The page that a request asks for. A number below the first is read as the first."""
    size = min(int(seen.query["size"]), granted)
    start = max(int(seen.query["page"]) - first, 0) * size
    return {"rows": lots(numbers[start : start + size]), "total": len(numbers)}


def full_page(numbers, seen, granted=10**9, **changes):
    """That page with its number and its flag; without `paged`, all rows."""
    if "paged" not in seen.query:
        return http({"data": lots(numbers)})
    size, number = min(int(seen.query["size"]), granted), int(seen.query["page"])
    marks = {"number": number, "last": (number + 1) * size >= len(numbers)}
    return http({"data": page_of(numbers, seen, granted) | marks | changes})
