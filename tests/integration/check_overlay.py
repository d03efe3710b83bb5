"""The overlay of docs/overlays.md, on the real document, against its own mock."""

import csv
import os
import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "overlays.md"


def test_xeros_invoices_are_paged_with_a_few_lines(shared, tmp_path, clearspec):
    overlay = tmp_path / "paging.yaml"
    overlay.write_text(re.search(r"```yaml\n(.*?)```", PAGE.read_text("utf-8"), re.S)[1], "utf-8")
    document = shared / "third-party" / "xero-accounting.yaml"
    words = ["--overlay", overlay, "--out", tmp_path / "out", "--package", "xero"]
    assert clearspec("generate", document, *words).code == 0

    xero = [sys.executable, "-m", "xero"]
    how = {"env": os.environ | {"PYTHONPATH": str(tmp_path / "out" / "python")}, "text": True}
    serving = [*xero, "mock", "--port", "0", "--rows", "250"]
    with subprocess.Popen(serving, stdout=subprocess.PIPE, **how) as mock:
        try:
            url = re.search(r"http://[\d.:]+", mock.stdout.readline())[0]
            export = [*xero, "export", "getInvoices", "xero-tenant-id=a", "--verbose"]
            export += ["--out", tmp_path / "invoices.csv", "--base-url", url, "--token", "mock"]
            done = subprocess.run(export, capture_output=True, **how)
        finally:
            mock.terminate()
    assert done.returncode == 0, done.stderr
    with (tmp_path / "invoices.csv").open(encoding="utf-8-sig", newline="") as file:
        assert len({row["InvoiceID"] for row in csv.DictReader(file)}) == 250
    assert done.stderr.count("GET") >= 4
