import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_a_house_is_added_in_yaml_alone(follow):
    assert "1200 rows, after 1 login" in follow("docs/new-house.md")
    spec = (ROOT / "examples/new-house/specs/andes.yaml").read_text("utf-8")
    page = (ROOT / "docs/new-house.md").read_text("utf-8")
    assert [part for part in re.findall(r"```yaml\n(.*?)```", page, re.S) if part not in spec] == []
