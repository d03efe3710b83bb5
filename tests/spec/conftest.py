import pytest

from clearspec.spec.problems import SpecError
from clearspec.spec.project import load_project


@pytest.fixture
def load(tmp_path):
    """`load(document, *overlays)` gives the API, or None, and each problem as text."""

    def run(document, *overlays):
        paths = [tmp_path / f"overlay{number}.yaml" for number in range(len(overlays))]
        for path, text in zip([tmp_path / "api.yaml", *paths], [document, *overlays], strict=True):
            path.write_text(text, encoding="utf-8")
        try:
            project = load_project([tmp_path], overlays=paths)
        except SpecError as error:
            api, problems = None, error.problems
        else:
            api, problems = project.apis[0], project.problems
        return api, [str(p).replace(f"{tmp_path.as_posix()}/", "") for p in sorted(problems.found)]

    return run
