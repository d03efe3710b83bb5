"""An operation's parameters, request body and responses."""

import re
from typing import cast

from clearspec.runtime.model import (
    Body,
    Content,
    Encoding,
    Example,
    Field,
    Filter,
    Kind,
    Parameter,
    Place,
    Response,
    Schema,
)
from clearspec.spec.names import PARAMETER_RESERVED, Namespace, pascal, snake
from clearspec.spec.openapi.extensions import Extensions, as_node
from clearspec.spec.openapi.schemas import Schemas
from clearspec.spec.source.files import text_of
from clearspec.spec.source.located_tree import Mapping, plain

_STYLES = {
    "path": ("simple", "label", "matrix"),
    "query": ("form", "spaceDelimited", "pipeDelimited", "deepObject"),
    "header": ("simple",),
    "cookie": ("form",),
}
# OpenAPI has these headers ignored as parameters.
_OWN_HEADERS = ("accept", "content-type", "authorization")
_HEADER_NAME = re.compile(r"[!#$%&'*+.^_`|~0-9A-Za-z-]+")
_ENCODING_KEYS = ("contentType", "style", "explode", "allowReserved")
_PREFERENCE: tuple[Encoding, ...] = ("json", "form", "multipart", "text", "binary")


def _shared_name(written: Mapping, suffix: str) -> str | None:
    """Classes in a shared message take its name, so the order of its users does not matter."""
    _, marker, name = text_of(written, "$ref").rpartition("/")
    return pascal(name).removesuffix(suffix) + suffix if marker else None


