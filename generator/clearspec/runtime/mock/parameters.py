"""A request's parameters, read back from every OpenAPI style and held against the spec."""

import re
from collections.abc import Callable, Sequence
from typing import Any
from urllib.parse import unquote, unquote_plus

from ..model import Api, Content, Member, Operation, Parameter, Schema
from ..wire.encoding import Encoder, Fault
from ..wire.exactjson import loads
from ..wire.records import WHOLE_NUMBER
from ..wire.requests import Values, window_of
from ..wire.tolerant_decoding import NUMBER
from .messages import Fields, Received, RefusalError, split_fields

Texts = str | list[Any] | dict[str, Any]
"""A value whose leaves are still text."""

ANY = Schema(kind="any")
_DELIMITERS = {"spaceDelimited": r"%20|\+| ", "pipeDelimited": r"\||%7[Cc]"}
_BRACKETS = re.compile(r"\[([^\[\]]*)\]")
_DEEPEST = 100


def faults_of(api: Api, value: Any, schema: Schema, name: str = "") -> list[Fault]:
    encoder = Encoder(api, verbatim=True, fill=False)
    try:
        encoder.encode(value, schema, (name,))
    except RecursionError:
        return [Fault((name,), "is nested too deeply")]
    except ArithmeticError:
        return [Fault((name,), "is out of range")]
    return encoder.faults


def read_parameters(
    api: Api, operation: Operation, request: Received, query: Fields, path: dict[str, str]
) -> Values:
    values: Values = {}
    for parameter in operation.parameters:
        value = _read(api, operation, parameter, request, query, path)
        if value is None:
            if parameter.required and not parameter.deprecated:
                code = parameter.codes.get("missing")
                raise RefusalError(400, f"{parameter.name} is required", code=code)
            continue
        if faults := faults_of(api, value, parameter.schema, parameter.name):
            raise RefusalError(400, str(faults[0]), code=parameter.codes.get("invalid"))
        successor = operation.parameter(parameter.replaced_by) if parameter.replaced_by else None
        values[(successor or parameter).key] = request.parameters[parameter.name] = value
    for group in operation.exclusive:
        used = [name for name in group if name in request.parameters]
        if len(used) > 1:
            raise RefusalError(400, f"{' and '.join(used)} exclude each other")
    _check_window(operation, values)
    return values


def _check_window(operation: Operation, values: Values) -> None:
    if not operation.window or not (days := window_of(operation, values)):
        return
    length, most = (days[1] - days[0]).days + 1, operation.window.max_days
    if length < 1:
        raise RefusalError(400, "the range ends before it starts", when="window-reversed")
    if most and length > most:
        raise RefusalError(400, f"the range is over {most} days", when="window-too-long")


def path_fits(api: Api, parameter: Parameter, text: str) -> bool:
    """Whether a segment of a path can be this parameter's value."""
    shapes = alternatives(api, parameter.schema)
    readings = (typed(api, _from_path(parameter, shape, text), shape) for shape in shapes)
    return any(not faults_of(api, value, parameter.schema) for value in readings)


def _read(
    api: Api,
    operation: Operation,
    parameter: Parameter,
    request: Received,
    query: Fields,
    path: dict[str, str],
) -> Any:
    """The JSON value, by the first of a union's variants that the text fits."""
    readings = []
    for schema in [ANY] if parameter.style == "json" else alternatives(api, parameter.schema):
        if parameter.place == "path":
            texts = _from_path(parameter, schema, path.get(parameter.name))
        elif parameter.place == "header":
            text = request.headers.get(parameter.name.lower())
            texts = None if text is None else _split(text, ",", schema, parameter, str.strip)
        else:
            fields = query if parameter.place == "query" else request.cookies
            texts = _from_fields(operation.parameters, parameter, schema, fields)
        if texts is not None:
            readings.append(
                _json(parameter, texts) if parameter.style == "json" else typed(api, texts, schema)
            )
    return _first_valid(api, readings, parameter.schema) if readings else None


def _json(parameter: Parameter, texts: Texts) -> Any:
    try:
        return loads(str(texts))
    except ValueError:
        code = parameter.codes.get("invalid")
        raise RefusalError(400, f"{parameter.name} must be JSON", code=code) from None


def _from_path(parameter: Parameter, schema: Schema, text: str | None) -> Texts | None:
    if text is None:
        return None
    if parameter.style == "matrix":
        fields = split_fields(text, ";") if text.startswith(";") else {}
        return _from_fields([], parameter, schema, fields, unquote)
    if parameter.style != "label":
        return _split(text, ",", schema, parameter, unquote)
    delimiter = r"\." if parameter.explode else ","
    return _split(text[1:], delimiter, schema, parameter, unquote) if text[0] == "." else None


def _split(
    text: str, delimiter: str, schema: Schema, parameter: Parameter, decode: Callable[[str], str]
) -> Texts:
    if schema.kind not in ("array", "object", "map"):
        return decode(text)
    parts = re.split(delimiter, text) if text else []
    if schema.kind == "array":
        return [decode(part) for part in parts]
    if parameter.explode:
        parts = [side for part in parts for side in part.partition("=")[::2]]
    items = [decode(part) for part in parts]
    return items if len(items) % 2 else dict(zip(items[::2], items[1::2], strict=True))


