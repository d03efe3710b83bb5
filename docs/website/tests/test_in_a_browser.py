"""The built site in headless Chromium. `tab` holds each test to working offline."""

import pytest
from playwright.sync_api import expect

PHONE = {"width": 390, "height": 844}
both_ways = pytest.mark.parametrize("home", ["from disk", "served"], indirect=True)


def search(tab, home, words):
    """The pages that are found, best first, by their names under generated/docs."""
    tab.goto(f"{home}index.html")
    tab.fill(".sidebar-search", words)
    tab.press(".sidebar-search", "Enter")
    expect(tab.locator("#search-results h2")).to_have_text("Search Results", timeout=60_000)
    links = tab.eval_on_selector_all("ul.search li > a", "links => links.map(a => a.pathname)")
    return [link.rpartition("generated/docs/")[2].removesuffix(".html") for link in links]


def test_every_page_loads_offline_and_fits_a_phone(tab, home, site):
    tab.set_viewport_size(PHONE)
    pages = [path.relative_to(site).as_posix() for path in sorted(site.rglob("*.html"))]
    assert len(pages) > 90
    for page in pages:
        tab.goto(home + page)
        assert tab.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], page
        assert tab.evaluate("[...document.images].every(image => image.naturalWidth)"), page


@both_ways
@pytest.mark.parametrize(
    "words, page",
    [
        ("cuentaColateralId", "crcc/garantia_exigida"),
        ("cuenta_colateral_id", "crcc/garantia_exigida"),
        ("garantia", "crcc/garantias_depositadas"),
        ("OPE008", "crcc/README"),
        ("Títulos Vs Tramos", "crcc/duraciones"),
        ("aplicacion telefonica", "crcc/operaciones"),
        ("HOLIDAYS", "crcc/festivos"),
    ],
)
def test_search_finds_names_words_and_codes(tab, home, words, page):
    assert page in search(tab, home, words)


def test_search_ignores_accents_on_either_side(tab, home, site):
    assert set(search(tab, home, "garantía")) == set(search(tab, home, "garantia"))
    source = (site / "generated/docs/crcc/README.html").read_text("utf-8")
    assert "autenticación" in source and "autenticacion" not in source
    assert "crcc/README" in search(tab, home, "autenticacion")
    assert search(tab, home, "zzyzx") == []


@both_ways
def test_a_reader_gets_from_the_front_page_to_a_nested_field(tab, home):
    tab.goto(f"{home}index.html")
    tab.locator(".sidebar-tree").get_by_role("link", name="BYMA Clearing Risk").click()
    expect(tab.locator("article img[src$='feeds.svg']")).to_be_visible()
    tab.locator("article").get_by_role("link", name="calculation_details").first.click()
    link = tab.locator("#reply section table a[href^='#']").first
    name = link.inner_text()
    link.click()
    expect(tab.get_by_role("heading", name=f"{name} fields").first).to_be_in_viewport()


def test_a_phone_shows_a_whole_row_and_has_the_menu(tab, home):
    tab.set_viewport_size(PHONE)
    tab.goto(f"{home}generated/docs/crcc/garantia_exigida.html")
    box = tab.locator("#parameters td").nth(2).bounding_box()
    assert box["width"] > 300 and box["x"] + box["width"] <= PHONE["width"]
    tab.locator(".mobile-header .nav-overlay-icon").click()
    expect(tab.locator(".sidebar-search")).to_be_in_viewport()
