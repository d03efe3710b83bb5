"""How calls feed each other, as a table and as a drawing.

The drawing is a plain SVG, so that it shows on GitHub and offline with no script. The calls stand
in one column, and each that feeds others has a line of its own: any graph fits, even on a phone.
"""

from collections.abc import Iterator
from html import escape

from clearspec.render.reference.layout import Layout
from clearspec.render.reference.markdown import code, lines, table
from clearspec.render.templating import NOTICE
from clearspec.runtime.model import Api
from clearspec.runtime.text import printable

DIAGRAM = "feeds.svg"

_COLOURS = ("#0969da", "#bc4c00", "#1a7f37", "#8250df", "#bf3989", "#57606a")
_MARGIN, _LANE, _TITLE, _ROW, _GAP, _LETTER = 16, 20, 30, 20, 14, 8.5

_Edges = dict[str, dict[str, list[str]]]
"""For each call, the calls that it feeds, with their parameters."""


def feeds_table(layout: Layout) -> str:
    link = layout.operation_link
    rows = (
        [
            lines(link(operation.id), code(feed.field)),
            lines(link(feed.operation), code(feed.parameter)),
        ]
        for operation in layout.operations
        for feed in operation.feeds
    )
    return table(["Call and field", "Feeds call and parameter"], rows)


def feeds_diagram(api: Api) -> str:
    """Empty where no call feeds another."""
    edges: _Edges = {}
    for operation in api.operations.values():
        for feed in operation.feeds:
            edges.setdefault(operation.id, {}).setdefault(feed.operation, []).append(feed.parameter)
    if not edges:
        return ""
    order = _in_order(edges)
    inputs: dict[str, dict[str, str]] = {name: {} for name in order}
    for source in (name for name in order if name in edges):
        for target, parameters in edges[source].items():
            inputs[target][source] = ", ".join(parameters)
    tops, bottom = {}, _MARGIN
    for name in order:
        tops[name] = bottom
        bottom += _height(inputs[name]) + _GAP
    colours = {
        name: _COLOURS[index % len(_COLOURS)]
        for index, name in enumerate(name for name in order if name in edges)
    }
    rows = {
        (source, target): tops[target] + _TITLE + _ROW * index + 6
        for target in order
        for index, source in enumerate(inputs[target])
    }
    left = _MARGIN + _LANE * (len(colours) + 1)
    labels = [*order, *(label for each in inputs.values() for label in each.values())]
    width = round(max(len(printable(label)) for label in labels) * _LETTER) + 24
    shapes: list[str] = []
    for name in order:
        shapes += _box(name, left, tops[name], width, _height(inputs[name]), colours.get(name))
    for index, (source, colour) in enumerate(colours.items()):
        lane, start = _MARGIN + _LANE * index, tops[source] + _TITLE // 2
        shapes.append(f'<circle cx="{left}" cy="{start}" r="4" fill="{colour}"/>')
        for target in edges[source]:
            row = rows[source, target]
            path = f"M{left} {start}H{lane}V{row}H{left - 8}"
            shapes += [
                f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="2"/>',
                f'<path d="M{left} {row}l-9 -5v10z" fill="{colour}"/>',
                _label(inputs[target][source], left + 12, row + 4, f'fill="{colour}"'),
            ]
    return _document(shapes, left + width + _MARGIN, bottom - _GAP + _MARGIN)


def _in_order(edges: _Edges) -> list[str]:
    """Each call after those that feed it, as far as a cycle allows, with chains kept together."""
    fed = {target for targets in edges.values() for target in targets}
    finished, seen = [], set()
    waiting = [(name, False) for name in sorted(edges, key=lambda name: name not in fed)]
    while waiting:
        name, done = waiting.pop()
        if done:
            finished.append(name)
        elif name not in seen:
            seen.add(name)
            waiting += [(name, True), *((target, False) for target in edges.get(name, ()))]
    return finished[::-1]


def _height(inputs: dict[str, str]) -> int:
    return _TITLE + _ROW * len(inputs)


def _box(name: str, x: int, y: int, width: int, height: int, colour: str | None) -> Iterator[str]:
    place = f'x="{x}" y="{y}" width="{width}" height="{height}" rx="6"'
    yield f'<rect {place} fill="#f6f8fa" stroke="{colour or "#afb8c1"}"/>'
    yield _label(name, x + 12, y + 20, 'fill="#1f2328" font-weight="bold"')


def _label(words: str, x: int, y: int, style: str) -> str:
    shown = "".join(letter if letter.isprintable() else " " for letter in printable(words))
    return f'<text x="{x}" y="{y}" {style}>{escape(shown)}</text>'


def _document(shapes: list[str], width: int, height: int) -> str:
    size = f'width="{width}" height="{height}"'
    font = 'font-family="Consolas, Menlo, DejaVu Sans Mono, monospace" font-size="13"'
    start = f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" {font}>'
    backdrop = f'<rect {size} rx="8" fill="#fff"/>'
    return "\n".join([start, f"<!-- {NOTICE} -->", backdrop, *shapes, "</svg>", ""])
