"""The APIs that share credentials, with the variables and the tokens that their requests use."""

from dataclasses import dataclass, field
from urllib.parse import urlsplit

from clearspec.render.openapi.extensions import Json
from clearspec.render.openapi.names import unused_name
from clearspec.runtime.model import Api, Login, Operation, SecurityScheme, split_path
from clearspec.spec.names import pascal, snake


@dataclass
class Grant:
    """A token request. ``url`` and the form's values may name variables."""

    variable: str
    title: str
    url: str
    form: dict[str, str]
    api: Api
    scheme: SecurityScheme


@dataclass
class House:
    name: str
    apis: list[Api]
    variables: dict[str, str] = field(default_factory=dict)
    """The collection's variables, with their first values."""
    secrets: dict[str, str] = field(default_factory=dict)
    """Those that the user fills in."""
    environments: dict[str, dict[str, str]] = field(default_factory=dict)
    grants: dict[tuple[str, str], Grant] = field(default_factory=dict)
    logins: dict[str, Json] = field(default_factory=dict)
    """By its token's variable, each login that is not OAuth, as ``tokens.js`` reads it."""
    _addresses: dict[tuple[str, ...], str] = field(default_factory=dict)
    _taken: set[str] = field(default_factory=set)

    def base_url(self, api: Api) -> str:
        # No first value, so that nobody reaches production without choosing it.
        values = {server.environment: server.url.rstrip("/") for server in api.servers}
        return self._address("baseUrl", "", values)

    def secret(self, name: str, value: str | None = None) -> str:
        self.secrets.setdefault(name, value or "")
        return f"{{{{{name}}}}}"

    def api_key(self, api: Api, scheme: SecurityScheme) -> str:
        alone = sum(other.kind == "api_key" for other in api.security.values()) == 1
        return self.secret("apiKey" if alone else f"apiKey{pascal(scheme.name)}")

    def token(self, api: Api, scheme: SecurityScheme, scopes: list[str]) -> str:
        if scheme.login and api.token_call:
            variable = snake(f"login token {api.name} {scheme.name}")
            login = self._login(api, api.token_call, scheme.login)
            self.logins[variable] = login | {"seconds": scheme.token_seconds}
            return f"{{{{{variable}}}}}"
        if scheme.grant is None:
            return self.secret("token")
        url, scope = self._token_url(api, scheme), " ".join(scopes)
        if (url, scope) not in self.grants:
            form = {
                "grant_type": scheme.grant,
                "client_id": self.secret("clientId", scheme.client_id),
                "client_secret": self.secret("clientSecret"),
            }
            if scheme.grant == "password":
                form |= {"username": self.secret("username"), "password": self.secret("password")}
            variable = unused_name(snake(f"access token {scope}"), self._taken)
            title = unused_name(f"Get a token{f' for {scope}' * bool(scope)}", self._taken)
            form |= {"scope": scope} if scope else {}
            self.grants[url, scope] = Grant(variable, title, url, form, api, scheme)
        return f"{{{{{self.grants[url, scope].variable}}}}}"

    def _login(self, api: Api, call: Operation, login: Login) -> Json:
        body = call.body.content if call.body else None
        members = [*call.parameters, *(api.resolve(body.schema).fields if body else [])]
        values = {member.name: member.fixed for member in members if member.fixed is not None}
        for name, setting in login.credentials.items():
            values[name] = self.secret(setting[0] + pascal(setting)[1:])
        places = {parameter.name: parameter.place for parameter in call.parameters}
        return {
            "url": self.base_url(api) + call.path,
            "method": call.method,
            "values": [
                (
                    {"in": places[name], "name": name, "value": value}
                    if name in places
                    else {"in": body and body.encoding, "name": split_path(name), "value": value}
                )
                for name, value in values.items()
            ],
            "token": login.token and split_path(login.token),
            "header": login.token_header,
            "expires": login.expires_in and split_path(login.expires_in),
        }

    def _token_url(self, api: Api, scheme: SecurityScheme) -> str:
        base = self.base_url(api)
        urls = {s.environment: s.token_url or scheme.token_url or "" for s in api.servers}
        values = {name: url if urlsplit(url).netloc else base + url for name, url in urls.items()}
        # Credentials meant for a mock or a gateway must not go to the spec's own host.
        return self._address("tokenUrl", base + urlsplit(scheme.token_url or "").path, values)

    def _address(self, wanted: str, first: str, values: dict[str, str]) -> str:
        """A variable with a value for each environment. APIs that agree on them share it."""
        key = (wanted, first, *map(str, values.items()))
        if key not in self._addresses:
            self._addresses[key] = name = unused_name(wanted, self._taken)
            self.variables[name] = first
            for environment, value in values.items():
                self.environments.setdefault(environment, {})[name] = value
        return f"{{{{{self._addresses[key]}}}}}"


def houses(apis: list[Api]) -> list[House]:
    found: dict[str, House] = {}
    for api in apis:
        found.setdefault(api.credentials, House(api.credentials, [])).apis.append(api)
    return list(found.values())


def needs(api: Api, operation: Operation) -> list[tuple[SecurityScheme, list[str]]]:
    """The schemes of the first alternative that has any."""
    choice = next(filter(None, operation.security), {})
    return [(api.security[name], scopes) for name, scopes in choice.items()]
