import json
import re

import pytest
from tests.runtime.sync.house import TODAY
from tests.support.server import http


@pytest.fixture
def run(house, command):
    return lambda *words: command(house.package.__main__.main, "sync", *words)


@pytest.fixture
def sync(run, house, lake):
    return lambda *words: run(*words, "--to", lake.to, "--base-url", house.server.url)


def test_it_logs_each_day_and_retry_and_closes_with_a_table(sync, house, lake):
    faults = [http(status=503)]
    house.fault = lambda path, days: faults and faults.pop()
    done = sync("trades", "segment=A", "segment=B", "--from", "yesterday")
    assert done.code == 0
    stamped = re.findall(r"^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\S* (.*)", done.err, re.M)
    assert "retry 1" in stamped[0]
    assert stamped[1:] == [f"house trades 2024-03-{day}: 2 rows, final" for day in (19, 20)]
    assert done.out.splitlines() == [
        f"house to {lake.to}",
        "table   days  rows  failed",
        "trades     2     4       0",
    ]


def test_a_failed_day_is_named_to_people_and_to_monitors(sync, house):
    house.fault = lambda path, days: path == "/trades" and http(status=403)
    done = sync("trades", "--from", "19/03/2024", "--json")
    assert done.code == 1 and "error: house trades 2024-03-20: " in done.err
    result = json.loads(done.out)
    (table,) = result["jobs"][0]["tables"]
    assert (result["ok"], table["days"], table["rows"]) == (False, 1, 2)
    assert table["failures"][0]["days"] == ["2024-03-20"]


def test_the_plan_and_the_gaps_need_no_house(run, sync, house, lake):
    plan = run("trades", "--to", lake.to, "--from", "2024-03-01", "--dry-run")
    assert "2024-03-01 to 2024-03-19 from past_trades; 2024-03-20 from trades" in plan.out
    assert house.asked == [] and not lake.to.exists()
    sync("trades", "--from", "2024-03-10", "--until", "2024-03-12")
    status = run("trades", "--to", lake.to, "--from", "2024-03-09", "--status")
    assert status.code == 0 and "missing: 2024-03-09, 2024-03-13 to 2024-03-20" in status.out


def test_a_file_holds_several_jobs_and_a_failed_one_stops_no_other(run, house, lake, tmp_path):
    (tmp_path / "blocked").mkdir()
    (tmp_path / "blocked" / "_sync").touch()
    text = f"""
        to = "lake"  # Año
        base-url = "{house.server.url}"
        timeout = 30.5
        [[job]]
        to = "blocked"
        [[job]]
        operations = ["trades"]
        from = 2024-03-01
        arguments = {{segment = ["B"]}}
        [[job]]
        operations = ["account"]
        arguments = {{id = 12}}
    """
    (tmp_path / "jobs.toml").write_text(text, encoding="utf-16", newline="\r\n")
    done = run("--config", tmp_path / "jobs.toml", "--from", "today")
    assert done.code == 1 and "error: house: cannot use" in done.err
    assert lake.read("trades", "segment") == [(TODAY, "B")]
    assert house.server.seen[-1].target == "/account?id=12"


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("[[job]]\ntoken = 'hunter22'", "job 1: token holds a secret"),
        ("[[job]]\nto = 'postgresql://me:hunter22@localhost/db'", "to holds a secret"),
        ("proxy = 'http://me:hunter22@localhost'\n[[job]]", "proxy holds a secret"),
        ("[[job]]\noperation = ['trades']", "Did you mean operations"),
        ("[[job]]\nrefresh = 'no'", "refresh: Expected `bool`"),
        ("[[job]]\nto = 'lake'\nfrom = 'soon'", "--from must be a date"),
        ("[[job]]", "give --to"),
        ("[job]", "has no job"),
        ("[[job]\n", "line 1"),
    ],
)
def test_a_wrong_file_is_explained_without_its_secrets(run, tmp_path, text, told):
    (tmp_path / "jobs.toml").write_text(text)
    done = run("--config", tmp_path / "jobs.toml")
    assert done.code == 2 and told in done.err and "hunter22" not in done.err


@pytest.mark.parametrize(
    "address",
    [
        "postgresql://me:hunter22@hunter22@127.0.0.1/db",
        "postgresql://me:hunter22/x@127.0.0.1/db",
        "postgresql://me:hunter22%zz@127.0.0.1/db",
        "postgresql://me:hunter22@127.0.0.1/db?wrong=1",
        "postgresql://me:hunter22",
        "postgresql://127.0.0.1/db&password=hunter22",
        "jdbc:postgresql://me:hunter22@127.0.0.1/db",
        "me:hunter22@127.0.0.1/db",
        "mysql://me:hunter22@127.0.0.1/db",
        "host=127.0.0.1 password=hunter22",
    ],
)
def test_a_wrong_address_is_not_repeated(run, address):
    done = run("--to", address, "--status")
    assert done.code == 2 and "hunter22" not in done.out + done.err
