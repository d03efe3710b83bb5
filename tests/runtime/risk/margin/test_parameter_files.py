import re
from decimal import Decimal

import msgspec
import pytest
from tests.runtime.risk.margin.portfolios import EXAMPLES, SPECS, parameters, product, reader_with

from clearspec.runtime.risk.margin import parameter_file
from clearspec.runtime.risk.margin.calculator import MarginCalculator
from clearspec.runtime.risk.tables.inputs import MarginInputError

TEXT = (EXAMPLES / "parameters.toml").read_text(encoding="utf-8")


@pytest.fixture
def load(reader, tmp_path):
    def from_file(content):
        path = tmp_path / "parámetros"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return MarginCalculator(reader, path).parameters

    return from_file


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_line_ends_change_nothing(load, example, encoding):
    assert load(f"# año\n{TEXT}".replace("\n", "\r\n").encode(encoding)) == example.parameters


def test_json_gives_the_same_parameters(load, example):
    encoded = msgspec.json.Encoder(decimal_format="number").encode(example.parameters)
    assert load(encoded) == example.parameters


def test_no_break_spaces_are_spaces(load, example):
    assert load(TEXT.replace(" ", "\xa0")) == example.parameters


def test_every_digit_is_kept(load):
    rate = "1568483904.52013226318"
    assert load(TEXT.replace("1500.50", rate)).currencies["USD"].exchange_rate == Decimal(rate)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", 'format = "1"', "unquoted"),
        ("level = 2", "level = 2.0", "Write a whole number"),
        ("format = 1", "", "starts with `format = 1`"),
        ("format = 1", "format = 2\nnovelty = 1", "is in format '2'.* newer release"),
        ("range = 1650", "", "SOJ > SOJ072027: range is missing"),
        ("range = 1650", "rnage = 1650", "SOJ > months > 'SOJ072027': .*unknown field `rnage`"),
        ("range = 1650", "range = -1", "must not be below 0"),
        ("range = 1650", "range = nan", "range must be a number"),
        ("range = 1650", "range = 1e999999999", "range must be a number"),
        ("range = 1650", "range = 1e-999999999", "range must be a number"),
        ("range = 1650", "range = 1e99999999999999999999", "impossible exponent"),
        ("range = 1650", "range = 1650,5", r"line \d+.* Write numbers as 1234.56"),
        ("range = 1650", 'range = "1.650,5"', "'SOJ072027' > range: .* Write numbers as"),
        ("range = 1650", "range = 1.650", "SOJ072027: range is 1.650, .* thousands"),
        ("range = 1650", "range = 1650\ntime_charge = 1", "the group Agro does not pay"),
        ("range = 1650", "risk_array = [1, 2]", "2 values for 16 scenarios"),
        ("date = 2027-01-15", "date = 15/01/2027", "Write dates as 2027-01-31"),
        ("date = 2027-01-15", "date = 2027-02-01", "DLR012027: expired on 2027-01-29"),
        ("time_charge = 1000\n", "", "DLR012027: time_charge is missing"),
        ("{ levels = [1, 2], charge = 25000 },", "", r"no charge for levels \[1, 2\]"),
        (", exchange_rate = 1500.50", "", "currencies.USD.exchange_rate is missing"),
        ("interest_rate = 0.30", "", "currencies.ARS.interest_rate is missing"),
        ("interest_rate = 0.04", "interest_rate = []", "currencies > USD > interest_rate"),
        ("rate = 0.45", "rate = 45", "Write 55% as 0.55"),
        ("mid = 0.18", "mid = 0.28", "must rise"),
        ('"Monedas"', '"Moneda"', "Did you mean Monedas"),
        ('"matba_rofex"', '"equity"', "premium is missing"),
        ('"SOJ072027"', '"soj052027"', "listed 2 times"),
        ('["MAI", "SOJ"]', '["MAI", "SOJA"]', "credit 1: product 'SOJA' is unknown"),
        ("open_interest = 8000\n", "", "open_interest is missing"),
        ("contracts = 5000", "contracts = 500", "above the one before"),
        ("option_expiry = 2027-04-23", "", "SOJ052027 C 340: expiry is missing"),
    ],
)
def test_a_fault_is_named_with_its_place(load, old, new, message):
    assert old in TEXT
    with pytest.raises(MarginInputError, match=message):
        load(TEXT.replace(old, new))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 1, "format": 1}', "given twice"),
        ('{"a":' + "[" * 200_000, "nested too deeply"),
        ("a = " + "[" * 900, "nested too deeply"),
        ("a" + ".a" * 50_000 + " = 1", "nested too deeply"),
        ("a = " + "9" * 5000, "not valid TOML"),
    ],
    ids=range(5),
)
def test_a_file_that_is_no_parameter_file_is_refused(load, text, message):
    with pytest.raises(MarginInputError, match=message):
        load(text)


