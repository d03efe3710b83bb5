import re

from tests.runtime.risk.margin.portfolios import parameters, product

from clearspec.runtime.risk.margin import report
from clearspec.runtime.risk.margin.calculator import MarginCalculator
from clearspec.runtime.risk.margin.statement import Statement, aligned

HOSTILE = '"><script>alert(1)</script>\x1b[2J\u202e\n[bold]'


def test_the_chart_has_sixteen_bars_to_scale_and_marks_the_worst(example):
    page = report.html_report(example, example.margins([("a", "RFX20022027", 1)]))
    bars = re.findall(r'<rect class="(\w+)".*?height="(\d+)"><title>(.*?)<', page)
    assert len(bars) == 16
    assert [title for kind, _, title in bars if kind == "worst"] == ["Scenario 13: -504,000.00"]
    assert abs(int(bars[15][1]) - 0.8 * int(bars[12][1])) <= 1
    assert "illustrative" in page and "not reconciled" in page
    assert not re.search("https?:|src=|<script|<link", page)


def test_names_stay_text_in_the_page_and_in_the_terminal(reader):
    given = parameters({HOSTILE: product({"contract": "F", "range": 1})}, source=HOSTILE)
    calculator = MarginCalculator(reader, given)
    held = [(HOSTILE, "F", 0)]
    margins = calculator.margins(held)
    page = report.html_report(calculator, margins, calculator.what_if([], held).values())
    assert "&lt;script&gt;" in page
    assert not re.search("<script|\x1b|\u202e", page)
    lines = aligned(list(Statement(margins).details(margins[HOSTILE])))
    assert [line.isprintable() for line in lines] == [True] * 3


def test_every_account_is_listed_and_the_largest_are_charted(example, monkeypatch):
    monkeypatch.setattr(report, "CHARTED_ACCOUNTS", 2)
    margins = example.margins([(f"n{size}", "RFX20022027", size) for size in (1, 3, 2)])
    page = report.html_report(example, margins)
    assert re.findall(r'<h2 id="account-\d">(\w+)', page) == ["n3", "n2"]
    assert "<td>n1</td>" in page and "The 2 largest of 3" in page
