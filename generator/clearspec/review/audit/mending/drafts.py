"""A whole file for a section that the specs lack, in the style of its nearest sibling."""

import re
from pathlib import Path
from typing import Any

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.checks.members import paging_inputs
from clearspec.review.audit.checks.values import disagreements, scalar_of
from clearspec.review.audit.editions.chapters import Chapter
from clearspec.review.audit.mending.exchanges import Exchanges, exchange_text
from clearspec.review.audit.mending.objects import Objects
from clearspec.review.audit.mending.siblings import Endpoint, has_rows_like, with_siblings
from clearspec.review.audit.mending.style import Node, Style, sample_of, todo, told_of, typed
from clearspec.review.audit.reading.mentions import Address
from clearspec.review.audit.wording import folded
from clearspec.review.patch import Patch, Place, moved
from clearspec.runtime.model import SAFE_METHODS, Operation, Parameter, split_path
from clearspec.runtime.wire.exactjson import as_text
from clearspec.runtime.wire.records import pick
from clearspec.spec.names import pascal
from clearspec.spec.source.editing import document_text


class Draft:
    def __init__(
        self,
        patch: Patch,
        auditor: Auditor,
        style: Style,
        chapter: Chapter,
        groups: list[list[Address]],
    ) -> None:
        """``groups`` has the printings of each of the section's addresses."""
        self._patch, self._auditor, self._style, self._chapter = patch, auditor, style, chapter
        self._asked = [m for m in chapter.section.mentions if m.side == "request"]
        self._pairs = with_siblings(auditor, chapter, groups)
        self._stem = self._pairs[0][0].stem
        home, main = Path(self._raw(self._pairs[0][1]).editor.name), auditor.api.at
        folder = home.with_suffix("") if main and Path(main.file) == home else home.parent
        self._file = (folder / f"{self._pairs[0][0].id}.yaml").as_posix()
        self._objects = Objects(style, auditor.reading, chapter, self._file)
        self._components: dict[str, Node] = {"parameters": {}, "schemas": {}, "examples": {}}

    def write(self, exchanges: Exchanges) -> None:
        api, paths = self._auditor.api, dict[str, Node]()
        ids = [endpoint.id for endpoint, _ in self._pairs]
        if len(set(ids) - set(api.operations)) < len(ids) or self._patch.has(Path(self._file)):
            raise LookupError(f"its name, {ids[0]}, is taken")
        files: dict[Path, str] = {}
        for endpoint, sibling in self._pairs:
            node, shown = self._operation(endpoint, sibling)
            paths.setdefault(endpoint.path, {})[endpoint.method.lower()] = node
            files |= {
                exchanges.folder / f"{endpoint.id}{suffix}.txt": text
                for suffix, text in shown.items()
            }
        version = self._raw(self._pairs[0][1]).editor.value(("info", "version"))
        info = {"title": self._chapter.title or self._stem, "version": version}
        components = {key: parts for key, parts in self._components.items() if parts}
        document = {"openapi": "3.1.0", "info": info, "x-api": api.name, "paths": paths}
        files[Path(self._file)] = document_text(document | {"components": components})
        for path, text in files.items():
            self._patch.write(path, text)

    def _raw(self, operation: Operation) -> Place:
        return self._patch.operation(operation)

    def _copy(self, place: Place) -> Any:
        return moved(place.value, place.editor.name, self._file)

    def _operation(self, endpoint: Endpoint, sibling: Operation) -> tuple[Node, dict[str, str]]:
        raw, line = self._raw(sibling), self._auditor.reading.lines[self._chapter.span.start]
        node: Node = {"operationId": endpoint.id, "summary": todo("Name it in a few words.")}
        node |= {
            key: self._copy(raw.child(key)) for key in ("tags", "security") if key in raw.value
        }
        cited = {"section": self._chapter.title or endpoint.path, "page": line.page}
        cited |= {"title": self._chapter.title if sibling.manual_title else None}
        cited |= {"since": self._style.since.get("x-since")}
        node |= {"x-manual": {key: value for key, value in cited.items() if value}}
        if sibling.availability:
            node["x-availability"] = {"text": todo("Say when its data is there, and for whom.")}
        if has_rows_like(sibling, self._objects.names):
            node |= self._listing(endpoint, sibling)
        in_body = self._body_names(endpoint)
        values = self._values(endpoint)
        reply, examples = self._reply(sibling, "x-paging" in node)
        node |= self._parameters(endpoint, sibling, values, in_body)
        body = {key: values[key] for key in in_body if key in values}
        if in_body:
            node["requestBody"] = self._body(endpoint.id, in_body, body)
        failures = (status for status in raw.value["responses"] if not status.startswith("2"))
        node["responses"] = {"200": reply} | {
            s: self._copy(raw.child("responses", s)) for s in failures
        }
        shown = {}
        for number, (key, example) in enumerate(examples.items()):
            given = values | (endpoint.queries[-1] if number and endpoint.queries else {})
            shown[f".{key}" * bool(number)] = _exchange(endpoint, given, body, example)
        return node, shown

    def _listing(self, endpoint: Endpoint, sibling: Operation) -> Node:
        """The sibling's rows, and its paging and window if the parameters for them are there."""
        raw, paging = self._raw(sibling), sibling.paging
        node = {"x-rows": self._copy(raw.child("x-rows"))}
        if paging and paging_inputs(paging) <= set(endpoint.names):
            node["x-paging"] = self._copy(raw.child("x-paging"))
        if _has_window(endpoint, sibling):
            node["x-window"] = self._copy(raw.child("x-window"))
        for past, other in self._pairs:
            if other.id == sibling.history and _has_window(past, other):
                node["x-history"] = past.id
        return node

    def _body_names(self, endpoint: Endpoint) -> list[str]:
        lines = self._auditor.reading.lines
        first = min((mention.index for mention in self._asked), default=0)
        caption = folded(" ".join(line.text for line in lines[max(0, first - 3) : first]))
        says_body = bool(re.search("body|cuerpo", caption))
        if endpoint.method in SAFE_METHODS or endpoint.method == "DELETE" and not says_body:
            return []
        elsewhere = {name for query in endpoint.queries for name in query}
        return [n for n in endpoint.names if n not in elsewhere and f"{{{n}}}" not in endpoint.path]

    def _values(self, endpoint: Endpoint) -> Node:
        """The manual's request: its address's or its example's values, else those of the rows."""
        values: Node = dict(next(iter(endpoint.queries), {})) | self._objects.request
        for name in (name for name in endpoint.names if name not in values):
            statement = told_of(name, self._asked)[0]
            if statement.required and not statement.conditional or f"{{{name}}}" in endpoint.path:
                values.update(zip([name], sample_of(statement.sample), strict=False))
        return values

    def _parameters(
        self, endpoint: Endpoint, sibling: Operation, values: Node, in_body: list[str]
    ) -> Node:
        listed: list[Node] = []
        examples = {}
        for name in (name for name in endpoint.names if name not in in_body):
            statement, peer = told_of(name, self._asked)[0], sibling.parameter(name)
            shown = [values[name]] if name in values else []
            if name in endpoint.fixed:
                listed.append(self._selector(name, endpoint.fixed[name]))
            elif peer and not any(disagreements(statement, [peer])):
                listed.append(self._borrowed(sibling, peer))
                for value in shown:
                    one = typed(value, {"type": scalar_of(peer.schema).wire or None})
                    examples[name] = [one] if peer.schema.items else one
            else:
                place = {"in": "path", "required": True} if f"{{{name}}}" in endpoint.path else {}
                listed.append(self._style.parameter(name, statement, shown) | place)
        parts = {"parameters": listed, "x-parameter-examples": examples}
        return {key: part for key, part in parts.items() if part}

    def _selector(self, name: str, value: str) -> Node:
        self._components["parameters"][name] = {
            "name": name,
            "in": "query",
            "required": True,
            "description": "Selects this report.",
            "schema": {"type": "string", "enum": [value]},
        }
        return {"$ref": f"#/components/parameters/{name}"}

    def _borrowed(self, sibling: Operation, peer: Parameter) -> Node:
        """By `$ref` if it is in a shared file, and any field that it filters on is here too."""
        own = self._patch.mapping(peer.at)
        filters = not peer.filter or split_path(peer.filter.field)[-1] in self._objects.names
        if filters and own.editor is not self._raw(sibling).editor:
            return dict(
                moved({"$ref": "#/" + "/".join(map(str, own.steps))}, own.editor.name, self._file)
            )
        left = ("example", "x-since", "x-filter")
        return {key: value for key, value in self._copy(own).items() if key not in left}

    def _body(self, name: str, names: list[str], example: Node) -> Node:
        title = f"{pascal(name)}Request"
        self._components["schemas"][title] = self._objects.body(names, example)
        content: Node = {"schema": {"$ref": f"#/components/schemas/{title}"}}
        content |= {"examples": {"manual": _example(example)}} if example else {}
        return {"required": True, "x-arguments": ".", "content": {"application/json": content}}

    def _reply(self, sibling: Operation, is_paged: bool) -> tuple[Node, Node]:
        """The response, and its examples by name."""
        is_list = has_rows_like(sibling, self._objects.names) and sibling.row is not None
        paths = sibling.rows[: None if is_paged else 1] if is_list else ["."]
        slots = self._auditor.members[sibling.id].slots if is_list else []
        wrappers = {slot.name: len(slot.path) == 1 for slot in slots if slot.in_wrapper}
        replies = self._objects.replies(paths, wrappers)
        if not replies and not self._objects.names:
            return {"description": "Done."}, {}
        title = pascal(self._stem) + "Row" if is_list else pascal(self._pairs[0][0].id) + "Reply"
        found = [pick(reply, path) for reply in replies for path in paths]
        rows = (
            [row for each in found if isinstance(each, list) for row in each] if is_list else found
        )
        self._components["schemas"].setdefault(title, self._objects.reply(rows, set(wrappers)))
        schema: Node = {"$ref": f"#/components/schemas/{title}"}
        if is_list and sibling.reply and sibling.row:
            content = self._raw(sibling).child("responses", sibling.successes[0].status, "content")
            place = content.child(sibling.reply.media_type, "schema")
            schema = self._wrapper(place.value, place.editor.name, str(sibling.row.name), title)
        names = [each.name for each in sibling.reply.examples] if is_list and sibling.reply else []
        examples = dict(zip([*names, "manual"], replies, strict=False))
        self._components["examples"] |= {
            key: _example(value, self._objects.is_damaged) for key, value in examples.items()
        }
        media = {
            "schema": schema,
            "examples": {k: {"$ref": f"#/components/examples/{k}"} for k in examples},
        }
        description = "The rows." if is_list else "The outcome."
        return {"description": description, "content": {"application/json": media}}, examples

    def _wrapper(self, node: Any, file: str, row: str, title: str) -> Any:
        """The sibling's reply around the new rows. The parts that hold its own rows are copied."""
        if isinstance(node, list):
            return [self._wrapper(item, file, row, title) for item in node]
        if not isinstance(node, dict):
            return node
        copy = {key: self._wrapper(item, file, row, title) for key, item in node.items()}
        if ref := node.get("$ref"):
            target = self._patch.target(ref, file)
            copy["$ref"] = moved({"$ref": ref}, file, self._file)["$ref"]
            if ref.endswith(f"/{row}"):
                copy["$ref"] = f"#/components/schemas/{title}"
            elif f"/{row}'" in repr(target.value):
                page = self._wrapper(target.value, target.editor.name, row, title)
                page |= {"description": "One page of rows."} if "description" in page else {}
                self._components["schemas"][f"{pascal(self._stem)}Page"] = page
                copy["$ref"] = f"#/components/schemas/{pascal(self._stem)}Page"
        return copy


def _has_window(endpoint: Endpoint, sibling: Operation) -> bool:
    window = sibling.window
    return window is not None and {window.start, window.end} <= set(endpoint.names)


def _example(value: Any, is_pieced: bool = False) -> Node:
    task = "Say what it shows, and replace real names here and in the exchange."
    warning = " The manual's is damaged, so this has the first value of each key."
    return {"summary": todo(task + warning * is_pieced), "value": value}


def _exchange(endpoint: Endpoint, values: Node, body: Node, reply: Any) -> str:
    texts = {name: as_text(value) for name, value in values.items()}
    path = re.sub(r"\{(\w+)\}", lambda match: texts.get(match[1], match[0]), endpoint.path)
    query = {
        n: text for n, text in texts.items() if n not in body and f"{{{n}}}" not in endpoint.path
    }
    arguments = {name: text for name, text in texts.items() if name not in endpoint.fixed}
    return exchange_text(arguments, endpoint.method, path, query, body, reply)
