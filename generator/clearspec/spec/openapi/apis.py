"""The documents of one API to its model."""

from clearspec.runtime.model import Api, ErrorCode, Failure, Manual, Node
from clearspec.runtime.text import did_you_mean
from clearspec.spec.names import snake
from clearspec.spec.openapi.access import read_schemes, read_servers
from clearspec.spec.openapi.examples import Examples
from clearspec.spec.openapi.extension_targets import Pointers
from clearspec.spec.openapi.extensions import Extensions, as_node
from clearspec.spec.openapi.operations import Operations
from clearspec.spec.openapi.schemas import Schemas
from clearspec.spec.openapi.waivers import check_waivers
from clearspec.spec.source.files import Files, text_of
from clearspec.spec.source.located_tree import Mapping


def read_api(files: Files, name: str, main: Mapping, members: list[Mapping]) -> Api:
    extensions, documents = Extensions(files, ours="x-api" in main), [main, *members]
    info = files.child(main, "info")
    api = Api(
        at=main.at,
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
    api.key_at = main.key_at
    api.webhooks = {name: Node(at=item.at) for name, item in files.entries(main, "webhooks")}
    _add_settings(api, extensions.get(main, "x-api") or Mapping(main.at))
    schemas = Schemas(extensions, documents)
    operations = Operations(extensions, schemas, main)
    for document in documents:
        extensions.check_place(document, "a document")
        api.errata += extensions.errata(document)
        operations.add_document(document)
    for member in (member for member in members if "servers" in member):
        message = f"these servers are not read; {name} has those of {main.at.file}"
        files.problems.warning(member.where("servers"), message, "remove them")
    api.operations, api.token_call = operations.found, operations.token_call
    api.schemas = schemas.finish()
    _check_operations(api, extensions)
    Pointers(api, operations.nodes, files.problems).check()
    Examples(api, extensions).check()
    check_waivers(api, files.problems)
    return api


def _add_settings(api: Api, settings: Mapping) -> None:
    api.credentials = settings.get("credentials", api.credentials)
    if manual := settings.get("manual"):
        api.manual = as_node(manual, Manual, manual.at)
    api.failures = [as_node(item, Failure, item.at) for item in settings.get("failures", ())]
    codes = settings.get("codes", {})
    api.codes = [as_node(item, ErrorCode, codes.where(k), code=k) for k, item in codes.items()]


def _check_operations(api: Api, extensions: Extensions) -> None:
    addresses: dict[tuple[str, ...], str] = {}
    for operation in api.operations.values():
        for choice in operation.security:
            for name in choice.keys() - api.security.keys():
                hint = did_you_mean(name, api.security) or "add it under securitySchemes"
                extensions.complain(operation.at, f"there is no security scheme '{name}'", hint)
                del choice[name]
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
