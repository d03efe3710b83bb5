"""The audit's review page, in Chromium."""

import html
import json
import re
import subprocess
from pathlib import Path

import pytest
from tests.support.system import program

EXAMPLE = Path(__file__).parents[2] / "examples" / "manual-update"
# The page allows no script, so a second page shows it in a frame and measures it.
FRAME = """<iframe src="review.html" width="WIDTH" height="600" onload="
const page = this.contentDocument, all = (query) => [...page.querySelectorAll(query)];
const card = all('article').find((each) => each.innerText.includes('20:30'));
const sides = [...card.querySelectorAll('blockquote')].map((each) => each.getBoundingClientRect());
document.body.innerText = JSON.stringify({
  beside: sides[0].top == sides[1].top && sides[0].right <= sides[1].left,
  overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
  loaded: this.contentWindow.performance.getEntriesByType('resource').length,
  marked: [...card.querySelectorAll('del, ins')].map((each) => each.innerText),
  text: card.innerText,
  dangling: all('nav a').filter((link) => !page.querySelector(link.hash)).length,
})"></iframe>"""


@pytest.mark.parametrize(("width", "beside"), [(1100, True), (380, False)])
def test_the_page_shows_a_change_on_a_desk_and_on_a_phone(clearspec, tmp_path, width, beside):
    manuals = (EXAMPLE / "manual-2.0.md", "--since", EXAMPLE / "manual-1.0.md")
    done = clearspec("audit", "fees", *manuals, "--specs", EXAMPLE / "specs", "--format", "html")
    (tmp_path / "review.html").write_text(done.out, encoding="utf-8")
    (tmp_path / "frame.html").write_text(FRAME.replace("WIDTH", str(width)), encoding="utf-8")
    command = [
        *(program("chromium", "chromium"), "--headless", "--no-sandbox", "--dump-dom"),
        *("--allow-file-access-from-files", "--host-resolver-rules=MAP * ~NOTFOUND"),
        *(f"--user-data-dir={tmp_path / 'profile'}", (tmp_path / "frame.html").as_uri()),
    ]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    seen = json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.S)[1]))
    text = seen.pop("text")
    assert "x-availability: {text: From 18:00.}" in text and "To do: Edit the spec" in text
    expected = {"overflows": False, "loaded": 0, "marked": ["18:00", "20:30"], "dangling": 0}
    assert seen == expected | {"beside": beside}
