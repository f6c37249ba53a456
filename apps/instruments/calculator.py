"""Price, yield, accrued interest and settlement amount of an admitted instrument."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps import pricing
from apps.core import fields
from apps.core.errors import Invalid
from apps.engine import price_to_decimal
from apps.instruments.models import Instrument
from apps.instruments.prices import read_price

_SIX_PLACES = Decimal("0.000001")


def bond_of(instrument: Instrument) -> pricing.Bond:
    convention = instrument.pricing_convention
    accrues_from = instrument.issue_date if convention.pays_coupons else None
    return pricing.Bond(
        convention, instrument.coupon_percent, instrument.maturity, accrues_from, instrument.first_coupon
    )


def usual_settlement(instrument: Instrument, traded_on: date) -> date:
    convention = instrument.pricing_convention
    return pricing.settlement_date(
        traded_on, convention.settlement_days, convention.calendar, instrument.first_settlement
    )


@dataclass(frozen=True)
class Calculation:
    settlement: date
    nominal: int
    # Per 100 nominal.
    clean: Decimal
    accrued: Decimal
    dirty: Decimal
    yield_percent: Decimal
    amount: pricing.SettlementAmount


def _figure(label: Any, **options: Any) -> fields.Checked:
    def read(text: str) -> Decimal:
        return price_to_decimal(read_price(text))

    return fields.Checked(label, read, required=False, **options)


class Calculator(forms.Form):
    """Changes nothing, so it is sent with GET. With neither a price nor a yield, it works at par."""

    price = _figure(_("Clean price"))
    yield_percent = _figure(_("Or yield, in per cent"))
    nominal = fields.Nominal(_("Nominal"), required=False, help_text=_("If empty, the Minimum Trading Size."))
    settlement = fields.Day(_("Settlement date"), required=False, help_text=_("If empty, that of a trade made today."))
    index_ratio = _figure(_("Index ratio"), help_text=_("As the issuer publishes it for the settlement date."))

    def __init__(self, data: Any, instrument: Instrument) -> None:
        super().__init__(data)
        self.instrument = instrument
        self.result: Calculation | None = None
        if instrument.kind == Instrument.Kind.INFLATION_LINKED:
            self.fields["index_ratio"].required = True
        else:
            del self.fields["index_ratio"]

    def clean(self) -> None:
        if self.errors:
            return
        try:
            self.result = calculate(self.instrument, **self.cleaned_data)
        except Invalid as refusal:
            self.add_error(refusal.field, refusal.message)


def calculate(
    instrument: Instrument,
    *,
    price: Decimal | None = None,
    yield_percent: Decimal | None = None,
    nominal: int | None = None,
    settlement: date | None = None,
    index_ratio: Decimal = Decimal(1),
) -> Calculation:
    if price is not None and yield_percent is not None:
        raise Invalid(_("Give a price or a yield, not both."), field="yield_percent")
    nominal = nominal or instrument.lots.min_trade
    try:
        bond, settlement = bond_of(instrument), settlement or usual_settlement(instrument, instrument.venue.today())
        if yield_percent is None:
            value = pricing.at_price(bond, settlement, Decimal(100) if price is None else price)
        else:
            value = pricing.at_yield(bond, settlement, yield_percent)
        amount = pricing.settlement_amount(value, nominal, index_ratio)
    except pricing.PricingError as error:
        raise Invalid(str(error), field="price" if yield_percent is None else "yield_percent") from None
    figures = (value.clean, value.accrued, value.dirty, value.yield_percent)
    clean, accrued, dirty, rate = (figure.quantize(_SIX_PLACES) for figure in figures)
    return Calculation(settlement, nominal, clean, accrued, dirty, rate, amount)
