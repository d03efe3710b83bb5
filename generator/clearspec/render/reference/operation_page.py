"""The page of one operation."""

from collections.abc import Iterable, Iterator

from clearspec.render.reference.api_page import manual_name
from clearspec.render.reference.errata import errata_table
from clearspec.render.reference.examples import ExampleCall
from clearspec.render.reference.fields import Tables
from clearspec.render.reference.layout import INDEX, Layout
from clearspec.render.reference.markdown import (
    bullets,
    code,
    codes,
    fence,
    json_text,
    lines,
    page,
    prose,
    section,
    sentence,
    table,
    text,
    words,
)
from clearspec.render.reference.python_example import python_example
from clearspec.render.reference.shell_examples import command_example, curl_example
from clearspec.runtime.model import CursorPaging, Feed, Response, Schema
from clearspec.runtime.wire.exactjson import as_text

_NAMES_NOTE = "In these tables, a name in italics is the one in Python."


class OperationPage:
    def __init__(self, layout: Layout, call: ExampleCall, fed_by: list[tuple[str, Feed]]) -> None:
        self._layout, self._call, self._fed_by = layout, call, fed_by
        self._api, self._operation = call.api, call.operation
        self._tables = Tables(layout)
        self._shown: set[str] = set()

    def render(self) -> str:
        operation = self._operation
        successor = operation.replaced_by and self._layout.operation_link(operation.replaced_by)
        return page(
            text(operation.id) or operation.python_name,
            words(
                "**Deprecated.**" * operation.deprecated, f"Use {successor}." if successor else ""
            ),
            sentence(operation.summary),
            fence("text", " ".join(f"{operation.method} {operation.path}".split())),
            prose(operation.description) * (operation.description != operation.summary),
            bullets(self._facts()),
            section("## Parameters", *self._parameters()),
            section("## Body", *self._body()),
            section("## Paging and ranges", *self._paging()),
            section("## Examples", *self._examples()),
            section("## Reply", *self._reply()),
            section("## Example reply", *self._example_replies()),
            section("## Errors", *self._errors()),
            section("## Related calls", bullets(self._related())),
            section("## Errata", errata_table(operation.errata)),
        )

    def _facts(self) -> Iterator[str]:
        api, operation = self._api, self._operation
        yield f"**API:** [{text(api.title)}]({INDEX})"
        if api.manual:
            place = [manual_name(api.manual)]
            place += [f"section “{text(operation.section)}”"] if operation.section else []
            place += [f"page {operation.page}"] if operation.page else []
            since = f" Added in version {text(operation.since)}." if operation.since else ""
            yield f"**Manual:** {', '.join(place)}.{since}"
        if availability := operation.availability:
            after = availability.after and self._layout.operation_link(availability.after)
            when = f"{after} tells when." if after else ""
            yield words("**Available:**", sentence(availability.text), when)
            if availability.audience:
                yield f"**For:** {text(', '.join(availability.audience))}"
            if availability.products:
                yield f"**Products:** {text(', '.join(availability.products))}"
            if availability.private is not None:
                yield f"**Data:** {'private' if availability.private else 'public'}"
        yield f"**Credentials:** {self._security()}"
        if operation.writes and operation is not api.token_call:
            yield (
                "**Write:** it is sent once and never retried. `OutcomeUnknownError` means that it "
                "may have been carried out."
            )

    def _security(self) -> str:
        choices = [
            " and ".join(
                f"[{code(name)}]({INDEX}#credentials)" + f" with {codes(scopes)}" * bool(scopes)
                for name, scopes in choice.items()
            )
            for choice in self._operation.security
        ]
        return ", or ".join(choice or "none" for choice in choices) or "none"

    def _objects(self, schemas: Iterable[Schema]) -> Iterator[str]:
        for schema in self._layout.local_objects(schemas, self._shown):
            yield f"### {self._layout.object_heading(schema.name or '')}"
            yield self._tables.object(schema)

    def _parameters(self) -> Iterator[str]:
        parameters = self._operation.parameters
        yield self._tables.parameters(parameters)
        for group in self._operation.exclusive:
            yield f"Give at most one of {codes(group, ' and ')}."
        yield _NAMES_NOTE * any(p.python_name != p.name and p.fixed is None for p in parameters)
        yield from self._objects(parameter.schema for parameter in parameters)

    def _body(self) -> Iterator[str]:
        if not (body := self._operation.body):
            return
        yield prose(body.description)
        need = "Required" if body.required else "Optional"
        content = body.content
        yield f"{need}, as {code(content.media_type)}: {self._tables.value(content.schema)}"
        if body.other_media_types:
            yield f"The server also takes {codes(body.other_media_types)}."
        if body.arguments:
            owner = (
                "its fields" if body.arguments == "." else f"the fields of {code(body.arguments)}"
            )
            yield f"Python and the command take {owner} as arguments, and fill in the fixed ones."
        yield from self._objects([body.content.schema])

    def _paging(self) -> Iterator[str]:
        operation, paging = self._operation, self._operation.paging
        if isinstance(paging, CursorPaging):
            done = f" or {codes(paging.done, ' or ')} is true" if paging.done else ""
            yield words(
                f"Send each reply's {codes(paging.next, ' or ')} back as the parameter",
                f"{code(paging.parameter)}, until there is none{done}.",
                f"{code(paging.size)} sets the size of a page." if paging.size else "",
            )
        elif paging:
            switch = codes(f"{name}={as_text(on)}" for name, on in paging.switch.items())
            yield words(
                f"Paging is on with {switch}." if switch else "",
                f"{code(paging.page)} counts pages from 0, {code(paging.size)} sets their size,",
                f"and {code(paging.total)} counts the rows of all pages.",
                f"The client asks for {paging.default_size:,} rows at a time.",
            )
        if window := operation.window:
            yield (
                f"One request covers at most {window.max_days} days from {code(window.start)} to "
                f"{code(window.end)}, both included. The client takes any range, and asks for it "
                f"in parts of {window.days} day{'s' * (window.days != 1)}."
            )
        if paging or window:
            command = self._call.package.command
            yield (
                f"The Python method and `{command} export` give every row. "
                f"`{command} call` and curl send one request."
            )

    def _examples(self) -> Iterator[str]:
        call = self._call
        made_up = call.sample.placeholders
        yield words(
            f"These call the mock, which `{call.package.command} mock` starts.",
            f"For a real server, see [Environments]({INDEX}#environments).",
            f"The spec has no example of {codes(made_up)}: put in your own." if made_up else "",
        )
        if call.operation is self._api.token_call:
            yield "The client and the command make this request by themselves."
        else:
            yield from ("### Python", fence("python", python_example(call)))
            yield from ("### Command", fence("sh", command_example(call)))
        yield from ("### curl", fence("sh", curl_example(call)))

    def _outcome(self, response: Response) -> list[str]:
        content = response.content
        body = (
            lines(self._tables.value(content.schema), code(content.media_type)) if content else ""
        )
        also = f"Also as {codes(response.other_media_types)}." * bool(response.other_media_types)
        return [code(response.status), body, words(sentence(response.description), also)]

    def _outcomes(self, responses: list[Response]) -> str:
        return table(["Status", "Body", "Description"], map(self._outcome, responses))

    def _reply(self) -> Iterator[str]:
        operation = self._operation
        yield self._outcomes(operation.successes)
        if operation.row:
            places = ("the reply itself" if path == "." else code(path) for path in operation.rows)
            row = self._tables.type_of(operation.row)
            yield f"The method gives rows of {row}, taken from {' or '.join(places)}."
        elif operation.result:
            yield f"The method returns {code(operation.result)}."
        if wait := operation.wait:
            until = codes((f"{path}={as_text(v)}" for path, v in wait.until.items()), " and ")
            yield words(
                f"{code(wait.method)} asks every {wait.interval} seconds until the rows, picked by",
                f"{code(wait.key)}, have {until}.",
                sentence(wait.description),
            )
        replies = [response.content.schema for response in operation.successes if response.content]
        yield from self._objects([*filter(None, [operation.row]), *replies])

    def _example_replies(self) -> Iterator[str]:
        for content in filter(None, (response.content for response in self._operation.successes)):
            for example in content.examples:
                yield sentence(example.summary or example.name * (len(content.examples) > 1))
                if content.encoding == "json":
                    yield fence("json", json_text(example.value))
                else:
                    yield fence("text", as_text(example.value))

    def _errors(self) -> Iterator[str]:
        successes = {response.status for response in self._operation.successes}
        failures = [each for each in self._operation.responses if each.status not in successes]
        yield self._outcomes(failures)
        if self._api.codes or self._api.failures:
            yield f"See also [the API's errors]({INDEX}#errors)."
        yield from self._objects(each.content.schema for each in failures if each.content)

    def _related(self) -> Iterator[str]:
        link = self._layout.operation_link
        for source, feed in self._fed_by:
            yield f"{code(feed.parameter)} comes from {code(feed.field)} of {link(source)}."
        for feed in self._operation.feeds:
            yield f"{code(feed.field)} is the {code(feed.parameter)} of {link(feed.operation)}."
        for effect in self._operation.effects:
            yield f"In the mock, the result shows in {link(effect.operation)}."
