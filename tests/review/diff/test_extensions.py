import pytest

SPEC = """
openapi: 3.1.0
info: {title: House, version: "1"}
x-api:
  name: house
  credentials: HOUSE
  failures: [{when: {error: true}, message: text}]
  codes: {E1: {status: 400, meaning: Wrong day.}}
servers:
  - {url: "https://a.example", x-environment: test, x-token-url: /token}
  - {url: "https://b.example", x-environment: production}
security: [{oauth: []}]
paths:
  /now:
    get:
      operationId: now
      x-rows: [data]
      x-paging: {$ref: "#/components/examples/paging/value"}
      x-availability: {text: All day., audience: [Member]}
      x-wait: {method: wait_for_close, key: code, until: {closed: true}, interval: 30}
      x-exclusive: [[page, size]]
      x-feeds: [{field: code, operation: past, parameter: code}]
      parameters:
        - {name: report, in: query, required: true, schema: {type: string, const: now}}
        - &page {name: page, in: query, schema: {type: integer}}
        - &size {name: size, in: query, schema: {type: integer}}
      responses: &replies
        "200":
          description: Rows.
          content:
            application/json:
              schema:
                title: Reply
                properties:
                  total: {type: integer}
                  count: {type: integer}
                  data: {type: array, items: {$ref: "#/components/schemas/Row"}}
                  more: {type: array, items: {$ref: "#/components/schemas/Row"}}
  /past:
    get:
      operationId: past
      x-rows: [data, more]
      x-paging: {$ref: "#/components/examples/paging/value"}
      x-window: {start: from, end: to, max-days: 179, days: 31}
      parameters:
        - *page
        - *size
        - {name: from, in: query, schema: {type: string, x-date-pattern: dd/MM/yyyy}}
        - {name: to, in: query, schema: {type: string, format: date}}
        - {name: code, in: query, schema: {type: string}, x-filter: code}
      responses: *replies
  /ping:
    get:
      operationId: ping
      x-rate-limit: {requests: 4}
      security: [{key: []}]
      responses: {"204": {description: Done.}}
  /enter:
    get:
      operationId: enter
      parameters: [{name: pin, in: header, schema: {type: string}}]
      responses:
        "200":
          description: A token.
          content: {application/json: {schema: {properties: {t: {type: string}}}}}
components:
  examples:
    paging:
      value:
        style: numbered
        page: page
        size: size
        default-size: 2000
        total: total
  securitySchemes:
    key:
      type: http
      scheme: bearer
      x-login: {operation: enter, credentials: {pin: password}, token: t}
    oauth:
      type: oauth2
      x-token-seconds: 300
      flows: {password: {tokenUrl: /token, scopes: {}}}
  schemas:
    Row:
      properties:
        code: {type: string, x-meanings: {A: Open.}}
        closed: {type: boolean}
        amount: {type: number}
"""


def line(text):
    return next(row + "\n" for row in SPEC.splitlines() if text in row)


