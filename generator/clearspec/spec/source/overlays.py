"""OpenAPI Overlays 1.0 and 1.1, laid over a located tree. What they add keeps its own lines."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from clearspec.runtime.model import Location
from clearspec.runtime.text import did_you_mean
from clearspec.spec.problems import Problems
from clearspec.spec.source.conformance import conforms
from clearspec.spec.source.files import Files, text_of
from clearspec.spec.source.located_tree import Mapping, Sequence, merged

Steps = tuple[Any, ...]

_ACTION = {
    "description": "an action has a target, and update, copy or `remove: true`",
    "type": "object",
    "required": ["target"],
    "properties": {
        "target": {"type": "string"},
        "description": {"type": "string"},
        "update": {},
        "copy": {"type": "string"},
        "remove": {"type": "boolean"},
    },
    "patternProperties": {"^x-": {}},
    "additionalProperties": False,
}
_OVERLAY = {
    "description": "an overlay has `overlay: 1.1.0`, info and a list of actions",
    "type": "object",
    "required": ["overlay", "actions"],
    "properties": {
        "overlay": {"type": "string", "pattern": r"^1\.[01]\.[0-9]+$"},
        "info": {"type": "object"},
        "extends": {"type": "string"},
        "actions": {"type": "array", "minItems": 1, "items": _ACTION},
    },
    "patternProperties": {"^x-": {}},
    "additionalProperties": False,
}


def apply_overlay(files: Files, path: Path, documents: dict[Path, Mapping]) -> None:
    """Change the document that the overlay is for, in memory."""
    overlay, problems = files.read_apart(path), files.problems
    at = getattr(overlay, "at", Location(path.as_posix(), 1))
    if overlay is None or not conforms(overlay, _OVERLAY, "overlay", at, problems):
        return
    if target := _document_for(overlay, path, documents, problems):
        files.lay_over(at.file, target)
        for action in overlay["actions"]:
            _Action(documents[target], action, problems).apply()


def _document_for(
    overlay: Mapping, path: Path, documents: Iterable[Path], problems: Problems
) -> Path | None:
    found, extends = list(documents), text_of(overlay, "extends")
    if len(found) > 1:
        # By name too, as `diff` reads a revision's documents from a copy.
        exact = [each for each in found if each == (path.parent / extends).resolve()]
        found = exact or [each for each in found if each.name == extends.rpartition("/")[2]]
        if len(found) != 1:
            message = "there are several documents, and this overlay does not name one"
            problems.error(overlay.where("extends"), message, "give its path as `extends`")
            return None
    return next(iter(found), None)


class _Action:
    def __init__(self, document: Mapping, action: Mapping, problems: Problems) -> None:
        self._document = document
        self._action = action
        self._problems = problems

    def apply(self) -> None:
        action, targets = self._action, self._select("target")
        if () in targets and action.get("remove"):
            self._refuse("remove", "the whole document cannot be removed", "narrow the target")
        elif action.get("remove"):
            # From the end, so that the places of the others stay as they are.
            for steps in sorted(targets, reverse=True):
                _remove(self._own(steps[:-1]), steps[-1])
        elif "copy" in action:
            sources = list(self._select("copy").values())
            if len(sources) > 1:
                self._refuse("copy", f"copy matches {len(sources)} nodes", "it must match one")
            elif sources:
                self._update(targets, sources[0], "copy")
        elif "update" in action:
            self._update(targets, action["update"], "update")
        else:
            self._refuse("target", "this action does nothing", str(_ACTION["description"]))

    def _refuse(self, key: str, message: str, hint: str) -> None:
        self._problems.error(self._action.where(key), message, hint)

    def _select(self, key: str) -> dict[Steps, Any]:
        from jsonpath import JSONPathEnvironment, JSONPathError

        query = self._action[key]
        try:
            paths = JSONPathEnvironment(strict=True)
            found = {match.parts: match.obj for match in paths.finditer(query, self._document)}
        except (JSONPathError, RecursionError) as error:
            hint = "it follows RFC 9535; write a name with a slash as ['/orders']"
            self._refuse(key, f"cannot read the {key}: {error.args[0]}", hint)
            return {}
        if not found:
            quoted = query.partition("['/")[2].partition("']")[0]
            near = quoted and did_you_mean(f"/{quoted}", self._document.get("paths") or ())
            is_other = near and f"/{quoted}" not in self._document["paths"]
            hint = near if is_other else "a path does not follow $ref; has the document changed?"
            self._refuse(key, f"the {key} matches nothing: {query}", hint)
        return found

    def _own(self, steps: Steps) -> Any:
        """The node at a place, copied so that a YAML alias of it elsewhere stays as it is."""
        node: Any = self._document
        for step in steps:
            node[step] = _copy(node[step])
            node = node[step]
        return node

    def _update(self, targets: dict[Steps, Any], value: Any, key: str) -> None:
        at = self._action.where(key)
        for steps, target in targets.items():
            if isinstance(target, Sequence) and not isinstance(value, Sequence):
                self._own(steps).add(value, at)
            elif steps:
                self._merge(self._own(steps[:-1]), steps[-1], value, at)
            else:
                root = Mapping(at)
                root.put("$", self._document, at)
                self._merge(root, "$", value, at)
                self._document.update(root["$"])
                self._document.key_at.update(root["$"].key_at)

    def _merge(self, parent: Any, step: Any, value: Any, at: Location) -> None:
        old = parent[step]
        if isinstance(old, Mapping) and isinstance(value, Mapping):
            parent[step] = new = _copy(old)
            # An extension that it changes is now the overlay's, and so is a fault in it.
            if str(step).startswith("x-") and step != "x-api":
                parent.key_at[step] = at
            for key, item in value.items():
                if key in new:
                    self._merge(new, key, item, value.where(key))
                else:
                    new.put(key, item, value.where(key))
        elif isinstance(old, Sequence) and isinstance(value, Sequence):
            parent[step] = new = _copy(old)
            for item, item_at in zip(value, value.item_at, strict=True):
                new.add(item, item_at)
        elif isinstance(old, Mapping | Sequence) or isinstance(value, Mapping | Sequence):
            message = f"this cannot be merged into '{step}', which is of another kind"
            self._problems.error(at, message, "remove that in an earlier action")
        else:
            parent[step] = value
            (parent.key_at if isinstance(parent, Mapping) else parent.item_at)[step] = at


def _copy(node: Any) -> Any:
    if isinstance(node, Sequence):
        copy = Sequence(node.at)
        copy.extend(node)
        copy.item_at, copy.spelling = list(node.item_at), dict(node.spelling)
        return copy
    return merged(node.at, [node]) if isinstance(node, Mapping) else node


def _remove(parent: Mapping | Sequence, step: Any) -> None:
    del parent[step]
    if isinstance(parent, Sequence):
        del parent.item_at[step]
        parent.spelling = {n - (n > step): text for n, text in parent.spelling.items() if n != step}
