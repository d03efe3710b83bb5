"""One call three ways. Each goes to the mock, so a pasted example can do no harm."""

from dataclasses import dataclass
from typing import Any

from clearspec.render.reference.example_request import ExampleRequest
from clearspec.runtime.auth.variables import credential_variables
from clearspec.runtime.mock.access import FIXED_TOKEN
from clearspec.runtime.model import Api, Field, Operation, Parameter, SecurityScheme, split_path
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
    request: ExampleRequest

    @property
    def schemes(self) -> list[SecurityScheme]:
        chosen = next(filter(None, self.operation.security), None) or {}
        return [self.api.security[name] for name in chosen]

    @property
    def sends_token(self) -> bool:
        """The mock's own token saves the examples a login."""
        return any(scheme.kind not in ("basic", "api_key") for scheme in self.schemes)

    @property
    def secrets(self) -> list[tuple[SecurityScheme, str, str]]:
        """Each other credential that the operation needs, with its option and its variable."""
        return [
            (scheme, option, name)
            for scheme in self.schemes
            if scheme.kind in ("basic", "api_key")
            for option, name in credential_variables(self.api, scheme).items()
        ]

    @property
    def arguments(self) -> list[tuple[Parameter, Any]]:
        """The parameters that the client does not fill in by itself."""
        given = self.request.parameters
        return [(p, value) for p, value in given if p.fixed is None and value != p.client_default]

    def body_fields(self, path: str) -> list[tuple[Field, Any]] | None:
        """What the caller gives of the object at a path of the body; None if it is no object."""
        assert self.operation.body
        found = self.api.schemas_at(self.operation.body.content.schema, path)
        value = self.request.body
        for name in split_path(path):
            value = value.get(name, {}) if isinstance(value, dict) else None
        if not isinstance(value, dict) or not found:
            return None
        fields = self.api.resolve(found[0]).fields
        given = (f for f in fields if f.name in value and f.fixed is None and not f.read_only)
        return [(field, value[field.name]) for field in given]
