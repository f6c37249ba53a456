"""Halting and resuming trading, and moving one day's open or close."""

from datetime import date, datetime, time
from typing import Any

from django.utils.translation import gettext as _

from apps.audit.trail import AuditAct
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.core.wording import long_day, moment_text
from apps.instruments import articles, audit_acts, rights
from apps.instruments.actions.common import announce, new_source, require_on_market, require_reason
from apps.instruments.models import Instrument, Intervention
from apps.instruments.queries import current_interventions
from apps.rulebooks import Phase, phase_times
from apps.venues.instructions import alert_market, require_not_closed, timetable
from apps.venues.models import InstrumentClass, Segment, Venue


def _begin(actor: Actor, venue: Venue, reason: str, article: str) -> None:
    actor.require(rights.INTERVENE)
    alert_market(venue.pk)
    require_not_closed(venue)
    require_reason(reason, article)


def _give(actor: Actor, act: AuditAct, effect: str, **terms: Any) -> Intervention:
    given = Intervention.objects.create(source=new_source(terms["kind"]), **terms)
    after = {"covers": given.scope, "starts_at": given.starts_at, "ends_at": given.ends_at}
    act.record(actor, given, after=after, reason=given.reason, article=given.article)
    announce(given, str(given), f"{given.summary} {effect}".strip(), given.reason, article=given.article)
    return given


@action
def halt(
    actor: Actor,
    venue: Venue,
    *,
    reason: str,
    segment: Segment | None = None,
    instrument_class: InstrumentClass | None = None,
    instrument: Instrument | None = None,
    until: time | None = None,
) -> Intervention:
    """Covers the whole venue unless one part is named. `until` is a time today, on the market's clock."""
    article, zone = articles.halt(venue.edition), venue.edition.trading.hours.zone
    _begin(actor, venue, reason, article)
    parts = {"segment": segment, "instrument_class": instrument_class, "instrument": instrument}
    named = {name: part for name, part in parts.items() if part is not None}
    if len(named) > 1:
        raise Invalid(_("Name one instrument, one class or one segment, or none for the whole venue."), article=article)
    for name, part in named.items():
        if part.venue_id != venue.pk:
            raise Invalid(_("%s belongs to another venue.") % part, field=name)
    if instrument:
        require_on_market(locked(instrument))
    now = clock.now()
    ends_at = None if until is None else datetime.combine(clock.today(zone), until, zone)
    if ends_at and ends_at <= now:
        raise Invalid(_("This time has passed."), article=article, field="until")
    scope = {"venue": venue, "segment": segment, "instrument_class": instrument_class}
    terms = {**scope, "kind": Intervention.Kind.HALT, "isin": instrument.isin if instrument else ""}
    if current_interventions(actor).filter(**terms).exists():
        raise Refusal(_("The same halt is already in force."), code="wrong_state", article=article)
    effect = _("All Quotes there are withdrawn.")
    return _give(
        actor, audit_acts.HALTED, effect, **terms, reason=reason, article=article, starts_at=now, ends_at=ends_at
    )


@action
def resume(actor: Actor, halt: Intervention, *, reason: str) -> None:
    _begin(actor, halt.venue, reason, halt.article)
    halt = locked(halt)
    if not halt.is_halt or halt.state != "in_force":
        raise Refusal(_("Only a halt that is in force can be ended."), code="wrong_state", article=halt.article)
    halt.ends_at = clock.now()
    halt.save()
    audit_acts.RESUMED.record(actor, halt, reason=reason, article=halt.article)
    effect = _("Quotes must be entered afresh. Any other halt or suspension stays in force.")
    announce(halt, _("Trading resumed: %s") % halt.scope, effect, reason, article=halt.article)


class _Day:
    """One Trading Day's hours, as the rulebook has them and as they now stand."""

    def __init__(self, venue: Venue, day: date | None, at: time) -> None:
        day = day or clock.today(venue.edition.trading.hours.zone)
        edition = venue.edition_at(datetime.combine(day, time(12), venue.zone))
        self.zone, self.article = edition.trading.hours.zone, articles.hours_change(edition)
        if not venue.calendars(edition).trading.is_open(day):
            raise Invalid(_("%s is not a Trading Day.") % long_day(day), article=self.article, field="day")
        self.ordinary = {phase: moment for moment, phase in phase_times(edition, day)}
        self.present = timetable(venue, edition, day)
        self.wanted = datetime.combine(day, at, self.zone)

    def require_before(self, phase: Phase, sentence: str) -> None:
        if clock.now() >= self.present[phase]:
            raise Refusal(sentence, code="too_late", article=self.article)

    def require_later_than(self, phase: Phase, field: str) -> None:
        if self.wanted <= self.present[phase]:
            sentence = _("Give a time after %s.") % moment_text(self.present[phase], self.zone)
            raise Invalid(sentence, article=self.article, field=field)

    def span_from(self, phase: Phase) -> dict[str, Any]:
        return {"article": self.article, "starts_at": self.ordinary[phase], "ends_at": self.wanted}


@action
def delay_open(actor: Actor, venue: Venue, *, opens_at: time, reason: str, day: date | None = None) -> Intervention:
    _begin(actor, venue, reason, articles.hours_change(venue.edition))
    hours = _Day(venue, day, opens_at)
    hours.require_before("offer", _("Trading has already begun on that day. Halt it instead."))
    hours.require_later_than("open", "opens_at")
    if hours.wanted >= hours.ordinary["closed"]:
        raise Invalid(_("The open must come before the ordinary close."), article=hours.article, field="opens_at")
    offer = hours.wanted - (hours.ordinary["open"] - hours.ordinary["offer"])
    effect = _("The pre-market lasts until %s.") % moment_text(offer, hours.zone)
    terms = {"venue": venue, "kind": Intervention.Kind.LATE_OPEN, "reason": reason}
    return _give(actor, audit_acts.OPEN_DELAYED, effect, **terms, **hours.span_from("offer"))


@action
def extend_close(actor: Actor, venue: Venue, *, closes_at: time, reason: str, day: date | None = None) -> Intervention:
    _begin(actor, venue, reason, articles.hours_change(venue.edition))
    hours = _Day(venue, day, closes_at)
    hours.require_before("closed", _("The market has already closed on that day."))
    hours.require_later_than("closed", "closes_at")
    terms = {"venue": venue, "kind": Intervention.Kind.LATE_CLOSE, "reason": reason}
    return _give(actor, audit_acts.CLOSE_EXTENDED, "", **terms, **hours.span_from("closed"))


@action
def withdraw_hours(actor: Actor, change: Intervention, *, reason: str) -> None:
    _begin(actor, change.venue, reason, change.article)
    change = locked(change)
    if change.state != "announced":
        sentence = _("Only a change of hours that has not begun can be withdrawn.")
        raise Refusal(sentence, code="wrong_state", article=change.article)
    effect = _("This no longer applies: “%s”") % change.summary
    audit_acts.HOURS_RESTORED.record(
        actor, change, before={"ends_at": change.ends_at}, reason=reason, article=change.article
    )
    change.ends_at = change.starts_at
    change.save()
    announce(change, _("Change of hours withdrawn: %s") % change.scope, effect, reason, article=change.article)