@pytest.mark.parametrize(
    ("before", "after", "rule", "undone"),
    [
        ("total: total", "total: count", "paging-changed", "paging-changed"),
        ("size: 2000", "size: 500", "paging-tuned", "paging-tuned"),
        (line("x-paging") + line("x-window"), line("x-window"), "paging-removed", "paging-added"),
        ("max-days: 179", "max-days: 90", "window-shortened", "window-tuned"),
        ("start: from", "start: to", "window-changed", "window-changed"),
        (line("x-window"), "", "window-removed", "window-added"),
        ("[data]", "[data, more]", "rows-moved", "rows-path-removed"),
        (line("x-exclusive"), "", "exclusion-removed", "exclusion-added"),
        (line("x-feeds"), "", "operation-links-changed", "operation-links-changed"),
        ("closed: true", "closed: false", "wait-changed", "wait-changed"),
        ("interval: 30", "interval: 5", "wait-tuned", "wait-tuned"),
        (line("x-wait"), "", "python-method-removed", "wait-added"),
        ("All day.", "From 18:00.", "availability-changed", "availability-changed"),
        ("Wrong day.", "Wrong account.", *["error-code-meaning-changed"] * 2),
        ("[Member]", "[Bank]", "availability-changed", "availability-changed"),
        (line("x-availability"), "", "availability-removed", "availability-added"),
        (line("failures"), "", "failure-removed", "failure-added"),
        ("message: text", "message: why", "failure-changed", "failure-changed"),
        (line("codes"), "", "error-code-removed", "error-code-added"),
        ("status: 400", "status: 422", "error-code-changed", "error-code-changed"),
        (", x-filter: code", "", "parameter-mock-changed", "parameter-mock-changed"),
        ("{A: Open.}", "{A: Open., B: Shut.}", "known-codes-changed", "known-codes-changed"),
        ("dd/MM/yyyy", "yyyyMMdd", "request-format-changed", "request-format-changed"),
        (
            "dd/MM/yyyy",
            "[dd/MM/yyyy, yyyyMMdd]",
            "request-format-widened",
            "request-format-narrowed",
        ),
        ("url: /token}", "url: /t}", "server-token-url-changed", "server-token-url-changed"),
        ("seconds: 300", "seconds: 60", "token-lifetime-changed", "token-lifetime-changed"),
        ("const: now", "const: today", "fixed-parameter-changed", "fixed-parameter-changed"),
        ("{A: Open.}", "{A: Shut.}", "code-meaning-changed", "code-meaning-changed"),
        ("max-days: 179, ", "", "window-tuned", "window-tuned"),
        ("status: 400", "status: 400, passing: true", "error-code-changed", "error-code-changed"),
        ("message: text", "message: text, detail: why", "failure-changed", "failure-changed"),
        ("requests: 4", "requests: 2", "rate-limit-tightened", "rate-limit-loosened"),
        (line("x-rate-limit"), "", "rate-limit-removed", "rate-limit-added"),
        (
            "Id: ping",
            "Id: ping\n      x-writes: true",
            "operation-now-writes",
            "operation-now-reads",
        ),
        ("Id: now", "Id: now\n      x-history: past", *["operation-links-changed"] * 2),
        ("HOUSE", "HOUSE\n  timezone: UTC", "timezone-added", "timezone-changed"),
        ("x-filter: code", "x-filter: code, x-client-default: A", *["client-default-changed"] * 2),
        ("token: t}", "token: t, prefix: Token}", *["security-scheme-changed"] * 2),
        ("HOUSE", "HALL", "python-credentials-renamed", "python-credentials-renamed"),
        (
            "{type: number}",
            "{type: [number, string], format: decimal}",
            "response-type-widened",
            "response-type-narrowed",
        ),
    ],
)
def test_an_edit_and_its_undoing_are_each_told_once(changes, before, after, rule, undone):
    new = SPEC.replace(before, after)
    assert [change.rule for change in changes(SPEC, new)] == [rule]
    back = [change.rule for change in changes(new, SPEC)]
    # Once the client pages, the page's number is no longer the caller's to give.
    assert back == [undone, *["python-keyword-removed"] * (undone == "paging-added")]


def test_a_shared_extension_is_told_at_its_own_line(edited):
    [change] = edited(SPEC, "total: total", "total: count")
    assert SPEC.splitlines()[change.at.line - 1].strip() == "total: total"
    assert [reached.id for reached in change.operations] == ["now", "past"]


def test_an_operation_that_becomes_the_token_call_loses_its_method(edited):
    found = edited(SPEC, "Id: ping", "Id: ping\n      x-token-call: true")
    assert ("python-method-removed", ["method ping"]) in [(c.rule, c.subjects) for c in found]


def test_other_words_for_the_same_hours_are_prose(edited):
    assert edited(SPEC, "All day.", "At any time.") == []


def test_swapping_test_and_production_breaks(edited):
    found = edited(
        SPEC, "a.example", "c.example", "b.example", "a.example", "c.example", "b.example"
    )
    assert {change.rule for change in found} >= {"server-environment-changed"}


def test_one_date_spelling_written_in_two_ways_is_no_change(edited):
    assert edited(SPEC, "format: date", "x-date-pattern: yyyy-MM-dd") == []


def test_extensions_that_name_a_removed_field_do_not_stop_the_comparison(edited):
    found = edited(SPEC, line("data: {"), "", line("code: {type"), "")
    removed = [c.subjects for c in found if c.rule == "response-optional-field-removed"]
    assert removed == [["Reply.data"], ["Row.code"]]


@pytest.mark.parametrize(
    ("before", "after", "rules"),
    [
        ("total: total", "total: total\n        first: 1", ["paging-changed", "paging-changed"]),
        ("total: total", "total: total\n        stable: true", ["paging-tuned", "paging-changed"]),
        ("numbered\n        page:", "offset\n        offset:", ["paging-changed"] * 2),
    ],
)
def test_where_pages_start_and_how_they_go_is_compared(changes, before, after, rules):
    new = SPEC.replace(before, after)
    assert [changes(*sides)[0].rule for sides in ((SPEC, new), (new, SPEC))] == rules
