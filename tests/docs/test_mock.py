def test_the_page_runs(follow):
    assert '"operations"' in follow("docs/mock.md")
