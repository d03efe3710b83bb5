"""A document's paths to operations."""

from collections.abc import Iterator

from clearspec.runtime.model import (
    Availability,
    CursorPaging,
    Effect,
    Feed,
    NumberedPaging,
    Operation,
    Wait,
    Window,
)
from clearspec.runtime.text import did_you_mean
from clearspec.spec.names import METHOD_RESERVED, Namespace, pascal, snake
from clearspec.spec.openapi.extensions import Extensions
from clearspec.spec.openapi.messages import Messages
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
                if self._extensions.get(node, "x-token-call"):
                    self.token_call = operation
                else:
                    self.found[operation.id] = operation
        if document.get("webhooks"):
            message = "webhooks are calls to you, so they get no method"
            self._files.problems.warning(document.where("webhooks"), message)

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
        extensions, messages = self._extensions, self._messages
        extensions.check_place(node, "an operation")
        identity, name = self._identify(node, method, path)
        for owner in (owner for owner in (item, node) if owner.get("servers")):
            message = "these servers are not used: a client calls one server"
            self._files.problems.warning(owner.where("servers"), message, "give it as the base URL")
        manual = extensions.get(node, "x-manual") or {}
        paging = extensions.get(node, "x-paging") or {}
        guarded = next((owner for owner in (node, document) if "security" in owner), self._main)
        servers = self._files.items(node, "servers") or self._files.items(item, "servers")
        operation = Operation(
            at=item.where(method),
            key_at=node.key_at | {"security": guarded.where("security")},
            id=identity,
            python_name=name,
            method=method.upper(),
            path=path,
            summary=text_of(node, "summary") or text_of(item, "summary"),
            description=text_of(node, "description") or text_of(item, "description"),
            tags=[str(tag) for tag in self._files.get(node, "tags", Sequence) or ()],
            parameters=messages.parameters(item, node, path, pascal(name)),
            body=messages.body(node, pascal(name)),
            responses=messages.responses(node, pascal(name)),
            security=self._security(guarded),
            servers=[text_of(server, "url") for server in servers],
            deprecated=extensions.flag(node, "deprecated"),
            replaced_by=extensions.get(node, "x-replaced-by"),
            rows=plain(extensions.get(node, "x-rows") or []),
            result=extensions.get(node, "x-result"),
            paging=(
                extensions.node(node, "x-paging", CursorPaging)
                if paging.get("style") == "cursor"
                else extensions.node(node, "x-paging", NumberedPaging)
            ),
            window=extensions.node(node, "x-window", Window),
            wait=extensions.node(node, "x-wait", Wait),
            exclusive=plain(extensions.get(node, "x-exclusive") or []),
            availability=extensions.node(node, "x-availability", Availability),
            effects=extensions.nodes(node, "x-effects", Effect),
            feeds=extensions.nodes(node, "x-feeds", Feed),
            section=manual.get("section"),
            page=manual.get("page"),
            since=manual.get("since"),
            errata=extensions.errata(node),
        )
        if operation.wait:
            operation.wait.method = self._names.take(operation.wait.method)
        self.nodes[identity] = node
        return operation

    def _security(self, owner: Mapping) -> list[dict[str, list[str]]]:
        return [
            {
                name: [str(scope) for scope in self._files.get(choice, name, Sequence) or ()]
                for name in choice
            }
            for choice in self._files.items(owner, "security")
        ]
