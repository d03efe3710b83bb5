"""An operation as a Postman request that can be sent as it stands."""

import re
from typing import Any
from urllib.parse import quote

from clearspec.render.openapi.extensions import Json, present
from clearspec.render.openapi.prose import (
    code,
    describe_member,
    describe_operation,
    describe_value,
    paragraphs,
)
from clearspec.render.postman.house import House, needs
from clearspec.runtime.mock.samples import Sampler
from clearspec.runtime.model import (
    Api,
    Content,
    NumberedPaging,
    OffsetPaging,
    Operation,
    Parameter,
    Schema,
)
from clearspec.runtime.wire import styles
from clearspec.runtime.wire.exactjson import as_text, dumps

_PAGE_SIZE = 20


def request_item(house: House, api: Api, operation: Operation) -> Json:
    base, path = house.base_url(api), operation.path
    query: list[Json] = []
    headers: list[Json] = []
    cookies: list[str] = []
    for parameter in operation.parameters:
        value, is_sent = _value(api, operation, parameter)
        said = {
            "description": describe_value(parameter.schema, describe_member(parameter)),
            "disabled": not is_sent or None,
        }
        if parameter.place == "path":
            path = path.replace(f"{{{parameter.name}}}", styles.path_segment(parameter, value))
        elif parameter.place == "query":
            pairs = (part.partition("=") for part in styles.query_parts(parameter, value))
            query += [{"key": key, "value": text} | present(said) for key, _, text in pairs]
        elif parameter.place == "header":
            text = _plain(styles.header_value(parameter, value))
            headers.append({"key": parameter.name, "value": text} | present(said))
        elif is_sent:
            cookies += styles.query_parts(parameter, value)
    auth: Json = {"type": "noauth"}
    for scheme, scopes in needs(api, operation):
        if scheme.kind == "basic":
            pair = [{"key": name, "value": house.secret(name)} for name in ("username", "password")]
            auth = {"type": "basic", "basic": pair}
        elif scheme.kind != "api_key":
            token = house.token(api, scheme, scopes)
            prefix = scheme.login.prefix if scheme.login else "Bearer "
            headers.append({"key": scheme.parameter, "value": prefix + token})
        elif scheme.place == "cookie":
            cookies.append(f"{quote(scheme.parameter)}={house.api_key(api, scheme)}")
        else:
            key = {"key": scheme.parameter, "value": house.api_key(api, scheme)}
            (query if scheme.place == "query" else headers).append(key)
    if cookies:
        headers.append({"key": "Cookie", "value": "; ".join(cookies)})
    content = operation.body.content if operation.body else None
    if content and content.encoding != "multipart":
        headers.append({"key": "Content-Type", "value": content.media_type})
    sent = "&".join(f"{part['key']}={part['value']}" for part in query if "disabled" not in part)
    url = {
        "raw": f"{base}{path}{'?' * bool(sent)}{sent}",
        "host": [base],
        "path": path.split("/")[1:],
        "query": query,
    }
    request = {
        "method": operation.method,
        "auth": auth,
        "header": headers,
        "url": present(url),
        "body": content and _body(api, content),
        "description": paragraphs(
            operation.summary, _address(operation), describe_operation(api, operation)
        ),
    }
    return present(
        {"name": operation.id, "request": present(request), "response": _replies(operation)}
    )


def _address(operation: Operation) -> str:
    """What the values in the path stand for. Postman's own path variables fill whole segments."""
    holes = [parameter for parameter in operation.parameters if parameter.place == "path"]
    lines = "\n".join(f"- {code(hole.name)}: {describe_member(hole)}" for hole in holes)
    return paragraphs(f"The path is {code(operation.path)}.", lines) if holes else ""


def _value(api: Api, operation: Operation, parameter: Parameter) -> tuple[Any, bool]:
    """A value for a parameter, and whether the request sends it."""
    if isinstance(paging := operation.paging, NumberedPaging | OffsetPaging):
        place = paging.page if isinstance(paging, NumberedPaging) else paging.offset
        first_page = paging.switch | {place: paging.first, paging.size or "": _PAGE_SIZE}
        if parameter.name in first_page:
            return first_page[parameter.name], True
    if parameter.client_default is not None:
        return parameter.client_default, True
    if parameter.example is not None:
        return parameter.example, parameter.required
    return _sample(api, parameter.schema), parameter.required


def _sample(api: Api, schema: Schema) -> Any:
    return Sampler(api, request=True, brief=True).value(schema)


def _plain(value: Any) -> str:
    """Postman takes double braces for a variable, and outside JSON has no way to escape them."""
    return re.sub(r"\{(?=\{)", "{ ", as_text(value))


def _body(api: Api, content: Content) -> Json:
    value = content.examples[0].value if content.examples else _sample(api, content.schema)
    if content.encoding == "binary":
        return {"mode": "file", "file": {"src": None}}
    if content.encoding == "text":
        return {"mode": "raw", "raw": _plain(value)}
    if content.encoding == "json":
        raw = dumps(value, indent=2).decode().replace("{{", r"{\u007b")
        return {"mode": "raw", "raw": raw, "options": {"raw": {"language": "json"}}}
    files = {f.name for f in api.resolve(content.schema).fields if f.schema.kind == "binary"}
    parts = [
        {"key": key, "type": "file"} if key in files else {"key": key, "value": _plain(item)}
        for key, given in (value if isinstance(value, dict) else {}).items()
        for item in (given if isinstance(given, list) else [given])
    ]
    mode = "urlencoded" if content.encoding == "form" else "formdata"
    return {"mode": mode, mode: parts}


def _replies(operation: Operation) -> list[Json]:
    return [
        {
            "name": example.summary or example.name,
            "code": int(response.status),
            "header": [{"key": "Content-Type", "value": content.media_type}],
            "body": (
                dumps(example.value, indent=2).decode()
                if content.encoding == "json"
                else as_text(example.value)
            ),
        }
        for response in operation.responses
        if (content := response.content) and response.status.isdigit()
        for example in content.examples
    ]
