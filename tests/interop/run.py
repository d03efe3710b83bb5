"""Proves generated/openapi and generated/postman with other languages' own tools.

    python tests/interop/run.py [documents] [postman] [typescript] [go] [java]

The mocks are threads of this process, so they end with it however it ends.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path

from clearspec.spec.project import load_project
from latam_clearing.mock import Mock

ROOT = Path(__file__).resolve().parents[2]
TOOLS = Path(__file__).resolve().parent
ROWS = 257
PAGE_SIZE = 60
"""Less than the examples ask for, so that they must follow the server's pages."""
EXACT = "1568483904.52013226318"
LONG_ID = "26030211000000017"

ENVIRONMENT = os.environ | {
    # Nothing but package installs may leave the machine. Each .npmrc says the same for npm.
    "REDOCLY_TELEMETRY": "off",
    "REDOCLY_SUPPRESS_UPDATE_NOTICE": "true",
    "GOTOOLCHAIN": "local",
    "ACYRSA_USERNAME": "mock-user",
    "ACYRSA_PASSWORD": "mock-password",
    "BYMA_CLIENT_ID": "mock-client",
    "BYMA_CLIENT_SECRET": "mock-secret",
    "CRCC_CLIENT_SECRET": "mock-secret",
    "CRCC_USERNAME": "mock-user",
    "CRCC_PASSWORD": "mock-password",
}


class CheckError(Exception):
    pass


def expect(holds: object, fault: str) -> None:
    if not holds:
        raise CheckError(fault)


def run(folder: Path, program: str, *words: object, fails: bool = False) -> str:
    found = shutil.which(program)
    expect(found, f"{program} is not installed")
    done = subprocess.run(
        [str(found), *map(str, words)],
        cwd=folder,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=1800,
    )
    expect(bool(done.returncode) == fails, f"{program} exited {done.returncode}:\n{done.stdout}")
    return done.stdout


@cache
def node_tools() -> Path:
    run(TOOLS, "npm", "ci")
    return TOOLS / "node_modules" / ".bin"


def documents() -> None:
    files = sorted((ROOT / "generated" / "openapi").glob("*/*.json"))
    expect(files, "there are no documents")
    run(ROOT, sys.executable, "-m", "openapi_spec_validator", *files)
    run(ROOT, str(node_tools() / "redocly"), "lint", "--format", "stylish", *files)


def newman(house: str, environment: str, mock: Mock, *words: str, fails: bool = False) -> str:
    """Run a collection with a copy of its environment, in which the mock is the only server."""
    stem = ROOT / "generated" / "postman" / house
    settings = json.loads(Path(f"{stem}-{environment}.postman_environment.json").read_bytes())
    for entry in settings["values"]:
        entry["value"] = mock.url if entry["key"] == "baseUrl" else entry["value"] or "mock"
        expect(entry["key"] == "baseUrl" or "//" not in entry["value"], "another server is named")
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "environment.json")
        copy.write_text(json.dumps(settings), encoding="utf-8")
        arguments = ["run", f"{stem}.postman_collection.json", "--environment", copy, *words]
        return run(ROOT, str(node_tools() / "newman"), *arguments, fails=fails)


def postman() -> None:
    every = load_project([ROOT / "specs"]).apis
    for house in sorted({api.credentials for api in every}):
        apis = [api for api in every if api.credentials == house]
        writes = {(api.name, o.id): o.writes for api in apis for o in api.operations.values()}
        with Mock() as mock:
            newman(house.lower(), "test", mock)
            called = {(r.api, r.operation) for r in mock.requests if r.operation}
            expect(called == {key for key in writes if not writes[key]}, f"{house}: {called} ran")
        # Without the folder of tokens, so that the requests must get them by themselves.
        folders = [word for api in apis for word in ("--folder", api.title)]
        # Unlimited, as newman sends a write and the request for its state with no pause between.
        with Mock(rate_limits=False) as mock:
            newman(house.lower(), "production", mock, "--env-var", "allowWrites=true", *folders)
            expect(len(mock.writes) == sum(writes.values()), f"{house}: not each write ran once")
            expect(len(mock.tokens) < len(writes) / 2, f"{house}: tokens are not reused")
    with Mock(faults={"oos": 1}) as mock:
        said = newman("byma", "test", mock, "--folder", "collateral_positions", fails=True)
        expect("fuera de horario" in said, f"an error with status 200 went unseen:\n{said}")


def check_example(start: Callable[..., str], houses: int = 2) -> None:
    """``start(url)`` runs an example and gives what it printed."""
    with Mock(rows=ROWS, seed=1, max_page_size=PAGE_SIZE) as mock:
        said = start(mock.url)
        for report in ("collateral_positions", "perdidas_ganancias"):
            expect(f"{report}: {ROWS} rows" in said, f"{report} has {ROWS} rows, but:\n{said}")
            pages = sum(request.operation == report for request in mock.requests)
            expect(pages >= ROWS / PAGE_SIZE, f"{report} came in {pages} pages")
        expect(len(mock.tokens) == houses, "each house should have granted one token")
    with Mock() as mock:
        said = start(mock.url)
        expect(f"npv: {EXACT}" in said, f"the manual's npv is {EXACT}, but:\n{said}")
        expect(houses < 3 or f"ExecID: {LONG_ID}" in said, f"the id is {LONG_ID}, but:\n{said}")
    with Mock(faults={"oos": 1}) as mock:
        said = start(mock.url, fails=True)
        expect("fuera de horario" in said, f"an error with status 200 went unseen:\n{said}")


def typescript() -> None:
    folder = ROOT / "examples" / "typescript"
    run(folder, "npm", "ci")
    run(folder, "npm", "run", "build")
    check_example(lambda url, **how: run(folder, "node", "build/main.js", url, **how), houses=3)


def go() -> None:
    folder = ROOT / "examples" / "go"
    run(folder, "go", "generate")
    run(folder, "go", "build", "./...")
    check_example(lambda url, **how: run(folder, "go", "run", ".", url, **how))


def java() -> None:
    folder = ROOT / "examples" / "java"
    # The generator leaves the classes of schemas that are gone.
    shutil.rmtree(folder / "target", ignore_errors=True)
    maven = (folder, "mvn", "--batch-mode", "--quiet")
    run(*maven, "compile")
    check_example(lambda url, **how: run(*maven, "exec:java", f"-Dexec.args={url}", **how))


def main() -> int:
    checks = {check.__name__: check for check in (documents, postman, typescript, go, java)}
    parser = argparse.ArgumentParser(description="Prove the documents with other tools.")
    parser.add_argument("names", nargs="*", metavar="CHECK", help=", ".join(checks))
    names = parser.parse_args().names or list(checks)
    for name in set(names) - checks.keys():
        parser.error(f"there is no check {name!r}; choose from {', '.join(checks)}")
    failed = 0
    for name in names:
        started, outcome = time.monotonic(), "ok"
        try:
            checks[name]()
        except (CheckError, subprocess.TimeoutExpired) as error:
            print(error, file=sys.stderr)
            failed, outcome = failed + 1, "FAILED"
        print(f"{name}: {outcome} ({time.monotonic() - started:.0f} s)", flush=True)
    print(f"interop: {len(names) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
