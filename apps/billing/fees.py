"""Working out what a billing run would invoice or refund. Nothing here writes."""

import calendar
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from itertools import groupby

from django.db.models import F
from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.billing.models import BillingRun, FeeRefund, FeeSchedule, Invoice, Kind, MembershipFee, RoleFee, TradeFee
from apps.core import clock
from apps.core.money import format_money
from apps.core.wording import short_day
from apps.matching.models import Trade
from apps.participants.models import Membership, SegmentRole
from apps.venues.models import Venue

DAY = timedelta(days=1)


@dataclass
class Draft:
    """An invoice to be issued or, if it `corrects` one, a credit note."""

    membership: Membership
    kind: str
    currency: str
    corrects: Invoice | None = None
    lines: list[tuple[str, int]] = field(default_factory=list)
    records: list[MembershipFee | TradeFee | FeeRefund] = field(default_factory=list)

    @property
    def firm(self) -> Firm:
        return self.membership.firm

    @property
    def amount(self) -> int:
        return sum(amount for _text, amount in self.lines)


def _rounded(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)


def pro_rata(annual_fee: int, first: date, last: date) -> int:
    """Within one year. The running total is what is rounded, so a year's parts add up to its fee exactly."""
    year = 365 + calendar.isleap(first.year)
    before, through = first.timetuple().tm_yday - 1, last.timetuple().tm_yday
    return _rounded(annual_fee * through, year) - _rounded(annual_fee * before, year)


def _days(first: date, last: date) -> set[date]:
    return {first + DAY * offset for offset in range((last - first).days + 1)}


def _spans(days: Iterable[date]) -> Iterator[tuple[date, date]]:
    """Unbroken runs of days, each within one year."""
    for _key, run in groupby(enumerate(sorted(days)), lambda pair: (pair[1].toordinal() - pair[0], pair[1].year)):
        members = [day for _index, day in run]
        yield members[0], members[-1]


def period_text(first: date, last: date) -> str:
    return _("%(first)s to %(last)s") % {"first": short_day(first), "last": short_day(last)}


def _end(membership: Membership, role: SegmentRole) -> datetime | None:
    return min(filter(None, (membership.ends_at, role.ends_at)), default=None)


def _days_held(membership: Membership, key: str, first: date, last: date, *, past_ends_only: bool) -> set[date]:
    """A day counts if the role was held for any part of it, on any segment."""
    held: set[date] = set()
    for role in membership.roles.all():
        if role.role == key:
            end, until = _end(membership, role), last
            if end is not None and not (past_ends_only and end > clock.now()):
                until = min(last, (end - timedelta(microseconds=1)).astimezone(membership.zone).date())
            held |= _days(max(first, role.starts_at.astimezone(membership.zone).date()), until)
    return held


def _closed_days(closures: Iterable[BillingRun], first: date, last: date) -> set[date]:
    spans = ((max(run.first_day, first), min(run.last_day or last, last)) for run in closures if run.first_day)
    return {day for span in spans for day in _days(*span)}


def _closures(venue: Venue) -> list[BillingRun]:
    return list(BillingRun.objects.filter(venue=venue, purpose=BillingRun.Purpose.REFUNDS).exclude(issued_at=None))


class _Rates:
    def __init__(self, venue: Venue) -> None:
        schedules = FeeSchedule.objects.filter(venue=venue, withdrawn=False).order_by("-effective_on")
        self.schedules = list(schedules.prefetch_related("fees"))

    def on(self, day: date, role: str) -> RoleFee | None:
        schedule = next((each for each in self.schedules if each.effective_on <= day), None)
        return next((fee for fee in schedule.fees.all() if fee.role == role), None) if schedule else None


def _marked(text: str, rate: RoleFee) -> str:
    return _("%s (example rate)") % text if rate.schedule.is_example else text


def plan_fees(venue: Venue, first: date, last: date) -> list[Draft]:
    rates, closed = _Rates(venue), _closed_days(_closures(venue), first, last)
    drafts = []
    for membership in venue.memberships.select_related("firm").prefetch_related("roles").order_by("firm__name", "pk"):
        drafts += _membership_fees(membership, rates, first, last, closed)
        drafts += _trading_fees(membership, rates, first, last)
    return [draft for draft in drafts if draft.amount]


