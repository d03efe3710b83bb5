"""A page's tables of what is sent and what comes back, with the objects that they name."""

from collections.abc import Iterable, Iterator

from clearspec.render.reference.fields import Tables
from clearspec.render.reference.layout import Layout, schemas_in
from clearspec.render.reference.markdown import (
    code,
    codes,
    fence,
    json_text,
    lines,
    prose,
    sentence,
    table,
)
from clearspec.runtime.mock.samples import Sampler
from clearspec.runtime.model import Body, Content, Operation, Response, Schema
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.media import offered

_NAMES_NOTE = "In these tables, a name in italics is the one in Python."


class Messages:
    """For one page, on which each object stands once."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.tables = Tables(layout)
        self._shown: set[str] = set()

    def objects(self, schemas: Iterable[Schema], *, sent: bool = False) -> Iterator[str]:
        for schema in self._layout.local_objects(schemas, self._shown):
            yield f"### {self._layout.object_heading(schema.name or '')}"
            yield self.tables.object(schema, sent=sent)

    def parameters(self, operation: Operation) -> Iterator[str]:
        parameters = operation.parameters
        yield self.tables.parameters(parameters)
        for group in operation.exclusive:
            yield f"Give at most one of {codes(group, ' and ')}."
        yield _NAMES_NOTE * any(p.python_name != p.name and p.fixed is None for p in parameters)
        yield from self.objects((parameter.schema for parameter in parameters), sent=True)

    def body(self, body: Body) -> Iterator[str]:
        yield prose(body.description)
        for content in offered(body):
            need = (
                "Or"
                if content is not body.content
                else "Required," if body.required else "Optional,"
            )
            yield f"{need} as {code(content.media_type)}: {self.tables.value(content.schema)}"

    def outcomes(self, responses: list[Response]) -> Iterator[str]:
        rows = (
            [
                code(each.status),
                lines(*map(self._content, offered(each))),
                sentence(each.description),
            ]
            for each in responses
        )
        yield table(["Status", "Body", "Description"], rows)
        for response in responses:
            yield self.tables.headers(response.headers, f"Header of {code(response.status)}")

    def _content(self, content: Content) -> str:
        return lines(self.tables.value(content.schema), code(content.media_type))

    def incoming(self, name: str, call: Operation) -> Iterator[str]:
        """A webhook or a callback: the request that the server sends, and the answer to it."""
        yield sentence(call.summary)
        yield prose(call.description) * (call.description != call.summary)
        yield self.tables.parameters(call.parameters, sent=False)
        if call.body:
            yield from self.body(call.body)
            content = call.body.content
            if content.encoding == "json" and not content.examples:
                yield "The spec has no example. This one is made from the schema."
                made = Sampler(self._layout.api, brief=True).value(content.schema)
                yield fence("json", json_text(made))
            yield from examples(offered(call.body))
            reader = f"{self._layout.api.python_name}.webhooks.{self._layout.readers[name]}(body)"
            yield f"In Python, `{reader}` reads the request's bytes."
        yield "Your server answers:" * bool(call.responses)
        yield from self.outcomes(call.responses)
        yield from self.objects(schemas_in(call))


def examples(contents: list[Content]) -> Iterator[str]:
    for content in contents:
        yield f"As {code(content.media_type)}:" * bool(content.examples and len(contents) > 1)
        for example in content.examples:
            yield sentence(example.summary or example.name * (len(content.examples) > 1))
            if content.encoding == "json":
                yield fence("json", json_text(example.value))
            else:
                yield fence("text", as_text(example.value))
