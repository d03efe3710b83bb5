"""The documents of one API to its model."""

import re
from zoneinfo import ZoneInfo, available_timezones

from clearspec.runtime.model import Api, ErrorCode, Failure, Manual, Operation, RateLimit
from clearspec.runtime.text import did_you_mean
from clearspec.spec.names import snake
from clearspec.spec.openapi.access import read_schemes, read_servers
from clearspec.spec.openapi.examples import Examples
from clearspec.spec.openapi.extension_targets import Targets
from clearspec.spec.openapi.extensions import Extensions, as_node
from clearspec.spec.openapi.logins import check_logins
from clearspec.spec.openapi.operations import Operations
from clearspec.spec.openapi.schemas import Schemas
from clearspec.spec.openapi.structure import check_structure
from clearspec.spec.openapi.waivers import check_waivers
from clearspec.spec.problems import Problems
from clearspec.spec.source.files import Files, text_of
from clearspec.spec.source.located_tree import Mapping


def read_api(files: Files, name: str, main: Mapping, members: list[Mapping]) -> Api:
    extensions = Extensions(files, main)
    api = _read(extensions, name, main, members)
    if extensions.doubted:
        message = "keys here that look like ours have faults, so none of them is read"
        hint = "mend them; or, if they are another tool's, put ours in an --overlay"
        files.problems.warning(main.at, message, hint)
        return _read(Extensions(files, main, doubted=True), name, main, members)
    return api


def _read(extensions: Extensions, name: str, main: Mapping, members: list[Mapping]) -> Api:
    files, documents = extensions.files, [main, *members]
    info = files.child(main, "info")
    api = Api(
        at=main.at,
        key_at=main.key_at,
        name=name,
        python_name=snake(name),
        title=text_of(info, "title") or name,
        version=text_of(info, "version"),
        description=text_of(info, "description"),
        credentials=snake(name).upper(),
        servers=read_servers(main, extensions),
        security=read_schemes(documents, extensions),
    )
    urls = (text_of(server, "url") for server in files.items(main, "servers"))
    api.relative_servers = [url for url in urls if url.startswith(("/", "."))]
    _add_settings(api, extensions.get(main, "x-api") or Mapping(main.at), extensions)
    schemas = Schemas(extensions, documents)
    operations = Operations(extensions, schemas, main)
    for document in documents:
        if extensions.ours:
            check_structure(document, files.problems)
        extensions.check_place(document, "a document")
        api.errata += extensions.errata(document)
        operations.add_document(document)
    for member in (member for member in members if "servers" in member):
        message = f"these servers are not read; {name} has those of {main.at.file}"
        files.problems.warning(member.where("servers"), message, "remove them")
    operations.name_waits()
    api.operations, api.token_call = operations.found, operations.token_call
    api.schemas = schemas.finish()
    check_logins(api, extensions)
    _check_security(api, extensions)
    _check_operations(api, extensions)
    _check_templates(api, extensions)
    Targets(api, operations.nodes, extensions).check()
    calls = filter(None, [*api.operations.values(), api.token_call])
    Examples(api, extensions).check(calls, api.schemas.values())
    waived = Problems()
    check_waivers(api, waived)
    for problem in waived.errors:
        extensions.fault(problem.at, problem.message, problem.hint)
    # Last, so that their objects take no name from another. A client works without them.
    with files.problems.forgiven():
        _add_calls_from_server(api, documents, operations, schemas, extensions)
    return api


def _add_calls_from_server(
    api: Api,
    documents: list[Mapping],
    operations: Operations,
    schemas: Schemas,
    extensions: Extensions,
) -> None:
    files = extensions.files
    # OpenAPI 3.0 has no webhooks, and Redoc's key stands in for them.
    hooks = [
        e for d in documents for key in ("webhooks", "x-webhooks") for e in files.entries(d, key)
    ]
    api.webhooks = operations.calls_from_server([(name, name, item) for name, item in hooks])
    calls = list(api.webhooks.values())
    for operation in api.operations.values():
        items = [
            (name, address, item)
            for name, callback in files.entries(operations.nodes[operation.id], "callbacks")
            for address in callback
            if not address.startswith("x-") and (item := files.child(callback, address))
        ]
        operation.callbacks = operations.calls_from_server(items)
        calls += operation.callbacks.values()
    if calls:
        before, api.schemas = api.schemas, schemas.finish()
        added = [schema for name, schema in api.schemas.items() if name not in before]
        Examples(api, extensions).check(calls, added)


def _add_settings(api: Api, settings: Mapping, extensions: Extensions) -> None:
    api.credentials = settings.get("credentials", api.credentials)
    if manual := settings.get("manual"):
        api.manual = as_node(manual, Manual, manual.at)
    api.failures = [as_node(item, Failure, item.at) for item in settings.get("failures", ())]
    api.sources = list(settings.get("sources", ()))
    api.undocumented = list(settings.get("undocumented", ()))
    if limit := settings.get("rate-limit"):
        api.rate_limit = as_node(limit, RateLimit, settings.where("rate-limit"))
    api.timezone = settings.get("timezone")
    if api.timezone and not _is_zone(api.timezone):
        hint = did_you_mean(api.timezone, available_timezones()) or "such as Europe/Madrid"
        extensions.fault(settings.where("timezone"), f"unknown zone '{api.timezone}'", hint)
    codes = settings.get("codes", {})
    api.codes = [as_node(item, ErrorCode, codes.where(k), code=k) for k, item in codes.items()]


def _is_zone(name: str) -> bool:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return False
    return True


def _check_security(api: Api, extensions: Extensions) -> None:
    for operation in filter(None, [*api.operations.values(), api.token_call]):
        # The client sends no credentials of a scheme with the token call, so there it is harmless.
        is_call = operation is api.token_call
        report = extensions.files.problems.warning if is_call else extensions.complain
        for choice in operation.security:
            for name in choice.keys() - api.security.keys():
                hint = did_you_mean(name, api.security) or "add it under securitySchemes"
                report(operation.at, f"there is no security scheme '{name}'", hint)
                del choice[name]


def _check_operations(api: Api, extensions: Extensions) -> None:
    addresses: dict[tuple[str, ...], str] = {}
    for operation in api.operations.values():
        if api.manual and not operation.section:
            message = f"{operation.id} does not cite the manual"
            extensions.complain(operation.at, message, "add x-manual with its section")
        if not operation.successes:
            message = f"{operation.id} has no successful response"
            extensions.complain(operation.at, message, "describe its 200")
        fixed = (f"{p.key}={p.fixed}" for p in operation.parameters if p.fixed is not None)
        needed = (p.key for p in operation.parameters if p.required)
        address = (operation.method, operation.path, *sorted(fixed), *sorted(needed))
        if addresses.setdefault(address, operation.id) != operation.id:
            message = f"{operation.id} has the same request as {addresses[address]}"
            extensions.complain(operation.at, message, "check its path and its fixed parameters")


def _check_templates(api: Api, extensions: Extensions) -> None:
    first: dict[tuple[str, str], Operation] = {}
    for operation in api.operations.values():
        address = (operation.method, re.sub(r"\{[^{}]*\}", "{}", operation.path))
        other = first.setdefault(address, operation)
        if other.path != operation.path:
            message = f"{operation.path} is the same address as {other.path}, of {other.id}"
            hint = "only their values can tell them apart, for a server and for the mock"
            extensions.files.problems.warning(operation.at, message, hint)
