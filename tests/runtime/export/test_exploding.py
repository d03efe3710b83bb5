import pytest
from tests.support.server import http

USES = "accounts.clients.uses"
CLIENTS = [{"name": "x", "uses": [{"margin": 1}, {"margin": 2}]}, {"name": "y", "uses": []}]
MARGINS = [
    {"member": "1", "accounts": [{"code": "a", "clients": CLIENTS}, {"code": "b", "clients": []}]},
    {"member": "2", "accounts": []},
    {"member": "3"},
]
FIRST = {"member": "1", "accounts.code": "a"}
FLAT = [
    FIRST | {"accounts.clients.name": "x", f"{USES}.margin": 1},
    FIRST | {"accounts.clients.name": "x", f"{USES}.margin": 2},
    FIRST | {"accounts.clients.name": "y"},
    {"member": "1", "accounts.code": "b"},
    {"member": "2"},
    {"member": "3"},
]


@pytest.mark.parametrize("lists", [[USES], ["accounts", USES], [USES, "accounts.clients"]])
def test_every_list_on_the_way_is_opened_and_no_row_is_lost(exported, lists):
    said, rows = exported("margins", MARGINS, *(f"--explode={name}" for name in lists))
    assert (rows, "warning" in said) == (FLAT, False)


@pytest.mark.parametrize("explode", [USES, ["accounts", USES]])
def test_from_python(client, server, explode):
    server.script(http(MARGINS))
    rows = client.margins().to_arrow(explode=explode).to_pylist()
    assert [{k: v for k, v in row.items() if v is not None} for row in rows] == FLAT


def test_a_list_below_the_named_one_stays_json(exported):
    _, rows = exported("margins", MARGINS, "--explode", "accounts.clients")
    assert [row.get(USES) for row in rows[:3]] == ['[{"margin":1},{"margin":2}]', "[]", None]


def test_lists_of_lists(exported):
    _, rows = exported("margins", [{"grid": [[1, 2], [], [3]]}], "--explode", "grid")
    assert rows == [{"grid": 1}, {"grid": 2}, {}, {"grid": 3}]


def test_lists_side_by_side_are_both_opened_with_a_warning_where_items_repeat(exported):
    both = ["--explode", "tags", "--explode", "grid"]
    said, rows = exported("margins", [{"tags": ["a"], "grid": [[1, 2]]}], *both)
    assert (rows, "warning" in said) == ([{"tags": "a", "grid": n} for n in (1, 2)], False)
    said, rows = exported("margins", [{"tags": ["a", "b"], "grid": [[1, 2]]}], *both)
    assert [(row["tags"], row["grid"]) for row in rows] == [("a", 1), ("a", 2), ("b", 1), ("b", 2)]
    assert "warning: tags and grid have several items in one row" in said


def test_a_type_that_holds_itself_is_opened_as_deep_as_asked(exported):
    reply = [{"parent": {"parent": {"legs": [{"price": 1}, {"price": 2}]}}}]
    _, rows = exported("trades", reply, "--explode", "parent.parent.legs")
    assert rows == [{"parent.parent.legs.price": price} for price in (1, 2)]


def test_open_rows_are_exploded_on_trust(exported):
    _, rows = exported("loose", MARGINS, "--explode", USES, suffix=".csv")
    assert rows == [{name: str(value) for name, value in row.items()} for row in FLAT]
    said, rows = exported("loose", MARGINS, "--explode", "acounts", suffix=".csv")
    assert (len(rows), "warning: no row has a list 'acounts'" in said) == (3, True)


@pytest.mark.parametrize("wrong", ["accounts.clients.use", "accounts.clients.name"])
def test_what_is_no_list_is_refused_with_the_nearest_that_is(run, server, tmp_path, wrong):
    outcome = run("margins", "--out", tmp_path / "a.csv", "--explode", wrong, "--explode", "tags")
    assert (outcome.code, server.seen) == (2, [])
    assert f"no list {wrong!r}" in outcome.err
    assert USES in outcome.err.partition(". ")[2]
