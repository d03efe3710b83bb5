"""The ``margin`` command."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from ..catalog import Catalog
from ..errors import ExportError, UsageError
from ..risk.tables.inputs import some, tidy
from ..text import did_you_mean
from .rule_tables import ColumnOption, MarkOption, SheetOption, choices_by_file
from .terminal import say, tell

if TYPE_CHECKING:
    from ..risk.margin.book import GroupAmount, Position
    from ..risk.margin.calculator import MarginCalculator
    from ..risk.margin.comparison import Comparison
    from ..risk.margin.results import Margins, WhatIf

_REPORTS = (".html", ".htm")
_FILES = ("positions", "prices", "other-groups", "deliveries", "against")
_HELP = f"""Estimate each account's margin, by component. Negative amounts are required.

--column and --sheet are for the positions, and --day and --decimal-mark for every table. To name \
one table, put it before the value, as in prices:Ajuste=price. They are {", ".join(_FILES)}.
"""


def _file(text: str) -> Any:
    return typer.Option(metavar="FILE", help=text)


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command(help=_HELP)
    def margin(
        positions: Annotated[
            Path,
            typer.Argument(metavar="FILE", help="The positions: account, contract and quantity."),
        ],
        parameters: Annotated[Path, _file("The risk parameters, TOML or JSON.")],
        prices: Annotated[Path | None, _file("The day's prices, months and option series.")] = None,
        deliveries: Annotated[Path | None, _file("The contracts in delivery.")] = None,
        other_groups: Annotated[
            Path | None, _file("Amounts of the groups that have no scenarios.")
        ] = None,
        against: Annotated[Path | None, _file("The house's own margins, to compare with.")] = None,
        purpose: Annotated[
            list[str] | None, typer.Option(metavar="NAME", help="A purpose to compare with.")
        ] = None,
        against_sign: Annotated[
            Literal["negative", "positive"] | None,
            typer.Option(help="The sign of the amounts that the house requires."),
        ] = None,
        out: Annotated[
            list[Path] | None, _file("Write .html, .csv, .jsonl, .parquet or .xlsx.")
        ] = None,
        by: Annotated[
            Literal["account", "group", "product"], typer.Option(help="What an exported row is.")
        ] = "account",
        spanish_excel: Annotated[
            bool, typer.Option("--spanish-excel", help="Write .csv with ; and decimal commas.")
        ] = False,
        account: Annotated[
            str | None, typer.Option(metavar="NAME", help="Only this account.")
        ] = None,
        what_if: Annotated[
            list[str] | None,
            typer.Option(metavar="CONTRACT=QTY", help="Show what a trade adds. Negative sells."),
        ] = None,
        day: Annotated[
            list[str] | None,
            typer.Option(
                "--day", metavar="DAY", help="The day of the rows to read, and of the prices."
            ),
        ] = None,
        column: ColumnOption = None,
        decimal_mark: MarkOption = None,
        sheet: SheetOption = None,
    ) -> None:
        _check_outputs(
            out or [], [positions, parameters, prices, other_groups, deliveries, against]
        )
        if against and what_if:
            raise UsageError(
                "the house's margins have no supposed trades: drop --what-if or --against"
            )
        if (purpose or against_sign) and not against:
            raise UsageError("--purpose and --against-sign go with --against")
        choices = choices_by_file(
            _FILES, columns=column, marks=decimal_mark, sheets=sheet, days=day
        )
        how = {name: vars(chosen) for name, chosen in choices.items()}
        priced = {"prices": prices, **how["prices"]} if prices else {}
        module = _margin_module(catalog)
        calculator: MarginCalculator = module.Calculator(parameters, **priced)

        held = calculator.read_positions(positions, **how["positions"])
        given: list[GroupAmount] = []
        if deliveries:
            given += calculator.read_deliveries(deliveries, **how["deliveries"])
            _point_out_strangers(given, held, deliveries)
        if other_groups:
            amounts = calculator.read_other_groups(other_groups, **how["other-groups"])
            _point_out_strangers(amounts, held, other_groups)
            if twice := {row[:2] for row in amounts} & {row[:2] for row in given}:
                name, group = min(twice)
                tell(f"note: {group} of {name!r} is in both {deliveries} and {other_groups}.")
            given += amounts
        house = None
        if against:
            house = calculator.read_house_margins(
                against, purposes=purpose or (), sign=against_sign, **how["against"]
            )
        trades: list[Position] = []
        if account is not None or what_if:
            names = (
                {row.account for row in held} | {row.account for row in given} | {*(house or ())}
            )
            chosen = _choose(account, names, may_be_new=bool(what_if))
            held = [row for row in held if row.account == chosen]
            given = [row for row in given if row.account == chosen]
            house = house and {name: amount for name, amount in house.items() if name == chosen}
            mark = choices["positions"].decimal_mark
            trades = [calculator.read_trade(chosen, text, mark) for text in what_if or []]
        margins = calculator.margins([*held, *trades], given)
        what_ifs = list(calculator.what_if(held, trades, given).values()) if trades else []
        comparison = None if house is None else module.compare(margins, house)

        _show(calculator, margins, what_ifs, comparison, in_full=not out)
        if not margins:
            tell(f"note: {positions} has no positions.")
        for path in out or []:
            if path.suffix.lower() in _REPORTS:
                _write_report(path, module.html_report(calculator, margins, what_ifs, comparison))
            else:
                _write_rows(path, calculator, margins, by, spanish_excel)
                if comparison:
                    tell(f"note: {path} has the estimates only. An .html file has the comparison.")
            tell(f"wrote {path}{', with the supposed trades' if trades else ''}")


def _margin_module(catalog: Catalog) -> Any:
    modules = map(catalog.module, catalog.rulebooks)
    found = [module for module in modules if "margin" in module.RULEBOOK.model.engines]
    if len(found) != 1:
        raise UsageError(
            f"this needs one rulebook that provides margin, and there are {len(found)}"
        )
    return found[0].margin


def _point_out_strangers(
    given: "Sequence[GroupAmount]", held: "Sequence[Position]", path: Path
) -> None:
    """A misspelt name would keep its amount from offsetting the right account."""
    if names := sorted({row.account for row in given} - {row.account for row in held}):
        tell(f"note: {path} has accounts without positions: {some(names, 20)}.")


def _show(
    calculator: "MarginCalculator",
    margins: "Margins",
    what_ifs: "Sequence[WhatIf]",
    comparison: "Comparison | None",
    *,
    in_full: bool,
) -> None:
    from ..risk.margin import statement

    currency, day = calculator.method.currency, calculator.parameters.date
    tell(f"Margin in {currency} on {day}. A negative amount is required.")
    table = statement.Statement(margins)
    for note in [*calculator.caveats(), *table.notes()]:
        tell(f"note: {note}")
    tables = [
        list(statement.what_if_lines(w, two_readings=margins.has_two_readings)) for w in what_ifs
    ]
    if comparison:
        tables += statement.comparison_tables(comparison)
    elif in_full and not what_ifs:
        tables.append(table.lines())
    blocks = ["\n".join(statement.aligned(lines)) for lines in tables]
    if comparison:
        blocks.append("\n".join(statement.comparison_summary(comparison)))
    if blocks:
        say("\n\n".join(blocks))


def _check_outputs(outputs: Sequence[Path], inputs: Sequence[Path | None]) -> None:
    from ..export.table import SUFFIXES

    for path in outputs:
        if path.suffix.lower() not in (*_REPORTS, *SUFFIXES):
            endings = ", ".join((_REPORTS[0], *SUFFIXES))
            raise UsageError(f"cannot tell the format of {path}; end its name in {endings}")
        if not path.parent.is_dir():
            raise UsageError(f"cannot write {path}: there is no folder {path.parent}")
        if path.exists() and any(read and read.exists() and path.samefile(read) for read in inputs):
            raise UsageError(f"cannot write {path}: it is one of the inputs")


def _choose(wanted: str | None, names: set[str], *, may_be_new: bool) -> str:
    if wanted is None:
        if len(names) != 1:
            raise UsageError("say with --account whose trade it is")
        return names.pop()
    name = tidy(wanted)
    if name not in names:
        unknown = f"the account {name!r} has no positions. {did_you_mean(name, names)}".strip()
        if not may_be_new:
            raise UsageError(unknown)
        tell(f"note: {unknown}")
    return name


def _write_report(path: Path, page: str) -> None:
    from ..export.replacing import replacing

    try:
        with replacing(path.resolve()) as file:
            file.write(page.encode())
    except OSError as error:
        raise ExportError(f"cannot write {path}: {error.strerror}") from None


def _write_rows(
    path: Path,
    calculator: "MarginCalculator",
    margins: "Margins",
    level: Literal["account", "group", "product"],
    spanish_excel: bool,
) -> None:
    from ..export.table import write_table
    from ..risk.margin.export_rows import batches_of, columns_of

    write_table(
        path,
        columns_of(level, calculator),
        batches_of(level, calculator, margins),
        spanish_excel=spanish_excel and path.suffix.lower() == ".csv",
    )
