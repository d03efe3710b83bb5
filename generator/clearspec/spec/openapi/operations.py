"""A document's paths to operations."""

from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from clearspec.runtime.model import (
    Availability,
    Effect,
    Feed,
    Operation,
    RateLimit,
    Wait,
    Window,
)
from clearspec.runtime.text import did_you_mean
from clearspec.spec.names import METHOD_RESERVED, Namespace, pascal, snake
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.openapi.messages import Messages
from clearspec.spec.openapi.paging import read_paging
from clearspec.spec.openapi.schemas import Schemas
from clearspec.spec.source.files import text_of
from clearspec.spec.source.located_tree import Mapping, Sequence, plain

METHODS = ("get", "put", "post", "delete", "options", "head", "patch", "trace")
_PATH_KEYS = (*METHODS, "summary", "description", "servers", "parameters")


class Operations:
    """Gathers the operations of one API's documents."""

    def __init__(self, extensions: Extensions, schemas: Schemas, main: Mapping) -> None:
        self.found: dict[str, Operation] = {}
        self.token_call: Operation | None = None
        self.nodes: dict[str, Mapping] = {}
        """Each operation as it is written, by its id."""
        self._extensions = extensions
        self._files = extensions.files
        self._messages = Messages(extensions, schemas)
        self._main = main
        self._names = Namespace(METHOD_RESERVED)

    def add_document(self, document: Mapping) -> None:
        for path, item in self._files.entries(document, "paths"):
            if not path.startswith("/"):
                at = document["paths"].where(path)
                self._extensions.complain(at, f"the path '{path}' must start with /", "add it")
                path = f"/{path}"
            for method, node in self._methods(item):
                operation = self._operation(document, path, item, method, node)
                self.nodes[operation.id] = node
                # In someone else's document it would take a method from those who call it.
                is_meant = self._extensions.meant(node.where("x-token-call"))
                if not (is_meant and self._extensions.get(node, "x-token-call")):
                    self.found[operation.id] = operation
                    continue
                if self.token_call:
                    message = f"{self.token_call.id} is ignored, since this is the token call too"
                    self._files.problems.warning(node.where("x-token-call"), message, "keep one")
                self.token_call = operation

    def name_waits(self) -> None:
        """In someone else's document they come last, and so take no operation's name."""
        waits = (operation.wait for operation in self.found.values() if not self._extensions.ours)
        for wait in filter(None, waits):
            wait.method = self._names.take(wait.method)

    def calls_from_server(self, items: list[tuple[str, str, Mapping]]) -> dict[str, Operation]:
        """Webhooks or callbacks, from the name, the address and the path item of each."""
        found: dict[str, Operation] = {}
        for name, address, item in items:
            for method, node in self._methods(item):
                identity = f"{name} {method.upper()} {address}" if name in found else name
                # An address may be an expression in braces, which is no path parameter.
                call = self._describe(item, method, node, "", identity, snake(identity))
                call.path, found[identity] = address, call
        return found

    def _methods(self, item: Mapping) -> Iterator[tuple[str, Mapping]]:
        self._extensions.check_place(item, "a path")
        for key in item:
            if key in METHODS and (node := self._files.child(item, key)) is not None:
                yield key, node
            elif key not in _PATH_KEYS and not key.startswith("x-"):
                hint = did_you_mean(key, _PATH_KEYS) or "check its indentation"
                self._extensions.complain(item.where(key), f"'{key}' is not a method", hint)

    def _identify(self, node: Mapping, method: str, path: str) -> tuple[str, str]:
        """The operation's id and its Python name."""
        written = text_of(node, "operationId")
        if written in self.found:
            message = f"the operationId {written} is also at {self.found[written].at}"
            self._extensions.complain(node.where("operationId"), message, "rename one")
        elif not written and self._extensions.ours:
            self._extensions.complain(node.at, "the operation has no operationId", "give it one")
        name = self._names.take(snake(written or f"{method} {path.replace('{', 'by ')}"))
        identity = written if written and written not in self.found else name
        return f"{method.upper()} {path}" if identity in self.found else identity, name

    def _operation(
        self, document: Mapping, path: str, item: Mapping, method: str, node: Mapping
    ) -> Operation:
        extensions = self._extensions
        extensions.check_place(node, "an operation")
        identity, name = self._identify(node, method, path)
        for owner in (owner for owner in (item, node) if owner.get("servers")):
            message = "these servers are not used: a client calls one server"
            self._files.problems.warning(owner.where("servers"), message, "give it as the base URL")
        guarded = next((owner for owner in (node, document) if "security" in owner), self._main)
        servers = self._files.items(node, "servers") or self._files.items(item, "servers")
        manual = extensions.get(node, "x-manual") or {}
        operation = replace(
            self._describe(item, method, node, path, identity, name),
            key_at=node.key_at | {"security": guarded.where("security")},
            security=self._security(guarded),
            servers=[text_of(server, "url") for server in servers],
            replaced_by=extensions.get(node, "x-replaced-by"),
            rows=plain(extensions.get(node, "x-rows") or []),
            result=extensions.get(node, "x-result"),
            paging=read_paging(node, extensions),
            window=extensions.node(node, "x-window", Window),
            wait=extensions.node(node, "x-wait", Wait),
            exclusive=plain(extensions.get(node, "x-exclusive") or []),
            availability=extensions.node(node, "x-availability", Availability),
            effects=extensions.nodes(node, "x-effects", Effect),
            feeds=extensions.nodes(node, "x-feeds", Feed),
            history=extensions.get(node, "x-history"),
            rate_limit=extensions.node(node, "x-rate-limit", RateLimit),
            declared_writes=extensions.get(node, "x-writes"),
            section=manual.get("section"),
            manual_title=manual.get("title"),
            legacy_files=list(manual.get("files", ())),
            page=manual.get("page"),
            since=manual.get("since"),
            unconfirmed=extensions.get(node, "x-unconfirmed"),
            errata=extensions.errata(node),
        )
        if operation.wait and extensions.ours:
            operation.wait.method = self._names.take(operation.wait.method)
        self._add_examples(operation, extensions.get(node, "x-parameter-examples") or {})
        return operation

    def _describe(
        self, item: Mapping, method: str, node: Mapping, path: str, identity: str, name: str
    ) -> Operation:
        """What OpenAPI itself says of a call, in whichever direction it goes."""
        return Operation(
            at=item.where(method),
            key_at=node.key_at,
            id=identity,
            python_name=name,
            method=method.upper(),
            path=path,
            summary=text_of(node, "summary") or text_of(item, "summary"),
            description=text_of(node, "description") or text_of(item, "description"),
            tags=[str(tag) for tag in self._files.get(node, "tags", Sequence) or ()],
            parameters=self._messages.parameters(item, node, path, pascal(name)),
            body=self._messages.body(node, pascal(name)),
            responses=self._messages.responses(node, pascal(name)),
            security=self._security(node),
            deprecated=self._extensions.flag(node, "deprecated"),
        )

    def _add_examples(self, operation: Operation, examples: Any) -> None:
        """OpenAPI allows no example beside the ``$ref`` of a shared parameter."""
        for name, value in examples.items():
            if parameter := operation.parameter(name):
                parameter.example = value
                parameter.key_at = (parameter.key_at or {}) | {"example": examples.where(name)}
            else:
                hint = did_you_mean(name, [p.name for p in operation.parameters]) or "remove it"
                message = f"'{name}' is not a parameter of {operation.id}"
                self._extensions.fault(examples.where(name), message, hint)

    def _security(self, owner: Mapping) -> list[dict[str, list[str]]]:
        return [
            {
                name: [str(scope) for scope in self._files.get(choice, name, Sequence) or ()]
                for name in choice
            }
            for choice in self._files.items(owner, "security")
        ]
