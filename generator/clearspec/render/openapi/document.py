"""One document for each API in each version of OpenAPI."""

from clearspec.render.openapi.extensions import Json, api_extensions, present
from clearspec.render.openapi.failures import with_failures
from clearspec.render.openapi.merging import Route, routes
from clearspec.render.openapi.operations import Operations
from clearspec.render.openapi.prose import describe_api, paragraphs, unconfirmed
from clearspec.render.openapi.schemas import Schemas
from clearspec.render.openapi.security import Security
from clearspec.render.openapi.tokens import with_token_call
from clearspec.runtime.model import Api, Server
from clearspec.runtime.wire.exactjson import dumps
from clearspec.spec.project import Project

VERSIONS = {"3.1": "3.1.0", "3.0": "3.0.3"}


def render_openapi(project: Project) -> dict[str, str]:
    """JSON, which keeps every digit and which no reader takes for YAML 1.1."""
    files = {}
    for api in (with_failures(with_token_call(api)) for api in project.apis):
        merged = routes(api)
        for version in VERSIONS:
            text = dumps(_document(api, merged, version), indent=2).decode()
            files[f"openapi/{version}/{api.name}.json"] = text + "\n"
    return files


def _document(api: Api, merged: list[Route], version: str) -> Json:
    schemas, security = Schemas(api, version), Security(api)
    operations = Operations(api, schemas, security)
    paths: dict[str, Json] = {}
    for route in merged:
        method = route.operation.method.lower()
        paths.setdefault(route.operation.path, {})[method] = operations.write(route)
    info = {"title": api.title, "version": api.version or "0", "description": describe_api(api)}
    components = {"securitySchemes": security.schemes(), "schemas": schemas.components()}
    return {
        "openapi": VERSIONS[version],
        "info": present(info),
        "servers": [_server(server) for server in api.servers] or [{"url": "/"}],
        **api_extensions(api),
        "paths": paths,
        "components": present(components),
    }


def _server(server: Server) -> Json:
    name = server.description or server.environment.capitalize()
    return present(
        {
            "url": server.url.rstrip("/"),
            "description": paragraphs(name, unconfirmed(server.unconfirmed)),
            "x-environment": server.environment,
            "x-token-url": server.token_url,
            "x-unconfirmed": server.unconfirmed,
        }
    )
