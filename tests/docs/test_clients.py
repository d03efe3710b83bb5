def test_the_clients_page(follow):
    printed = follow("docs/clients.md")
    assert "HTTP 200\n" in printed
    assert '"content": [' in printed
