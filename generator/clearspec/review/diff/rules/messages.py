"""Bodies, statuses and media types."""

from fnmatch import fnmatchcase
from typing import Any

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import Checks, Said, SaidByKey, went
from clearspec.runtime.model import Body, Content, Response

BODIES = Checks[Body]()
SUCCESSES = Checks[Response]()
ERRORS = Checks[Response]()
CONTENTS = Checks[Content]()


@BODIES.on("added", "optional-body-added", request=INFO, response=INFO)
def optional_body_added(new: Body) -> Said:
    """An operation gains an optional body."""
    return not new.required and "added, optional"


@BODIES.on("added", "required-body-added", request=BREAKING, response=INFO)
def required_body_added(new: Body) -> Said:
    """An operation gains a required body."""
    return new.required and "added, required"


@BODIES.on("removed", "body-removed", request=BREAKING, response=BREAKING)
def body_removed(old: Body) -> Said:
    """An operation no longer takes a body."""
    return "removed"


@BODIES.on("changed", "body-became-required", request=BREAKING, response=INFO)
def body_became_required(old: Body, new: Body) -> Said:
    """An optional body is now required."""
    return new.required and not old.required and "became required"


@BODIES.on("changed", "body-became-optional", request=INFO, response=BREAKING)
def body_became_optional(old: Body, new: Body) -> Said:
    """A required body is now optional."""
    return old.required and not new.required and "became optional"


@SUCCESSES.on("added", "success-status-added", request=INFO, response=WARNING)
@ERRORS.on("added", "error-status-added", request=INFO, response=INFO)
def status_added(new: Response) -> Said:
    """The operation may answer with a further status."""
    return "added"


@SUCCESSES.on("removed", "success-status-removed", request=BREAKING, response=BREAKING)
@ERRORS.on("removed", "error-status-removed", request=INFO, response=INFO)
def status_removed(old: Response) -> Said:
    """The operation no longer answers with a status."""
    return "removed"


@SUCCESSES.on("changed", "success-status-changed", request=BREAKING, response=BREAKING)
def status_changed(old: Response, new: Response) -> Said:
    """One success status takes the place of another."""
    return went("the success status", old.status, new.status)


def media_type(content: Content) -> str:
    bare, *parameters = "".join(content.media_type.lower().split()).split(";")
    # The client writes UTF-8 in any case, and reads whichever charset a reply names.
    kept = (
        each
        for each in parameters
        if each.replace('"', "") not in ("charset=utf-8", "charset=utf8")
    )
    return ";".join([bare, *sorted(kept)])


def bare_type(content: Content) -> str:
    return media_type(content).partition(";")[0]


def _covers(wide: Content, narrow: Content) -> bool:
    if bare_type(wide) == bare_type(narrow):
        return set(media_type(wide).split(";")) < set(media_type(narrow).split(";"))
    return fnmatchcase(bare_type(narrow), bare_type(wide))


@CONTENTS.on("added", "media-type-added", request=INFO, response=INFO)
def media_type_added(new: Content) -> Said:
    """A further media type is offered."""
    return f"may now be {new.media_type}"


@CONTENTS.on("removed", "media-type-removed", request=BREAKING, response=BREAKING)
def media_type_removed(old: Content) -> Said:
    """A media type is no longer offered."""
    return f"may no longer be {old.media_type}"


@CONTENTS.on("changed", "media-type-widened", request=INFO, response=BREAKING)
def media_type_widened(old: Content, new: Content) -> Said:
    """A media type becomes a range such as `image/*`, or loses a parameter."""
    return _covers(new, old) and went("media type", old.media_type, new.media_type)


@CONTENTS.on("changed", "media-type-narrowed", request=BREAKING, response=INFO)
def media_type_narrowed(old: Content, new: Content) -> Said:
    """A range becomes one media type, or a media type gains a parameter."""
    return _covers(old, new) and went("media type", old.media_type, new.media_type)


@CONTENTS.on("changed", "media-type-changed", request=BREAKING, response=BREAKING)
def media_type_changed(old: Content, new: Content) -> Said:
    """One media type takes the place of another."""
    related = _covers(old, new) or _covers(new, old)
    return not related and went("media type", media_type(old), media_type(new))


def _encoding(content: Content, field: str) -> dict[str, Any]:
    written = content.field_encodings.get(field, {})
    explode = written.get("style", "form") == "form"
    return {
        "contentType": None,
        "style": "form",
        "explode": explode,
        "allowReserved": False,
    } | written


@CONTENTS.on("changed", "field-encoding-changed", request=BREAKING)
def field_encoding_changed(old: Content, new: Content) -> SaidByKey:
    """A form's field is written in another style or media type."""
    for field in old.field_encodings | new.field_encodings:
        before, after = _encoding(old, field), _encoding(new, field)
        for key in (key for key in before if before[key] != after[key]):
            yield "encoding", went(f"the {key} of {field}", before[key], after[key])
