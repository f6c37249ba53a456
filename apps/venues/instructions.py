"""Market instructions: how an act takes away a firm's right to trade, halts trading or moves the hours.

An act writes one in its own transaction, and the matching service reads them inside each of its own.
Both hold the venue's lock, so no trade commits after a suspension has.
"""

from datetime import date, datetime

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.errors import Refusal
from apps.core.wording import ending_text
from apps.rulebooks import Edition, Phase, phase_at, phase_times
from apps.venues.models import MarketInstruction, Segment, Venue


def lock_market(venue_id: int) -> int:
    """For the matching service. Takes the venue's lock and returns its market revision."""
    return Venue.objects.select_for_update(no_key=True).values_list("market_revision", flat=True).get(pk=venue_id)


def alert_market(venue_id: int) -> None:
    """For an act. Takes the same lock, and makes the service read the venue's state afresh."""
    Venue.objects.filter(pk=venue_id).update(market_revision=F("market_revision") + 1)


def bar_firm(
    venue: Venue,
    firm_id: int,
    source: str,
    *,
    starts_at: datetime,
    ends_at: datetime | None = None,
    segment: Segment | None = None,
    article: str = "",
) -> None:
    alert_market(venue.pk)
    MarketInstruction.objects.create(
        venue=venue,
        firm_id=firm_id,
        segment=segment,
        source=source,
        article=article,
        starts_at=starts_at,
        ends_at=ends_at,
    )


def end_bar(source: str, ends_at: datetime | None) -> None:
    """Moves the end of a bar. One that ends before it has begun is averted, and so withdrawn."""
    for instruction in MarketInstruction.objects.filter(source=source):
        alert_market(instruction.venue_id)
        if ends_at is not None and (ends_at < instruction.starts_at or clock.now() < ends_at == instruction.starts_at):
            instruction.delete()
        else:
            instruction.ends_at = ends_at
            instruction.save(update_fields=["ends_at"])


def lift_bar(source: str) -> None:
    """Ends a bar now, unless it already has an end."""
    if MarketInstruction.objects.filter(source=source, ends_at=None).exists():
        end_bar(source, clock.now())


def close_market(venue: Venue, source: str, *, starts_at: datetime, article: str) -> None:
    alert_market(venue.pk)
    MarketInstruction.objects.create(
        kind=MarketInstruction.Kind.CLOSURE, venue=venue, source=source, article=article, starts_at=starts_at
    )


def withdraw(source: str) -> None:
    """Takes back an instruction that has not begun."""
    for instruction in MarketInstruction.objects.filter(source=source, starts_at__gt=clock.now()):
        alert_market(instruction.venue_id)
        instruction.delete()


def require_not_closed(venue: Venue, field: str = "") -> None:
    """Refuses once the market has closed for good."""
    if closure := binding(venue.pk, clock.now()).filter(kind=MarketInstruction.Kind.CLOSURE).first():
        raise Refusal(
            _("%(venue)s closed on %(moment)s.")
            % {"venue": venue, "moment": ending_text(closure.starts_at, venue.zone)},
            code="venue_closed",
            article=closure.article,
            field=field,
        )


def binding(venue_id: int, moment: datetime) -> QuerySet[MarketInstruction]:
    """Those in force at the moment, and those that have begun without the market having heard of them."""
    return MarketInstruction.objects.filter(
        Q(ends_at=None) | Q(ends_at__gt=moment) | Q(obeyed_at=None), venue_id=venue_id, starts_at__lte=moment
    )


def timetable(venue: Venue, edition: Edition, day: date) -> dict[Phase, datetime]:
    """When each phase of a Trading Day begins, with any delayed open or extended close.

    A delay lengthens the pre-market. The offer phase moves with the open, because Orders trade in it.
    """
    begins = {phase: moment for moment, phase in phase_times(edition, day)}
    kinds, offer_lasts = MarketInstruction.Kind, begins["open"] - begins["offer"]
    changes = MarketInstruction.objects.filter(
        venue=venue,
        kind__in=(kinds.LATE_OPEN, kinds.LATE_CLOSE),
        starts_at__range=(begins["pre_market"], begins["closed"]),
        ends_at__gt=F("starts_at"),
    )
    for kind, moved_to in changes.values_list("kind", "ends_at"):
        assert moved_to is not None
        phase: Phase = "open" if kind == kinds.LATE_OPEN else "closed"
        begins[phase] = max(begins[phase], moved_to)
    begins["offer"] = begins["open"] - offer_lasts
    return begins


def market_phase(venue: Venue, moment: datetime) -> tuple[date, Phase]:
    """As `phase_at`, by the day's own timetable."""
    edition = venue.edition_at(moment)
    calendars = venue.calendars(edition)
    day, phase = phase_at(edition, calendars, moment)
    if calendars.trading.is_open(day):
        for each, begins in timetable(venue, edition, day).items():
            if begins <= moment:
                phase = each
    return day, phase
