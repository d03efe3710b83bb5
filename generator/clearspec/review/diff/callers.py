"""Walks what Python code sees of two versions of an API: classes, methods and their types."""

import ast
from collections.abc import Iterator
from dataclasses import replace

import msgspec

from clearspec.render.python.annotations import argument_type, either, result_type
from clearspec.render.python.methods import Method, methods_of
from clearspec.review.diff import matching
from clearspec.review.diff.findings import Findings, Place, Reach
from clearspec.review.diff.rules import python
from clearspec.review.diff.rules.python import Name
from clearspec.review.diff.schemas import ObjectPair
from clearspec.runtime.model import Api, Field, Node, Operation, Schema
from clearspec.runtime.wire.tolerant_decoding import is_expected

Renames = dict[str, set[str]]


class Callers:
    def __init__(self, old: Api, new: Api, pairs: list[ObjectPair], findings: Findings) -> None:
        self._old, self._new, self._findings = old, new, findings
        self._pairs = [pair for pair in pairs if pair.old.name and pair.new.name]
        self._renames: Renames = {}
        for pair in self._pairs:
            before, after = str(pair.old.name), str(pair.new.name)
            if before not in new.schemas:
                self._renames.setdefault(before, set()).add(after)

    def compare(self, operations: list[tuple[Operation, Operation, Place]], place: Place) -> None:
        self._findings.check(python.MODULES, self._old, self._new, place)
        for was in self._old.servers:
            now = next((s for s in self._new.servers if s.environment == was.environment), None)
            if now and any(server.url == was.url for server in self._new.servers):
                own = replace(place, subject=f"environment {was.environment}")
                self._findings.check(python.ENVIRONMENTS, was, now, own)
        for pair in self._pairs:
            if pair.old.name == pair.new.name or pair.old.name in self._renames:
                self._class(pair.old, pair.new, pair.place)
        self._unused_classes()
        for old, new, own in operations:
            if old is not self._old.token_call:
                self._methods(old, new, own)

    def _class(self, old: Schema, new: Schema, place: Place) -> None:
        place = replace(place, subject=f"class {old.name}")
        self._findings.check(python.CLASSES, _named(old), _named(new), place)
        # An attribute is kept if its Python name is, whatever it is called on the wire.
        keys = (lambda f: (f.name, f.python_name), lambda f: f.name, lambda f: f.python_name)
        for before, after in matching.pair_up(old.fields, new.fields, *keys):
            if before:
                own = place.of(before, after, f"{old.name}.{before.python_name}")
                was = self._attribute(before, own, self._renames)
                now = self._attribute(after, own, {}) if after else None
                self._findings.check(python.ATTRIBUTES, was, now, own)

    def _attribute(self, field: Field, place: Place, renames: Renames) -> Name:
        given = place.direction == "request"
        annotation = argument_type(field.schema) if given else result_type(field.schema)
        if not given and (not is_expected(field) or field.read_only):
            annotation = either(annotation.removesuffix(" | None"), "None")
        if not place.direction or (field.read_only if given else field.write_only):
            annotation = "Any"
        return _typed(field, field.python_name, annotation, renames, given)

    def _unused_classes(self) -> None:
        """Those that no operation holds. One that went with its operation needs no word more."""
        old, new = self._old, self._new
        held, aliases = _held(old)
        inherited = {field.at for name in held for field in old.schemas[name].fields}
        olds = [old.schemas[name] for name in sorted(old.schemas.keys() - held)]
        # A mere part of an allOf comes and goes with the layout, and no method knows it.
        olds = [s for s in olds if not inherited >= {field.at for field in s.fields}]
        news = [s for name, s in new.schemas.items() if name not in old.schemas]
        news += [new.schemas[str(s.name)] for s in olds if s.name in new.schemas]
        keys = (lambda s: s.name, lambda s: frozenset(field.name for field in s.fields))
        for before, after in matching.pair_up(olds, news, *keys):
            place = Place(f"class {matching.either(after, before).name}", Reach())
            if before and after:
                self._class(before, after, place)
            elif before:
                self._findings.check(python.CLASSES, _named(before), None, place)
        kept = _held(new)[1]
        for name in sorted(aliases.keys() - kept.keys() - new.schemas.keys()):
            place = Place(f"type alias {name}", Reach())
            self._findings.check(python.CLASSES, _named(aliases[name]), None, place)

    def _methods(self, old: Operation, new: Operation, place: Place) -> None:
        olds = _methods_of(self._old, old)
        news = [] if new is self._new.token_call else _methods_of(self._new, new)
        for index, before in enumerate(olds):
            after = news[index] if index < len(news) else None
            own = replace(place, subject=f"method {before.name}")
            was = _typed(old.wait or old if index else old, before.name, "Any", {})
            node = new.wait or new if index else new
            now = _typed(node, after.name, "Any", {}) if after else None
            self._findings.check(python.METHODS, was, now, own)
            if after and not index:
                was = _typed(old, before.name, _returned(before), self._renames)
                now = _typed(new, after.name, _returned(after), {})
                self._findings.check(python.RESULTS, was, now, own.of(old, new, own.subject))
                self._keywords(old, before, new, after, place)

    def _keywords(
        self, old: Operation, before: Method, new: Operation, after: Method, place: Place
    ) -> None:
        olds = _keywords_of(self._old, old, before, self._renames)
        news = _keywords_of(self._new, new, after, {})
        twins = {
            name: matching.either(was, now).key
            for was, now in matching.pair_parameters(old, new)
            for name in (parameter.at for parameter in (was, now) if parameter)
        }
        pairs = matching.pair_up(
            olds, news, lambda keyword: keyword.name, lambda keyword: twins.get(keyword.at)
        )
        for was, now in pairs:
            subject = f"keyword {matching.either(now, was).name}"
            self._findings.check(python.KEYWORDS, was, now, place.of(was, now, subject))


