"""Checks that what our extensions point at is there, and finds each list operation's row."""

from collections.abc import Iterable

from clearspec.runtime.model import (
    Api,
    Content,
    CursorPaging,
    Location,
    Member,
    NumberedPaging,
    Operation,
    Schema,
    split_path,
)
from clearspec.runtime.text import did_you_mean
from clearspec.spec.problems import Problems
from clearspec.spec.source.located_tree import Mapping

_NOTHING = Schema(kind="any")


def _schema_of(content: Content | None) -> Schema | None:
    return content.schema if content else None


class Pointers:
    def __init__(self, api: Api, nodes: dict[str, Mapping], problems: Problems) -> None:
        self._api = api
        self._nodes = nodes
        self._problems = problems

    def check(self) -> None:
        operations = self._api.operations.values()
        for operation in operations:
            operation.row = self._row(operation)
        for operation in operations:
            self._check_paging(operation)
            self._check_parameters(operation)
            self._check_range(operation)
            self._check_links(operation)
            self._check_parts(operation)
        for schema in self._api.schemas.values():
            self._check_replacements(list(schema.fields))

    def _where(self, operation: Operation, key: str) -> Location:
        return self._nodes[operation.id].where(key)

    def _name(self, name: str, known: Iterable[str], what: str, at: Location | None) -> bool:
        known = list(known)
        if name not in known:
            hint = did_you_mean(name, known) or f"there are {', '.join(known[:20]) or 'none'}"
            self._problems.slip(at, f"'{name}' is not {what}", hint)
        return name in known

    def _path(
        self, root: Schema | None, path: str, what: str, at: Location | None, *kinds: str
    ) -> list[Schema]:
        """The schemas at a path, which must be there and, if kinds are given, of one of them."""
        api, root, steps = self._api, root or _NOTHING, split_path(path)
        for index, step in enumerate(steps):
            parents = api.schemas_at(root, ".".join(steps[:index]) or ".")
            names = list(dict.fromkeys(f.name for p in parents for f in api.resolve(p).fields))
            if step not in names:
                hint = did_you_mean(step, names) or f"the fields there are {', '.join(names[:20])}"
                self._problems.slip(at, f"{what} points at no field: '{path}'", hint)
                return []
        found = [s for s in api.schemas_at(root, path) if not kinds or s.kind in kinds]
        if not found:
            hint = f"it must be of type {' or '.join(kinds).replace('ref', 'object')}"
            self._problems.slip(at, f"{what} points at the wrong type: '{path}'", hint)
        return found

    def _parameter(self, operation: Operation, name: str, at: Location | None, *kinds: str) -> None:
        known = {parameter.name: parameter.schema.kind for parameter in operation.parameters}
        there = self._name(name, known, f"a parameter of {operation.id}", at)
        if there and kinds and known[name] not in kinds:
            hint = f"it must be of type {' or '.join(kinds)}"
            self._problems.slip(at, f"the parameter '{name}' has the wrong type", hint)

    def _row(self, operation: Operation) -> Schema | None:
        at, reply = self._where(operation, "x-rows"), _schema_of(operation.reply)
        rows = [
            found.items
            for path in operation.rows
            if path != "."
            for found in self._path(reply, path, "x-rows", at, "array")
        ]
        if "." in operation.rows and not rows:
            found = self._path(reply, ".", "x-rows", at, "array", "ref")
            rows = [schema.items or schema for schema in found[:1]]
        if len({(row.kind, row.name) for row in rows if row}) > 1:
            self._problems.slip(at, "the rows differ from path to path", "share one schema")
        if operation.rows and operation.writes:
            self._problems.slip(at, "a write cannot be a list", "reading it again would resend it")
        node = self._nodes[operation.id]
        for key in ("x-paging", "x-window", "x-wait") if "x-rows" not in node else ():
            if key in node:
                self._problems.slip(node.where(key), f"{key} needs rows", "add x-rows")
        return rows[0] if rows else None

    def _check_paging(self, operation: Operation) -> None:
        paging, reply = operation.paging, _schema_of(operation.reply)
        if isinstance(paging, CursorPaging):
            self._parameter(operation, paging.parameter, paging.at, "string")
            paths = [(path, "string") for path in paging.next]
            paths += [(path, "boolean") for path in paging.done]
            paths += [(path, "") for path in paging.count]
        elif isinstance(paging, NumberedPaging):
            self._parameter(operation, paging.page, paging.at, "integer")
            for name in paging.switch:
                self._parameter(operation, name, paging.at)
            paths = [(paging.total, "integer")]
            paths += [(path, "boolean") for path in filter(None, [paging.last])]
            paths += [(path, "integer") for path in filter(None, [paging.number])]
            paths += [(path, "") for group in paging.mock.values() for path in group]
        else:
            return
        if paging.size:
            self._parameter(operation, paging.size, paging.at, "integer")
        for path, kind in paths:
            self._path(reply, path, "x-paging", paging.at, *filter(None, [kind]))

    def _check_parameters(self, operation: Operation) -> None:
        codes = [code.code for code in self._api.codes]
        for parameter in operation.parameters:
            if parameter.filter:
                what = f"x-filter, for the rows of {operation.id},"
                self._path(
                    self._subject(operation), parameter.filter.field, what, parameter.filter.at
                )
            for code in parameter.codes.values():
                self._name(code, codes, "in x-api.codes", parameter.at)
        for name in (name for group in operation.exclusive for name in group):
            self._parameter(operation, name, self._where(operation, "x-exclusive"))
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
                self._parameter(operation, name, window.at, "date")
            if window.days > window.max_days:
                self._problems.slip(window.at, "days is above max-days", "lower it")

    def _check_links(self, operation: Operation) -> None:
        operations = self._api.operations
        for feed in operation.feeds:
            self._path(self._subject(operation), feed.field, "x-feeds", feed.at)
            if self._name(feed.operation, operations, "an operation", feed.at):
                self._parameter(operations[feed.operation], feed.parameter, feed.at)
        sources = {
            "body": operation.body.content if operation.body else None,
            "reply": operation.reply,
        }
        for effect in operation.effects:
            lists = [other.id for other in operations.values() if other.rows]
            if not self._name(effect.operation, lists, "a list operation", effect.at):
                continue
            for path, source in effect.row.items():
                self._path(operations[effect.operation].row, path, "x-effects", effect.at)
                side, _, rest = source.partition(".")
                self._path(_schema_of(sources[side]), rest, "x-effects", effect.at)
        if operation.availability and (after := operation.availability.after):
            waits = [other.id for other in operations.values() if other.wait]
            self._name(after, waits, "an operation with x-wait", operation.availability.at)
        if operation.replaced_by:
            at = self._where(operation, "x-replaced-by")
            self._name(operation.replaced_by, operations, "an operation", at)

    def _check_parts(self, operation: Operation) -> None:
        if operation.result:
            reply = _schema_of(operation.reply)
            self._path(reply, operation.result, "x-result", self._where(operation, "x-result"))
        if (wait := operation.wait) and operation.row:
            for path in (wait.key, *wait.until):
                self._path(operation.row, path, "x-wait", wait.at)
        if (body := operation.body) and body.arguments:
            found = self._path(body.content.schema, body.arguments, "x-arguments", body.at, "ref")
            taken = {parameter.python_name for parameter in operation.parameters}
            for field in self._api.resolve(found[0]).fields if found else ():
                if field.python_name in taken and field.fixed is None:
                    message = f"{field.name} is both a parameter and a body field"
                    self._problems.slip(field.at, message, "remove x-arguments")

    def _check_replacements(self, members: list[Member]) -> None:
        current = [member.name for member in members if not member.deprecated]
        for member in members:
            if member.replaced_by and not member.deprecated:
                hint = "add deprecated: true"
                self._problems.slip(member.at, f"{member.name} is replaced but current", hint)
            elif member.replaced_by:
                self._name(member.replaced_by, current, "a current name beside it", member.at)
