import pytest
from tests.review.diff.matrix import EDITS

PLACES = sorted({edit.place for edit in EDITS})


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.slow
def test_each_edit_sets_off_exactly_its_rules(changes, place):
    edits = [edit for edit in EDITS if edit.place == place]
    found = {
        edit.name: sorted(c.rule for c in changes(edit.old, edit.new) if c.scope == "wire")
        for edit in edits
    }
    wrong = {e.name: found[e.name] for e in edits if found[e.name] != sorted(e.rules)}
    assert wrong == {}
