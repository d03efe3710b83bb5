"""Security schemes, and what each operation needs of them."""

import re

from clearspec.render.openapi.extensions import Json, facts, present
from clearspec.render.openapi.names import unused_name
from clearspec.render.openapi.prose import code, describe_login, paragraphs, unconfirmed
from clearspec.runtime.model import Api, Operation, SecurityScheme

_FLOWS = {"client_credentials": "clientCredentials", "password": "password"}


class Security:
    def __init__(self, api: Api) -> None:
        self._api = api
        taken: set[str] = set()
        self._keys = {
            name: unused_name(re.sub("[^A-Za-z0-9._-]", "_", name) or "_", taken)
            for name in api.security
        }

    def requirements(self, operation: Operation) -> list[Json]:
        # Only OAuth flows have scopes in 3.0.
        return [
            {
                self._keys[name]: scopes if self._api.security[name].grant else []
                for name, scopes in choice.items()
            }
            for choice in operation.security
        ]

    def schemes(self) -> Json:
        return {self._keys[name]: self._scheme(each) for name, each in self._api.security.items()}

    def _scheme(self, scheme: SecurityScheme) -> Json:
        addresses = {s.environment: s.token_url for s in self._api.servers if s.token_url}
        lines = [f"- Token address in {name}: {code(url)}" for name, url in addresses.items()]
        by_basic = scheme.client_auth == "basic"
        description = paragraphs(
            scheme.description,
            describe_login(scheme),
            "Send the client's id and secret by HTTP Basic." if by_basic else "",
            f"The client id is {code(scheme.client_id)}." if scheme.client_id else "",
            "\n".join(lines) if scheme.grant and len(set(addresses.values())) > 1 else "",
            unconfirmed(scheme.unconfirmed),
        )
        said = {
            "description": description,
            "x-client-id": scheme.client_id,
            "x-client-auth": "basic" if by_basic else None,
            "x-login": facts(scheme.login),
            "x-token-seconds": scheme.login and scheme.token_seconds,
            "x-unconfirmed": scheme.unconfirmed,
        }
        return self._mechanism(scheme) | present(said)

    def _mechanism(self, scheme: SecurityScheme) -> Json:
        sent = (scheme.parameter.lower(), scheme.login.prefix) if scheme.login else None
        if scheme.kind == "api_key" or sent not in (None, ("authorization", "Bearer ")):
            return {"type": "apiKey", "in": scheme.place, "name": scheme.parameter}
        if scheme.grant is None:  # The user brings the token, however it was granted.
            return {"type": "http", "scheme": "basic" if scheme.kind == "basic" else "bearer"}
        choices = (choice for o in self._api.operations.values() for choice in o.security)
        used = {scope: "" for choice in choices for scope in choice.get(scheme.name, ())}
        flow = {"tokenUrl": scheme.token_url, "scopes": used | scheme.scopes}
        return {"type": "oauth2", "flows": {_FLOWS[scheme.grant]: flow}}
