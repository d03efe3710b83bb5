"""Operations found by the words that people know, and days as they type them."""

from datetime import UTC, date, datetime

import pytest

from clearspec.runtime.catalog import find_operation
from clearspec.runtime.cli.describing import _paragraphs
from clearspec.runtime.cli.values import read_value
from clearspec.runtime.errors import UsageError
from clearspec.runtime.model import Api, Operation, Parameter, Schema
from clearspec.runtime.model import api as api_module


def operation(name, **more):
    return Operation(id=name, python_name=name, method="GET", path=f"/{name}", **more)


SIDE = Schema(kind="string", meanings={"C": "Buy"}, labels={"C": "Compra"})
OPERATIONS = [
    operation("perdidas_ganancias_historicos"),
    operation("perdidas_ganancias", manual_title="Liquidación al cierre", legacy_files=["PANDL"]),
    operation(
        "primas", parameters=[Parameter(name="s", python_name="s", place="query", schema=SIDE)]
    ),
]
API = Api(
    name="depot",
    python_name="depot",
    title="Depot",
    version="1",
    credentials="DEPOT",
    timezone="America/Bogota",
    operations={each.id: each for each in OPERATIONS},
)


@pytest.mark.parametrize(
    "typed", ["perdida", "ganancias", "Pérdidas", "liquidacion cierre", "pandl"]
)
def test_a_word_of_an_id_a_title_or_a_legacy_file_finds_the_operation(typed):
    with pytest.raises(UsageError, match=r"Did you mean perdidas_ganancias[? ]") as caught:
        find_operation(API, typed)
    assert "primas" not in str(caught.value)


def test_a_slip_of_the_keyboard_is_still_caught():
    with pytest.raises(UsageError, match="Did you mean primas"):
        find_operation(API, "pirmas")


def test_help_has_the_manuals_own_words():
    assert "In the manual: Liquidación al cierre, PANDL." in _paragraphs(API, OPERATIONS[1])
    assert "C: Buy (Compra)." in "".join(_paragraphs(API, OPERATIONS[2]))


def day(text, *patterns):
    return read_value(API, "day", [text], Schema(kind="date", date_patterns=list(patterns)))


def test_today_is_the_houses_own(monkeypatch):
    class Clock:
        now = staticmethod(datetime(2026, 3, 1, 3, tzinfo=UTC).astimezone)

    monkeypatch.setattr(api_module, "datetime", Clock)
    assert (day("today"), day("Yesterday")) == (date(2026, 2, 28), date(2026, 2, 27))


def test_a_day_can_be_spelt_as_the_api_has_it():
    assert day("20260302", "yyyyMMdd") == day("02/03/2026", "yyyyMMdd") == date(2026, 3, 2)
    assert day("02/03/2026", "MM/dd/yyyy") == date(2026, 3, 2)
    for text, pattern in (("03/25/2026", "MM/dd/yyyy"), ("20260302", "dd/MM/yyyy")):
        with pytest.raises(UsageError, match="day first"):
            day(text, pattern)
