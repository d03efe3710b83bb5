def test_the_commands_and_the_code_print_what_the_page_shows(follow, tmp_path):
    follow("docs/margin.md")
    assert "Against the house" in (tmp_path / "margin.html").read_text(encoding="utf-8")