def test_a_file_past_the_size_limit_is_refused(load, monkeypatch):
    monkeypatch.setattr(parameter_file, "MAX_BYTES", 100)
    with pytest.raises(MarginInputError, match="larger than the limit"):
        load(TEXT)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("  margin_year:", "  margin_years:", "margin_year"),
        ("value: deliveries", "value: delivery", "delivery"),
        (
            "      account: {type: text}\n      currency",
            "      who: {type: text}\n      currency",
            "account",
        ),
    ],
)
def test_a_rulebook_that_provides_margin_without_its_data_does_not_load(old, new, message):
    with pytest.raises(AssertionError, match=message):
        reader_with(old, new)


def test_a_rulebook_needs_no_headings_purposes_or_deliveries(example, saved):
    text = (SPECS / "rules.yaml").read_text(encoding="utf-8")
    old = re.sub("(?s)  margin_headings:.*(?=parameters:)|  margin_time_value_styles.*", "", text)
    calculator = MarginCalculator(reader_with(text, old), example.parameters)
    margins = calculator.margins(calculator.read_positions(EXAMPLES / "positions.csv"))
    assert margins["Exportadora"].margin == Decimal("-70180601.18") and not margins.readings()
    amounts = calculator.read_other_groups(saved("cuenta;grupo;importe;Ccy\na;PAF;-1;USD"))
    assert amounts[0].currency == "USD"


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("range = 1000\n", "range = 10\n", "'MAI042027': the range is under 0.5%"),
        ("range = 1000\n", "range = 100000\n", "'MAI042027': the range is more than"),
        ("range = 1000\n", "range = 0\n", "the range is zero"),
        ("price = 326.50\nrange = 1650", "range = 16.5", "'SOJ072027': the range is under a tenth"),
        ("charge = 450", "charge = 4.5", "'SOJ': a spread charge is under"),
        ("time_charge = 1000\n", "time_charge = 100000\n", "the time charge is more"),
        ("low = 0.17, mid = 0.21", "low = 0.0017, mid = 0.0021", "the volatility is under 1%"),
        ("1500.50", "0.00067", "'USD': the exchange rate is 0.00067"),
        ("interest_rate = 0.04", "interest_rate = 4", "Write 4% as 0.04"),
        ("strike = 340", "strike = 34000", "over ten times apart"),
        ("strike = 340", "strike = 340, premium = 650", "It is for one unit"),
    ],
)
def test_a_figure_that_can_hardly_be_right_is_pointed_out(reader, load, old, new, doubt):
    assert old in TEXT
    assert doubt in "".join(MarginCalculator(reader, load(TEXT.replace(old, new))).caveats())


@pytest.mark.parametrize("sign", [1, -1])
def test_risk_arrays_of_losses_are_pointed_out(reader, example, sign):
    rising = [sign * 100 * s.price_move for s in example.method.scenarios]
    put = {"contract": "P", "risk_array": [-gain for gain in rising], "delta": "-0.5"}
    month = {"contract": "F", "risk_array": rising, "options": [put]}
    given = parameters({"X": product(month, option_style="matba_rofex")})
    doubts = [note[:9] for note in MarginCalculator(reader, given).caveats()[1:]]
    assert doubts == ([] if sign > 0 else ["Check 'F'", "Check 'P'"])
