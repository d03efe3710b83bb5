"""The site's settings, on a small tree of pages."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

SETTINGS = Path(__file__).parents[1]


@pytest.fixture
def build(tmp_path):
    def run(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        words = ["-m", "sphinx", "-q", "-W", "-c", SETTINGS, tmp_path, tmp_path / "build"]
        return subprocess.run([sys.executable, *words], capture_output=True, encoding="utf-8")

    return run


def test_every_page_is_picked_up_and_links_into_the_repository_work(build, tmp_path):
    links = "[z](docs/z.md) [api](generated/docs/api/) [specs](specs) [notes](specs/notes.md)"
    done = build(
        {
            "README.md": f"# Home\n\n{links}",
            "docs/z.md": "# Linked\n\n% of {a}`b` --c",
            "docs/deep/a.md": "# Unlinked",
            "generated/docs/README.md": "# Index",
            "generated/docs/api/README.md": "# Api",
            "generated/docs/api/call.md": "# Call",
            "specs/notes.md": "# No page",
        }
    )
    assert done.returncode == 0, done.stderr
    front = (tmp_path / "build" / "index.html").read_text("utf-8")
    sidebar = re.findall(r"toctree-l(\d)[^>]*><a [^>]*>(\w+)", front)
    assert [" ".join(entry) for entry in sidebar] == [
        *("1 Linked", "1 Unlinked", "1 Overview", "1 Api", "2 Call")
    ]
    article = front.partition("<article")[2].partition("</article>")[0]
    *_, page, download = re.findall('href="([^"]+)"', article)
    assert page == "generated/docs/api/README.html"
    assert (tmp_path / "build" / download).read_text("utf-8") == "# No page"
    assert "% of {a}<code" in (tmp_path / "build" / "docs" / "z.html").read_text("utf-8")


@pytest.mark.parametrize(
    "link",
    ["[a](gone.md)", "[a](docs/a.md#gone)", "[a](#gone)", "[a](specs/gone/)", "![a](gone.png)"],
)
def test_a_broken_link_fails_the_build(build, link):
    done = build({"README.md": f"# Home\n\n{link}", "docs/a.md": "# A"})
    assert done.returncode == 1
    assert "README.md" in done.stderr and "gone" in done.stderr