def _membership_fees(membership: Membership, rates: _Rates, first: date, last: date, closed: set[date]) -> list[Draft]:
    drafts: dict[str, Draft] = {}
    for key in sorted({role.role for role in membership.roles.all()}):
        days = _days_held(membership, key, first, last, past_ends_only=False) - closed
        for billed in MembershipFee.objects.filter(membership=membership, rate__role=key, released=False):
            days -= _standing_days(billed)
        by_rate = defaultdict(list)
        for day in sorted(days):
            if (found := rates.on(day, key)) and found.annual_fee:
                by_rate[found].append(day)
        for rate, rate_days in by_rate.items():
            currency = rate.schedule.currency
            draft = drafts.setdefault(currency, Draft(membership, Kind.MEMBERSHIP_FEE, currency))
            for start, end in _spans(rate_days):
                amount = pro_rata(rate.annual_fee, start, end)
                text = _("%(role)s, %(period)s, at %(fee)s a year") % {
                    "role": rate.label,
                    "period": period_text(start, end),
                    "fee": format_money(rate.annual_fee, currency),
                }
                draft.lines.append((_marked(text, rate), amount))
                fee = MembershipFee(membership=membership, first_day=start, last_day=end)
                fee.rate, fee.price, fee.amount = rate, rate.annual_fee, amount
                draft.records.append(fee)
    return list(drafts.values())


def _standing_days(fee: MembershipFee) -> set[date]:
    refunded = {day for refund in fee.refunds.all() for day in _days(refund.first_day, refund.last_day)}
    return _days(fee.first_day, fee.last_day) - refunded


def _trading_fees(membership: Membership, rates: _Rates, first: date, last: date) -> list[Draft]:
    firm = membership.firm
    register = Trade.objects.filter(venue=membership.venue, trading_day__range=(first, last), cancelled_at=None)
    billed = TradeFee.objects.filter(firm=firm, released=False).values("trade")
    trades = (register.filter(buyer=firm) | register.filter(seller=firm)).exclude(pk__in=billed)
    by_rate: dict[RoleFee, list[TradeFee]] = defaultdict(list)
    nominal: dict[RoleFee, int] = defaultdict(int)
    roles = list(membership.roles.all())
    columns = ("pk", "size", "executed_at", "trading_day", "instrument__segment")
    for pk, size, executed_at, day, segment in trades.order_by("pk").values_list(*columns).iterator():
        role = next((each for each in roles if each.segment_id == segment and each.holds_at(executed_at)), None)
        if role and (found := rates.on(day, role.role)) and (amount := _rounded(size * found.per_million, 10**6)):
            by_rate[found].append(TradeFee(trade_id=pk, firm=firm, rate=found, price=found.per_million, amount=amount))
            nominal[found] += size
    drafts: dict[str, Draft] = {}
    for rate, fees in by_rate.items():
        currency = rate.schedule.currency
        draft = drafts.setdefault(currency, Draft(membership, Kind.TRADING_FEE, currency))
        text = _("Trades as %(role)s, %(period)s: %(count)d, for a nominal of %(nominal)s, at %(fee)s a million") % {
            "role": rate.label,
            "period": period_text(first, last),
            "count": len(fees),
            "nominal": f"{nominal[rate]:,}",
            "fee": format_money(rate.per_million, currency),
        }
        draft.lines.append((_marked(text, rate), sum(fee.amount for fee in fees)))
        draft.records += fees
    return list(drafts.values())


def plan_refunds(venue: Venue, closure: BillingRun | None = None) -> list[Draft]:
    """Billed days on which the firm no longer held its role, or on which the market is closed."""
    closures = [*_closures(venue), *([closure] if closure else [])]
    billed = MembershipFee.objects.filter(
        invoice__venue=venue, released=False, invoice__credited__lt=F("invoice__amount")
    )
    if not any(run.first_day for run in closures):
        now = clock.now()
        ended = venue.memberships.filter(ends_at__lte=now) | venue.memberships.filter(roles__ends_at__lte=now)
        billed = billed.filter(membership__in=ended)
    billed = billed.select_related("invoice", "rate", "membership__firm").order_by("pk")
    drafts: dict[int, Draft] = {}
    for fee in billed.prefetch_related("refunds", "membership__roles", "membership__venue__editions"):
        served = _days_held(fee.membership, fee.rate.role, fee.first_day, fee.last_day, past_ends_only=True)
        served -= _closed_days(closures, fee.first_day, fee.last_day)
        for start, end in _spans(_standing_days(fee) - served):
            draft = drafts.setdefault(
                fee.invoice_id, Draft(fee.membership, Kind.MEMBERSHIP_FEE, fee.invoice.currency, fee.invoice)
            )
            # Part of the invoice may have been credited by hand.
            if amount := min(pro_rata(fee.price, start, end), fee.invoice.creditable - draft.amount):
                text = _("Refund: %(role)s, %(period)s") % {"role": fee.rate.label, "period": period_text(start, end)}
                draft.lines.append((text, amount))
                draft.records.append(FeeRefund(fee=fee, first_day=start, last_day=end))
    return [draft for draft in drafts.values() if draft.amount]
