"""From price to yield and back. Floats stay inside this module."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from apps.pricing.bonds import Bond, PricingError, require_in_range
from apps.pricing.settlement import ex_dividend_date

_HIGHEST_PRICE = 1_000_000


@dataclass(frozen=True)
class Valuation:
    """Per 100 nominal. For an inflation-linked bond all are real: the index ratio enters the settlement amount."""

    clean: Decimal
    # Negative in an ex-dividend period.
    accrued: Decimal
    yield_percent: Decimal

    @property
    def dirty(self) -> Decimal:
        return self.clean + self.accrued


def _decimal(number: float, places: int) -> Decimal:
    # Adding zero turns -0 into 0.
    return Decimal(f"{number:.{places}f}") + 0


class _CashFlows:
    """What a buyer who settles on a given day will be paid."""

    def __init__(self, bond: Bond, settlement: date) -> None:
        import QuantLib as ql

        require_in_range(settlement)
        if settlement >= bond.maturity:
            raise PricingError(f"Settlement on {settlement} is not before maturity on {bond.maturity}.")
        if bond.accrues_from and settlement < bond.accrues_from:
            raise PricingError(f"Settlement on {settlement} is before interest starts to run on {bond.accrues_from}.")
        self.bond, self.settlement = bond, ql.Date.from_date(settlement)
        schedule = self._regular_schedule(bond.accrues_from or settlement)
        actual = ql.ActualActual(ql.ActualActual.ISMA, schedule)
        day_counts = {"ACT/ACT": actual, "ACT/360": ql.Actual360(), "ACT/365": ql.Actual365Fixed()}
        day_count = day_counts[bond.convention.day_count]
        periods = self._periods([day.to_date() for day in schedule])
        coupons = [self._coupon(start, end, day_count) for start, end in periods if end > settlement and bond.coupon]
        self.leg = ql.Leg([*coupons, ql.SimpleCashFlow(100, ql.Date.from_date(bond.maturity))])
        times = bond.convention.compounding
        self.yield_basis = (actual, ql.Compounded, times) if times else (day_count, ql.Simple, ql.Annual)
        self.accrued = _decimal(coupons[0].accruedAmount(self.settlement) if coupons else 0, 13)

    def _regular_schedule(self, first_day: date) -> Any:
        """Whole periods back from maturity. An irregular first coupon is measured against them."""
        import QuantLib as ql

        maturity, step = self.bond.maturity, self.bond.months_a_period
        months = (maturity.year - first_day.year) * 12 + maturity.month - first_day.month
        end = ql.Date.from_date(maturity)
        return ql.MakeSchedule(
            end - ql.Period((months // step + 1) * step, ql.Months),
            end,
            ql.Period(step, ql.Months),
            calendar=ql.NullCalendar(),
            convention=ql.Unadjusted,
            backwards=True,
        )

    def _periods(self, regular: list[date]) -> list[tuple[date, date]]:
        start, first = self.bond.accrues_from or regular[0], self.bond.first_coupon
        if first and first not in regular:
            raise PricingError(f"{first} is not a coupon date of a bond that matures on {self.bond.maturity}.")
        ends = [day for day in regular if day > start and day >= (first or start)]
        return list(zip([start, *ends], ends, strict=False))

    def _coupon(self, start: date, end: date, day_count: Any) -> Any:
        import QuantLib as ql

        last_cum = ex_dividend_date(self.bond.convention, end)
        # QuantLib wants the first day without the coupon.
        first_ex = ql.Date.from_date(last_cum + timedelta(days=1)) if last_cum else ql.Date()
        runs_from, paid_on, rate = ql.Date.from_date(start), ql.Date.from_date(end), float(self.bond.coupon / 100)
        return ql.FixedRateCoupon(paid_on, 100, rate, day_count, runs_from, paid_on, runs_from, paid_on, first_ex)

    def dirty_price(self, rate: float) -> float:
        import QuantLib as ql

        interest = ql.InterestRate(rate, *self.yield_basis)
        return ql.CashFlows.npv(self.leg, interest, False, self.settlement, self.settlement)

    def rate(self, dirty: float) -> float:
        import QuantLib as ql

        # Bracketed, since days before maturity an ordinary price can mean a yield far from any guess.
        lowest = -0.99 if self.bond.convention.compounding else -0.99 / max(1, self._days_left() / 360)
        low, high = (-0.05, 0.25)
        if low <= lowest or not self.dirty_price(high) < dirty < self.dirty_price(low):
            low, high = lowest, 100
        return ql.Brent().solve(lambda rate: dirty / self.dirty_price(rate) - 1, 1e-13, 0.03, low, high)

    def _days_left(self) -> int:
        return (self.bond.maturity - self.settlement.to_date()).days


def accrued_interest(bond: Bond, settlement: date) -> Decimal:
    """Per 100 nominal."""
    return _CashFlows(bond, settlement).accrued


def at_price(bond: Bond, settlement: date, clean: Decimal) -> Valuation:
    if not clean.is_finite() or not 0 < clean < _HIGHEST_PRICE:
        raise PricingError("The price must be above zero, and per 100 nominal.")
    flows = _CashFlows(bond, settlement)
    try:
        rate = flows.rate(float(clean + flows.accrued))
    except (RuntimeError, ZeroDivisionError):
        raise PricingError(f"No yield from -99% to 10,000% gives a price of {clean}.") from None
    return Valuation(clean, flows.accrued, _decimal(rate * 100, 10))


def at_yield(bond: Bond, settlement: date, yield_percent: Decimal) -> Valuation:
    if not yield_percent.is_finite() or not -99 <= yield_percent <= 10_000:
        raise PricingError("The yield must be from -99 to 10,000 per cent.")
    flows = _CashFlows(bond, settlement)
    try:
        clean = flows.dirty_price(float(yield_percent / 100)) - float(flows.accrued)
    except RuntimeError:
        clean = 0
    if not 0 < clean < _HIGHEST_PRICE:
        raise PricingError(f"A yield of {yield_percent}% gives no price that could be traded.")
    return Valuation(_decimal(clean, 10), flows.accrued, yield_percent)
