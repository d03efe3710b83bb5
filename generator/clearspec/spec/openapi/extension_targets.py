"""Checks that what our extensions point at is there, and finds each list operation's row."""

from clearspec.runtime.model import Api, Location, Member, Operation, Schema
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.openapi.paging import check_paging
from clearspec.spec.openapi.paths import Paths, schema_of
from clearspec.spec.source.located_tree import Mapping


class Targets:
    def __init__(self, api: Api, nodes: dict[str, Mapping], extensions: Extensions) -> None:
        self._api = api
        self._nodes = nodes
        self._fault = extensions.fault
        self._paths = Paths(api, extensions)

    def check(self) -> None:
        operations = self._api.operations.values()
        for operation in operations:
            operation.row = self._row(operation)
        for operation in operations:
            check_paging(self._api, operation, self._paths)
            self._check_parameters(operation)
            self._check_range(operation)
            self._check_effects(operation)
            self._check_links(operation)
            self._check_parts(operation)
        for schema in self._api.schemas.values():
            self._check_replacements(list(schema.fields))

    def _where(self, operation: Operation, key: str) -> Location:
        return self._nodes[operation.id].where(key)

    def _row(self, operation: Operation) -> Schema | None:
        at, reply = self._where(operation, "x-rows"), schema_of(operation.reply)
        lists = [path for path in operation.rows if path != "."]
        spelt = {path: self._paths.check(reply, path, "x-rows", at, "array") for path in lists}
        operation.rows = [spelt.get(path, path) for path in operation.rows]
        found = [s for path in spelt.values() if reply for s in self._api.schemas_at(reply, path)]
        rows = [schema.items for schema in found if schema.kind == "array" and schema.items]
        if "." in operation.rows and not rows:
            self._paths.check(reply, ".", "x-rows", at, "array", "ref")
            found = self._api.schemas_at(reply, ".") if reply else []
            rows = [s.items or s for s in found if s.kind in ("array", "ref")][:1]
        if len({(row.kind, row.name) for row in rows}) > 1:
            self._fault(at, "the rows differ from path to path", "share one schema")
        if operation.rows and operation.writes:
            hint = "reading it again would resend it; if it only reads, add x-writes: false"
            self._fault(at, "a write cannot be a list", hint)
        parts = (operation.paging, operation.window, operation.wait)
        for key, part in zip(("x-paging", "x-window", "x-wait"), parts, strict=True):
            if part and "x-rows" not in self._nodes[operation.id]:
                self._fault(part.at, f"{key} needs rows", "add x-rows")
        return rows[0] if rows else None

    def _check_parameters(self, operation: Operation) -> None:
        codes = [code.code for code in self._api.codes]
        for parameter in operation.parameters:
            if (chosen := parameter.filter) and chosen.field:
                what = f"x-filter, for the rows of {operation.id},"
                subject = self._subject(operation)
                chosen.field = self._paths.check(
                    subject, chosen.field, what, chosen.at, in_lists=True
                )
            for code in parameter.codes.values():
                at = (parameter.key_at or {}).get("x-codes")
                self._paths.name(code, codes, "in x-api.codes", at)
        for name in (name for group in operation.exclusive for name in group):
            self._paths.parameter(operation, name, self._where(operation, "x-exclusive"))
        self._check_replacements(list(operation.parameters))

    def _subject(self, operation: Operation) -> Schema | None:
        """The row or, for another operation, the result."""
        if operation.row or not operation.reply:
            return operation.row
        found = self._api.schemas_at(operation.reply.schema, operation.result or ".")
        return found[0] if found else None

    def _check_range(self, operation: Operation) -> None:
        if window := operation.window:
            for name in (window.start, window.end):
                self._paths.parameter(operation, name, window.at, "date")
            if window.max_days and window.days > window.max_days:
                self._fault(window.at, "days is above max-days", "lower it")
        if operation.history:
            at = self._where(operation, "x-history")
            ranges = [other.id for other in self._api.operations.values() if other.window]
            self._paths.name(operation.history, ranges, "an operation with x-window", at)

    def _check_effects(self, operation: Operation) -> None:
        operations, check = self._api.operations, self._paths.check
        sources = {
            "body": schema_of(operation.body.content if operation.body else None),
            "reply": schema_of(operation.reply),
        }
        for effect in operation.effects:
            lists = [other.id for other in operations.values() if other.rows]
            if not self._paths.name(effect.operation, lists, "a list operation", effect.at):
                continue
            for path in (*effect.row, *effect.values):
                check(operations[effect.operation].row, path, "x-effects", effect.at)
            for side, _, path in (source.partition(".") for source in effect.row.values()):
                check(sources[side], path or ".", "x-effects", effect.at)

    def _check_links(self, operation: Operation) -> None:
        operations, paths = self._api.operations, self._paths
        for feed in operation.feeds:
            feed.field = paths.check(self._subject(operation), feed.field, "x-feeds", feed.at)
            if paths.name(feed.operation, operations, "an operation", feed.at):
                paths.parameter(operations[feed.operation], feed.parameter, feed.at)
        if operation.availability and (after := operation.availability.after):
            waits = [other.id for other in operations.values() if other.wait]
            paths.name(after, waits, "an operation with x-wait", operation.availability.at)
        if operation.replaced_by:
            at = self._where(operation, "x-replaced-by")
            paths.name(operation.replaced_by, operations, "an operation", at)

    def _check_parts(self, operation: Operation) -> None:
        check = self._paths.check
        if operation.result:
            at = self._where(operation, "x-result")
            operation.result = check(schema_of(operation.reply), operation.result, "x-result", at)
        if (wait := operation.wait) and (row := operation.row):
            wait.key = check(row, wait.key, "x-wait", wait.at)
            wait.until = {check(row, p, "x-wait", wait.at): v for p, v in wait.until.items()}
        if (body := operation.body) and body.arguments:
            at = (body.key_at or {})["x-arguments"]
            body.arguments = check(body.content.schema, body.arguments, "x-arguments", at, "ref")
            found = self._api.schemas_at(body.content.schema, body.arguments)
            taken = {parameter.python_name for parameter in operation.parameters}
            for field in self._api.resolve(found[0]).fields if found else ():
                if field.python_name in taken and field.fixed is None:
                    message = f"{field.name} is both a parameter and a body field"
                    self._fault(at, message, "remove x-arguments")

    def _check_replacements(self, members: list[Member]) -> None:
        current = [member.name for member in members if not member.deprecated]
        for member in (member for member in members if member.replaced_by):
            at = (member.key_at or member.schema.key_at or {}).get("x-replaced-by", member.at)
            if not member.deprecated:
                self._fault(at, f"{member.name} is replaced but current", "add deprecated: true")
            else:
                self._paths.name(str(member.replaced_by), current, "a current name beside it", at)
