"""Which page holds what, and how one page links to another."""

from collections.abc import Iterable, Iterator

from clearspec.render.reference.markdown import code
from clearspec.runtime.model import Api, Operation, Schema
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


def named_in(schema: Schema) -> Iterator[str]:
    """The objects that a type mentions, without those that their fields do."""
    if schema.kind == "ref" and schema.name:
        yield schema.name
    for part in filter(None, [schema.items, *schema.variants]):
        yield from named_in(part)


def schemas_of(operation: Operation) -> list[Schema]:
    contents = [operation.body and operation.body.content]
    contents += [response.content for response in operation.responses]
    return [p.schema for p in operation.parameters] + [c.schema for c in contents if c]


class Layout:
    """The pages of one API."""

    def __init__(self, api: Api, folder: str) -> None:
        self.api, self.folder = api, folder
        self.operations = [*api.operations.values(), *filter(None, [api.token_call])]
        names = FileNames()
        self._pages = {each.id: f"{names.take(each.python_name)}.md" for each in self.operations}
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
        """The operations that reach each object, counted no further than is needed."""
        users: dict[str, list[str]] = {}
        for operation in self.operations:
            waiting = [name for schema in schemas_of(operation) for name in named_in(schema)]
            while waiting:
                found = users.setdefault(name := waiting.pop(), [])
                if len(found) <= _MOST_COPIES and operation.id not in found:
                    found.append(operation.id)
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
        page = prefix + self._pages[self.users[name][0]] if prefix else ""
        return f"{page}#{self.object_heading(name).lower().replace(' ', '-')}"
