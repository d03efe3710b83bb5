"""An example call with the package's command and with curl, for a POSIX shell."""

import re
from collections.abc import Iterator
from shlex import quote
from typing import Any
from urllib.parse import quote as escape

from msgspec.structs import replace

from clearspec.render.reference.example_request import FILE
from clearspec.render.reference.examples import MOCK_SECRET, MOCK_URL, ExampleCall
from clearspec.render.reference.markdown import json_text
from clearspec.runtime.mock.messages import HEADER_NAME
from clearspec.runtime.model import Content, Member, Schema
from clearspec.runtime.wire.bodies import serialise
from clearspec.runtime.wire.dates import parse_date
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.records import Upload
from clearspec.runtime.wire.requests import build_request

_WIDTH = 84
_PLAIN_NAME = re.compile(r"[^-=\s\x00-\x1f][^=\x00-\x1f]*")


def command_example(call: ExampleCall) -> str:
    operation, api = call.operation, call.api
    name = operation.id if re.fullmatch(r"\w[\w.-]*", operation.id) else operation.python_name
    start = [call.package.command, "call", *[api.name] * (not call.alone), name]
    variables = dict.fromkeys(f"{variable}={MOCK_SECRET}" for _, _, variable in call.secrets)
    words = [" ".join(map(quote, [*variables, *start]))]
    taken = [parameter.name for parameter in operation.parameters]
    for parameter, value in call.arguments:
        place = f"{parameter.place}:" * (taken.count(parameter.name) > 1)
        words += _assignments(place, parameter, value)
    options = f"--base-url {MOCK_URL}" + f" --token {MOCK_SECRET}" * call.sends_token
    body, value = operation.body, call.request.body
    if body is None:
        return _fill([*words, options])
    by_name = body.arguments or body.content.encoding == "multipart"
    if by_name and (fields := call.body_fields(body.arguments or ".")):
        for field, item in fields:
            words += _assignments("body:" * (field.name in taken), field, item)
        return _fill([*words, options])
    if isinstance(value, Upload):
        return _fill([*words, options, f"--body {FILE.filename}"])
    if body.content.encoding == "text":
        return _fill([f"printf %s {quote(as_text(value))} |", *words, options, "--body -"])
    return _fill([*words, options, "--body - <<'END'"]) + f"\n{_json(value)}\nEND"


def _assignments(place: str, member: Member, value: Any) -> list[str]:
    name = member.name if _PLAIN_NAME.fullmatch(member.name) else member.python_name
    schema = member.schema.items if member.schema.kind == "array" else None
    items = value if isinstance(value, list) else [value]
    return [
        quote(f"{place}{name}={_typed_in(item, schema or member.schema)}")
        for item in items
        if item is not None
    ]


def _typed_in(value: Any, schema: Schema) -> str:
    """The command takes ISO dates, whatever the wire has."""
    if schema.kind == "date" and schema.date_patterns:
        return parse_date(value, schema.date_patterns).isoformat()
    return _text(value)


def _text(value: Any) -> str:
    if isinstance(value, Upload):
        return f"@{value.filename}"
    return _json(value, 0) if isinstance(value, dict | list) else as_text(value)


def _json(value: Any, indent: int = 2) -> str:
    return json_text(_without_files(value), indent)


def _without_files(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_files(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_without_files(item) for item in value]
    return "" if isinstance(value, Upload) else value


def _fill(words: list[str]) -> str:
    lines = words[:1]
    for word in words[1:]:
        if len(lines[-1]) + len(word) < _WIDTH - 4:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return " \\\n  ".join(lines)


def curl_example(call: ExampleCall) -> str:
    operation = call.operation
    values = {parameter.key: _without_files(value) for parameter, value in call.request.parameters}
    request = build_request(call.api, replace(operation, body=None), values)
    # Without its slash, a path could go on with the host's name.
    url, headers, options = f"{MOCK_URL}/{request.target.removeprefix('/')}", request.headers, []
    for scheme in call.schemes:
        pair = f"{escape(scheme.parameter, safe='')}={MOCK_SECRET}"
        if scheme.kind == "basic":
            options.append(f"--user {MOCK_SECRET}:{MOCK_SECRET}")
        elif scheme.login:
            headers[scheme.parameter] = scheme.login.prefix + MOCK_SECRET
        elif scheme.kind != "api_key":
            headers["Authorization"] = f"Bearer {MOCK_SECRET}"
        elif scheme.place == "header":
            headers[scheme.parameter] = MOCK_SECRET
        elif scheme.place == "query":
            url += f"{'&' if '?' in url else '?'}{pair}"
        else:
            headers["Cookie"] = "; ".join(filter(None, [headers.get("Cookie"), pair]))
    if operation.body:
        options += _body_options(operation.body.content, call.request.body)
    method = f" --request {operation.method}"
    if operation.method == "HEAD" or operation.method == "GET" and not operation.body:
        method = " --head" * (operation.method == "HEAD")
    start = f"curl{method}{' --globoff' * ('{' in url)} {quote(url)}"
    # curl reads a file for a header that starts with @. No header can have such a name.
    named = [_header(name, text) for name, text in headers.items() if HEADER_NAME.fullmatch(name)]
    return " \\\n  ".join([start, *named, *options])


def _header(name: str, text: str) -> str:
    line = " ".join(f"{name}: {text}".splitlines()) if text else f"{name};"
    return f"--header {quote(line)}"


def _body_options(content: Content, value: Any) -> Iterator[str]:
    if content.encoding == "multipart" and isinstance(value, dict):
        for name, items in value.items():
            for item in items if isinstance(items, list) else [items]:
                # Only --form gives a meaning to @, < and ; in a value.
                option = "--form" if isinstance(item, Upload) else "--form-string"
                yield f"{option} {quote(escape(name, safe='[]') + '=' + _text(item))}"
        return
    if content.encoding in ("form", "multipart") and not isinstance(value, dict):
        content = replace(content, encoding="text")
    data, media_type = serialise(value if value is FILE else _without_files(value), content)
    yield _header("Content-Type", media_type)
    if value is FILE:
        yield f"--data-binary @{FILE.filename}"
    else:
        yield f"--data-raw {quote(_json(value) if content.encoding == 'json' else data.decode())}"
