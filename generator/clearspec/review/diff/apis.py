"""Walks two versions of an API side by side."""

from dataclasses import replace

import msgspec

from clearspec.review.diff.callers import Callers
from clearspec.review.diff.changes import Reached
from clearspec.review.diff.findings import Findings, Place, Reach
from clearspec.review.diff.matching import either, pair_operations, pair_parameters, pair_up
from clearspec.review.diff.rules import access, extensions, members, messages, operations
from clearspec.review.diff.schemas import SchemaWalk
from clearspec.runtime.model import (
    Api,
    Body,
    Content,
    Field,
    Member,
    Operation,
    Parameter,
    Response,
    Schema,
)

_ANYTHING = Schema(kind="any")


def compare_apis(old: Api | None, new: Api | None, findings: Findings) -> None:
    api = either(old, new)
    everything = Reach([_reached(api, operation) for operation in api.operations.values()])
    place = Place(f"API {api.name}", everything, new.at if new else None)
    findings.compare(operations.APIS, old, new, place)
    if old and new:
        _ApiWalk(old, new, findings).compare(place)


def _reached(api: Api, operation: Operation) -> Reached:
    return Reached(api.name, operation.id, f"{operation.method} {operation.path}", operation.page)


def _contents_of(api: Api, operation: Operation) -> tuple[str, ...]:
    """What a new operation takes and gives, with a star on what is required."""
    body, reply = operation.body, operation.reply
    taken: list[Member] = [*operation.parameters]
    if body:
        taken += _fields(api, body.content.schema, body.arguments)
    given = _fields(api, operation.row, None) if operation.row else []
    if reply and not operation.row:
        given = _fields(api, reply.schema, operation.result)
    names = (
        [m.name + "*" * m.needed for m in taken if m.fixed is None],
        [field.name for field in given],
    )
    return tuple(
        f"{verb} {', '.join(n)}" for verb, n in zip(("takes", "gives"), names, strict=True) if n
    )


def _fields(api: Api, schema: Schema, path: str | None) -> list[Field]:
    found = (item for each in api.schemas_at(schema, path or ".") for item in api.items_of(each))
    return list({f.name: f for each in found for f in api.resolve(each).fields}.values())


