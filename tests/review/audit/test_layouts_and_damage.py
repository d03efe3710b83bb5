import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clearspec.review.audit.compare import audit_manual
from clearspec.review.audit.source import from_text

NAMES = ["assetId", "settledQuantity", "factor1", "owner.name", "issuer.name", "issuer.country"]
HEADER = "\nMANUAL DEL DEPÓSITO\n\nPágina {} de 9\n"


def wrapped_beside(name):
    return f"{name[:9]} string Un dato del\n{name[9:]} registro.\n"


LAYOUTS = {
    "tabs": "{}\tTexto\tUn dato\t\n".format,
    "spaces": "{} string Un dato\n".format,
    "html": "<tr><td>{}</td><td>string</td><td>Un dato</td></tr>\n".format,
    "list": "- {} (string): un dato\n".format,
    "list of code": "* `{}` - un dato\n".format,
    "name above its type": lambda name: f"{name[:9]}\n{name[9:]}\n\nstring  Un dato.\n",
    "name wrapped beside its description": wrapped_beside,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_table_is_read_in_any_layout(findings, manual, layout):
    table = manual[manual.index("| Campo |") : manual.index("Ejemplo de")]
    head = "" if "list" in layout else "Campo Tipo Descripción\n"
    rows = [LAYOUTS[layout](name) for name in NAMES]
    assert findings({table: head + "".join(rows)}) == []
    rows.insert(2, LAYOUTS[layout]("pendingQuantity"))
    assert findings({table: head + "".join(rows)}) == [
        ("field-not-in-spec", "pendingQuantity", "holdings")
    ]


@pytest.mark.parametrize(
    "edits",
    [
        {"assetId": "assetld", "fechaInicio": "fechalnicio", "accountId": "accountld"},
        {"factor1": "factorl"},
        {"| settledQuantity": "| settled Quan tity"},
        {"| settledQuantity": "| settled<br>Quantity"},
        {"| precio |": "| prêcio |"},
        {'"settledQuantity"': "“settled\nQuantity”"},
        {'"assetId":': '“"assetId™:'},
        {'"Uno"},': '"Uno",', "{\n": ""},
        {"/accounts/{accountId}/hold": "/accounts/{account\nId}/hold"},
        {"/service?report=daily/pr": "/servi\nEjemplo:\tce?report=daily/pr"},
        {"?report=daily/prices": "?report=dai\nly/prices"},
        {"/holdings": "/holdings.json/"},
    ],
)
def test_scanning_damage_is_no_finding(audit, edits):
    result = audit(edits)
    assert result.findings + result.notes == []


def test_page_headers_inside_a_table_and_a_name_give_the_page(audit):
    result = audit(
        {
            "# API del": HEADER.format(1) + "# API del",
            "| assetId": HEADER.format(2) + "| assetId",
            "| settledQuantity | number | Cantidad liquidada |": (
                f"settled{HEADER.format(3)}Quantity\tnumber\tCantidad\nhaircut\tnumber\tAforo"
            ),
            "## Precios": HEADER.format(4) + "## Precios" + "\nTexto." * 9,
        }
    )
    assert [(each.name, each.line.page) for each in result.findings] == [("haircut", 3)]


PIECES = st.sampled_from(
    [*'\n\t|"{}[]:.?&=-/ \f`', "GET ", "/depot/v1/", "https://", " string ", "Campo Tipo", "Id"]
) | st.text(max_size=3)


@settings(max_examples=120, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), PIECES), max_size=25))
def test_any_damage_gives_findings_that_point_into_the_manual(depot, manual, edits):
    text = manual
    for share, length, piece in edits:
        at = int(share * len(text))
        text = text[:at] + piece + text[at + length :]
    result = audit_manual(depot, from_text(text).lines)
    for finding in result.findings:
        assert finding.line is None or 1 <= finding.line.number <= text.count("\n") + 1
        assert finding.operation in (None, *depot.operations)
