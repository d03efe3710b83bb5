"""The Markdown reference, under ``docs/``: it reads on GitHub, and a site can be built from it."""

from collections.abc import Iterator

from clearspec.render.reference.api_page import api_page, source_of
from clearspec.render.reference.errata import errata_page
from clearspec.render.reference.example_request import example_request
from clearspec.render.reference.examples import ExampleCall
from clearspec.render.reference.feeds import DIAGRAM, feeds_diagram
from clearspec.render.reference.fields import Tables
from clearspec.render.reference.layout import INDEX, OBJECTS, FileNames, Layout
from clearspec.render.reference.markdown import bullets, page, prose, section, table, text
from clearspec.render.reference.messages import Messages
from clearspec.render.reference.operation_page import OperationPage
from clearspec.runtime.model import Feed
from clearspec.spec.project import Project


def render_reference(project: Project) -> dict[str, str]:
    folders = FileNames()
    layouts = [Layout(api, folders.take(api.name).replace("_", "-")) for api in project.apis]
    files = {"errata.md": errata_page(layouts, project.rulebooks)}
    files[INDEX] = _index(project, layouts, has_errata=bool(files["errata.md"]))
    for layout in layouts:
        files |= {f"{layout.folder}/{name}": source for name, source in _pages(project, layout)}
    return {f"docs/{name}": source for name, source in files.items() if source}


def _index(project: Project, layouts: list[Layout], has_errata: bool) -> str:
    rows = (
        [
            f"[{text(each.api.title)}]({each.folder}/{INDEX})",
            source_of(each.api, f"{each.folder}/{INDEX}"),
        ]
        for each in layouts
    )
    books = (f"[{text(book.title)}]({book.name}/{INDEX})" for book in project.rulebooks)
    return page(
        "Reference",
        prose(project.package.description),
        table(["API", "Comes from"], rows),
        "None of this has been run against a live service.",
        section("Rulebooks:", bullets(books)),
        "[Errata](errata.md) lists where the sources contradict themselves." * has_errata,
    )


def _pages(project: Project, layout: Layout) -> Iterator[tuple[str, str]]:
    api = layout.api
    yield INDEX, api_page(layout, project.package)
    yield DIAGRAM, feeds_diagram(api)
    fed_by: dict[str, list[tuple[str, Feed]]] = {}
    for operation in layout.operations:
        for feed in operation.feeds:
            fed_by.setdefault(feed.operation, []).append((operation.id, feed))
    for operation in layout.operations:
        alone, request = len(project.apis) == 1, example_request(api, operation)
        call = ExampleCall(project.package, alone, api, operation, request)
        source = OperationPage(layout, call, fed_by.get(operation.id, [])).render()
        yield layout.page_of(operation.id), source
    yield from _webhooks(layout)
    yield from _shared_objects(layout)


def _webhooks(layout: Layout) -> Iterator[tuple[str, str]]:
    home = f"[{text(layout.api.title)}]({INDEX})"
    for name, file in layout.webhook_pages.items():
        call = layout.api.webhooks[name]
        about = f"A webhook of {home}: the server sends this {call.method} request to you."
        request = section("## Request", *Messages(layout).incoming(name, call))
        yield file, page(text(name), about, request)


def _shared_objects(layout: Layout) -> Iterator[tuple[str, str]]:
    home = f"[{text(layout.api.title)}](../{INDEX})"
    for name, file in layout.shared.items():
        about = f"An object that many operations of {home} share."
        fields = Tables(layout, "../").object(layout.api.schemas[name])
        yield f"{OBJECTS}/{file}", page(name, about, fields)
    if layout.shared:
        links = bullets(f"[{name}]({file})" for name, file in layout.shared.items())
        about = f"The objects that many operations of {home} use."
        yield f"{OBJECTS}/{INDEX}", page("Shared objects", about, links)
