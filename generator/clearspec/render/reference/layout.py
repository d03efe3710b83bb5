"""Which page holds what, and how one page links to another."""

from collections.abc import Hashable, Iterable, Iterator

from clearspec.render.python.webhooks import readers_of
from clearspec.render.reference.markdown import code
from clearspec.runtime.mock.routing import fixed_query, path_shape
from clearspec.runtime.model import Api, Body, Operation, Response, Schema
from clearspec.runtime.wire.media import offered
from clearspec.spec.names import Namespace, snake

INDEX = "README.md"
"""GitHub shows a file of this name under its folder."""
OBJECTS = "objects"

_MOST_COPIES = 6
"""An object that more operations use gets a page of its own, which keeps the output linear."""
_LONGEST_NAME = 60
_DEVICES = ("con", "prn", "aux", "nul", *(f"{p}{n}" for p in ("com", "lpt") for n in range(10)))


class FileNames:
    """Names that are legal and distinct on every system, Windows included."""

    def __init__(self) -> None:
        self._names = Namespace((*_DEVICES, "readme", "index", "errata", OBJECTS))

    def take(self, wanted: str) -> str:
        return self._names.take(snake(wanted)[:_LONGEST_NAME])


def named_in(schema: Schema) -> list[str]:
    """The objects that a type mentions, without those that their fields do."""
    return [part.name for part in schema.parts() if part.kind == "ref" and part.name]


def schemas_of(messages: Iterable[Body | Response]) -> list[Schema]:
    messages = list(messages)
    headers = (h for each in messages if isinstance(each, Response) for h in each.headers)
    contents = (content for each in messages for content in offered(each))
    return [*(content.schema for content in contents), *(header.schema for header in headers)]


def schemas_in(operation: Operation) -> list[Schema]:
    """Every type that its page shows."""
    messages: list[Body | Response] = [operation.body] if operation.body else []
    messages += operation.responses
    callbacks = (schema for each in operation.callbacks.values() for schema in schemas_in(each))
    return [*(p.schema for p in operation.parameters), *schemas_of(messages), *callbacks]


def _address(operation: Operation) -> Hashable:
    return operation.method, path_shape(operation), frozenset(fixed_query(operation).items())


class Layout:
    """The pages of one API."""

    def __init__(self, api: Api, folder: str) -> None:
        self.api, self.folder = api, folder
        self.operations = [*api.operations.values(), *filter(None, [api.token_call])]
        names = FileNames()
        self._pages = {each.id: f"{names.take(each.python_name)}.md" for each in self.operations}
        self.webhook_pages = {name: f"{names.take(f'webhook_{name}')}.md" for name in api.webhooks}
        self.readers = {name: reader.name for name, reader in readers_of(api).items()}
        """The function that reads each webhook's and callback's payload."""
        self._by_address: dict[Hashable, list[str]] = {}
        for each in api.operations.values():
            self._by_address.setdefault(_address(each), []).append(each.id)
        self._children = {
            name: [
                child
                for part in filter(None, [*(field.schema for field in schema.fields), schema.items])
                for child in named_in(part)
            ]
            for name, schema in api.schemas.items()
        }
        self.users = self._find_users()
        names = FileNames()
        self.shared = {
            name: f"{names.take(name)}.md"
            for name in sorted(self.users)
            if len(self.users[name]) > _MOST_COPIES
        }
        # Anchors ignore case, and class names do not.
        anchors = Namespace()
        self._anchors = {name: anchors.take(name.lower()) for name in sorted(self.users)}

    def _find_users(self) -> dict[str, list[str]]:
        """The pages that reach each object, counted no further than is needed."""
        pages = {self._pages[each.id]: each for each in self.operations}
        pages |= {page: self.api.webhooks[name] for name, page in self.webhook_pages.items()}
        users: dict[str, list[str]] = {}
        for page, operation in pages.items():
            waiting = [name for schema in schemas_in(operation) for name in named_in(schema)]
            while waiting:
                found = users.setdefault(name := waiting.pop(), [])
                if len(found) <= _MOST_COPIES and page not in found:
                    found.append(page)
                    waiting += self._children[name]
        return users

    def local_objects(self, schemas: Iterable[Schema], shown: set[str]) -> Iterator[Schema]:
        """What an operation's page has yet to show for these types, each before its parts."""
        waiting = [name for schema in schemas for name in named_in(schema)][::-1]
        while waiting:
            name = waiting.pop()
            if name not in shown and name not in self.shared:
                shown.add(name)
                yield self.api.schemas[name]
                waiting += reversed(self._children[name])

    def at_same_address(self, operation: Operation) -> list[str]:
        """The others whose paths differ from its own only in the names of their parameters."""
        found = self._by_address.get(_address(operation), [])
        return [other for other in found if other != operation.id]

    def page_of(self, operation: str) -> str:
        return self._pages[operation]

    def operation_link(self, operation: str, prefix: str = "") -> str:
        if operation not in self._pages:
            return code(operation)
        return f"[{code(operation)}]({prefix}{self._pages[operation]})"

    def object_heading(self, name: str) -> str:
        twin = self._anchors[name].removeprefix(name.lower()).strip("_")
        return f"{name} {twin} fields" if twin else f"{name} fields"

    def object_address(self, name: str, prefix: str = "") -> str:
        """From an operation's page, or with a prefix from elsewhere."""
        if name in self.shared:
            return f"{prefix}{OBJECTS}/{self.shared[name]}"
        page = prefix + self.users[name][0] if prefix else ""
        return f"{page}#{self.object_heading(name).lower().replace(' ', '-')}"
