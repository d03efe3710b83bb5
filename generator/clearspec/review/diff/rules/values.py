"""Types, null, formats, enums, defaults and unions.

What allows less breaks a request, and what allows more breaks a response.
"""

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import Checks, Said, listed, missing, shown, went, words_of
from clearspec.review.diff.overlap import Overlap
from clearspec.review.diff.variants import Types, Variant, is_nullable
from clearspec.runtime.model import Schema

TYPES = Checks[Types]()
NULLS = Checks[Schema]()
VALUES = Checks[Schema]()
OBJECTS = Checks[Schema]()
UNIONS = Checks[Schema]()
VARIANTS = Checks[Variant]()
OVERLAPS = Checks[Overlap]()

_TYPE = "type oneOf anyOf"
_FORMAT = "x-date-pattern format"
_ENUM = "enum const"
_WIDER_FORMATS = {
    "int32": ("int64", "double"),
    "float": ("double",),
    "uri": ("uri-reference", "iri"),
}


@TYPES.on("changed", "type-widened", request=INFO, response=BREAKING, keys=_TYPE)
def type_widened(old: Types, new: Types) -> Said:
    """More JSON types are allowed, as from integer to number."""
    return old.accepts < new.accepts and went("type", old.names, new.names)


@TYPES.on("changed", "type-narrowed", request=BREAKING, response=INFO, keys=_TYPE)
def type_narrowed(old: Types, new: Types) -> Said:
    """Fewer JSON types are allowed."""
    return new.accepts and new.accepts < old.accepts and went("type", old.names, new.names)


@TYPES.on("changed", "type-changed", request=BREAKING, response=BREAKING, keys=_TYPE)
def type_changed(old: Types, new: Types) -> Said:
    """One type takes the place of another."""
    replaced = old.accepts - new.accepts and (new.accepts - old.accepts or not new.accepts)
    return replaced and went("type", old.names, new.names)


@NULLS.on("changed", "null-allowed", request=INFO, response=BREAKING, keys=f"nullable {_TYPE}")
def null_allowed(old: Schema, new: Schema) -> Said:
    """A value may now be null."""
    return is_nullable(new) and not is_nullable(old) and "may now be null"


@NULLS.on("changed", "null-refused", request=BREAKING, response=INFO, keys=f"nullable {_TYPE}")
def null_refused(old: Schema, new: Schema) -> Said:
    """A value may no longer be null."""
    return is_nullable(old) and not is_nullable(new) and "may no longer be null"


def _spellings(schema: Schema) -> list[str]:
    """Empty where any is allowed."""
    if schema.date_patterns or schema.format == "date":
        return sorted(schema.date_patterns) or ["yyyy-MM-dd"]
    # These say how to show or to type a value, and refuse none.
    hint = schema.format in ("code", "password")
    hint |= schema.format in ("decimal", "integer") and "string" not in schema.wire
    return [] if hint or not schema.format else [schema.format]


def _within(inner: Schema, outer: Schema) -> bool:
    own, allowed = _spellings(inner), set(_spellings(outer))
    # A number that may now also come as text has gained a type, and lost no value.
    if not own and allowed <= {"decimal", "integer"} and "string" not in inner.wire:
        return True
    covered = (allowed & {name, *_WIDER_FORMATS.get(name, ())} for name in own)
    return not allowed or bool(own) and all(covered)


def _format_went(old: Schema, new: Schema) -> str:
    return went("format", *(" or ".join(_spellings(schema)) or None for schema in (old, new)))


@VALUES.on("changed", "format-widened", request=INFO, response=BREAKING, keys=_FORMAT)
def format_widened(old: Schema, new: Schema) -> Said:
    """A format is dropped or grows, or a date gains a spelling."""
    return _within(old, new) and not _within(new, old) and _format_went(old, new)


@VALUES.on("changed", "format-narrowed", request=BREAKING, response=INFO, keys=_FORMAT)
def format_narrowed(old: Schema, new: Schema) -> Said:
    """A format is set or shrinks, or a date loses a spelling."""
    return _within(new, old) and not _within(old, new) and _format_went(old, new)


@VALUES.on("changed", "format-changed", request=BREAKING, response=BREAKING, keys=_FORMAT)
def format_changed(old: Schema, new: Schema) -> Said:
    """One format or date spelling takes the place of another."""
    return not _within(old, new) and not _within(new, old) and _format_went(old, new)


@VALUES.on("changed", "enum-value-added", request=INFO, response=BREAKING, keys=_ENUM)
def enum_value_added(old: Schema, new: Schema) -> Said:
    """An enum gains a value."""
    added = old.enum and new.enum and missing(new.enum, old.enum)
    return added and f"may now be {listed(added)}"


