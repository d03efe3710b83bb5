"""Python callers.

What breaks code that uses the generated package, whatever happens on the wire.
"""

from clearspec.review.diff.changes import WARNING
from clearspec.review.diff.checks import Checks, Said, went
from clearspec.runtime.model import Api, Node, Server


class Name(Node, kw_only=True):
    """Something that Python code names."""

    name: str
    annotation: str = ""
    types: list[set[str]] = []
    """Each type of the annotation, with every name that a renamed class may now have."""
    given: bool = False
    """Whether callers give the value, as against read it."""
    required: bool = False


PACKAGES = Checks[Name]("python")
MODULES = Checks[Api]("python")
ENVIRONMENTS = Checks[Server]("python")
CLASSES = Checks[Name]("python")
ATTRIBUTES = Checks[Name]("python")
METHODS = Checks[Name]("python")
RESULTS = Checks[Name]("python")
KEYWORDS = Checks[Name]("python")


@PACKAGES.on("changed", "python-package-renamed", WARNING)
def package_renamed(old: Name, new: Name) -> Said:
    """The package, its command or a rulebook's module has another name."""
    return went("its name", old.name, new.name)


@MODULES.on("changed", "python-module-renamed", WARNING, keys="x-api info")
def module_renamed(old: Api, new: Api) -> Said:
    """An API's module has another name. Without `x-api`, it follows the title."""
    return went("its module", old.python_name, new.python_name)


@MODULES.on("changed", "python-credentials-renamed", WARNING, keys="x-api info")
def credentials_renamed(old: Api, new: Api) -> Said:
    """Credentials are read from other environment variables."""
    variables = (f"{old.credentials}_*", f"{new.credentials}_*")
    return old.security and went("its variables", *variables)


@ENVIRONMENTS.on("changed", "python-environment-moved", WARNING, keys="x-environment url")
def environment_moved(old: Server, new: Server) -> Said:
    """An environment's name now leads to another of the servers, as when they are reordered."""
    return went("its server", old.url, new.url)


@CLASSES.on("changed", "python-class-renamed", WARNING)
@ATTRIBUTES.on("changed", "python-attribute-renamed", WARNING)
@METHODS.on("changed", "python-method-renamed", WARNING, keys="operationId method")
@KEYWORDS.on("changed", "python-keyword-renamed", WARNING)
def renamed(old: Name, new: Name) -> Said:
    """It has another name."""
    return old.name != new.name and f"is now called {new.name}"


@CLASSES.on("removed", "python-class-removed", WARNING)
@ATTRIBUTES.on("removed", "python-attribute-removed", WARNING)
@METHODS.on("removed", "python-method-removed", WARNING)
@KEYWORDS.on("removed", "python-keyword-removed", WARNING)
def removed(old: Name) -> Said:
    """It is gone."""
    return "no longer exists"


@KEYWORDS.on("added", "python-keyword-added", WARNING)
def keyword_added(new: Name) -> Said:
    """A method needs a further keyword."""
    return new.required and "must now be given"


@KEYWORDS.on("changed", "python-keyword-required", WARNING)
def keyword_required(old: Name, new: Name) -> Said:
    """A keyword loses its default."""
    return new.required and not old.required and "must now be given"


def _fits(inner: Name, outer: Name) -> bool:
    allowed = {name for names in outer.types for name in names}
    # `list[Any` takes every `list[`.
    open_ended = tuple(name.removesuffix("Any") for name in allowed if _ends_in_any(name))
    return all(
        any(name in allowed or name.startswith(open_ended) for name in names)
        for names in inner.types
    )


def _ends_in_any(name: str) -> bool:
    return name.rpartition("[")[2] == "Any"


@ATTRIBUTES.on("changed", "python-attribute-type-changed", WARNING)
@KEYWORDS.on("changed", "python-keyword-type-changed", WARNING)
@RESULTS.on("changed", "python-result-type-changed", WARNING)
def type_changed(old: Name, new: Name) -> Said:
    """Callers may read a type that they could not before, or may no longer give one."""
    fits = _fits(old, new) if new.given else _fits(new, old) or old.annotation == "None"
    told = new.required and not old.required
    return not fits and not told and went("its type", old.annotation, new.annotation)
