def test_the_logins_page(follow):
    assert "holidays, on the command's token" in follow("docs/logins.md")