@VALUES.on("changed", "enum-value-removed", request=BREAKING, response=INFO, keys=_ENUM)
def enum_value_removed(old: Schema, new: Schema) -> Said:
    """An enum loses a value."""
    removed = old.enum and new.enum and missing(old.enum, new.enum)
    return removed and f"may no longer be {listed(removed)}"


@VALUES.on("changed", "enum-added", request=BREAKING, response=INFO, keys=_ENUM)
def enum_added(old: Schema, new: Schema) -> Said:
    """A free value becomes an enum or a constant."""
    return not old.enum and new.enum and f"is now limited to {listed(new.enum)}"


@VALUES.on("changed", "enum-removed", request=INFO, response=BREAKING)
def enum_removed(old: Schema, new: Schema) -> Said:
    """An enum or a constant becomes a free value."""
    return not new.enum and old.enum and f"is no longer limited to {listed(old.enum)}"


@VALUES.on("changed", "known-codes-changed", INFO, keys="x-meanings")
def known_codes_changed(old: Schema, new: Schema) -> Said:
    """An open list of codes in `x-meanings` gains or loses one."""
    added, removed = missing(new.meanings, old.meanings), missing(old.meanings, new.meanings)
    parts = [f"{word} {listed(c)}" for word, c in (("gained", added), ("lost", removed)) if c]
    return parts and not (old.enum or new.enum) and f"its known codes {' and '.join(parts)}"


@VALUES.on("changed", "code-meaning-changed", WARNING, keys="x-meanings x-labels")
def code_meaning_changed(old: Schema, new: Schema) -> Said:
    """A code has another meaning, or the manual another label for it."""
    changes = [
        f'{code} went from "{was[code]}" to "{now[code]}"'
        for was, now in ((old.meanings, new.meanings), (old.labels, new.labels))
        for code in was
        if words_of(was[code]) != words_of(now.get(code, was[code]))
    ]
    return changes and f"the meaning of {', '.join(changes)}"


@VALUES.on("changed", "default-added", request=INFO, response=INFO, keys="default")
def default_added(old: Schema, new: Schema) -> Said:
    """A default is stated where there was none."""
    return old.default is None and new.default is not None and f"defaults to {shown(new.default)}"


@VALUES.on("changed", "default-changed", request=BREAKING, response=WARNING, keys="default")
def default_changed(old: Schema, new: Schema) -> Said:
    """Leaving a value out now means something else."""
    return None not in (old.default, new.default) and went("default", old.default, new.default)


@VALUES.on("changed", "default-removed", request=WARNING, response=INFO)
def default_removed(old: Schema, new: Schema) -> Said:
    """A default is no longer stated."""
    return old.default is not None and new.default is None and went("default", old.default, None)


def is_closed(schema: Schema) -> bool:
    return schema.closed or "additionalProperties" in schema.unenforced


@OBJECTS.on(
    "changed", "object-closed", request=BREAKING, response=INFO, keys="additionalProperties"
)
def object_closed(old: Schema, new: Schema) -> Said:
    """An object no longer takes further properties."""
    return is_closed(new) and not is_closed(old) and "takes no further properties now"


@OBJECTS.on("changed", "object-opened", request=INFO, response=WARNING, keys="additionalProperties")
def object_opened(old: Schema, new: Schema) -> Said:
    """An object now takes further properties."""
    return is_closed(old) and not is_closed(new) and "may now have further properties"


@VARIANTS.on("added", "variant-added", request=INFO, response=BREAKING)
def variant_added(new: Variant) -> Said:
    """A union gains a variant or a tag."""
    return f"may now be the variant {new.name}"


@VARIANTS.on("removed", "variant-removed", request=BREAKING, response=INFO)
def variant_removed(old: Variant) -> Said:
    """A union loses a variant or a tag."""
    return f"may no longer be the variant {old.name}"


@OVERLAPS.on("added", "variants-overlap", request=BREAKING, keys="oneOf")
def variants_overlap(new: Overlap) -> Said:
    """An object that was valid can fit two variants of a `oneOf`, which takes exactly one."""
    return f"a value that was valid may now fit both {' and '.join(new.names)}, and be refused"


@UNIONS.on(
    "changed", "discriminator-changed", request=BREAKING, response=BREAKING, keys="discriminator"
)
def discriminator_changed(old: Schema, new: Schema) -> Said:
    """Another property tells a union's variants apart."""
    return old.tag and new.tag and went("discriminator", old.tag, new.tag)


@UNIONS.on("changed", "discriminator-added", request=WARNING, response=INFO, keys="discriminator")
def discriminator_added(old: Schema, new: Schema) -> Said:
    """A union gains a discriminator."""
    return new.tag and not old.tag and f"is now told apart by {new.tag}"


@UNIONS.on("changed", "discriminator-removed", request=INFO, response=WARNING)
def discriminator_removed(old: Schema, new: Schema) -> Said:
    """A union loses its discriminator."""
    return old.tag and not new.tag and new.variants and f"is no longer told apart by {old.tag}"
