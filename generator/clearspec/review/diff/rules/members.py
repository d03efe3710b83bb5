"""Fields, parameters and headers."""

from clearspec.review.diff.changes import BREAKING, INFO, WARNING
from clearspec.review.diff.checks import Checks, Said, SaidByKey, differing, shown, went
from clearspec.runtime.model import Field, Member, Operation, Parameter

FIELDS = Checks[Field]()
HIDDEN_FIELDS = Checks[Field]()
"""Those that travelled in this direction, and are still there but no longer do."""
PARAMETERS = Checks[Parameter]()
HEADERS = Checks[Member]()
"""Also the parameters of a webhook or a callback."""


@FIELDS.on("added", "optional-field-added", request=INFO, response=INFO)
@PARAMETERS.on("added", "optional-parameter-added", INFO)
@HEADERS.on("added", "optional-header-added", request=INFO, response=INFO)
def optional_added(new: Member) -> Said:
    """It is new and optional."""
    return not new.required and "added, optional"


@FIELDS.on("added", "required-field-added", request=BREAKING, response=INFO)
@PARAMETERS.on("added", "required-parameter-added", BREAKING)
@HEADERS.on("added", "required-header-added", request=BREAKING, response=INFO)
def required_added(new: Member) -> Said:
    """It is new and required."""
    fixed = "" if new.fixed is None else f" and always {shown(new.fixed)}"
    return new.required and f"added, required{fixed}"


@FIELDS.on("removed", "optional-field-removed", request=BREAKING, response=WARNING)
@PARAMETERS.on("removed", "optional-parameter-removed", BREAKING)
@HEADERS.on("removed", "optional-header-removed", request=INFO, response=WARNING)
def optional_removed(old: Member) -> Said:
    """It was optional and is gone. A server refuses or ignores what it no longer knows."""
    return not old.required and "removed"


@FIELDS.on("removed", "required-field-removed", request=BREAKING, response=BREAKING)
@PARAMETERS.on("removed", "required-parameter-removed", BREAKING)
@HEADERS.on("removed", "required-header-removed", request=INFO, response=BREAKING)
def required_removed(old: Member) -> Said:
    """It was required and is gone."""
    return old.required and "removed"


@FIELDS.on("changed", "field-became-required", request=BREAKING, response=INFO)
@PARAMETERS.on("changed", "parameter-became-required", BREAKING, keys="required")
@HEADERS.on("changed", "header-became-required", request=BREAKING, response=INFO)
def became_required(old: Member, new: Member) -> Said:
    """It was optional and is now required."""
    return new.required and not old.required and "became required"


@FIELDS.on("changed", "field-became-optional", request=INFO, response=BREAKING)
@PARAMETERS.on("changed", "parameter-became-optional", INFO, keys="required")
@HEADERS.on("changed", "header-became-optional", request=INFO, response=BREAKING)
def became_optional(old: Member, new: Member) -> Said:
    """It was required and is now optional."""
    return old.required and not new.required and "became optional"


@FIELDS.on("changed", "field-deprecated", request=WARNING, response=WARNING)
@PARAMETERS.on("changed", "parameter-deprecated", WARNING, keys="deprecated")
@HEADERS.on("changed", "header-deprecated", response=WARNING)
def deprecated(old: Member | Operation, new: Member | Operation) -> Said:
    """It is now deprecated, or has another successor."""
    fresh = new.deprecated and (not old.deprecated or old.replaced_by != new.replaced_by)
    return fresh and "deprecated" + (f"; use {new.replaced_by}" if new.replaced_by else "")


@FIELDS.on("changed", "field-restored", request=INFO, response=INFO)
@PARAMETERS.on("changed", "parameter-restored", INFO)
@HEADERS.on("changed", "header-restored", response=INFO)
def restored(old: Member | Operation, new: Member | Operation) -> Said:
    """It is no longer deprecated."""
    return old.deprecated and not new.deprecated and "no longer deprecated"


@HIDDEN_FIELDS.on("changed", "field-hidden", request=BREAKING, response=BREAKING)
def field_hidden(old: Field, new: Field) -> Said:
    """A request's field becomes `readOnly`, or a response's `writeOnly`."""
    return f"became {'read' if new.read_only and not old.read_only else 'write'}-only"


@PARAMETERS.on("changed", "parameter-moved", BREAKING, keys="in")
def parameter_moved(old: Parameter, new: Parameter) -> Said:
    """It moves between the path, the query, a header and a cookie."""
    return old.place != new.place and f"moved here from the {old.place}"


@PARAMETERS.on("changed", "parameter-style-changed", BREAKING, keys="style explode")
def parameter_style_changed(old: Parameter, new: Parameter) -> Said:
    """Its `style` or `explode` differs in a way that shows in the request."""

    def written(parameter: Parameter) -> str:
        kinds = {part.kind for part in old.schema.variants or [old.schema]}
        if kinds & {"ref", "map", "any"} or "array" in kinds and parameter.style != "simple":
            return parameter.style + ", exploded" * parameter.explode
        return parameter.style if parameter.style in ("json", "label", "matrix") else "plain"

    return old.place == new.place and went("style", written(old), written(new))


@PARAMETERS.on("changed", "fixed-parameter-changed", BREAKING)
def fixed_parameter_changed(old: Parameter, new: Parameter) -> Said:
    """The one value that it can have differs."""
    return None not in (old.fixed, new.fixed) and went("its value", old.fixed, new.fixed)


@PARAMETERS.on("changed", "client-default-changed", WARNING, keys="x-client-default")
def client_default_changed(old: Parameter, new: Parameter) -> Said:
    """The client sends another value, or none, where it is given none."""
    had = old.client_default is not None or not old.required
    return had and went("the client's default", old.client_default, new.client_default)


@PARAMETERS.on("changed", "client-default-added", INFO, keys="x-client-default")
def client_default_added(old: Parameter, new: Parameter) -> Said:
    """A required parameter may now be left to the client."""
    is_new = old.required and old.client_default is None and new.client_default is not None
    return is_new and f"is {shown(new.client_default)} if left out"


@PARAMETERS.on("changed", "parameter-mock-changed", INFO)
def parameter_mock_changed(old: Parameter, new: Parameter) -> SaidByKey:
    """Its `x-filter` or `x-codes` differs."""
    filters = [p.filter and f"{p.filter.field} ({p.filter.match})" for p in (old, new)]
    if message := went("filter", *filters):
        yield "x-filter", message
    yield from (("x-codes", message) for _, message in differing(old, new, "codes"))
