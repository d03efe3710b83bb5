import pytest

ROW = "| factor1 | number | Primer factor |\n"
KEY = '  "factor1": 1,\n'
NEW = "field-not-in-spec"
GONE = "field-not-in-manual"


def test_a_manual_that_agrees_has_no_finding(audit):
    result = audit()
    assert (result.findings, result.sections) == ([], 3)


def test_a_new_row_is_told_with_its_line_and_its_place_in_the_spec(audit):
    (finding,) = audit({ROW: f"{ROW}| haircut | number | Aforo |\n"}).findings
    assert (finding.rule, finding.name, finding.operation) == (NEW, "haircut", "holdings")
    assert (finding.line.number, finding.spec.line) == (21, 24)


@pytest.mark.parametrize(
    ("edits", "name"),
    [
        ({KEY: f'{KEY}  "haircut": 1,\n'}, "haircut"),
        ({KEY: f"{KEY}  haircut: 1,\n"}, "haircut"),
        ({ROW: f"{ROW}| haircut | Percentage | Aforo |\n"}, "haircut"),
        ({ROW: f"{ROW}| divisa | Texto | Another report has it |\n"}, "divisa"),
        ({ROW: f"{ROW}| fechaInicio | Texto | The request has it |\n"}, "fechaInicio"),
        ({ROW: f"{ROW}| owner.country | string | The issuer has it |\n"}, "country"),
        ({'{"name": "Uno"}': '{"name": "Uno", "country": "CO"}'}, "country"),
        ({KEY: f'{KEY}  "country": "CO",\n'}, "country"),
        ({ROW: f"{ROW}| ledgerld | string | x |\n", KEY: f'{KEY}"ledgerId": 1,\n'}, "ledgerId"),
    ],
)
def test_a_field_counts_once_where_it_is_new(findings, edits, name):
    assert findings(edits) == [(NEW, name, "holdings")]


@pytest.mark.parametrize(
    "name", ["factor2", "factor", "factor11", "factar1", "Factor1", "factor_1"]
)
def test_a_small_rename_is_not_taken_for_damage(audit, name):
    new, gone = sorted(audit({"factor1": name}).findings, key=lambda each: each.rule == GONE)
    assert (new.rule, new.name, gone.rule, gone.name) == (NEW, name, GONE, "factor1")
    assert "factor1" in new.hint


def test_a_removed_field_is_missed_though_another_object_has_its_name(audit):
    edits = {"| issuer.name | string | El emisor |\n": "", '"name": "Dos", ': ""}
    (finding,) = audit(edits).findings
    assert finding.rule == GONE and "issuer.name" in finding.message


def test_a_row_that_left_the_table_is_a_finding_whether_required_or_not(findings):
    required = {"| assetId | string | El activo |\n": ""}
    assert findings(required) == [("field-not-in-table", "assetId", "holdings")]
    assert findings({ROW: ""}) == [("field-not-in-table", "factor1", "holdings")]


def test_a_deprecated_field_may_be_gone(findings):
    spec = {"factor1: {type: number}": "factor1: {type: number, deprecated: true}"}
    assert findings({ROW: "", KEY: ""}, spec=spec) == []


def test_the_keys_of_a_map_are_data(findings):
    spec = {"factor1: {type: number}": "factor1: {additionalProperties: {type: number}}"}
    edits = {KEY: '"factor1": {"ARS": 1},\n', "factor1 | number": "factor1 | object"}
    assert findings(edits, spec=spec) == []


def test_parameters_are_read_from_tables_and_from_addresses(findings):
    assert findings({"?report=daily/prices": "?report=daily/prices&day=1"}) == [
        ("parameter-not-in-spec", "day", "prices")
    ]
    assert findings({"fechaInicio": "fechaInicial"}) == [
        ("parameter-not-in-manual", "fechaInicio", "holdings"),
        ("parameter-not-in-spec", "fechaInicial", "holdings"),
    ]


def test_a_body_field_is_a_field(findings):
    assert findings({"| amount |": "| fee | number | Comisión |\n| amount |"}) == [
        (NEW, "fee", "transfer")
    ]


@pytest.mark.parametrize(
    "address",
    [
        "GET /depot/v1/service?report=daily/rates",
        "GET /depot/v1/accounts/{accountId}/loans",
        "GET /depot/v2/accounts/{accountId}/holdings",
        "DELETE /depot/v1/accounts/{accountId}/holdings",
    ],
)
def test_a_new_section_is_one_finding_that_lists_its_names(audit, address):
    section = f"## Nuevo\n\n{address}\n\n| Campo | Tipo |\n| tasa | number |\n\n## Precios"
    (finding,) = audit({"## Precios": section}).findings
    assert (finding.rule, finding.name) == ("endpoint-not-in-spec", address)
    assert "tasa" in finding.hint


def test_a_section_that_is_gone_is_missed_though_a_list_still_names_it(findings, manual):
    section = manual[manual.index("## Tenencias") : manual.index("## Precios")]
    expected = [
        ("endpoint-not-in-manual", "GET /depot/v1/accounts/{accountId}/holdings", "holdings")
    ]
    assert findings({section: ""}) == expected
    assert findings({section: "- GET /accounts/{accountId}/holdings\n\n"}) == expected


def test_a_table_that_gives_another_report_s_value_is_told(findings):
    assert findings({"| Texto | daily/prices": "| Texto | daily/rates"}) == [
        ("fixed-value-differs", "daily/rates", "prices")
    ]


def test_links_and_cross_references_do_not_start_a_section(findings):
    aside = (
        "Ver https://depot.example/ayuda/inicio. El precio de cada activo se obtiene con "
        "GET /depot/v1/service?report=daily/prices en cualquier momento.\n\n### Respuesta"
    )
    assert findings({"### Respuesta": aside}) == []


def test_a_table_before_the_endpoints_speaks_of_all(findings):
    table = "| Campo | Tipo |\n| traceId | string |\n\n## Tenencias"
    assert findings({"## Tenencias": table}) == [(NEW, "traceId", None)]


def test_a_spec_that_lacks_a_field_is_told(findings):
    assert findings(spec={", divisa: {type: string}": ""}) == [(NEW, "divisa", "prices")]


def test_a_new_address_whose_example_calls_the_old_one_is_a_rename(findings):
    call = "curl https://depot.example/depot/v1/accounts/7/holdings\n\nEjemplo de respuesta"
    assert findings({"}/holdings": "}/stocks", "Ejemplo de respuesta": call}) == [
        ("endpoint-not-in-spec", "GET /depot/v1/accounts/{accountId}/stocks", None),
        ("endpoint-not-in-manual", "GET /depot/v1/accounts/{accountId}/holdings", "holdings"),
    ]
