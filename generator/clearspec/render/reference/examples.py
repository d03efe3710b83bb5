"""One call three ways. Each goes to the mock, so a pasted example can do no harm."""

from dataclasses import dataclass
from typing import Any

from clearspec.render.reference.samples import Sample
from clearspec.runtime.mock.access import FIXED_TOKEN
from clearspec.runtime.model import Api, Field, Operation, SecurityScheme, split_path
from clearspec.spec.package import Package

MOCK_URL = "http://127.0.0.1:8080"
"""Where the mock listens unless it is told otherwise."""
MOCK_SECRET = FIXED_TOKEN


@dataclass(frozen=True)
class ExampleCall:
    package: Package
    alone: bool
    """The package holds no other API, so its command takes no API's name."""
    api: Api
    operation: Operation
    sample: Sample

    @property
    def schemes(self) -> list[SecurityScheme]:
        chosen = next(filter(None, self.operation.security), None) or {}
        return [self.api.security[name] for name in chosen]

    @property
    def credentials(self) -> list[str]:
        """The client's options that the operation needs."""
        options = {"basic": ["username", "password"], "api_key": ["api_key"]}
        names = (name for each in self.schemes for name in options.get(each.kind, ["token"]))
        return list(dict.fromkeys(names))

    def body_fields(self, path: str) -> list[tuple[Field, Any]] | None:
        """What the caller gives of the object at a path of the body; None if it is no object."""
        assert self.operation.body
        found = self.api.schemas_at(self.operation.body.content.schema, path)
        value = self.sample.body
        for name in split_path(path):
            value = value.get(name, {}) if isinstance(value, dict) else None
        if not isinstance(value, dict) or not found:
            return None
        fields = self.api.resolve(found[0]).fields
        given = (f for f in fields if f.name in value and f.fixed is None and not f.read_only)
        return [(field, value[field.name]) for field in given]
