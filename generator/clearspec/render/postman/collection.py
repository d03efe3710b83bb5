"""Collections in Postman's format 2.1, and their environments."""

import json
from pathlib import Path
from typing import Any

from clearspec.render.openapi.extensions import Json, present
from clearspec.render.openapi.prose import (
    codes,
    describe_api,
    describe_operation,
    paragraphs,
    unconfirmed,
)
from clearspec.render.postman.house import Grant, House, houses
from clearspec.render.postman.requests import request_item
from clearspec.runtime.model import Api, split_path
from clearspec.runtime.wire.exactjson import as_text, dumps
from clearspec.spec.names import snake
from clearspec.spec.project import Project

_FORMAT = "https://schema.getpostman.com/json/collection/v2.1.0/collection.json"


def render_postman(project: Project) -> dict[str, str]:
    files = {}
    for house in houses(project.apis):
        stem = f"postman/{house.name.lower().replace('_', '-')}"
        files[f"{stem}.postman_collection.json"] = _collection(house)
        for name, values in house.environments.items():
            environment = _environment(house, name, values)
            files[f"{stem}-{snake(name)}.postman_environment.json"] = environment
    return {name: dumps(value, indent=2).decode() + "\n" for name, value in files.items()}


def _collection(house: House) -> Json:
    # Writing the requests is what tells the house which variables and tokens there are.
    folders = [_folder(house, api) for api in house.apis]
    grants = list(house.grants.values())
    if grants:
        description = "Optional: every other request gets or renews its token by itself."
        tokens = [_token_item(grant) for grant in grants]
        folders.insert(0, {"name": "Tokens", "description": description, "item": tokens})
    forms = {
        grant.variable: {
            "url": grant.url,
            "method": "POST",
            "values": [{"in": "form", "name": [k], "value": v} for k, v in grant.form.items()],
            "basic": grant.scheme.client_auth == "basic",
            "token": ["access_token"],
            "expires": ["expires_in"],
            "seconds": grant.scheme.token_seconds,
        }
        for grant in grants
    } | house.logins
    operations = (operation for api in house.apis for operation in api.operations.values())
    declared = {f"{o.method} {o.id}": o.writes for o in operations if o.declared_writes is not None}
    failures = {
        repr((f.when, f.unless)): {
            "when" if f.when else "unless": [
                [split_path(path), as_text(value)] for path, value in (f.when or f.unless).items()
            ],
            "message": split_path(f.message),
        }
        for api in house.apis
        for f in api.failures
    }
    after = {
        "GRANTS": forms,
        "TOKEN_REQUESTS": {grant.title: grant.variable for grant in grants},
        "FAILURES": list(failures.values()),
    }
    variables = house.variables | house.secrets | {"allowWrites": "false"}
    return {
        "info": {"name": _title(house), "description": _instructions(house), "schema": _FORMAT},
        "variable": _entries(variables),
        "event": [
            _event("prerequest", "before.js", {"GRANTS": forms, "WRITES": declared}),
            _event("test", "after.js", after),
        ],
        # A redirect would repeat a write, or carry credentials elsewhere.
        "protocolProfileBehavior": {"followRedirects": False},
        "item": folders,
    }


def _entries(values: dict[str, str]) -> list[Json]:
    return [{"key": key, "value": value} for key, value in values.items()]


def _title(house: House) -> str:
    return house.apis[0].title if len(house.apis) == 1 else house.name


def _instructions(house: House) -> str:
    fill = f", and fill in its {codes(house.secrets)}" if house.secrets else ""
    return paragraphs(
        f"Import and select one of this collection's environments{fill}. For any other server, "
        "such as the mock, set `baseUrl`.",
        "A request for a list asks for its first page only. A write is skipped unless "
        "`allowWrites` is `true`.",
    )


def _folder(house: House, api: Api) -> Json:
    by_tag: dict[str, list[Json]] = {}
    for operation in api.operations.values():
        item = request_item(house, api, operation)
        by_tag.setdefault(next(iter(operation.tags), ""), []).append(item)
    loose = by_tag.pop("", [])
    folders = [{"name": tag, "item": items} for tag, items in sorted(by_tag.items())]
    return present({"name": api.title, "description": describe_api(api)}) | {
        "item": folders + loose
    }


def _token_item(grant: Grant) -> Json:
    call, scheme = grant.api.token_call, grant.scheme
    form, auth = dict(grant.form), dict[str, Any](type="noauth")
    if scheme.client_auth == "basic":
        pair = {"username": form.pop("client_id"), "password": form.pop("client_secret")}
        auth = {"type": "basic", "basic": _entries(pair)}
    request = {
        "method": "POST",
        "auth": auth,
        "url": grant.url,
        "body": {"mode": "urlencoded", "urlencoded": _entries(form)},
        "description": paragraphs(
            scheme.description,
            describe_operation(grant.api, call) if call else "",
            unconfirmed(scheme.unconfirmed),
        ),
    }
    return {"name": grant.title, "request": present(request)}


def _event(moment: str, script: str, constants: Json) -> Json:
    folder = Path(__file__).parent
    parts = [
        f"const {name} = {json.dumps(value, indent=2)};\n" for name, value in constants.items()
    ]
    parts += [(folder / name).read_text(encoding="utf-8") for name in ("tokens.js", script)]
    lines = "\n".join(parts).splitlines()
    return {"listen": moment, "script": {"type": "text/javascript", "exec": lines}}


def _environment(house: House, name: str, addresses: dict[str, str]) -> Json:
    values = [
        {"key": key, "value": value, "type": "default" if value else "secret", "enabled": True}
        for key, value in (addresses | house.secrets).items()
    ]
    return {
        "name": f"{_title(house)} {name}",
        "values": values,
        "_postman_variable_scope": "environment",
    }
