"""The largest report through `clearing sync`, beside dlt's rest_api source."""

import argparse
import json
import os
import shutil
import sys
import tempfile
from datetime import timedelta
from pathlib import Path

from support.measuring import Targets
from support.processes import Usage, measure, running_mock

from latam_clearing import _CATALOG

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT))

from tests.support.system import running_postgres  # noqa: E402

API = _CATALOG.api("crcc")
REPORT = API.operations["perdidas_ganancias"]
TODAY = API.today()
LIMIT, FLAT, TIMES_DLT, IDLE_MS = 300, 1.15, 5, 2000


def sync(url: str, to: object, *words: object, days_ago: tuple[int, int] = (0, 0)) -> Usage:
    first, last = (TODAY - timedelta(days) for days in days_ago)
    days = ["--from", first, "--until", last]
    return measure(
        "sync", API.name, *words, "--to", to, *days, "--base-url", url, "--token", "mock"
    )


def load(url: str, to: object, rows: int, days_ago: tuple[int, int] = (0, 0)) -> Usage:
    usage = sync(url, to, REPORT.id, "--strict", days_ago=days_ago)
    days = days_ago[0] - days_ago[1] + 1
    assert usage.told.count(f": {rows:,} rows, final") == days, usage.told
    return usage


def dlt_load(url: str, destination: str, rows: int, folder: Path) -> Usage:
    """What it told ends with its version."""
    python = shutil.which("python", path=ROOT / ".venv-rival" / "bin")
    if not python:
        sys.exit("dlt is missing: run `make bench-tools`")
    query = {p.name: p.fixed for p in REPORT.parameters if p.fixed is not None}
    query |= {"fecha": str(TODAY), "paginado": "true", "size": REPORT.paging.default_size}
    script = Path(__file__).with_name("support") / "dlt_load.py"
    state = tempfile.mkdtemp(dir=folder)
    os.environ |= {"RUNTIME__DLTHUB_TELEMETRY": "false", "DLT_DATA_DIR": state}
    words = [url, REPORT.path, json.dumps(query), destination, state]
    usage = measure(*words, program=[python, str(script)])
    assert int(usage.told.split()[-2]) == rows, usage.told
    return usage


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=859_116)
    options = parser.parse_args()
    rows, targets = options.rows, Targets(f"sync of {options.rows:,} rows")
    with tempfile.TemporaryDirectory() as name, running_postgres() as server:
        folder, database = Path(name), f"{server}/postgres"
        kinds = {
            "a folder": (folder / "lake", str(folder / "theirs")),
            "PostgreSQL": (database, database),
        }
        with running_mock("--rows", rows) as url:
            for kind, (ours, theirs) in kinds.items():
                dlt = dlt_load(url, theirs, rows, folder)
                beside = f"dlt {dlt.told.split()[-1]} {dlt.cpu_seconds:.0f} s"
                for form, days_ago in (("in pages", (0, 0)), ("in one reply", (1, 1))):
                    usage, what = load(url, ours, rows, days_ago), f"{form}, to {kind}"
                    detail = f"{usage.cpu_seconds:.1f} s of CPU, {beside}"
                    ratio = dlt.cpu_seconds / usage.cpu_seconds
                    targets.at_least(f"{what}: dlt's speed", TIMES_DLT, ratio, detail)
                    targets.under(f"{what}: memory", LIMIT, usage.megabytes, "MB")
        with running_mock("--rows", rows // 20) as url:
            few, many = (load(url, folder / f"{n}", rows // 20, (n, 1)) for n in (2, 20))
        limit = min(LIMIT, FLAT * few.megabytes)
        targets.under("the rows over 20 days, beside 2 such days", limit, many.megabytes, "MB")
        with running_mock("--rows", 1) as url:
            *_, idle = (sync(url, folder / "all", days_ago=(30, 1)) for _ in range(2))
        assert not idle.told, idle.told
        what = "every report, 30 days, nothing to do"
        targets.under(what, IDLE_MS, idle.cpu_seconds * 1000, "ms")
    return targets.exit_code


if __name__ == "__main__":
    sys.exit(main())
