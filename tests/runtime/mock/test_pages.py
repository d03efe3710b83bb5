"""Each paging form, read request by request and through the client."""

import pytest

FORMS = ["from_one", "by_offset", "by_number", "by_header", "by_link", "by_link_header"]


@pytest.fixture
def http(new_http):
    return new_http("desk", rows=5, max_page_size=2)


def keys(*replies):
    return [row["key"] for reply in replies for row in reply.json()["rows"]]


@pytest.mark.parametrize("rows", [None, 0, 7])
@pytest.mark.parametrize("form", FORMS)
def test_the_client_reads_every_row_once_without_drift(form, rows, new_mock):
    client = new_mock(rows=rows, max_page_size=3 if rows else 1).client("desk", strict=True)
    found = [row.key for row in client.rows(form)]
    assert len(found) == len(set(found)) == (2 if rows is None else rows)


def test_pages_count_from_the_first_and_end_with_an_empty_one(http):
    pages = [http.get("/desk/from-one", params={"page": n}) for n in range(5)]
    assert pages[0].status_code == 400
    assert [len(keys(page)) for page in pages[1:]] == [2, 2, 1, 0]


def test_an_offset_in_the_body_skips_rows_and_the_total_gets_a_valid_home(http):
    first, second = (http.post("/desk/search", json={"options": {"skip": n}}) for n in (0, 1))
    assert keys(first)[1] == keys(second)[0]
    assert first.json()["meta"] == {"server": "text1", "total": 5}


def test_a_cursor_is_a_number_where_its_schema_says_so(http):
    first, last = (http.get(f"/desk/by-number{query}").json() for query in ("", "?after=4"))
    assert (first["last"], first["more"], last["more"], len(last["rows"])) == (2, True, False, 1)


def test_a_header_gives_the_cursor_until_the_last_page(http):
    pages = [http.get("/desk/by-header")]
    while cursor := pages[-1].headers.get("Next-Token"):
        pages.append(http.get("/desk/by-header", headers={"Token": cursor}))
    assert (len(pages), len(set(keys(*pages)))) == (3, 5)


def test_links_keep_the_origin_and_the_query_and_the_last_is_null(http):
    pages = [http.get("https://desk.example/desk/by-link?size=1")]
    while link := pages[-1].json()["@odata.nextLink"]:
        assert link.startswith("https://desk.example/desk/by-link?size=1&mock-cursor=")
        pages.append(http.get(link))
    assert (len(pages), len(set(keys(*pages))), link) == (5, 5, None)
    assert "next" in http.get("/desk/by-link-header").links


def test_a_cursor_is_good_only_for_its_own_query(new_http):
    http = new_http("depot", max_page_size=1)
    mark = http.get("/depot/orders").json()["mark"]
    assert http.get("/depot/orders", params={"mark": mark}).json()["atEnd"] is True
    assert http.get("/depot/orders", params={"mark": mark, "account": "14"}).status_code == 400


def test_a_page_has_real_figures_and_the_parts_that_its_example_leaves_out(new_http):
    address = "/depot/gains?report=gains&day=2024-03-07&paged=true&size=3&page=2"
    page = new_http("depot", rows=7).get(address).json()["data"]
    assert (len(page["content"]), page["total"]) == (1, 7)
    assert page["asked"] == {"offset": 6, "paged": True}
