import os
import subprocess
import sys

import pytest
from tests.support.specs import SPEC, changed

from clearspec.render import output
from clearspec.render.python import models


def snapshot(folder):
    paths = sorted(folder.rglob("*"))
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in paths}


@pytest.fixture
def generate(tmp_path, clearspec):
    def run(*words, **specs):
        (folder := tmp_path / "specs").mkdir(exist_ok=True)
        for name, text in specs.items():
            (folder / f"{name}.yaml").write_text(text, encoding="utf-8")
        return clearspec("generate", folder, "--out", tmp_path / "out", "--package", "pkg", *words)

    return run


@pytest.mark.slow
def test_output_is_the_same_in_any_process_locale_and_zone(tmp_path):
    for name, zone in (("1", "UTC"), ("2", "America/Bogota")):
        setting = {"PYTHONHASHSEED": name, "TZ": zone, "LC_ALL": "C", "PYTHONUTF8": "0"}
        words = ["generate", "tests/foreign/hard.yaml", "--out", tmp_path / name]
        command = [sys.executable, "-m", "clearspec", *words]
        subprocess.run(command, env=os.environ | setting, check=True, capture_output=True)
    assert snapshot(tmp_path / "1") == snapshot(tmp_path / "2")


def test_check_tells_stale_output_and_writes_nothing(generate, tmp_path):
    assert generate("--check", api=SPEC).code == 1
    assert not (tmp_path / "out").exists()
    assert [generate().code, generate("--check").code] == [0, 0]
    assert generate("--check", api="# Only moved down.\n" + SPEC).code == 0
    done = generate("--check", api=changed(("Comisión.", "A fee.")))
    assert (done.code, "pkg/fees/models.py" in done.out) == (1, True)


def test_what_is_removed_leaves_nothing_and_a_users_files_stay(generate, tmp_path):
    out, other = tmp_path / "out", SPEC.replace("fees", "rates")
    generate(api=SPEC, other=other)
    (out / "python/pkg/rates/__pycache__").mkdir()
    (out / "python/pkg/rates/__pycache__/models.cpython-311.pyc").touch()
    (out / "python/pkg/notes.txt").write_text("mine", encoding="utf-8")
    (tmp_path / "specs/other.yaml").unlink()
    assert generate().code == 0
    assert [name for name in snapshot(out) if "rates" in name] == []
    assert (out / "python/pkg/notes.txt").read_bytes() == b"mine"
    assert generate("--check").code == 0


def test_after_one_edit_only_what_changed_is_redone(generate, tmp_path, monkeypatch):
    cache, out = ("--cache", tmp_path / "cache"), tmp_path / "out"
    generate(*cache, api=SPEC, other=SPEC.replace("fees", "rates"))
    before = {path: path.stat().st_ino for path in out.rglob("*.*")}
    made, real = [], models._generate
    monkeypatch.setattr(models, "_generate", lambda batch: made.append(batch) or real(batch))
    generate(*cache, api=changed(("Comisión.", "A fee.")))
    rewritten = [path for path, inode in before.items() if path.stat().st_ino != inode]
    assert len(made) == 1
    assert rewritten and all("fees" in str(path.relative_to(out)) for path in rewritten)
    assert generate("--check").code == 0


def write(out, files):
    output.apply_changes(out, output.plan_changes(out, files))


def test_someone_elses_file_is_not_overwritten(tmp_path):
    (tmp_path / "README.md").write_text("mine", encoding="utf-8")
    with pytest.raises(output.ClearingError, match="README.md is in the way"):
        write(tmp_path, {"a": "1", "README.md": "generated"})
    assert snapshot(tmp_path) == {"README.md": b"mine"}


def test_a_tampered_listing_removes_nothing_outside(tmp_path):
    out, victim = tmp_path / "out", tmp_path / "victim"
    victim.touch()
    write(out, {"a": "1"})
    with (out / output.LISTING).open("a", encoding="utf-8") as listing:
        listing.write(f"../victim\n{victim}\n")
    write(out, {"a": "2"})
    assert victim.exists()


@pytest.mark.parametrize("failure", [OSError(28, "No space left"), KeyboardInterrupt()])
@pytest.mark.parametrize("succeeding", range(3))
def test_a_failed_run_leaves_the_old_output_whole(tmp_path, monkeypatch, failure, succeeding):
    write(tmp_path, {"kept": "1", "changed": "1", "old/removed": "1"})
    before, calls, real = snapshot(tmp_path), iter(range(100)), os.replace

    def replace(source, target):
        if next(calls) == succeeding:
            raise failure
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    with pytest.raises(type(failure)):
        write(tmp_path, {"kept": "1", "changed": "2", "new/added": "2"})
    assert snapshot(tmp_path) == before
