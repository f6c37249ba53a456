from datetime import date

from django.utils.translation import gettext as _

from apps.audit.trail import apply_changes
from apps.core import clock, events
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action, locked
from apps.venues import audit_acts, editions, rights
from apps.venues.events import CalendarChanged, SettingChanged
from apps.venues.instructions import alert_market
from apps.venues.models import AdoptedEdition, Closure, InstrumentClass, Segment, SettingValue, Venue, VenueEdition
from apps.venues.settings_registry import SETTINGS


def _duplicate(field: str, value: object) -> Refusal:
    return Refusal(_("“%s” is already in use.") % value, code="duplicate", field=field)


@action
def create_venue(
    actor: Actor,
    *,
    code: str,
    name: str,
    mic: str,
    operator_name: str,
    operator_address: str,
    edition: str,
    effective_on: date,
) -> Venue:
    actor.require(rights.MANAGE)
    for field, value in (("code", code), ("mic", mic)):
        if Venue.objects.filter(**{field: value}).exists():
            raise _duplicate(field, value)
    particulars = {"name": name, "mic": mic, "operator_name": operator_name, "operator_address": operator_address}
    if not _has_begun(edition, effective_on):
        raise Invalid(_("A venue's first edition must already be in force."), field="effective_on")
    venue = Venue.objects.create(code=code, **particulars)
    _adopt(venue, edition, effective_on)
    after = {"code": code, **particulars, "edition": edition, "effective_on": effective_on}
    audit_acts.CREATED.record(actor, venue, after=after)
    return venue


@action
def change_venue(actor: Actor, venue: Venue, *, name: str, mic: str, operator_name: str, operator_address: str) -> None:
    actor.require(rights.MANAGE)
    if Venue.objects.filter(mic=mic).exclude(pk=venue.pk).exists():
        raise _duplicate("mic", mic)
    venue = locked(venue)
    before, after = apply_changes(
        venue, {"name": name, "mic": mic, "operator_name": operator_name, "operator_address": operator_address}
    )
    if after:
        audit_acts.CHANGED.record(actor, venue, before=before, after=after)


def _has_begun(edition_id: str, day: date) -> bool:
    with editions.refusing("edition"):
        return day <= clock.today(editions.candidate(edition_id).zone)


def _adopt(venue: Venue, edition_id: str, effective_on: date) -> None:
    library = editions.library()
    if not library.is_bundled(edition_id) and not AdoptedEdition.objects.filter(pk=edition_id).exists():
        with editions.refusing("edition"):
            library.get(edition_id)
            AdoptedEdition.objects.create(id=edition_id, source=library.source(edition_id))
    alert_market(venue.pk)
    VenueEdition.objects.create(venue=venue, edition_id=edition_id, effective_on=effective_on)


@action
def adopt_edition(actor: Actor, venue: Venue, *, edition: str, effective_on: date, reason: str = "") -> None:
    """Matters already open keep their edition."""
    actor.require(rights.MANAGE)
    venue = locked(venue)
    if venue.editions.filter(effective_on=effective_on).exists():
        raise _duplicate("effective_on", effective_on)
    before = {"edition": venue.edition.id}
    # Checked against every zone involved: the day must not have begun in any of them.
    if effective_on <= venue.today() or _has_begun(edition, effective_on):
        raise Invalid(_("A new edition takes effect on a future day, never in the past."), field="effective_on")
    _adopt(venue, edition, effective_on)
    after = {"edition": edition, "effective_on": effective_on}
    audit_acts.EDITION_ADOPTED.record(actor, venue, before=before, after=after, reason=reason)


@action
def withdraw_edition(actor: Actor, term: VenueEdition, reason: str) -> None:
    actor.require(rights.MANAGE)
    if term.effective_at <= clock.now():
        raise Refusal(_("This edition has already taken effect."), code="wrong_state")
    if VenueEdition.objects.filter(pk=term.pk).delete()[0]:
        alert_market(term.venue_id)
        before = {"edition": term.edition_id, "effective_on": term.effective_on}
        audit_acts.EDITION_WITHDRAWN.record(actor, term.venue, before=before, reason=reason)


@action
def add_segment(actor: Actor, venue: Venue, *, code: str, name: str, mic: str, country: str = "") -> Segment:
    actor.require(rights.MANAGE)
    if venue.segments.filter(code=code).exists():
        raise _duplicate("code", code)
    particulars = {"code": code, "name": name, "mic": mic, "country": country}
    audit_acts.SEGMENT_ADDED.record(actor, venue, after=particulars)
    return Segment.objects.create(venue=venue, **particulars)


@action
def change_segment(actor: Actor, segment: Segment, *, name: str, mic: str, country: str = "") -> None:
    actor.require(rights.MANAGE)
    before, after = apply_changes(locked(segment), {"name": name, "mic": mic, "country": country})
    if after:
        audit_acts.SEGMENT_CHANGED.record(actor, segment.venue, before=before, after={"code": segment.code, **after})


@action
def add_instrument_class(actor: Actor, venue: Venue, name: str) -> InstrumentClass:
    actor.require(rights.MANAGE)
    if venue.instrument_classes.filter(name__iexact=name).exists():
        raise _duplicate("name", name)
    audit_acts.CLASS_ADDED.record(actor, venue, after={"name": name})
    return InstrumentClass.objects.create(venue=venue, name=name)


def _require_future(venue: Venue, day: date) -> None:
    if day <= venue.today():
        raise Invalid(_("Only future days can be closed or reopened."), field="day")


@action
def close_day(actor: Actor, venue: Venue, *, calendar: str, day: date, reason: str) -> Closure:
    actor.require(rights.CLOSE_DAYS)
    _require_future(venue, day)
    if why := getattr(venue.calendars(venue.edition), calendar).why_closed(day):
        raise Refusal(_("That day is closed already: %s.") % why, code="duplicate", field="day")
    closure = Closure.objects.create(venue=venue, calendar=calendar, day=day, reason=reason)
    audit_acts.DAY_CLOSED.record(actor, venue, after={"calendar": calendar, "day": day}, reason=reason)
    alert_market(venue.pk)
    events.publish(CalendarChanged(actor, venue))
    return closure


@action
def reopen_day(actor: Actor, closure: Closure, reason: str) -> None:
    actor.require(rights.CLOSE_DAYS)
    _require_future(closure.venue, closure.day)
    if Closure.objects.filter(pk=closure.pk).delete()[0]:
        before = {"calendar": closure.calendar, "day": closure.day}
        audit_acts.DAY_REOPENED.record(actor, closure.venue, before=before, reason=reason)
        alert_market(closure.venue_id)
        events.publish(CalendarChanged(actor, closure.venue))


@action
def change_setting(
    actor: Actor, venue: Venue, *, key: str, value: str, segment: Segment | None = None, reason: str = ""
) -> None:
    actor.require(rights.MANAGE)
    setting = SETTINGS[key]
    if segment is not None and not setting.by_segment:
        raise Invalid(_("This setting is the same for all of a venue's segments."), field="segment")
    try:
        setting.read(value)
    except Refusal as refusal:
        raise Invalid(refusal.message, field="value") from None
    before = {key: setting.text(venue, segment)}
    SettingValue.objects.update_or_create(venue=venue, segment=segment, key=key, defaults={"text": value})
    alert_market(venue.pk)
    after = {key: value, **({"segment": segment.code} if segment else {})}
    audit_acts.SETTING_CHANGED.record(actor, venue, before=before, after=after, reason=reason)
    events.publish(SettingChanged(venue, key))
