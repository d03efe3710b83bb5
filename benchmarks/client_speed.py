"""Our client against openapi-python-client's: bytes to rows, over HTTP, and on to Parquet."""

import argparse
import sys
import tempfile
from pathlib import Path

import pyarrow.parquet
from support.clients import Bare, Ours, Theirs
from support.measuring import Apart, Targets, best_times
from support.pages import PAGE_SIZE, SPELLINGS, make_pages, serving
from support.rival import generate_rival

# Each with the ratio below which it has clearly regressed, whatever the machine is doing.
COMPARISONS = [
    ("bytes to typed rows", "from_bytes", 1.5),
    ("client CPU over HTTP", "over_http", 0.7),
    ("HTTP to Parquet", "to_parquet", 0.9),
]


def compare(
    targets: Targets, spelling: str, folder: Path, rows: int, turns: int, varied: bool
) -> None:
    (folder / "reply.json").write_bytes(*make_pages(rows, SPELLINGS[spelling], rows, varied))
    with (
        serving(make_pages(rows, SPELLINGS[spelling], PAGE_SIZE, varied)) as url,
        Apart(Ours, url, folder) as ours,
        Apart(Theirs, url, folder) as theirs,
        Apart(Bare, url, folder) as bare,
    ):
        assert ours.call("fingerprint") == theirs.call("fingerprint")
        for what, method, target in COMPARISONS:
            sides = [ours, theirs, *[bare] * hasattr(Bare, method)]
            mine, other, *floor = best_times(sides, method, turns)
            detail = f"{rows / mine:,.0f} against {rows / other:,.0f} rows/s"
            detail += "".join(f"; bare msgspec {other / least:.1f}x" for least in floor)
            targets.at_least(f"{what}, {spelling}", target, other / mine, detail)
    mine, other = (pyarrow.parquet.read_table(folder / f"{n}.parquet") for n in ("ours", "theirs"))
    assert mine.num_rows == other.num_rows == rows
    assert set(mine.column_names) == {*other.column_names, "_extra"}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("--turns", type=int, default=3)
    options = parser.parse_args()
    status = 0
    with tempfile.TemporaryDirectory() as name:
        version = generate_rival(Path(name))
        for data, varied in {"copies of the manual's row": False, "varied rows": True}.items():
            targets = Targets(f"{options.rows:,} {data}, against openapi-python-client {version}")
            for spelling in SPELLINGS:
                compare(targets, spelling, Path(name), options.rows, options.turns, varied)
            status |= targets.exit_code
    return status


if __name__ == "__main__":
    sys.exit(main())
