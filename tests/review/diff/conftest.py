import pytest

from clearspec.review.diff import compare
from clearspec.spec.project import load_project


@pytest.fixture(scope="session")
def changes(tmp_path_factory):
    """`changes(old, new)` compares two specs given as text, and leaves out prose."""
    folder, projects = tmp_path_factory.mktemp("diff"), {}

    def load(text):
        if text not in projects:
            (folder / "api.yaml").write_text(text, encoding="utf-8")
            projects[text] = load_project([folder / "api.yaml"], lenient=True)
        return projects[text]

    return lambda old, new: [c for c in compare(load(old), load(new)) if c.is_judged]


@pytest.fixture(scope="session")
def edited(changes):
    """`edited(spec, before, after, ...)` gives the changes that the replacements make."""

    def edit(spec, *texts):
        new = spec
        for before, after in zip(texts[::2], texts[1::2], strict=True):
            assert before in new
            new = new.replace(before, after)
        return changes(spec, new)

    return edit
