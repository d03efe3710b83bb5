def test_the_clients_page(follow, tmp_path):
    printed = follow("docs/clients.md")
    assert "HTTP 200\n" in printed
    assert "\n100\n" in printed
