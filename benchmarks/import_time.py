"""What importing one API's client costs beyond importing httpx2."""

import argparse
import os
import subprocess
import sys

from support.measuring import Targets

from latam_clearing import _CATALOG

PROGRAM = "from time import process_time as now; t = now(); {}; print(now() - t)"


def milliseconds(statement: str) -> float:
    """In a new interpreter, with compiled files as an installed package has them."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    words = [sys.executable, "-c", PROGRAM.format(statement)]
    return 1000 * float(subprocess.check_output(words, env=environment))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--turns", type=int, default=7)
    turns = parser.parse_args().turns
    statements = {"httpx2": "import httpx2"} | {
        name: f"from latam_clearing.{module} import Client"
        for name, module in _CATALOG.apis.items()
    }
    best = dict.fromkeys(statements, float("inf"))
    for _ in range(turns):
        for name, statement in statements.items():
            best[name] = min(best[name], milliseconds(statement))
    floor = best.pop("httpx2")
    targets = Targets(f"Import, in CPU time beyond httpx2's {floor:.0f} ms")
    for name, total in best.items():
        targets.under(name, 150, total - floor, "ms")
    return targets.exit_code


if __name__ == "__main__":
    sys.exit(main())