def _named(schema: Schema) -> Name:
    return Name(at=schema.at, name=str(schema.name))


def _typed(node: Node, name: str, annotation: str, renames: Renames, given: bool = False) -> Name:
    leaves = _leaves(ast.parse(annotation, mode="eval").body, renames)
    return Name(at=node.at, name=name, annotation=annotation, types=list(leaves), given=given)


def _leaves(node: ast.expr, renames: Renames) -> Iterator[set[str]]:
    """An annotation's types, each as its possible spellings: ``list[A | B]`` has two types."""
    match node:
        case ast.BinOp(left=left, right=right):
            yield from _leaves(left, renames)
            yield from _leaves(right, renames)
        case ast.Subscript(value=ast.Name(id="Literal"), slice=values):
            constants = (n.value for n in ast.walk(values) if isinstance(n, ast.Constant))
            yield from ({type(value).__name__} for value in constants)
        case ast.Subscript(value=container, slice=inner):
            item = inner.elts[-1] if isinstance(inner, ast.Tuple) else inner
            for names in _leaves(item, renames):
                yield {f"{ast.unparse(container)}[{name}" for name in names}
        case ast.Attribute(attr=name):
            yield {f"models.{each}" for each in renames.get(name, [name])}
        case _:
            yield {ast.unparse(node)}


def _returned(method: Method) -> str:
    return f"Rows[{method.result}]" if method.kind == "rows" else method.result


def _methods_of(api: Api, operation: Operation) -> list[Method]:
    """As the generator writes them, less the extensions that a half-finished edit left dangling."""
    body = operation.body
    if body and body.arguments and not api.schemas_at(body.content.schema, body.arguments):
        body = msgspec.structs.replace(body, arguments=None)
    wait = operation.wait if operation.row else None
    sound = msgspec.structs.replace(operation, body=body, wait=wait, availability=None)
    sound.replaced_by = None
    return methods_of(msgspec.structs.replace(api, operations={sound.id: sound}))


def _keywords_of(api: Api, operation: Operation, method: Method, renames: Renames) -> list[Name]:
    nodes: dict[str, Node] = {}
    if body := operation.body:
        holders = api.schemas_at(body.content.schema, body.arguments) if body.arguments else []
        nodes = {f.python_name: f for holder in holders for f in api.resolve(holder).fields}
        nodes["body"] = body
    nodes |= {parameter.python_name: parameter for parameter in operation.parameters}
    keywords = []
    for declaration in method.signature:
        name, _, rest = declaration.partition(": ")
        annotation = rest.removesuffix(" = None")
        keyword = _typed(nodes.get(name, operation), name, annotation, renames, given=True)
        keyword.required = annotation == rest
        keywords.append(keyword)
    return keywords


def _held(api: Api) -> tuple[set[str], dict[str, Schema]]:
    """The names of the classes that operations hold, and the named unions among them."""
    pending: list[Schema] = []
    callbacks = [call for o in api.operations.values() for call in o.callbacks.values()]
    calls = [*api.operations.values(), api.token_call, *api.webhooks.values(), *callbacks]
    for operation in filter(None, calls):
        pending += [parameter.schema for parameter in operation.parameters]
        for message in filter(None, [operation.body, *operation.responses]):
            contents = filter(None, [message.content, *message.others])
            pending += [content.declared or content.schema for content in contents]
    classes: set[str] = set()
    for schema in pending:
        if schema.kind == "ref" and schema.name not in classes:
            classes.add(str(schema.name))
            pending.append(api.resolve(schema))
        pending += filter(None, [schema.items, *schema.variants])
        pending += [field.schema for field in schema.fields]
    return classes, {s.name: s for s in pending if s.kind == "union" and s.name}
