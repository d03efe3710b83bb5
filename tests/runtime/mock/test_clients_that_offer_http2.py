import httpx2


def test_a_body_arrives_though_the_client_offers_an_upgrade(new_mock):
    as_java_does = {"Connection": "Upgrade, HTTP2-Settings", "Upgrade": "h2c", "HTTP2-Settings": ""}
    form = {"grant_type": "client_credentials", "client_id": "a", "client_secret": "b"}
    with new_mock() as mock, httpx2.Client(base_url=mock.url, trust_env=False) as http:
        replies = [http.post("/depot/token", data=form, headers=as_java_does) for _ in range(2)]
    assert [reply.status_code for reply in replies] == [200, 200]