class _ApiWalk:
    def __init__(self, old: Api, new: Api, findings: Findings) -> None:
        self._old, self._new, self._findings = old, new, findings
        self._schemas = SchemaWalk(old, new, findings)
        self._scheme_names: dict[str, str] = {}
        """Each old security scheme's new name."""

    def compare(self, place: Place) -> None:
        old, new = self._old, self._new
        self._access(place)
        self._settings(place)
        kept = []
        for before, after in pair_operations(old, new):
            operation = either(before, after)
            reach = Reach([_reached(new, operation)])
            own = Place(f"operation {operation.id}", reach, after.at if after else None)
            told = own if before else replace(own, details=_contents_of(new, operation))
            self._findings.compare(operations.OPERATIONS, before, after, told)
            if before and after:
                self._operation(before, after, own)
                kept.append((before, after, own))
        Callers(old, new, list(self._schemas.objects.values()), self._findings).compare(kept, place)

    def _access(self, place: Place) -> None:
        old, new, findings = self._old, self._new, self._findings
        keys = (access.server_identity, access.server_address, lambda server: server.environment)
        for before, after in pair_up(old.servers, new.servers, *keys):
            subject = f"server {either(before, after).environment}"
            findings.compare(access.SERVERS, before, after, replace(place, subject=subject))
        schemes = (old.security.values(), new.security.values())
        for was, now in pair_up(*schemes, lambda s: s.name, access.scheme_identity):
            name = either(was, now).name
            if was:
                self._scheme_names[was.name] = name
            users = (o for o in new.operations.values() if any(name in way for way in o.security))
            own = Place(f"security scheme {name}", Reach([_reached(new, o) for o in users]), new.at)
            findings.compare(access.SCHEMES, was, now, own)

    def _settings(self, place: Place) -> None:
        old, new, findings = self._old, self._new, self._findings
        for before, after in pair_up(old.failures, new.failures, extensions.condition):
            subject = f"failure {extensions.condition(either(before, after))}"
            findings.compare(extensions.FAILURES, before, after, replace(place, subject=subject))
        for was, now in pair_up(old.codes, new.codes, lambda code: code.code):
            subject = f"error code {either(was, now).code}"
            findings.compare(extensions.CODES, was, now, replace(place, subject=subject))
        limit = replace(place, subject="rate limit")
        findings.compare(extensions.RATE_LIMITS, old.rate_limit, new.rate_limit, limit)
        self._calls_from_server(old.webhooks, new.webhooks, Place("webhook", Reach(), new.at))

    def _calls_from_server(
        self, olds: dict[str, Operation], news: dict[str, Operation], place: Place
    ) -> None:
        """Webhooks and callbacks. Users read their requests, and write their responses."""
        findings = self._findings
        keys = (lambda o: (o.id, o.method), lambda o: (o.path, o.method), lambda o: o.id)
        for old, new in pair_up(olds.values(), news.values(), *keys):
            own = place.of(old, new, f"{place.subject} {either(old, new).id}")
            findings.compare(operations.WEBHOOKS, old, new, own)
            if not old or not new:
                continue
            findings.check(access.SECURITY, new, old, own)
            read = replace(own, direction="response", anchor=None)
            for was, now in pair_up(old.parameters, new.parameters, lambda p: p.key.lower()):
                member = either(was, now)
                sent = read.of(was, now, f"{own.subject} {member.place} {member.name}")
                findings.compare(members.HEADERS, was, now, sent)
                if was and now:
                    self._schemas.compare(was.schema, now.schema, replace(sent, textual=True))
            self._body(old, new, read.of(old.body, new.body, f"{own.subject} payload"))
            self._responses(old, new, replace(own, direction="request"), f"{own.subject} ")

    def _operation(self, old: Operation, new: Operation, place: Place) -> None:
        renamed = [{self._scheme_names[k]: v for k, v in way.items()} for way in old.security]
        guarded = msgspec.structs.replace(old, security=renamed)
        self._findings.check(access.SECURITY, guarded, new, replace(place, subject="security"))
        self._extensions(old, new, place)
        request = replace(place, direction="request", textual=True)
        for before, after in pair_parameters(
            _as_sent(self._old, old, new), _as_sent(self._new, new, old)
        ):
            parameter = either(before, after)
            subject = f"{parameter.place} parameter {parameter.name}"
            self._parameter(before, after, request.of(before, after, subject))
        body = replace(place, direction="request").of(old.body, new.body, "request body")
        self._body(old, new, body)
        self._responses(old, new, replace(place, direction="response"))
        self._calls_from_server(old.callbacks, new.callbacks, replace(place, subject="callback"))

    def _body(self, old: Operation, new: Operation, place: Place) -> None:
        self._findings.compare(messages.BODIES, old.body, new.body, place)
        if old.body and new.body:
            self._contents(old.body, new.body, place)

    def _extensions(self, old: Operation, new: Operation, place: Place) -> None:
        findings, reply = self._findings, place.of(old, new, place.subject)
        findings.check(extensions.OPERATION_KEYS, old, new, reply)
        findings.check(extensions.PAGING, old.paging, new.paging, replace(place, subject="paging"))
        window = replace(place, subject="history window")
        findings.check(extensions.WINDOWS, old.window, new.window, window)
        findings.compare(extensions.WAITS, old.wait, new.wait, replace(place, subject="wait"))
        limit = replace(place, subject="rate limit")
        findings.compare(extensions.RATE_LIMITS, old.rate_limit, new.rate_limit, limit)
        times = replace(place, subject="availability")
        findings.compare(extensions.AVAILABILITY, old.availability, new.availability, times)

    def _parameter(self, old: Parameter | None, new: Parameter | None, place: Place) -> None:
        self._findings.compare(members.PARAMETERS, old, new, place)
        if old and new:
            schema = new.schema
            if old.fixed is not None and new.fixed is not None:  # A rule of its own tells that.
                schema = msgspec.structs.replace(schema, enum=old.schema.enum)
            self._schemas.compare(old.schema, schema, replace(place, textual=new.style != "json"))

    def _responses(self, old: Operation, new: Operation, place: Place, of: str = "") -> None:
        successes = {id(response) for response in (*old.successes, *new.successes)}
        pairs = pair_up(
            old.responses, new.responses, lambda r: r.status, lambda r: id(r) in successes or None
        )
        for before, after in pairs:
            response = either(before, after)
            succeeds = id(response) in successes
            # What a method returns hangs on its successes, so their anchor is the operation.
            own = place.of(old, new, "") if succeeds else place
            own = replace(own, subject=f"{of}response {response.status}")
            checks = messages.SUCCESSES if succeeds else messages.ERRORS
            self._findings.compare(checks, before, after, own)
            if before and after:
                own = replace(own, near=after.at)
                self._contents(before, after, own)
                self._headers(before, after, replace(own, textual=True))

    def _headers(self, old: Response, new: Response, place: Place) -> None:
        for before, after in pair_up(old.headers, new.headers, lambda h: h.name.lower()):
            own = place.of(before, after, f"{place.subject} header {either(before, after).name}")
            self._findings.compare(members.HEADERS, before, after, own)
            if before and after:
                self._schemas.compare(before.schema, after.schema, own)

    def _contents(self, old: Body | Response, new: Body | Response, place: Place) -> None:
        olds, news = ([m.content, *m.others] if m.content else [] for m in (old, new))
        keys = (messages.media_type, messages.bare_type, lambda _: "the one that is left")
        for before, after in pair_up(olds, news, *keys):
            own = place
            if len(olds) > 1 or len(news) > 1:
                subject = f"{place.subject} as {either(before, after).media_type}"
                own = replace(place, subject=subject)
            self._findings.compare(messages.CONTENTS, before, after, own)
            if before and after:
                textual = after.encoding in ("form", "multipart")
                own = replace(own, near=after.at, textual=textual)
                self._schemas.compare(_schema(before), _schema(after), own)


def _as_sent(api: Api, operation: Operation, other: Operation) -> Operation:
    """With a query object that the other side lacks taken apart, as it is in the address."""
    parameters = []
    for whole in operation.parameters:
        is_apart = whole.style == "deepObject" or whole.style == "form" and whole.explode
        is_own = whole.place == "query" and not other.parameter(whole.key)
        fields = api.resolve(whole.schema).fields if is_apart and is_own else []
        name = "{}" if whole.style == "form" else f"{whole.name}[{{}}]"
        parts = [
            msgspec.structs.replace(
                whole,
                at=field.at,
                key_at=None,
                name=name.replace("{}", field.name),
                schema=field.schema,
                required=whole.required and field.required,
                description=field.description,
                deprecated=whole.deprecated or field.deprecated,
                style="form",
                explode=True,
                example=None,
            )
            for field in fields
        ]
        parameters += parts if any(other.parameter(part.key) for part in parts) else [whole]
    return msgspec.structs.replace(operation, parameters=parameters)


def _schema(content: Content) -> Schema:
    unparsed = content.encoding in ("text", "binary")
    return content.declared or (_ANYTHING if unparsed else content.schema)