class Messages:
    def __init__(self, extensions: Extensions, schemas: Schemas) -> None:
        self._extensions = extensions
        self._files = extensions.files
        self._schemas = schemas

    def parameters(
        self, item: Mapping, operation: Mapping, path: str, hint: str
    ) -> list[Parameter]:
        found: dict[str, Parameter] = {}
        for owner in (item, operation):
            own: set[str] = set()
            for node in self._files.items(owner, "parameters"):
                if parameter := self._parameter(node, hint):
                    if parameter.key in own:
                        message = f"the parameter {parameter.name} is there twice"
                        self._extensions.complain(node.at, message, "keep one")
                    own.add(parameter.key)
                    found[parameter.key] = parameter
        self._match_path(found, path, operation)
        names = Namespace(PARAMETER_RESERVED)
        wanted = [snake(parameter.name) for parameter in found.values()]
        for parameter, name in zip(found.values(), wanted, strict=True):
            shared = wanted.count(name) > 1 and parameter.place != "path" and name in names
            parameter.python_name = names.take(f"{name}_{parameter.place}" if shared else name)
        return list(found.values())

    def _match_path(self, found: dict[str, Parameter], path: str, operation: Mapping) -> None:
        holes = re.findall(r"\{([^{}]*)\}", path)
        for name in (name for name in holes if f"path:{name}" not in found):
            hint = "declare it with `in: path`; until then it is text"
            self._extensions.complain(operation.at, f"the path's {{{name}}} is no parameter", hint)
            found[f"path:{name}"] = Parameter(
                at=operation.at,
                name=name,
                python_name="",
                place="path",
                style="simple",
                explode=False,
                required=True,
                schema=Schema(kind="string", wire=["string"]),
            )
        for parameter in [p for p in found.values() if p.place == "path" and p.name not in holes]:
            message = f"the path has no {{{parameter.name}}}, so that parameter is left out"
            self._extensions.complain(parameter.at, message, "is it a query parameter?")
            del found[parameter.key]

    def _parameter(self, node: Mapping, hint: str) -> Parameter | None:
        extensions = self._extensions
        extensions.check_place(node, "a parameter")
        name, place = text_of(node, "name"), text_of(node, "in")
        if (
            not name
            or place not in _STYLES
            or place == "header"
            and not _HEADER_NAME.fullmatch(name)
        ):
            hint = f"give it a valid name, and `in` one of {', '.join(_STYLES)}"
            self._files.problems.error(node.at, f"cannot read the parameter '{name}'", hint)
            return None
        if place == "header" and name.lower() in _OWN_HEADERS:
            hint = "the client sets it by itself; the option `headers` overrides it"
            extensions.complain(node.at, f"OpenAPI ignores the header parameter {name}", hint)
            return None
        style = text_of(node, "style") or _STYLES[place][0]
        if style not in _STYLES[place]:
            hint = f"in the {place} it is one of {', '.join(_STYLES[place])}; the first is used"
            extensions.complain(node.where("style"), f"wrong style '{style}'", hint)
            style = _STYLES[place][0]
        content = self._content(node, f"{hint}{pascal(name)}")[0]
        schema = content.schema if content else self._schema(node, f"{hint}{pascal(name)}")
        description, schema.description = text_of(node, "description") or schema.description, ""
        written = extensions.get(node, "x-filter")
        at = node.where("x-filter")
        return Parameter(
            at=node.at,
            key_at=node.key_at,
            name=name,
            python_name="",
            place=cast(Place, place),
            schema=schema,
            required=place == "path" or self._extensions.flag(node, "required"),
            description=description,
            deprecated=self._extensions.flag(node, "deprecated"),
            style="json" if content and content.encoding == "json" else style,
            explode=self._extensions.flag(node, "explode", style == "form"),
            example=next((example.value for example in self._examples(node)), None),
            filter=(
                Filter(at=at, field=written)
                if isinstance(written, str)
                else written and as_node(written, Filter, at)
            ),
            codes=plain(extensions.get(node, "x-codes") or {}),
            replaced_by=extensions.get(node, "x-replaced-by"),
            since=extensions.get(node, "x-since"),
            unconfirmed=extensions.get(node, "x-unconfirmed"),
            client_default=extensions.get(node, "x-client-default"),
        )

    def body(self, operation: Mapping, hint: str) -> Body | None:
        node = self._files.child(operation, "requestBody")
        if node is None:
            return None
        self._extensions.check_place(node, "a request body")
        content, others = self._content(
            node, _shared_name(operation["requestBody"], "Body") or f"{hint}Body"
        )
        if content is None:
            self._extensions.complain(node.at, "the request body has no content", "describe it")
            return None
        if content.encoding in ("form", "multipart") and content.schema.kind not in ("ref", "map"):
            content.schema = Schema(kind="map", items=Schema(kind="any"), at=node.at)
            self._files.problems.warning(node.at, "this form is not one object, so it is a dict")
        return Body(
            at=operation.where("requestBody"),
            key_at=node.key_at,
            content=content,
            required=self._extensions.flag(node, "required"),
            description=text_of(node, "description"),
            arguments=self._extensions.get(node, "x-arguments"),
            others=others,
        )

    def responses(self, operation: Mapping, hint: str) -> list[Response]:
        found: list[Response] = []
        for status, node in self._files.entries(operation, "responses"):
            at = operation["responses"].where(status)
            if not re.fullmatch(r"default|[1-5]([0-9]{2}|XX|xx)", status):
                self._extensions.complain(at, f"'{status}' is not a status", "such as 200 or 4XX")
                continue
            self._extensions.check_place(node, "a response")
            first = status[0] == "2" and not any(r.status[0] == "2" for r in found)
            own = f"{hint}{'' if first else pascal(status)}Reply"
            name = _shared_name(operation["responses"][status], "Reply") or own
            content, others = self._content(node, name)
            if content and content.encoding in ("form", "multipart"):
                content.encoding, content.schema = "binary", Schema(kind="binary", wire=["string"])
                self._files.problems.warning(at, f"a {content.media_type} reply is left as bytes")
            found.append(
                Response(
                    at=at,
                    status=status.replace("x", "X"),
                    description=text_of(node, "description"),
                    content=content,
                    others=others,
                    headers=self._headers(node, hint),
                )
            )
        return found

    def _headers(self, response: Mapping, hint: str) -> list[Field]:
        headers = []
        for name, node in self._files.entries(response, "headers"):
            content = self._content(node, f"{hint}{pascal(name)}")[0]
            header = Field(
                at=response["headers"].where(name),
                name=name,
                python_name=snake(name),
                schema=content.schema if content else self._schema(node, f"{hint}{pascal(name)}"),
                required=self._extensions.flag(node, "required"),
                description=text_of(node, "description"),
                deprecated=self._extensions.flag(node, "deprecated"),
            )
            with self._files.problems.forgiven():
                examples = [plain(example.value) for example in self._examples(node)]
            header.schema.examples = examples + header.schema.examples
            headers.append(header)
        return headers

    def _schema(self, node: Mapping, hint: str) -> Schema:
        written = [] if node.get("schema") is None else [node["schema"]]
        return self._schemas.lower(written, node.where("schema"), hint)

    def _content(self, owner: Mapping, hint: str) -> tuple[Content | None, list[Content]]:
        """The media type that the client uses, and the others."""
        offered = self._files.get(owner, "content", Mapping)
        if not offered:
            return None, []
        nodes = {name: self._files.child(offered, name) or Mapping(offered.at) for name in offered}
        rank = {name: _PREFERENCE.index(self._encoding(name, nodes[name])) for name in nodes}
        chosen = min(nodes, key=lambda name: (rank[name], name != "application/json"))
        node = nodes[chosen]
        self._extensions.check_place(node, "a media type")
        if not re.fullmatch(r"[\x20-\x7e]+", chosen):
            self._files.problems.error(node.at, "this is not a media type", "such as text/csv")
        content = self._media_type(chosen, node, offered, hint)
        if content.declared and self._shape(node) == "structured":
            message = f"{chosen} is left unparsed, as {content.encoding}"
            self._files.problems.warning(node.at, message)
        content.examples = self._examples(node)
        others = []
        for name in (name for name in nodes if name != chosen):
            own = hint + pascal(name.rpartition("/")[2])
            others.append(other := self._media_type(name, nodes[name], offered, own))
            with self._files.problems.forgiven():
                other.examples = self._examples(nodes[name])
        return content, others

    def _media_type(self, name: str, node: Mapping, offered: Mapping, hint: str) -> Content:
        content = Content(
            at=offered.where(name),
            key_at=node.key_at,
            media_type=name.strip(),
            encoding=self._encoding(name, node),
            schema=self._schema(node, hint),
            field_encodings={
                field: {key: plain(written[key]) for key in _ENCODING_KEYS if key in written}
                for field, written in self._files.entries(node, "encoding")
            },
        )
        if content.encoding in ("text", "binary"):
            kind: Kind = "string" if content.encoding == "text" else "binary"
            content.declared = None if node.get("schema") is None else content.schema
            content.schema = Schema(kind=kind, wire=["string"], at=node.at)
        return content

    def _shape(self, node: Mapping) -> str:
        schema = self._files.follow(node.get("schema"))
        if not isinstance(schema, Mapping) or not schema:
            return "unknown"
        if schema.get("format") == "binary":
            return "binary"
        return "text" if schema.get("type") == "string" else "structured"

    def _encoding(self, media_type: str, node: Mapping) -> Encoding:
        bare, shape = media_type.partition(";")[0].strip().lower(), self._shape(node)
        if bare == "application/x-www-form-urlencoded":
            return "form"
        if bare == "multipart/form-data":
            return "multipart"
        if shape == "binary":
            return "binary"
        if bare.endswith(("/json", "+json")) or "*" in bare and shape == "structured":
            return "json"
        return "text" if bare.startswith("text/") or bare.endswith("xml") else "binary"

    def _examples(self, node: Mapping) -> list[Example]:
        examples = [
            Example(
                at=item.where("value"),
                name=name,
                summary=text_of(item, "summary"),
                value=item["value"],
            )
            for name, item in self._files.entries(node, "examples")
            if "value" in item
        ]
        if node.get("example") is not None:
            examples.append(
                Example(at=node.where("example"), name="example", value=node["example"])
            )
        return examples
