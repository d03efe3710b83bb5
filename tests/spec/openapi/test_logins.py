"""A login is held against its operation, and what the client would ignore is told."""

import pytest

LOGIN = "x-login: {operation: enter, credentials: {X-User: username, who.pin: password}, token: t}"
SCHEME = f"{{type: apiKey, in: header, name: X-Token, {LOGIN}}}"
SPEC = f"""\
openapi: 3.1.0
info: {{title: Depot, version: "1"}}
x-api: {{name: depot}}
servers: [{{url: "https://depot.invalid", x-environment: test}}]
security: [{{key: []}}]
paths:
  /lots:
    get: {{operationId: lots, responses: {{"204": {{description: Done.}}}}}}
  /enter:
    post:
      operationId: enter
      parameters: [{{name: X-User, in: header, required: true, schema: {{type: string}}}}]
      requestBody:
        content:
          application/json:
            schema: {{required: [who], properties: {{who: {{properties: {{pin: {{}}}}}}}}}}
      responses:
        "200":
          description: A token.
          content: {{application/json: {{schema: {{properties: {{t: {{type: string}}}}}}}}}}
components:
  securitySchemes:
    key: {SCHEME}
"""
BEARER = "{type: http, scheme: bearer%s}"
OAUTH = "{type: oauth2, flows: {password: {tokenUrl: %s, scopes: {}}}}"
MARKED = ("operationId: enter", "operationId: enter\n      x-token-call: true")


def changed(*pairs):
    text = SPEC
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    "scheme, header, prefix",
    [
        (SCHEME, "X-Token", ""),
        (SCHEME.replace("token: t", "token: t, prefix: Token"), "X-Token", "Token "),
        (BEARER % f", {LOGIN}", "Authorization", "Bearer "),
    ],
)
def test_the_login_gets_no_method_and_the_scheme_carries_its_token(load, scheme, header, prefix):
    api, said = load(changed((SCHEME, scheme)))
    key = api.security["key"]
    assert (said, [*api.operations], api.token_call.id) == ([], ["lots"], "enter")
    assert (key.kind, key.parameter, key.login.prefix) == ("login", header, prefix)


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("operation: enter", "operation: entre", "Did you mean enter?"),
        ("token: t", "token: v", "points at no field"),
        ("who.pin", "who.pn", "Did you mean pin?"),
        ("X-User: username, ", "", "nothing fills X-User"),
        (", token: t", "", "either token or token-header"),
        ("in: header, name: X-Token", "in: query, name: t", "cannot stand on this scheme"),
    ],
)
def test_a_login_that_cannot_work_is_an_error(load, old, new, message):
    api, said = load(changed((old, new)))
    assert api is None and message in said[0]


@pytest.mark.parametrize(
    "pairs, message",
    [
        ([("security: [{key: []}]\n", "")], "never logs in"),
        ([(SCHEME, BEARER % ""), MARKED], "never calls enter"),
        ([(SCHEME, BEARER % ", x-token-seconds: 5")], "ignores x-token-seconds"),
        ([(SCHEME, BEARER % ", x-client-id: a")], "ignores x-client-id"),
        ([("name: X-Token", "name: T, x-client-auth: basic")], "ignores x-client-auth"),
        ([("test}", "test, x-token-url: /t}")], "ignores x-token-url"),
        ([(SCHEME, OAUTH % "/token"), MARKED], "is not at the scheme's tokenUrl"),
        ([(SCHEME, OAUTH % "/enter"), MARKED], "is not a POST of a form"),
    ],
)
def test_what_the_client_would_ignore_is_a_warning(load, pairs, message):
    api, (said,) = load(changed(*pairs))
    assert api and "warning" in said and message in said
