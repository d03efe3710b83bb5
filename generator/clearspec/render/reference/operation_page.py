"""The page of one operation."""

from collections.abc import Iterator

from clearspec.render.reference.access import rate
from clearspec.render.reference.api_page import NOT_RUN
from clearspec.render.reference.errata import errata_table
from clearspec.render.reference.examples import ExampleCall
from clearspec.render.reference.layout import INDEX, Layout, schemas_of
from clearspec.render.reference.markdown import (
    bullets,
    code,
    codes,
    fence,
    page,
    pairs,
    paths,
    prose,
    quoted,
    section,
    sentence,
    text,
    unconfirmed,
    words,
)
from clearspec.render.reference.messages import Messages, examples
from clearspec.render.reference.paging import paging_text
from clearspec.render.reference.python_example import python_example
from clearspec.render.reference.shell_examples import command_example, curl_example
from clearspec.runtime.model import SAFE_METHODS, Feed
from clearspec.runtime.wire.media import offered, reply_types


class OperationPage:
    def __init__(self, layout: Layout, call: ExampleCall, fed_by: list[tuple[str, Feed]]) -> None:
        self._layout, self._call, self._fed_by = layout, call, fed_by
        self._api, self._operation = call.api, call.operation
        self._messages = Messages(layout)
        fine = (*call.operation.successes, *call.operation.redirects)
        self._successes = list({response.status: response for response in fine}.values())

    def render(self) -> str:
        operation = self._operation
        successor = operation.replaced_by and self._layout.operation_link(operation.replaced_by)
        return page(
            text(operation.id) or operation.python_name,
            words(
                "**Deprecated.**" * operation.deprecated, f"Use {successor}." if successor else ""
            ),
            sentence(operation.summary),
            unconfirmed(operation.unconfirmed),
            fence("text", " ".join(f"{operation.method} {operation.path}".split())),
            prose(operation.description) * (operation.description != operation.summary),
            bullets(self._facts()),
            section("## Parameters", *self._messages.parameters(operation)),
            section("## Body", *self._body()),
            section("## Paging and ranges", *paging_text(operation, self._call.package.command)),
            section("## Examples", *self._examples()),
            section("## Reply", *self._reply()),
            section("## Example reply", *self._example_replies()),
            section("## Errors", *self._errors()),
            section("## Callbacks", *self._callbacks()),
            section("## Related calls", bullets(self._related())),
            section("## Errata", errata_table(operation.errata, self._api)),
        )

    def _facts(self) -> Iterator[str]:
        api, operation = self._api, self._operation
        yield f"**API:** [{text(api.title)}]({INDEX})"
        if operation.manual_title:
            yield f"**In the manual:** {text(operation.manual_title)}"
        yield words("**Source:**", self._source(), NOT_RUN)
        if operation.legacy_files:
            yield f"**Legacy files:** {codes(operation.legacy_files)}"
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
        if operation.rate_limit:
            yield f"**Rate limit:** {rate(operation.rate_limit)}"
        if api.rate_limit and operation is not api.token_call:
            yield f"**Shared rate limit:** [that of the whole API]({INDEX}#rate-limits)"
        if operation is not api.token_call:
            yield self._writing()
        if others := ", ".join(
            map(self._layout.operation_link, self._layout.at_same_address(operation))
        ):
            yield (
                f"**Same address:** {others}. Where values and media types do not tell them apart, "
                "the mock answers as the one that the spec has first, and says so."
            )

    def _source(self) -> str:
        """Without the manual's version, so that a new edition leaves this page as it is."""
        api, operation = self._api, self._operation
        if not api.manual:
            return (
                f"[the API's sources]({INDEX}#sources)." if api.sources else "an OpenAPI document."
            )
        place = [text(api.manual.title)]
        place += [f"section {quoted(operation.section)}"] if operation.section else []
        place += [f"page {operation.page}"] if operation.page else []
        since = f"Added in version {text(operation.since)}." if operation.since else ""
        return words(f"{', '.join(place)}.", since)

    def _writing(self) -> str:
        operation = self._operation
        unusual = operation.writes == (operation.method in SAFE_METHODS)
        though = f"though its method is {operation.method}," * unusual
        if not operation.writes:
            return f"**Read:** {though} it changes nothing, so it is retried." * unusual
        return words(
            "**Write:**",
            though,
            "it is sent once and never retried.",
            "`OutcomeUnknownError` means that it may have been carried out.",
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

    def _body(self) -> Iterator[str]:
        if not (body := self._operation.body):
            return
        yield from self._messages.body(body)
        yield "The client sends the first, unless `content_type` names another." * bool(
            body.others and not self._operation.row
        )
        if body.arguments:
            owner = (
                "its fields" if body.arguments == "." else f"the fields of {code(body.arguments)}"
            )
            yield f"Python and the command take {owner} as arguments."
        yield from self._messages.objects(schemas_of([body]), sent=True)

    def _examples(self) -> Iterator[str]:
        call = self._call
        made_up = call.request.placeholders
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

    def _reply(self) -> Iterator[str]:
        operation = self._operation
        yield from self._messages.outcomes(self._successes)
        if len(reply_types(operation)) > 1:
            yield "The client asks for the first media type, unless `accept` names another."
        if operation.redirects:
            yield "A redirect is not followed: the method returns its `Location`."
        if operation.row:
            places = ("the reply itself" if path == "." else paths(path) for path in operation.rows)
            is_open = operation.row.kind in ("map", "any")
            of = f" of {self._messages.tables.type_of(operation.row)}" * (not is_open)
            yield words(
                f"The method gives rows{of}, taken from {' or '.join(places)}.",
                "Their fields are not known, so each is kept as it comes." * is_open,
            )
        elif operation.result:
            yield f"The method returns {paths(operation.result)}."
        if wait := operation.wait:
            yield words(
                f"{code(wait.method)} asks every {wait.interval} seconds until the rows, picked by",
                f"{code(wait.key)}, have {pairs(wait.until)}.",
                f"It waits for {codes(wait.ignore, ' or ')} only when told to." * bool(wait.ignore),
                sentence(wait.description),
            )
        schemas = [*filter(None, [operation.row]), *schemas_of(self._successes)]
        yield from self._messages.objects(schemas)

    def _example_replies(self) -> Iterator[str]:
        for response in self._successes:
            yield from examples(offered(response))

    def _errors(self) -> Iterator[str]:
        successes = {response.status for response in self._successes}
        failures = [each for each in self._operation.responses if each.status not in successes]
        yield from self._messages.outcomes(failures)
        if self._api.codes or self._api.failures:
            yield f"See also [the API's errors]({INDEX}#errors)."
        yield from self._messages.objects(schemas_of(failures))

    def _callbacks(self) -> Iterator[str]:
        for name, call in self._operation.callbacks.items():
            yield f"### Callback {code(name)}"
            yield f"The server sends this {call.method} request to {code(call.path)}."
            yield from self._messages.incoming(f"{self._operation.id}.{name}", call)

    def _related(self) -> Iterator[str]:
        link = self._layout.operation_link
        if self._operation.history:
            yield f"{link(self._operation.history)} gives these rows for past days."
        for report in self._api.operations.values():
            if report.history == self._operation.id:
                yield f"This is the history form of {link(report.id)}."
        for source, feed in self._fed_by:
            yield f"{code(feed.parameter)} comes from {code(feed.field)} of {link(source)}."
        for feed in self._operation.feeds:
            yield f"{code(feed.field)} is the {code(feed.parameter)} of {link(feed.operation)}."
        for listed in dict.fromkeys(effect.operation for effect in self._operation.effects):
            yield f"In the mock, the result shows in {link(listed)}."
