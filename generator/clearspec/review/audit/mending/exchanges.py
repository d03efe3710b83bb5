"""The manual's examples, which stand in the specs and again as literal exchanges."""

import shlex
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlencode

from clearspec.review.patch import Patch, Place
from clearspec.runtime.model import Api, Operation, Schema
from clearspec.runtime.wire.exactjson import as_text, dumps
from clearspec.spec.source.editing import Editor

Query = dict[str, str]
_DIVIDER = "\n---\n"


def exchange_text(
    arguments: Query, method: str, path: str, query: Query, body: Any, reply: Any
) -> str:
    request = [_words(arguments), f"{method} {_target(path, query)}"]
    request += [_json(body)] if body else []
    return "\n".join(request) + _DIVIDER + _json(reply) + "\n"


def _words(arguments: Query) -> str:
    return shlex.join(f"{name}={value}" for name, value in arguments.items())


def _target(path: str, query: Query) -> str:
    return f"{path}?{urlencode(query, safe='/:,')}" if query else path


def _json(value: Any) -> str:
    """Lines end only between members. The stand-in for other spaces is one that JSON escapes."""
    spaced = dumps(value, indent=1).decode().split("\n")
    text = " ".join(line.strip().replace(" ", "\0") for line in spaced)
    for loose, tight in (("{ ", "{"), ("[ ", "["), (" }", "}"), (" ]", "]")):
        text = text.replace(loose, tight)
    lines = textwrap.wrap(text, 100, break_long_words=False, break_on_hyphens=False)
    return "\n".join(lines).replace("\0", " ")


class Exchanges:
    def __init__(self, patch: Patch, api: Api) -> None:
        self._patch, self._api = patch, api
        home = Path(api.at.file if api.at else ".").resolve()
        specs = next((folder for folder in home.parents if folder.name == "specs"), None)
        self.folder = (specs or home).parent / "tests" / "manuals" / api.name

    def _files(self, operation: Operation) -> list[Path]:
        paths = sorted(self.folder.glob(f"{operation.id}.*txt"))
        return [path for path in paths if _DIVIDER in self._patch.read(path)]

    def restate_inputs(
        self, operation: Operation, edit: Callable[[Query], Query], in_query: bool
    ) -> None:
        """Edits the arguments of the operation's exchanges, and their query strings if asked."""
        for path in self._files(operation):
            arguments, line, rest = self._patch.read(path).split("\n", 2)
            given = dict(word.partition("=")[::2] for word in shlex.split(arguments))
            if len(given) == len(shlex.split(arguments)) and edit(given) != given:
                address, _, query = line.partition("?")
                line = _target(address, edit(dict(parse_qsl(query)))) if in_query else line
                self._patch.write(path, "\n".join([_words(edit(given)), line, rest]))

    def restate_objects(
        self, operation: Operation, owner: str, edit: Callable[[Place], None]
    ) -> None:
        """Edits each object of that class in the operation's examples and exchanges."""
        contents = operation.body.content if operation.body else None, operation.reply
        for content in filter(None, contents):
            for example in content.examples:
                self._restate(self._patch.key(example.at), content.schema, owner, edit)
        for path in self._files(operation):
            request, reply = self._patch.read(path).split(_DIVIDER, 1)
            *head, body = f"{request}\n".split("\n", 2)
            texts = [body.rstrip("\n"), reply]
            for side, part in enumerate(contents):
                if part and texts[side].startswith(("{", "[")):
                    editor = Editor(texts[side], "exchange.json")
                    self._restate(Place(editor, ()), part.schema, owner, edit)
                    texts[side] = editor.text
            self._patch.write(
                path, "\n".join([*head, *filter(None, texts[:1])]) + _DIVIDER + texts[1]
            )

    def _restate(
        self, top: Place, schema: Schema, owner: str, edit: Callable[[Place], None]
    ) -> None:
        for place in dict.fromkeys(self._objects(top, schema, owner)):
            edit(place)

    def _objects(self, place: Place, schema: Schema, owner: str) -> Iterator[Place]:
        value, schema = place.value, self._api.resolve(schema)
        tag = (
            schema.tags.get(as_text(value.get(schema.tag)))
            if schema.tag and isinstance(value, dict)
            else None
        )
        for variant in schema.variants if tag is None else [schema.variants[tag]]:
            yield from self._objects(place, variant, owner)
        if isinstance(value, list) and schema.items:
            for index in range(len(value)):
                yield from self._objects(place.child(index), schema.items, owner)
        elif isinstance(value, dict):
            yield from [place] * (schema.name == owner)
            for field in (field for field in schema.fields if field.name in value):
                yield from self._objects(place.child(field.name), field.schema, owner)
