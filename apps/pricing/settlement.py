"""When a trade settles, and for how much."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import TYPE_CHECKING, NamedTuple

from apps.pricing.bonds import Convention, PricingError, require_in_range

if TYPE_CHECKING:
    from apps.pricing.valuation import Valuation


class SettlementAmount(NamedTuple):
    """In hundredths of the currency."""

    principal: int
    accrued: int
    total: int


def settlement_amount(valuation: "Valuation", nominal: int, index_ratio: Decimal = Decimal(1)) -> SettlementAmount:
    """Each part is rounded on its own, so that a confirmation adds up."""
    if nominal <= 0:
        raise PricingError("The nominal must be above zero.")
    if not index_ratio.is_finite() or index_ratio <= 0:
        raise PricingError("The index ratio must be above zero.")
    # A price per 100, times the nominal, is already in hundredths.
    principal, accrued = (
        int((per_100 * nominal * index_ratio).to_integral_value(ROUND_HALF_UP))
        for per_100 in (valuation.clean, valuation.accrued)
    )
    return SettlementAmount(principal, accrued, principal + accrued)


def _business_days_from(day: date, days: int, calendar: str) -> date:
    import QuantLib as ql

    require_in_range(day)
    calendars = {"TARGET": ql.TARGET, "UK": ql.UnitedKingdom}
    if calendar not in calendars:
        raise PricingError(f"The settlement calendar must be one of: {', '.join(calendars)}.")
    return calendars[calendar]().advance(ql.Date.from_date(day), days, ql.Days).to_date()


def settlement_date(
    traded_on: date, days: int = 2, calendar: str = "TARGET", first_settlement: date | None = None
) -> date:
    """A trade in the grey market waits for the issue's first settlement date."""
    if days < 0:
        raise PricingError("A trade cannot settle before it is made.")
    return max(_business_days_from(traded_on, days, calendar), first_settlement or date.min)


def ex_dividend_date(convention: Convention, coupon_date: date) -> date | None:
    """The last settlement date on which the buyer gets the coupon, where there is an ex-dividend period."""
    if not convention.ex_dividend_days:
        return None
    return _business_days_from(coupon_date, -convention.ex_dividend_days, convention.calendar)