def _from_fields(
    siblings: Sequence[Member],
    parameter: Parameter,
    schema: Schema,
    fields: Fields,
    decode: Callable[[str], str] = unquote_plus,
) -> Texts | None:
    if schema.kind in ("object", "map", "array", "any") and parameter.style == "deepObject":
        return _nested(fields, parameter.name)
    if schema.kind in ("object", "map") and parameter.explode:
        others = {sibling.name for sibling in siblings}
        own = {
            name: _one_or_many([decode(text) for text in texts])
            for name, texts in fields.items()
            if schema.field(name) or schema.items and name.partition("[")[0] not in others
        }
        return own or None
    texts = fields.get(parameter.name)
    if texts is None:
        return None
    if len(texts) > 1 or schema.kind == "array" and parameter.explode:
        return [decode(text) for text in texts]
    return _split(texts[0], _DELIMITERS.get(parameter.style, ","), schema, parameter, decode)


def _one_or_many(texts: list[str]) -> Texts:
    return texts[0] if len(texts) == 1 else texts


def _nested(fields: Fields, name: str) -> Texts | None:
    """``name[a][b]=1`` as ``{"a": {"b": "1"}}``. A list's places stay keys until typed."""
    tree: dict[str, Any] = {}
    for whole, texts in fields.items():
        if whole != name and not whole.startswith(f"{name}["):
            continue
        *parents, last = name, *filter(None, _BRACKETS.findall(whole, len(name)))
        if len(parents) > _DEEPEST:
            raise RefusalError(400, f"{name[:200]} is nested too deeply")
        node = tree
        for key in parents:
            if not isinstance(node.get(key), dict):
                node[key] = {}
            node = node[key]
        node[last] = _one_or_many([unquote_plus(text) for text in texts])
    return tree.get(name)


def read_form(api: Api, content: Content, fields: Fields) -> Any:
    """Each field in the style that its encoding gives, or else with brackets for its parts."""
    known = [field for shape in alternatives(api, content.schema) for field in shape.fields]
    texts, left = {}, dict(fields)
    for field in known:
        rule, schema = content.field_encodings.get(field.name, {}), api.resolve(field.schema)
        style = rule.get("style", "form" if "explode" in rule else "deepObject")
        if style == "deepObject":
            found = _nested(fields, field.name)
        else:
            explode = rule.get("explode", style == "form") is True
            as_parameter = Parameter(
                name=field.name,
                python_name="",
                schema=schema,
                place="query",
                style=style,
                explode=explode,
            )
            found = _from_fields(known, as_parameter, schema, fields)
            for name in found if explode and isinstance(found, dict) else ():
                left.pop(name, None)
        if found is not None:
            texts[field.name] = found
    further = {name.partition("[")[0] for name in left if name not in texts} - texts.keys()
    return typed(
        api, texts | {name: _nested(left, name) for name in sorted(further)}, content.schema
    )


def alternatives(api: Api, schema: Schema) -> list[Schema]:
    """A union's variants, or the schema alone, with no ref left."""
    return [api.resolve(each) for each in api.schemas_at(schema, ".")]


def _first_valid(api: Api, readings: list[Any], schema: Schema) -> Any:
    valid = (value for value in readings if not faults_of(api, value, schema))
    return next(valid, readings[0]) if len(readings) > 1 else readings[0]


def typed(api: Api, texts: Any, schema: Schema) -> Any:
    """Text as the JSON value that the schema expects. What does not fit is left to be refused."""
    if schema.kind == "union":
        return _first_valid(api, [typed(api, texts, each) for each in schema.variants], schema)
    schema = api.resolve(schema)
    if schema.kind == "array":
        if isinstance(texts, dict) and texts and all(map(WHOLE_NUMBER.fullmatch, texts)):
            texts = [texts[place] for place in sorted(texts, key=int)]
        items = texts if isinstance(texts, list) else [texts]
        return [typed(api, item, schema.items or ANY) for item in items]
    if isinstance(texts, dict):
        known = {field.name: field.schema for field in schema.fields}
        return {k: typed(api, v, known.get(k, schema.items or ANY)) for k, v in texts.items()}
    if isinstance(texts, bytes) and schema.kind != "binary":
        texts = texts.decode("utf-8", "replace")
    return _scalar(texts, schema) if isinstance(texts, str) else texts


def _scalar(text: str, schema: Schema) -> Any:
    if schema.kind == "boolean":
        return {"true": True, "false": False}.get(text.lower(), text)
    if schema.kind == "integer" and WHOLE_NUMBER.fullmatch(text):
        return int(text)
    numeric = schema.kind == "decimal" and "number" in schema.wire and NUMBER.fullmatch(text)
    if numeric or schema.kind in ("object", "map"):
        try:
            return loads(text)
        except ValueError:
            pass
    return text
