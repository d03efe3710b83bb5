"""The version that a set of changes calls for, and the notes that go with it."""

import re
from collections.abc import Iterator
from pathlib import Path

from clearspec.review.diff.changes import BREAKING, WARNING, Change
from clearspec.review.diff.formats import code, escaped
from clearspec.review.diff.wording import FEW, alike, cut, for_python, reached, some
from clearspec.runtime.text import decode_text, encoding_of
from clearspec.spec.package import Package
from clearspec.spec.source.editing import Editor

_HEADINGS = ("Changes that can break your code", "Check these", "Also changed")


def _weight(change: Change) -> int:
    if change.level == BREAKING or change.breaks_python:
        return 0
    return 1 if change.level == WARNING else 2


def _numbers(version: str) -> list[int]:
    release = re.split(r"\.?[a-z]", version)[0]
    return [*map(int, release.split(".")), 0, 0][:3]


def next_version(released: str, current: str, changes: list[Change]) -> str:
    """Counted from the released one, so that a second run asks for the same.

    A version that someone has raised further by hand is kept.
    """
    numbers, weights = _numbers(released), [_weight(c) for c in changes if c.is_judged]
    place = 2 if not weights else 0 if 0 in weights else 1
    if numbers[0] == 0:  # Before 1.0 each number stands for the one above it.
        place = min(place + 1, 2)
    wanted = [*numbers[:place], numbers[place] + 1, 0, 0][:3]
    return current if _numbers(current) >= wanted else ".".join(map(str, wanted))


def set_version(manifest: Path, version: str) -> None:
    """The file keeps its comments, its encoding and its line ends."""
    data = manifest.read_bytes()
    editor, encoding = Editor(decode_text(data), manifest.name), encoding_of(data)
    editor.set(("version",), version)
    line_end = "\r\n" if "\r\n" in data.decode(encoding) else "\n"
    manifest.write_bytes(editor.text.replace("\n", line_end).encode(encoding))


def release_notes(package: Package, manuals: list[str], changes: list[Change]) -> Iterator[str]:
    """Markdown for the package's users, who have no use for our lines and rule ids."""
    yield f"# {escaped(package.distribution)} {package.version}"
    yield from ["", *(f"- {escaped(line)}" for line in manuals)] if manuals else ()
    for weight, heading in enumerate(_HEADINGS):
        groups = alike(c for c in changes if c.is_judged and _weight(c) == weight)
        yield from ["", f"## {heading}", ""] if groups else ()
        for group in groups:
            subjects = some((subject for change in group for subject in change.subjects), FEW)
            yield f"- {code(subjects)}: {escaped(cut(group[0].message))}"
            notes = [*map(cut, group[0].details), reached(group) and f"In {reached(group)}"]
            notes.append(for_python(group) and f"Python: {for_python(group)}")
            yield from (f"  - {escaped(note)}" for note in notes if note)
    if not changes or not all(change.is_judged for change in changes):
        yield from ("", "Descriptions, examples or other notes in the specs are updated.")
