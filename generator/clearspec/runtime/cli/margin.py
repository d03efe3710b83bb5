"""The ``margin`` command."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ..catalog import Catalog
from ..errors import ExportError, UsageError
from ..text import did_you_mean
from .terminal import say, tell

if TYPE_CHECKING:
    from ..risk.margin.book import Position
    from ..risk.margin.calculator import MarginCalculator
    from ..risk.margin.results import Margins

_REPORTS = (".html", ".htm")


def register(app: typer.Typer, catalog: Catalog) -> None:
    @app.command()
    def margin(
        positions: Annotated[
            Path, typer.Argument(help="CSV or xlsx with the columns account, contract, quantity.")
        ],
        parameters: Annotated[
            Path, typer.Option(metavar="FILE", help="The day's risk parameters, TOML or JSON.")
        ],
        out: Annotated[
            list[Path] | None,
            typer.Option(metavar="FILE", help="Write .html, .csv, .jsonl, .parquet or .xlsx."),
        ] = None,
        by: Annotated[
            Literal["account", "group", "product"], typer.Option(help="What an exported row is.")
        ] = "account",
        spanish_excel: Annotated[
            bool, typer.Option("--spanish-excel", help="Write .csv with ; and decimal commas.")
        ] = False,
        account: Annotated[str | None, typer.Option(help="Only this account.")] = None,
        what_if: Annotated[
            list[str] | None,
            typer.Option(metavar="CONTRACT=QTY", help="Show what a trade adds. Negative sells."),
        ] = None,
        other_groups: Annotated[
            Path | None,
            typer.Option(metavar="FILE", help="Amounts of the groups that have no scenarios."),
        ] = None,
        decimal_mark: Annotated[
            Literal[",", "."] | None, typer.Option(help="Settles numbers such as 1.200.")
        ] = None,
        sheet: Annotated[str | None, typer.Option(help="The sheet with the positions.")] = None,
    ) -> None:
        """Estimate each account's margin, by component. Negative amounts are required."""
        _check_outputs(out or [], [positions, parameters, other_groups])
        calculator = _calculator(catalog, parameters)

        from ..risk.margin import statement
        from ..risk.margin.report import html_report

        held = calculator.read_positions(positions, decimal_mark=decimal_mark, sheet=sheet)
        given = []
        if other_groups:
            given = calculator.read_other_groups(other_groups, decimal_mark=decimal_mark)
            # A misspelt name would keep its amount from offsetting the right account.
            for name in sorted({row.account for row in given} - {row.account for row in held}):
                tell(f"note: the account {name!r} is in {other_groups} but has no positions.")
        trades: list[Position] = []
        if account is not None or what_if:
            names = {row.account for row in held} | {row.account for row in given}
            chosen = _choose(account, names, may_be_new=bool(what_if))
            held = [row for row in held if row.account == chosen]
            given = [row for row in given if row.account == chosen]
            trades = [calculator.read_trade(chosen, text, decimal_mark) for text in what_if or []]
        margins = calculator.margins([*held, *trades], given)
        what_ifs = list(calculator.what_if(held, trades, given).values()) if trades else []

        currency, day = calculator.method.currency, calculator.parameters.date
        tell(f"Margin in {currency} on {day}. A negative amount is required.")
        for note in calculator.caveats():
            tell(f"note: {note}")
        # Some rules give a charge as a positive amount, and copied as it is that lowers the margin.
        if favourable := sorted({row.group for row in given if row.amount > 0}):
            groups = ", ".join(favourable)
            tell(f"note: positive amounts of {groups} in {other_groups} lower the margin.")
        if not margins:
            tell(f"note: {positions} has no positions.")
        for outcome in what_ifs:
            say("\n".join(statement.aligned(list(statement.what_if_lines(outcome)))))
        if not out and not what_ifs:
            say("\n".join(statement.aligned(statement.all_lines(margins))))
        for path in out or []:
            if path.suffix.lower() in _REPORTS:
                _write_report(path, html_report(calculator, margins, what_ifs))
            else:
                _write_rows(path, calculator, margins, by, spanish_excel)
            tell(f"wrote {path}{', with the supposed trades' if trades else ''}")


def _calculator(catalog: Catalog, parameters: Path) -> "MarginCalculator":
    modules = map(catalog.module, catalog.rulebooks)
    found = [module for module in modules if "margin" in module.RULEBOOK.model.engines]
    if len(found) != 1:
        raise UsageError(
            f"this needs one rulebook that provides margin, and there are {len(found)}"
        )
    calculator: MarginCalculator = found[0].margin.Calculator(parameters)
    return calculator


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
    from ..risk.margin.inputs import tidy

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
