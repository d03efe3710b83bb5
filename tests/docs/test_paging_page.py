def test_the_paging_page(follow, tmp_path):
    assert "reading " in follow("docs/paging.md")
    assert (tmp_path / "whole.csv").exists()
