"""Generating a large document, beside openapi-python-client and at ten times the size."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from support.measuring import Targets
from support.rival import ROOT, rival_tool

from clearspec.runtime.wire.exactjson import dumps, loads
from clearspec.spec.problems import Problems
from clearspec.spec.source.yaml_reader import read_file

XERO = ROOT.parent / "shared" / "third-party" / "xero-accounting.yaml"


def seconds(*words: object, environment: dict[str, str] | None = None) -> float:
    """The CPU time of a command and its children, from start-up on."""
    before = os.times()
    subprocess.run(list(map(str, words)), check=True, capture_output=True, env=environment)
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def generate(*words: object) -> float:
    return seconds(sys.executable, "-m", "clearspec", "generate", *words)


def multiplied(document: Path, copies: int, folder: Path) -> Path:
    """The document with every path and schema there that many times, under other names."""
    text = dumps(read_file(document, document.name, Problems())).decode()
    whole = loads(text)
    for number in range(1, copies):
        renamed = re.sub(r'(#/components/schemas/|"operationId":")', rf"\1V{number}", text)
        part = loads(renamed)
        whole["paths"] |= {f"/v{number}{path}": item for path, item in part["paths"].items()}
        schemas = part["components"]["schemas"].items()
        whole["components"]["schemas"] |= {f"V{number}{name}": item for name, item in schemas}
    path = folder / f"times{copies}.json"
    path.write_bytes(dumps(whole))
    return path


def against_the_rival(document: Path, folder: Path, targets: Targets) -> None:
    tool, environment = rival_tool()
    ours, theirs = [], []
    for turn in range(2):
        ours.append(generate(document, "--out", folder / f"ours{turn}", "--package", "big"))
        words = ["generate", "--path", document, "--output-path", folder / f"theirs{turn}"]
        theirs.append(seconds(tool, *words, environment=environment))
    ratio, detail = min(ours) / min(theirs), f"{min(ours):.1f} s against {min(theirs):.1f} s"
    targets.check(
        "Time against openapi-python-client", "<= 1.5x", f"{ratio:.2f}x", ratio <= 1.5, detail
    )
    one, ten = (
        generate(multiplied(document, n, folder), "--out", folder / f"x{n}", "--package", "big")
        for n in (1, 10)
    )
    detail = f"{one:.1f} s and {ten:.1f} s"
    targets.check(
        "Time at ten times the size", "<= 11x", f"{ten / one:.1f}x", ten <= 11 * one, detail
    )


def after_one_edit(folder: Path, targets: Targets) -> None:
    specs, out = shutil.copytree(ROOT / "specs", folder / "specs"), folder / "generated"
    words = [specs, "--out", out, "--cache", folder / "cache"]
    cold = generate(*words)
    before = {path: path.stat().st_mtime_ns for path in out.rglob("*") if path.is_file()}
    report = specs / "crcc" / "reports" / "perdidas_ganancias.yaml"
    report.write_bytes(report.read_bytes().replace(b"summary: ", b"summary: Edited ", 1))
    warm = generate(*words)
    written = sum(path.stat().st_mtime_ns != moment for path, moment in before.items())
    detail = f"of {len(before)}, in {warm:.1f} s against {cold:.1f} s for all"
    targets.check("Files rewritten after one edit", "< 10", str(written), 0 < written < 10, detail)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("document", type=Path, nargs="?", default=XERO)
    document = parser.parse_args().document
    targets = Targets(f"Generation of {document.name}, in CPU time")
    with tempfile.TemporaryDirectory() as folder:
        if document.exists():
            against_the_rival(document, Path(folder), targets)
        else:
            print(f"skipped: there is no {document}")
        after_one_edit(Path(folder), targets)
    return targets.exit_code


if __name__ == "__main__":
    sys.exit(main())
