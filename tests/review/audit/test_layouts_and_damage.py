import random

import pytest

from clearspec.review.audit.checks.compare import Auditor
from clearspec.review.audit.documents.source import from_text
from clearspec.review.audit.editions.apis import audit_editions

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
    rows[1:3] = [row.replace("string", "number").replace("Texto", "Número") for row in rows[1:3]]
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
    assert result.findings == []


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


PIECES = [*'\n\t|"{}[]:.?&=-/ \f`→(é7', "GET ", "/depot/v1/", "https://", " string ", "Campo Tipo"]


def test_any_damage_gives_findings_that_point_into_the_manual(depot, manual):
    chance = random.Random(1)
    for _ in range(30):
        text = manual
        for _ in range(chance.randrange(25)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(PIECES) + text[at + chance.randrange(30) :]
        result = audit_editions(*(Auditor(depot, from_text(each).lines) for each in (manual, text)))
        for finding in result.findings:
            lines = (manual if finding.in_old else text).count("\n") + 1
            assert finding.line is None or 1 <= finding.line.number <= lines
            assert finding.operation in (None, *depot.operations)


def test_the_end_of_a_lost_value_is_not_joined_to_the_report_s_name(findings):
    assert findings({"daily/prices\n": "daily/prices\n20&day=1\n"}) == [
        ("parameter-not-in-spec", "day", "prices")
    ]


def test_a_link_s_tag_may_be_cut_by_a_line_end(findings):
    address = "https://depot.example/depot/v1/service?report=daily/prices"
    assert findings({address: f'URL: <a\nhref="{address}">{address}</a>'}) == []


def test_a_space_in_the_last_name_of_a_path_is_damage(findings):
    assert findings({"| issuer.country |": "| issuer.c ountry |"}) == []


def test_a_wrapped_name_is_read_though_its_type_is_lost(findings):
    row = "| settledQuantity | number | Cantidad liquidada |"
    assert findings({row: "settledQu\nantity"}) == []
    assert findings({row: "settledQu\nantity\nfeeRate\nnumber Tasa"}) == [
        ("field-not-in-spec", "feeRate", "holdings")
    ]


def test_a_word_of_a_description_is_not_the_end_of_a_path(findings):
    row = "issuer.country string Su país, con el\nprecio de su registro y el precio final"
    assert findings({"| issuer.country | string | Su país |": row}) == []


def test_a_last_piece_alone_on_its_line_renames_a_wrapped_name(findings):
    row = "| settledQuantity | number | Cantidad liquidada |"
    assert findings({row: "settledQ number Cantidad\nuantity\nToday"}) == [
        ("field-not-in-spec", "settledQuantityToday", "holdings"),
        ("field-not-in-table", "settledQuantity", "holdings"),
    ]


def test_among_rows_run_together_a_near_name_is_damage_and_another_is_new(findings):
    crowded = "precio Texto El cierre divisa Texto Su moneda\n" * 3
    rows = "divisn Texto Su moneda\nhaircut Texto Aforo\n"
    assert findings({"| divisa |": f"{crowded}{rows}| divisa |"}) == [
        ("field-not-in-spec", "haircut", "prices")
    ]
    assert len(findings({"| divisa |": f"{rows}| divisa |"})) == 2
