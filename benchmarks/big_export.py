"""The largest report through `clearing export`: its memory, its time, and the file under faults."""

import argparse
import filecmp
import sys
import tempfile
from pathlib import Path

import httpx2
from support.measuring import Targets
from support.processes import Usage, measure, running_mock

DAY = "2024-03-07"
PAGED = ["perdidas_ganancias", f"fecha={DAY}"]
# Two days, so that a reply that outlived its day would show.
HISTORY = ["perdidas_ganancias_historicos", "fechaInicio=2024-03-06", f"fechaFin={DAY}"]
FAULTS = "5xx=0.05,429=0.03,cut=0.04,reset=0.04,html=0.04"
LIMIT = 300
FLAT = 1.25
SLOWEST_XLSX = 4


def export(url: str, words: list[str], path: Path, rows: int) -> Usage:
    connection = ["--base-url", url, "--token", "mock", "--strict"]
    usage = measure("export", "crcc", *words, *connection, "--out", path)
    assert f"wrote {rows:,} rows" in usage.told, usage.told
    return usage


def describe(usage: Usage, rows: int) -> str:
    return f"{usage.cpu_seconds:.1f} s of CPU for {rows:,} rows"


def reply_megabytes(url: str) -> float:
    query = {
        "msTarget": "gestionOperaciones/perdidasGanancias",
        "fechaInicio": DAY,
        "fechaFin": DAY,
    }
    address = f"{url}/CRCCGatewayB2BServiceExt/historicos/msservice"
    headers = {"Authorization": "Bearer mock"}
    with httpx2.stream("GET", address, params=query, headers=headers, trust_env=False) as reply:
        return sum(map(len, reply.raise_for_status().iter_bytes())) / 1e6


def under_faults(targets: Targets, rows: int, calm: Path) -> None:
    path, log = calm.with_stem("faulted"), calm.with_name("requests.log")
    options = ["--rows", rows, "--fault", FAULTS, "--retry-after", 0, "--log"]
    with log.open("wb") as file, running_mock(*options, log=file) as url:
        export(url, PAGED, path, rows)
    lines = [line for line in log.read_bytes().splitlines() if line.startswith(b"GET")]
    failed = sum(b"fault=" in line for line in lines)
    same = filecmp.cmp(calm, path, shallow=False)
    what, found = f"{path.suffix} with a fifth failing", "identical" if same else "differs"
    detail = f"{failed} of {len(lines)} requests failed"
    targets.check(what, "identical", found, same and failed > 0, detail)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=859_116, help="of the largest export")
    parser.add_argument("--xlsx", action="store_true", help="write all of them to a workbook too")
    options = parser.parse_args()
    most, few, small = options.rows, min(options.rows, 100_000), {}
    targets = Targets("Exports, in peak resident memory")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with running_mock("--rows", few) as url:
            for suffix in [".parquet", ".csv", ".jsonl", ".xlsx"]:
                usage = small[suffix] = export(url, PAGED, folder / f"calm{suffix}", few)
                targets.under(f"to {suffix}", LIMIT, usage.megabytes, "MB", describe(usage, few))
            ratio = small[".xlsx"].cpu_seconds / small[".parquet"].cpu_seconds
            what, limit = "CPU time of .xlsx against .parquet", f"< {SLOWEST_XLSX}x"
            targets.check(what, limit, f"{ratio:.1f}x", ratio < SLOWEST_XLSX)
            size = reply_megabytes(url)
            usage = export(url, HISTORY, folder / "history.parquet", 2 * few)
            what = f"history, two replies of {size:,.0f} MB"
            targets.under(what, 1.5 * size + LIMIT, usage.megabytes, "MB", describe(usage, 2 * few))
        under_faults(targets, few, folder / "calm.parquet")
        with running_mock("--rows", most) as url:
            for suffix in [".parquet", *[".xlsx"] * options.xlsx]:
                usage = export(url, PAGED, folder / f"largest{suffix}", most)
                flat = min(LIMIT, FLAT * small[suffix].megabytes)
                what = f"the largest, to {suffix}"
                targets.under(what, flat, usage.megabytes, "MB", describe(usage, most))
    return targets.exit_code


if __name__ == "__main__":
    sys.exit(main())
