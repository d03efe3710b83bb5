"""The token request as an operation, for tools that do not run OAuth by themselves."""

from msgspec.structs import replace

from clearspec.render.openapi.names import unused_name
from clearspec.runtime.model import (
    Api,
    Body,
    Content,
    Field,
    Operation,
    Response,
    Schema,
    SecurityScheme,
)


def _text_field(name: str, description: str, required: bool = False, only: str = "") -> Field:
    schema = Schema(kind="string", wire=["string"], enum=[only] if only else None)
    return Field(
        name=name, python_name=name, schema=schema, required=required, description=description
    )


def with_token_call(api: Api) -> Api:
    """The API with the request that its OAuth flow implies, unless the spec describes one."""
    scheme = next((s for s in api.security.values() if s.grant), None)
    path = scheme.token_url or "" if scheme else ""
    is_own_path = path.startswith("/") and not path.startswith("//") and not set(path) & set("?#{")
    described = api.token_call or any(o.path == path for o in api.operations.values())
    if scheme is None or described or not is_own_path:
        return api
    taken = {name.lower() for name in api.schemas}
    request = _request(scheme, unused_name("TokenRequest", taken))
    reply = _reply(unused_name("Token", taken))
    form = Content(
        media_type="application/x-www-form-urlencoded",
        encoding="form",
        schema=Schema(kind="ref", name=request.name),
    )
    granted = Content(
        media_type="application/json", encoding="json", schema=Schema(kind="ref", name=reply.name)
    )
    description = "Send the token with every other request, as `Authorization: Bearer TOKEN`."
    if scheme.unconfirmed:
        description += f"\n\n**Unconfirmed.** {scheme.unconfirmed}"
    name = unused_name("token", {name.lower() for name in api.operations})
    call = Operation(
        id=name,
        python_name=name,
        method="POST",
        path=path,
        summary="Get an access token",
        description=description,
        body=Body(content=form, required=True),
        responses=[
            Response(status="200", description="The token was granted.", content=granted),
            Response(status="default", description="The token was refused."),
        ],
    )
    added = {str(schema.name): schema for schema in (request, reply)}
    return replace(api, token_call=call, schemas=api.schemas | added)


def _request(scheme: SecurityScheme, name: str) -> Schema:
    by_password = scheme.grant == "password"
    fields = [
        _text_field("grant_type", "The OAuth grant.", True, only=str(scheme.grant)),
        _text_field("client_id", "The OAuth client.", not by_password),
        _text_field("client_secret", "The OAuth client's secret.", not by_password),
        _text_field("scope", "The scopes that the operations name, with spaces between."),
    ]
    if by_password:
        fields += [
            _text_field("username", "The user.", True),
            _text_field("password", "That user's password.", True),
        ]
    description = "The credentials that a token is granted for."
    return Schema(kind="object", name=name, description=description, fields=fields)


def _reply(name: str) -> Schema:
    seconds = Schema(kind="integer", wire=["integer", "string"])
    fields = [
        _text_field("access_token", "The token for the `Authorization` header.", True),
        _text_field("token_type", "How the token is sent."),
        replace(_text_field("expires_in", "The seconds until the token expires."), schema=seconds),
        _text_field("scope", "The scopes granted, with spaces between."),
    ]
    description = "An access token with its lifetime."
    return Schema(kind="object", name=name, description=description, fields=fields)
