from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.core.access import Actor
from apps.core.wording import long_day
from apps.reference import rights
from apps.reference.models import ExchangeRate, LeiRecord


def rates(actor: Actor) -> QuerySet[ExchangeRate]:
    return ExchangeRate.objects.all()


def lei_records(actor: Actor) -> QuerySet[LeiRecord]:
    return LeiRecord.objects.all() if actor.can(rights.VIEW_LEI_RECORDS) else LeiRecord.objects.none()


def lei_record(lei: str) -> LeiRecord | None:
    return LeiRecord.objects.filter(lei=lei).first()


@dataclass(frozen=True)
class Conversion:
    """`amount` is in minor units of `currency`. `day` is None if nothing had to be converted."""

    amount: int
    currency: str
    day: date | None
    # Units for one euro, by currency.
    rates: dict[str, Decimal]

    @property
    def basis(self) -> str:
        if self.day is None:
            return ""
        quoted = ", ".join(f"EUR 1 = {currency} {rate}" for currency, rate in self.rates.items())
        return _("ECB reference rate of %(day)s: %(rates)s") % {"day": long_day(self.day), "rates": quoted}


def convert(amount: int, currency: str, to: str, on: date) -> Conversion | None:
    """At the latest rates up to `on`, both of one day. Rounded down, so rounding never meets a minimum."""
    if currency == to:
        return Conversion(amount, to, None, {})
    needed = sorted({currency, to} - {"EUR"})
    days = ExchangeRate.objects.filter(day__lte=on, currency=needed[0])
    day = (
        days.filter(day__in=ExchangeRate.objects.filter(currency=needed[-1]).values("day"))
        .values_list("day", flat=True)
        .first()
    )
    if day is None:
        return None
    found = ExchangeRate.objects.filter(day=day, currency__in=needed)
    millionths = {"EUR": 1_000_000} | {rate.currency: rate.millionths for rate in found}
    return Conversion(amount * millionths[to] // millionths[currency], to, day, {r.currency: r.rate for r in found})
