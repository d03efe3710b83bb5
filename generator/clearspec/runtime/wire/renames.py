"""Fields that a house has renamed: the deprecated name and its replacement are one value."""

from typing import Any

from ..model import Field, Schema


def successors(schema: Schema) -> dict[str, Field]:
    """Each deprecated field's wire name, with the field that has its value today."""
    olds = (field for field in schema.fields if field.deprecated and field.replaced_by)
    return {old.name: new for old in olds if (new := schema.field(str(old.replaced_by)))}


def with_new_names(value: dict[str, Any], renamed: dict[str, Field]) -> dict[str, Any]:
    """An object in which each new name that has no value takes that of its old one."""
    for old, new in renamed.items():
        if old in value and value.get(new.name) is None:
            value = value | {new.name: value[old]}
    return value
