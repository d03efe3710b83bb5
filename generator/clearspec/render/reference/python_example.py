"""An example call through the generated client."""

import json
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from clearspec.render.python.methods import has_keyword
from clearspec.render.reference.examples import MOCK_SECRET, MOCK_URL, ExampleCall
from clearspec.runtime.auth.variables import variable
from clearspec.runtime.mock.paths import without
from clearspec.runtime.model import Api, Member, Operation, Schema, join_path, split_path
from clearspec.runtime.wire.dates import parse_date, parse_datetime
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.page_values import BODY, managed
from clearspec.runtime.wire.records import WHOLE_NUMBER, Upload
from clearspec.runtime.wire.tolerant_decoding import NUMBER
from clearspec.spec.names import PARAMETER_RESERVED, Namespace

_WIDTH = 84
_SHOWN_FIELDS = 3


def python_example(call: ExampleCall) -> str:
    api, operation, source = call.api, call.operation, _Source()
    options = [f"{name}={source.write(value)}" for name, value in _options(call).items()]
    method = _enclose(f"client.{operation.python_name}(", _arguments(call, source), ")", 18)
    if operation.row:
        work = f"for row in {method}:\n    print({_shown(api, operation.row)})"
    else:
        work = f"result = {method}\nprint(result)" if operation.reply else method
    imports = [
        f"from {module} import {', '.join(sorted(names))}\n"
        for module, names in sorted(source.imports.items())
    ]
    # By its own name, a module could hide the `date` or the `print` beside it.
    hides = api.python_name in ("date", "datetime", "print")
    module = "api" if hides else api.python_name
    own = ["Upload"] * source.uploads + [api.python_name + " as api" * hides]
    return (
        "".join([*imports, "\n" * bool(imports)])
        + f"from {call.package.package} import {', '.join(own)}\n\n"
        + f"with {_enclose(f'{module}.Client(', options, ')', 0)} as client:\n{_indent(work)}"
    )


def _options(call: ExampleCall) -> dict[str, Any]:
    options: dict[str, Any] = {"base_url": MOCK_URL}
    for scheme, option, name in call.secrets:
        if name == variable(call.api, option):
            options[option] = MOCK_SECRET
        else:
            options.setdefault(option, {})[scheme.name] = MOCK_SECRET
    return options | ({"token": MOCK_SECRET} if call.sends_token else {})


def _arguments(call: ExampleCall, source: "_Source") -> list[str]:
    names = _keywords(call.api, call.operation)
    given: list[tuple[Member, Any]] = list(call.arguments)
    body = call.operation.body
    if body and body.arguments:
        given += call.body_fields(body.arguments) or []
    arguments = [
        f"{names[id(member)]}={source.write(_typed(value, member.schema))}"
        for member, value in given
        if id(member) in names
    ]
    if body and not body.arguments:
        value = call.request.body
        for key in (key for key in managed(call.operation) if key.startswith(BODY)):
            value = without(value, key.removeprefix(BODY))
        arguments.append(f"body={source.write(_typed(value, body.content.schema))}")
    return arguments


def _keywords(api: Api, operation: Operation) -> dict[int, str]:
    """Each member's keyword, handed out in the order of the method's signature."""
    members: dict[str, Member] = {parameter.key: parameter for parameter in operation.parameters}
    if (body := operation.body) and body.arguments:
        owner = api.resolve(api.schemas_at(body.content.schema, body.arguments)[0])
        for each in (each for each in owner.fields if not each.read_only):
            members[BODY + join_path([*split_path(body.arguments), each.name])] = each
    names = Namespace(PARAMETER_RESERVED)
    taken = (member for key, member in members.items() if has_keyword(operation, member, key))
    return {id(member): names.take(member.python_name) for member in taken}


def _shown(api: Api, row: Schema) -> str:
    current = [each for each in api.resolve(row).fields if not each.deprecated]
    fields = [each for each in current if each.required] or current
    amounts = [each for each in fields if each.schema.kind == "decimal"][:1]
    others = [each for each in fields if each.schema.kind != "decimal"]
    chosen = [*others[: _SHOWN_FIELDS - len(amounts)], *amounts]
    return ", ".join(f"row.{each.python_name}" for each in chosen) or "row"


def _typed(value: Any, schema: Schema) -> Any:
    """An argument as its annotation has it. Objects stay dicts by wire names."""
    if isinstance(value, list) and schema.items:
        return [_typed(item, schema.items) for item in value]
    if not isinstance(value, str):
        return as_text(value) if schema.kind == "string" and type(value) is int else value
    if schema.kind == "integer" and WHOLE_NUMBER.fullmatch(value):
        return int(value)
    if schema.kind == "decimal" and NUMBER.fullmatch(value):
        return Decimal(value)
    readers = {"date": parse_date, "datetime": parse_datetime}
    try:
        moment = readers[schema.kind](value, schema.date_patterns)
    except (KeyError, ValueError):
        return value
    # Nanoseconds would be lost in a plain datetime.
    return moment if type(moment) in (date, datetime) else value


@dataclass
class _Source:
    """Writes values as expressions, and notes what they need imported."""

    imports: dict[str, set[str]] = field(default_factory=dict)
    uploads: bool = False

    def write(self, value: Any) -> str:
        if isinstance(value, dict):
            items = [f"{self.write(key)}: {self.write(item)}" for key, item in value.items()]
            return _enclose("{", items, "}", 24)
        if isinstance(value, list):
            return _enclose("[", [self.write(item) for item in value], "]", 24)
        if isinstance(value, Upload):
            self.uploads = True
            path = f'{self._use("pathlib", "Path")}("{value.filename}")'
            return f'Upload({path}.read_bytes(), "{value.filename}")'
        if isinstance(value, Decimal):
            return f'{self._use("decimal", "Decimal")}("{value}")'
        if isinstance(value, datetime):
            return f'{self._use("datetime", "datetime")}.fromisoformat("{value.isoformat()}")'
        if isinstance(value, date):
            return f"{self._use('datetime', 'date')}({value.year}, {value.month}, {value.day})"
        if isinstance(value, str) and value.isprintable():
            return json.dumps(value, ensure_ascii=False)
        return repr(value)

    def _use(self, module: str, name: str) -> str:
        self.imports.setdefault(module, set()).add(name)
        return name


def _enclose(opening: str, items: list[str], closing: str, beside: int) -> str:
    """On one line if that leaves room for what stands beside it, else an item a line."""
    line = f"{opening}{', '.join(items)}{closing}"
    if not items or len(line) + beside <= _WIDTH and "\n" not in line:
        return line
    return "\n".join([opening, *(_indent(f"{item},") for item in items), closing])


def _indent(source: str) -> str:
    return "    " + source.replace("\n", "\n    ")
