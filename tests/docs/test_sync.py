import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "sync.md"
# Those blocks name a real house, a database or a scheduler.
ONLY_SHOWN = re.compile(r"^```console\n.*?^```", re.M | re.S)


def test_the_page_loads_from_the_mock_and_reads_it_back(follow, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(ONLY_SHOWN.sub("", PAGE.read_text(encoding="utf-8")), encoding="utf-8")
    assert re.search(r"│ 2024-03-0\d │ +[1-9]", follow(page))
