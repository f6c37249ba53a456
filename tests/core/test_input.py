from decimal import Decimal

import pytest
from django.forms import ValidationError

from apps.core import fields, identifiers
from apps.core.api.protocol import form_values
from apps.core.money import format_money, parse_amount
from tests.support import refusal


@pytest.mark.parametrize(
    "typed",
    [
        "10000000",
        "10 000 000",
        "10\u202f000\u202f000",
        "10.000.000,00",
        "10,000,000.00",
        "10'000'000",
        "10m",
        "0,01 bn",
    ],
)
def test_ten_million_is_read_however_it_is_typed(typed):
    assert parse_amount(typed) == 10_000_000


@pytest.mark.parametrize("typed", ["", "ten", "1e6", "NaN", "EUR 5", "1,00,000", "1.2.3", "10 00", "5.", "1" * 16, "٣"])
def test_what_is_not_an_amount_is_refused(typed):
    assert refusal(parse_amount, typed).code == "invalid"


def test_an_ambiguous_amount_is_asked_about():
    assert "could mean 10 500 or 10.5" in refusal(parse_amount, "10.500").message


def test_money_is_exact_to_the_cent():
    assert parse_amount("\N{MINUS SIGN}500,00") == Decimal(-500)
    assert format_money(fields.Money("Fee").clean("1.234,56"), "EUR") == "EUR 1,234.56"


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        (fields.Money, "0.001", "at most two decimals"),
        (fields.Money, "-5", "above zero"),
        (fields.Money, "5%", "“5%” is not an amount"),
        (fields.Nominal, "1.5", "whole number"),
        (fields.Day, "01/02/2027", "written like 2027-03-31"),
    ],
)
def test_a_field_says_what_is_wrong(field, typed, message):
    with pytest.raises(ValidationError) as raised:
        field("Label").clean(typed)
    assert message in raised.value.messages[0]


def test_a_program_cannot_tick_a_box_by_saying_no():
    tick = fields.Tick("Agreed")
    assert [form_values("agreed", tick, [sent]) for sent in ("0", "False", "1", "true")] == [
        *[["false"]] * 2,
        *[["true"]] * 2,
    ]
    assert refusal(form_values, "agreed", tick, ["no"]).field == "agreed"


@pytest.mark.parametrize(
    ("clean", "published", "mistyped"),
    [
        (identifiers.clean_lei, "506700GE1G29325QX363", "506700GE1G29325QX364"),
        (identifiers.clean_isin, "FR0010371401", "FR0010371402"),
        (identifiers.clean_bic, "BDFEFRPP", "BDFE1RPP"),
        (identifiers.clean_iban, "GB82WEST12345698765432", "GB82WEST12345698765433"),
    ],
)
def test_an_identifier_forgives_case_and_spaces_but_not_a_wrong_character(clean, published, mistyped):
    assert clean(f" {published[:4].lower()} {published[4:]}") == published
    for wrong in (mistyped, published[:-1], "", published[:-1] + "é"):
        assert refusal(clean, wrong).status == 400


def test_a_currency_is_an_iso_code():
    assert identifiers.clean_currency(" eur") == "EUR"
    assert refusal(identifiers.clean_currency, "EURO").status == 400
