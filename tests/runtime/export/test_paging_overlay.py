"""The lines that an export proposes are applied, and must then fetch every row."""

import json
import sys
from importlib import import_module

import pytest
from tests.support.server import Server, http

from clearspec import cli

IDS = list(range(250))
ROWS = {"type": "array", "items": {"type": "object", "properties": {"id": {"type": "integer"}}}}
TEXT, COUNT = {"type": "string"}, {"type": "integer"}


def holding(**fields):
    return {"type": "object", "properties": fields}


def operation(name, schema, headers=None, **parameters):
    reply = {"description": "ok", "content": {"application/json": {"schema": schema}}}
    return {
        "operationId": name,
        "parameters": [{"name": n, "in": "query", "schema": s} for n, s in parameters.items()],
        "responses": {"200": reply | {"headers": {h: {"schema": TEXT} for h in headers or ()}}},
    }


BODY = {"content": {"application/json": {"schema": holding(options=holding(offset=COUNT))}}}
PATHS = {
    "/it's/numbered": {
        "get": operation(
            "numbered",
            holding(Rows=ROWS, meta=holding(totalCount=COUNT)),
            page=COUNT | {"default": 1},
            pageSize=COUNT | {"maximum": 60},
        )
    },
    "/offset": {"get": operation("offset", ROWS, skip=COUNT, limit=COUNT)},
    "/cursor": {"get": operation("cursor", holding(rows=ROWS, next_cursor=TEXT), cursor=TEXT)},
    "/header": {"get": operation("header", ROWS, ["Next-Token"], nextToken=TEXT)},
    "/link": {"get": operation("link", holding(value=ROWS, **{"@odata.nextLink": TEXT}))},
    "/body": {"post": operation("body", ROWS) | {"x-writes": False, "requestBody": BODY}},
    "/unclear": {"get": operation("unclear", ROWS, starting_after=TEXT)},
}
PROPOSED = ["numbered", "offset", "cursor", "header", "link", "body"]


def respond(seen):
    def rows(start, size=100):
        return [{"id": n} for n in IDS[int(start) : int(start) + int(size)]]

    query, name = seen.query, seen.path.rpartition("/")[2]
    if name == "numbered":
        size = int(query.get("pageSize", 60))
        start = (max(int(query.get("page", 1)), 1) - 1) * size
        return http({"Rows": rows(start, size), "meta": {"totalCount": len(IDS)}})
    if name == "offset":
        return http(rows(query.get("skip", 0), query.get("limit", 100)))
    if name == "body":
        return http(rows(json.loads(seen.body or "{}").get("options", {}).get("offset", 0)))
    start = int(next(iter(query.values()), 0))
    after = str(start + 100) if start + 100 < len(IDS) else None
    if name == "cursor":
        return http({"rows": rows(start), "next_cursor": after})
    if name == "link":
        return http({"value": rows(start), "@odata.nextLink": after and f"/link?from={after}"})
    return http(rows(start), headers={"Next-Token": after})


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    path = tmp_path_factory.mktemp("paged") / "api.json"
    info = {"title": "Paged", "version": "1"}
    path.write_text(json.dumps({"openapi": "3.1.0", "info": info, "paths": PATHS}))
    return path


@pytest.fixture(scope="module")
def unpaged(build, document):
    return build(document).__main__.main


@pytest.fixture
def pull(command, read_csv, tmp_path):
    with Server() as server:
        server.respond = respond

        def export(main, name):
            path = tmp_path / "a.csv"
            outcome = command(main, "export", name, "--base-url", server.url, "--out", path)
            assert outcome.code == 0, outcome.err
            return outcome.err, [int(row["id"]) for row in read_csv(path)]

        yield export


def test_the_proposed_overlays_fetch_every_row(unpaged, document, pull, tmp_path, monkeypatch):
    words = ["generate", str(document), "--package", "overlaid", "--out", str(tmp_path / "out")]
    for name in PROPOSED:
        said, ids = pull(unpaged, name)
        assert len(ids) < len(IDS)
        assert f"warning: {name} looks paged" in said
        (tmp_path / f"{name}.yaml").write_text(said[said.index("overlay: 1.0.0") :])
        words += ["--overlay", str(tmp_path / f"{name}.yaml")]
    assert cli.main(words) == 0
    monkeypatch.setattr(sys, "path", [*sys.path, str(tmp_path / "out" / "python")])
    for name in PROPOSED:
        said, ids = pull(import_module("overlaid.__main__").main, name)
        assert (ids, said.count("\n")) == (IDS, 1), name


def test_no_lines_are_made_up_where_the_names_do_not_tell(unpaged, pull):
    said, _ = pull(unpaged, "unclear")
    assert "warning: unclear looks paged" in said
    assert "overlay: 1.0.0" not in said
