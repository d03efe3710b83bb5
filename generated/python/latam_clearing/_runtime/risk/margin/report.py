"""The HTML report: one file, with no script and nothing to fetch."""

from collections.abc import Iterable, Iterator
from html import escape

from .calculator import MarginCalculator
from .chart import scenario_chart
from .comparison import Comparison
from .results import AccountMargin, Margins, WhatIf
from .statement import (
    Line,
    Statement,
    comparison_summary,
    comparison_tables,
    money,
    one_line,
    what_if_lines,
)

CHARTED_ACCOUNTS = 100

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1d2733; background: #fff;
  max-width: 1200px; margin: 32px auto; padding: 0 20px; overflow-wrap: anywhere }
h1 { margin-bottom: 0 } h2 { margin: 40px 0 8px; font-size: 20px }
p, figcaption { margin: 6px 0; color: #4a5868 }
aside { background: #fff6df; border-left: 4px solid #d99a00; padding: 6px 14px; margin: 16px 0 }
.scroll { overflow-x: auto; margin: 12px 0 } a { color: #14569c }
table { border-collapse: collapse; width: 100%; font-size: 13px;
  font-variant-numeric: tabular-nums }
th, td { padding: 5px 8px; text-align: right; white-space: nowrap;
  border-bottom: 1px solid #e2e7ec }
th:first-child, td:first-child { text-align: left }
th { background: #f1f4f7 } .account { font-weight: 600 } .product { color: #4a5868 }
.group td:first-child { padding-left: 22px } .product td:first-child { padding-left: 38px }
figure { margin: 20px 0; break-inside: avoid } figcaption b { color: #1d2733 }
svg { width: 100%; font-size: 11px; overflow: visible }
text { fill: #4a5868; text-anchor: middle } .axis { text-anchor: end }
.chosen { fill: #a81f1f; font-weight: 700 } .grid { stroke: #e2e7ec } .zero { stroke: #4a5868 }
.gain { fill: #6a9fcf } .loss { fill: #e8b08f } .worst { fill: #a81f1f }
"""


def html_report(
    calculator: MarginCalculator,
    margins: Margins,
    what_ifs: Iterable[WhatIf] = (),
    comparison: Comparison | None = None,
) -> str:
    """Every account in one table, largest margin first, and charts for the first hundred."""
    title = f"Margin on {calculator.parameters.date}"
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{title}</title><style>{_STYLE}</style></head><body><h1>{title}</h1>",
            *_body(calculator, margins, what_ifs, comparison),
            "</body></html>\n",
        ]
    )


def _body(
    calculator: MarginCalculator,
    margins: Margins,
    what_ifs: Iterable[WhatIf],
    comparison: Comparison | None,
) -> Iterator[str]:
    source, statement = calculator.parameters.source, Statement(margins)
    yield (
        f"<p>In {_text(calculator.method.currency)}. A negative amount is required; "
        f"a positive one counts in favour.{f' Parameters: {_text(source)}.' if source else ''}</p>"
    )
    yield f"<aside>{_paragraphs([*calculator.caveats(), *statement.notes()])}</aside>"
    if comparison:
        yield f"<h2>Against the house</h2>{_paragraphs(comparison_summary(comparison))}"
        for lines in comparison_tables(comparison):
            yield from _table(lines)
    for what_if in what_ifs:
        yield "<h2>What if</h2><p>The sections after this one include the supposed trades.</p>"
        yield from _table(what_if_lines(what_if, two_readings=margins.has_two_readings))
    amounts = margins.by_account()
    names = sorted(amounts, key=amounts.__getitem__)
    charted = names[:CHARTED_ACCOUNTS]
    yield "<h2>Accounts</h2>"
    if len(charted) < len(names):
        yield f"<p>The {len(charted)} largest of {len(names):,} are charted below.</p>"
    rows = (Line("plain", statement.account(margins[name]).cells) for name in names)
    yield from _table([statement.heading(), *rows, statement.total()], len(charted))
    for number, name in enumerate(charted, 1):
        yield f'<h2 id="account-{number}">{_text(name)}</h2>'
        yield from _account(margins[name], statement, calculator)


def _account(
    account: AccountMargin, statement: Statement, calculator: MarginCalculator
) -> Iterator[str]:
    yield from _table([statement.heading(), *statement.details(account)])
    if account.total > 0:
        yield f"<p>The groups add up to {money(account.total)} in favour, which counts as zero.</p>"
    for product in account.products.values():
        result = money(product.scenarios[product.worst_scenario - 1])
        delta = money(product.net_delta)
        yield (
            f"<figure><figcaption><b>{_text(product.product)}</b>: worst in scenario "
            f"{product.worst_scenario}, at {result}. "
            f"Net delta {delta.rstrip('0').rstrip('.') if '.' in delta else delta}.</figcaption>"
            f"{scenario_chart(product, calculator.method.scenarios)}</figure>"
        )


def _table(lines: Iterable[Line], linked: int = 0) -> Iterator[str]:
    yield '<div class="scroll"><table>'
    for number, line in enumerate(lines):
        cells = [escape(cell) for cell in line.cells]
        if 0 < number <= linked:
            cells[0] = f'<a href="#account-{number}">{cells[0]}</a>'
        tag = "th" if line.kind == "heading" else "td"
        yield f'<tr class="{line.kind}">{"".join(f"<{tag}>{c}</{tag}>" for c in cells)}</tr>'
    yield "</table></div>"


def _paragraphs(texts: Iterable[str]) -> str:
    return "".join(f"<p>{_text(text)}</p>" for text in texts)


def _text(text: str) -> str:
    return escape(one_line(text))
