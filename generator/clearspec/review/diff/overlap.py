"""Whether an object that was valid can now fit two variants of a ``oneOf``, which refuses it."""

from itertools import combinations

from clearspec.review.diff.variants import accepted
from clearspec.runtime.model import Api, Node, Schema


class Overlap(Node, kw_only=True):
    names: tuple[str, str]


def new_overlap(old_api: Api, old: Schema, new_api: Api, new: Schema) -> Overlap | None:
    """Judged by the fields that the old schema names, their types and their enums."""
    olds, news = _objects(old_api, old), _objects(new_api, new)
    if old.tag or new.tag or new.overlapping or len(olds) * len(news) ** 2 > 100_000:
        return None
    was_exclusive = old.kind == "union" and not old.overlapping
    for valid in olds:
        if was_exclusive and any(_can_fit(valid, other) for other in olds if other is not valid):
            continue
        fitting = [variant for variant in news if _can_fit(valid, variant)]
        for one, other in combinations(fitting, 2):
            if _can_fit(valid, one, other):
                return Overlap(at=new.at, key_at=new.key_at, names=(str(one.name), str(other.name)))
    return None


def _objects(api: Api, schema: Schema) -> list[Schema]:
    return [api.resolve(part) for part in schema.variants or [schema] if part.kind == "ref"]


def _can_fit(valid: Schema, *others: Schema) -> bool:
    """Whether one value of ``valid``, with none but its named fields, can fit all the others."""
    objects = (valid, *others)
    for name in {field.name for each in objects for field in each.fields if field.required}:
        fields = [each.field(name) for each in objects]
        if any(
            f is None and (o is valid or o.closed) for f, o in zip(fields, objects, strict=True)
        ):
            return False
        schemas = [field.schema for field in fields if field]
        enums = [set(map(repr, schema.enum)) for schema in schemas if schema.enum]
        if not frozenset.intersection(*map(accepted, schemas)):
            return False
        if enums and not set.intersection(*enums):
            return False
    return True
