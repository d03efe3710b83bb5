"""Where a manual contradicts itself, and what the spec chose."""

from collections.abc import Iterator

from clearspec.render.reference.layout import INDEX, Layout
from clearspec.render.reference.markdown import code, page, section, table, text
from clearspec.runtime.model import Api, Erratum
from clearspec.runtime.risk.model import Rulebook


def errata_table(errata: list[Erratum], api: Api | None = None) -> str:
    says = "The sources say" if api and api.sources and not api.manual else "The manual says"
    rows = ([text(each.says), text(each.chose), text(each.why)] for each in errata)
    return table([says, "The spec chose", "Why"], rows)


def errata_page(layouts: list[Layout], rulebooks: list[Rulebook]) -> str:
    """Empty where no spec has an erratum."""
    parts = [section(f"## {text(each.api.title)}", *_of_api(each)) for each in layouts]
    parts += [section(f"## {text(book.title)}", *_of_rulebook(book)) for book in rulebooks]
    about = (
        "Each place where a manual or another source contradicts itself or leaves a gap, with the "
        "reading that the spec follows. No choice has been checked against a live service."
    )
    return page("Errata", about, *parts) if any(parts) else ""


def _of_api(layout: Layout) -> Iterator[str]:
    api, prefix = layout.api, f"{layout.folder}/"
    yield section(f"### [The whole API]({prefix}{INDEX})", errata_table(api.errata, api))
    for operation in layout.operations:
        link = layout.operation_link(operation.id, prefix)
        yield section(f"### {link}", errata_table(operation.errata, api))
    for name, schema in api.schemas.items():
        if schema.errata and name in layout.users:
            link = f"[{code(name)}]({layout.object_address(name, prefix)})"
            yield section(f"### {link}", errata_table(schema.errata, api))


def _of_rulebook(book: Rulebook) -> Iterator[str]:
    for group in (book.engines, book.parameters, book.tables, book.rules):
        for name, item in group.items():
            yield section(f"### {code(name)}", errata_table(item.errata))
