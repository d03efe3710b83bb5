"""Kinds of change that published documents make, each with its right verdict."""

import pytest

HEAD = "openapi: 3.1.0\ninfo: {title: Depot, version: '1'}\n"
DONE = "responses: {'204': {description: Done.}}"
IDS = "properties: {isin: {type: string}, ticker: {type: string}}"


def sending(schema, media_type="application/json"):
    return (
        f"{{post: {{requestBody: {{content: {{'{media_type}': {{schema: {schema}}}}}}}, {DONE}}}}}"
    )


def at_lots(item):
    return f"{HEAD}paths:\n  /lots: {item}\n"


def as_webhook(item):
    return f"{HEAD}paths: {{}}\nwebhooks:\n  settled: {item}\n"


def as_callback(item):
    return at_lots(f"{{get: {{{DONE}, callbacks: {{done: {{'{{$request.query.u}}': {item}}}}}}}}}")


@pytest.fixture
def wire(changes):
    return lambda *sides: sorted((c.level, c.rule) for c in changes(*sides) if c.scope == "wire")


@pytest.mark.parametrize("call", [as_webhook, as_callback])
def test_what_the_server_sends_is_judged_as_a_reply(wire, call):
    few = call(sending(f"{{{IDS}}}"))
    many = call(sending(f"{{required: [isin], {IDS}}}"))
    assert wire(many, few) == [("breaking", "response-field-became-optional")]
    assert wire(few, many) == [("info", "response-field-became-required")]
    assert wire(few, few.replace("{type: string}}", "{type: object}}")) == [
        ("breaking", "response-type-changed")
    ]


def test_what_a_webhook_is_answered_with_is_judged_as_a_request(wire):
    old = as_webhook(sending("{}"))
    assert wire(old, old.replace("'204'", "'202'")) == [
        ("breaking", "request-success-status-changed")
    ]


@pytest.mark.parametrize("key, breaks", [("oneOf", True), ("anyOf", False)])
def test_a_body_that_comes_to_fit_two_variants_is_refused_by_one_of(wire, key, breaks):
    variants = f"[{{required: [isin], {IDS}}}, {{required: [ticker], {IDS}}}]"
    old, new = f"{{required: [isin, ticker], {IDS}}}", f"{{{key}: {variants}}}"
    found = wire(at_lots(sending(old)), at_lots(sending(new)))
    assert [rule for level, rule in found if level != "info"] == [
        "request-variants-overlap"
    ] * breaks
    assert wire(at_lots(sending(new)), at_lots(sending(new)) + "\n") == []


def test_a_choice_of_required_fields_is_judged_by_what_it_lets_in(wire):
    def body(demand):
        return at_lots(sending(f"{{{IDS}, {demand}}}"))

    one, either = body("required: [isin]"), body(
        "anyOf: [{required: [isin]}, {required: [ticker]}]"
    )
    only = body("anyOf: [{required: [isin]}, {required: [isin, ticker]}]")
    levels = [
        max(level == "breaking" for level, _ in wire(*sides))
        for sides in ((one, either), (only, either), (either, one), (either, only))
    ]
    assert levels == [False, False, True, True]
    assert wire(body("title: a"), either) == [("breaking", "request-constraint-added")]


def test_parameters_gathered_into_an_object_only_break_python(changes):
    def taking(parameters):
        return at_lots(f"{{get: {{parameters: [{parameters}], {DONE}}}}}")

    apart = taking(
        ", ".join(f"{{name: {n}, in: query, schema: {{type: string}}}}" for n in ("isin", "ticker"))
    )
    whole = taking(f"{{name: filter, in: query, schema: {{{IDS}}}}}")
    for sides in ((apart, whole), (whole, apart)):
        assert {change.scope for change in changes(*sides)} == {"python"}
    deep = whole.replace("in: query", "in: query, style: deepObject")
    assert "optional-parameter-removed" in {change.rule for change in changes(apart, deep)}


def test_only_a_charset_that_is_not_ours_is_a_change(wire):
    old = at_lots(sending("{}"))
    assert wire(old, at_lots(sending("{}", "application/json; charset=UTF-8"))) == []
    assert wire(old, at_lots(sending("{}", "application/json; charset=latin1")))[0][0] == "breaking"


def test_an_environments_name_that_moves_to_another_server_is_told(changes):
    def served(*hosts):
        servers = ", ".join(f"{{url: 'https://{host}.invalid'}}" for host in hosts)
        return f"{HEAD}paths: {{}}\nservers: [{servers}]\n"

    found = changes(served("a", "b"), served("b", "a"))
    assert [change.rule for change in found] == ["python-environment-moved"] * 2


@pytest.mark.parametrize(
    "old, new, said",
    [
        ("Done.}", "Done., links: {next: {operationId: a}}}", "links is new"),
        ("post: {", "post: {x-sunset: soon, ", "x-sunset is new"),
        ("oneOf", "anyOf", "went from oneOf to anyOf"),
        ("paths:", "tags: [{name: a}]\npaths:", "The files do differ"),
    ],
)
def test_what_is_not_compared_is_never_no_changes(clearspec, tmp_path, old, new, said):
    text = at_lots(sending("{oneOf: [{type: string}, {type: boolean}]}"))
    (tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    (tmp_path / "b.yaml").write_text(text.replace(old, new), encoding="utf-8")
    outcome = clearspec("diff", tmp_path / "a.yaml", tmp_path / "b.yaml")
    assert (outcome.code, said in outcome.out, "No changes." in outcome.out) == (0, True, False)


@pytest.mark.parametrize(
    "schema",
    [
        "{anyOf: [{type: string, maxLength: LIMIT}, {type: string, format: uuid}]}",
        "{properties: {description: {default: LIMIT}}}",
        "{type: array, prefixItems: [{}], items: {type: integer, maximum: LIMIT}}",
    ],
)
def test_changed_prose_does_not_hide_what_no_rule_reads(clearspec, tmp_path, schema):
    text = at_lots(sending(schema))
    (tmp_path / "a.yaml").write_text(text.replace("LIMIT", "9"), encoding="utf-8")
    (tmp_path / "b.yaml").write_text(text.replace("LIMIT", "5").replace("Done.", "Over."), "utf-8")
    said = clearspec("diff", tmp_path / "a.yaml", tmp_path / "b.yaml").out
    assert said.startswith("No changes in what is compared") and "The files do differ" in said
