"""Replies that are errors by what they say, and redirects that are results."""

import pytest
from tests.runtime.auth.houses import ORDER, positions
from tests.runtime.auth.houses import houses as houses
from tests.support.server import http

REFUSAL = {"Status": "ERROR", "Code": "7", "Error": "No existe", "More": "Cuenta 5"}


def test_errors_carry_the_servers_words(houses, connect, server):
    page = http("<html><title>Request Rejected</title></html>", 403, {"Content-Type": "text/html"})
    server.script(page, http({"message": "Unknown account", "code": 7}, 404))
    client = connect(houses.depot)
    with pytest.raises(houses.errors.PermissionDeniedError, match="HTTP 403: Request Rejected"):
        list(client.positions())
    with pytest.raises(houses.errors.NotFoundError) as caught:
        list(client.positions())
    error = caught.value
    assert (error.status, error.code, error.message) == (404, "7", "Unknown account")
    assert (error.raw.json()["code"], len(server.seen)) == (7, 2)


@pytest.mark.parametrize("status", [200, 400])
@pytest.mark.parametrize("data", [{"data": None}, {"data": []}, {}])
def test_an_error_in_the_reply_raises_whatever_the_status(houses, connect, server, status, data):
    server.script(http({"error": True, "code": "011-P8", "message": "No"} | data, status))
    with pytest.raises(houses.errors.BadRequestError, match="range is too long") as caught:
        list(connect(houses.chamber, strict=True).trades())
    assert (caught.value.code, caught.value.message) == ("011-P8", "No")


def test_out_of_service_is_not_an_empty_result(houses, connect, server):
    server.script(http({"type": "OOS", "description": "Fuera de servicio"}))
    with pytest.raises(houses.errors.OutOfServiceError, match="Fuera de servicio"):
        list(connect(houses.depot).positions())


@pytest.mark.parametrize("rows", [{}, {"Value": None}, {"Value": []}, {"Value": "text"}])
def test_a_reply_that_does_not_say_ok_has_failed(houses, connect, server, rows):
    server.script(http(REFUSAL | rows))
    with pytest.raises(houses.errors.ApiError, match="^fees: HTTP 200: 7: No existe: Cuenta 5$"):
        list(connect(houses.office).fees())
    assert len(server.seen) == 1


@pytest.mark.parametrize("method, file", [("statement", "[id]\n7"), ("close_day", b"{%PDF")])
def test_a_failure_is_not_handed_over_as_text_or_a_file(houses, connect, server, method, file):
    server.script(http(REFUSAL), http(file))
    call = getattr(connect(houses.office), method)
    with pytest.raises(houses.errors.ApiError, match=f"^{method}: HTTP 200: 7: No existe"):
        call()
    assert call() == file


@pytest.mark.parametrize("marks", [{}, {"Status": "OK"}, {"Status": "OK", "Code": "204"}])
def test_every_mark_of_success_must_hold(houses, command, server, tmp_path, marks):
    server.script(http(marks | {"Value": []}))
    words = ["office", "fees", "-o", tmp_path / "fees.csv", "--base-url", server.url, "--token=t"]
    assert (command(houses.main, "export", *words).code, list(tmp_path.iterdir())) == (1, [])


@pytest.mark.filterwarnings("ignore")
def test_a_mark_may_change_its_spelling(houses, connect, server):
    server.script(http({"Status": "Ok", "Code": 200, "Value": []}))
    assert list(connect(houses.office).fees()) == []


@pytest.mark.parametrize(
    "reply, error",
    [
        (REFUSAL, "ApiError"),
        (REFUSAL | {"Code": "400"}, "BadRequestError"),
        (REFUSAL | {"Code": "503"}, "OutcomeUnknownError"),
        ({"Status": "OK"}, "OutcomeUnknownError"),
        ({"message": "upstream timed out"}, "OutcomeUnknownError"),
    ],
)
def test_a_write_is_refused_only_if_the_reply_says_so(houses, connect, server, reply, error):
    server.script(http(reply))
    with pytest.raises(houses.errors.ApiError) as caught:
        connect(houses.office).pay()
    assert (type(caught.value).__name__, len(server.seen)) == (error, 1)


def test_a_declared_redirect_is_the_result(houses, connect, server):
    client = connect(houses.depot)
    server.script(
        http("", 302, {"Location": f"{server.url}/file"}),
        http("", 303, {"Location": f"{server.url}/7"}),
    )
    assert [client.dump(), client.order(**ORDER)] == [f"{server.url}/file", f"{server.url}/7"]
    assert len(server.seen) == 2


def test_a_read_by_post_is_led_on_by_get(houses, connect, server):
    server.script(http("", 303, {"Location": "/found"}), http(positions(1)))
    assert len(list(connect(houses.depot).search())) == 1
    assert [(seen.method, seen.path) for seen in server.seen] == [
        ("POST", "/search"),
        ("GET", "/found"),
    ]
