"""The cases in ../shared: faults that users of other generators reported."""

import json
from decimal import Decimal
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from tests.support.server import http

CASES = sorted((Path(__file__).parents[2] / "shared" / "cases").glob("*/case.json"))


def exact(text):
    return json.loads(text, parse_float=Decimal)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.parent.name)
def test_a_case_sends_its_request_and_loses_nothing(path, build, server, command, tmp_path):
    case = exact(path.read_bytes())
    package = build(path.parent / "openapi.yaml")
    server.script(http(case["response"]["text"], case["response"]["status"]))
    words = [
        f"{name}={item}"
        for name, value in case["params"].items()
        for item in (value if isinstance(value, list) else [value])
    ]
    if case["body"] is not None:
        (tmp_path / "body").write_bytes(package._runtime.wire.exactjson.dumps(case["body"]))
        words += ["--body", tmp_path / "body"]

    done = command(
        package.__main__.main, "call", case["operation"], *words, "--base-url", server.url
    )

    assert done.code == 0, done.err
    (seen,), wanted = server.seen, case["expect_request"]
    assert (seen.method, seen.path) == (wanted["method"], wanted["path"])
    assert [list(pair) for pair in parse_qsl(urlsplit(seen.target).query)] == wanted["query"]
    assert exact(seen.body or "null") == wanted["json"]
    assert exact(done.out) == exact(case["response"]["text"])
    assert ("warning" in done.err) == ("unknown-enum" in path.parent.name)
