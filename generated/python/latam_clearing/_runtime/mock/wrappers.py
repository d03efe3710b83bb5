"""What stands around a list's rows, and the rows that the spec shows."""

from dataclasses import dataclass
from typing import Any

from ..model import Api, Operation, PositionPaging, Schema, join_path, split_path
from ..wire.records import pick
from .parameters import ANY
from .paths import place, put
from .replies import as_success, sound_examples
from .samples import Sampler

_SAMPLE_ROWS = 2


@dataclass
class Wrapper:
    value: Any
    """A whole reply, as the example has it."""
    path: str
    rows: list[Any]
    shown: Any = None
    """The example itself, which differs from ``value`` where it is a bare row."""


def find_wrapper(api: Api, operation: Operation, paged: bool) -> Wrapper:
    """From the example of that form, or else from the schema, with another example's rows."""
    content = operation.reply
    assert content
    examples = sound_examples(api, content)
    paths = [
        path
        for path in operation.rows
        if path != "." or any(s.kind == "array" for s in api.schemas_at(content.schema, "."))
    ]
    found = [(e, p) for e in examples for p in paths if isinstance(pick(e, p), list)]
    found.sort(key=lambda pair: not pick(*pair))
    paths = _of_form(operation, paths, paged)
    for example, path in found:
        if path in paths:
            value = _with_page_parts(api, operation, example) if paged else example
            return Wrapper(value, path, pick(example, path), example)
    bare = examples[0] if examples and not found and "." in operation.rows else None
    rows = pick(*found[0]) if found else [bare] if bare else sample_rows(api, operation)
    if not paths:
        return Wrapper(rows[0], ".", rows[:1], rows[0])
    value = as_success(api, content, place(api, None, content.schema, paths[0], []))
    return Wrapper(value, paths[0], rows, bare)


def sample_rows(api: Api, operation: Operation) -> list[Any]:
    row = operation.row or ANY
    row = Schema(kind="map", items=ANY) if row.kind == "any" else row
    return [Sampler(api).value(row, number) for number in range(_SAMPLE_ROWS)]


def _with_page_parts(api: Api, operation: Operation, example: Any) -> Any:
    """Examples may leave out the objects within a page's own, which are alike in every report."""
    paging = operation.paging
    total = paging.total if isinstance(paging, PositionPaging) else None
    if not total or not operation.reply or not (parents := split_path(total)[:-1]):
        return example
    for page in api.schemas_at(operation.reply.schema, join_path(parents)):
        for field in api.resolve(page).fields:
            path = join_path([*parents, field.name])
            if field.schema.kind == "ref" and pick(example, path) is None:
                example = put(example, path, Sampler(api).value(field.schema))
    return example


def _of_form(operation: Operation, paths: list[str], paged: bool) -> list[str]:
    """A page has its rows beside its figures, and a whole result may have them higher up."""
    paging = operation.paging
    if not isinstance(paging, PositionPaging) or not paths:
        return paths
    page = (paging.total or paging.last or max(paths, key=len)).rpartition(".")[0]
    return [path for path in paths if (path != page and path.startswith(page)) == paged] or paths
