"""A bond's terms, and the market conventions by which it is priced."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

# QuantLib's dates end in 1901 and 2199, and a coupon period must fit on either side.
_YEARS = range(1903, 2199)


class PricingError(ValueError):
    """The terms or the figures cannot be priced. The message says why."""


def require_in_range(*days: date | None) -> None:
    for day in days:
        if day is not None and day.year not in _YEARS:
            raise PricingError(f"{day} is outside the years {_YEARS[0]} to {_YEARS[-1]}.")


@dataclass(frozen=True)
class Convention:
    code: str
    title: str
    # A strip keeps the periods of the bond that it was stripped from.
    periods_a_year: int
    # Times a year that the yield compounds; 0 for a simple yield.
    compounding: int
    day_count: Literal["ACT/ACT", "ACT/360", "ACT/365"] = "ACT/ACT"
    pays_coupons: bool = True
    calendar: str = "TARGET"
    settlement_days: int = 2
    ex_dividend_days: int = 0


CONVENTIONS = {
    convention.code: convention
    for convention in (
        Convention("oat", "OAT, and other bonds with yearly coupons", 1, 1),
        Convention("bund", "Bund, Bobl and Schatz", 1, 1),
        Convention("btp", "BTP", 2, 1),
        Convention("gilt", "Gilt", 2, 2, calendar="UK", settlement_days=1, ex_dividend_days=7),
        Convention("bill", "Euro bill", 1, 0, "ACT/360", pays_coupons=False),
        Convention("uk-bill", "Sterling bill", 1, 0, "ACT/365", pays_coupons=False, calendar="UK", settlement_days=1),
        Convention("strip", "Euro strip or zero-coupon bond", 1, 1, pays_coupons=False),
        Convention("gilt-strip", "Gilt strip", 2, 2, pays_coupons=False, calendar="UK", settlement_days=1),
        Convention("frn", "Floating-rate note", 2, 1, "ACT/360"),
    )
}


@dataclass(frozen=True)
class Bond:
    """`coupon` is in per cent a year: the real one of an inflation-linked bond, the current one of a floater."""

    convention: Convention
    coupon: Decimal
    maturity: date
    # The day from which interest runs. Without it, every period is regular.
    accrues_from: date | None = None
    # Needed only if the first period is long.
    first_coupon: date | None = None
    # Only where it is not the convention's.
    coupons_a_year: int | None = None

    def __post_init__(self) -> None:
        require_in_range(self.maturity, self.accrues_from, self.first_coupon)
        if not self.coupon.is_finite() or not 0 <= self.coupon <= 100:
            raise PricingError("The coupon must be from 0 to 100 per cent.")
        if self.coupon and not self.convention.pays_coupons:
            raise PricingError("A bill or a strip has no coupon.")
        if self.coupons_a_year not in (None, 1, 2, 4, 12):
            raise PricingError("A bond pays 1, 2, 4 or 12 coupons a year.")
        if self.accrues_from and self.accrues_from >= self.maturity:
            raise PricingError("Interest must start to run before maturity.")
        if self.first_coupon and not (self.accrues_from and self.accrues_from < self.first_coupon):
            raise PricingError("A first coupon date needs an earlier date from which interest runs.")

    @property
    def months_a_period(self) -> int:
        return 12 // (self.coupons_a_year or self.convention.periods_a_year)
