from decimal import Decimal, localcontext

import pytest

from apps.engine import price_from_decimal, price_to_decimal


@pytest.mark.parametrize(
    ("text", "millionths"), [("99.55", 99_550_000), ("-0.000001", -1), ("1.500000000", 1_500_000), ("0", 0)]
)
def test_prices_convert_exactly_whatever_the_callers_precision(text, millionths):
    with localcontext(prec=2):
        assert price_from_decimal(Decimal(text)) == millionths
        assert price_to_decimal(millionths) == Decimal(text)


@pytest.mark.parametrize("text", ["99.5500001", "1e-999999", "1000000.01", "-1e999999", "NaN", "sNaN", "Inf"])
def test_a_price_that_does_not_fit_is_refused_not_rounded(text):
    with pytest.raises(ValueError, match=r"more than 6 decimals|not a number from"):
        price_from_decimal(Decimal(text))


@pytest.mark.parametrize(
    ("price", "tick", "text"),
    [
        (100_000_000, 10_000, "100.00"),
        (99_505_000, 10_000, "99.505"),
        (0, 5_000, "0.000"),
        (1, 1, "0.000001"),
    ],
)
def test_a_price_has_the_decimals_of_its_tick_but_loses_none_of_its_own(price, tick, text):
    assert str(price_to_decimal(price, tick)) == text
