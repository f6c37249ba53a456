"""A change of lots is written ahead with its time, so it takes effect with no worker running."""

from datetime import date, timedelta

from django.utils.translation import gettext as _

from apps.core.access import TIMER, Actor
from apps.core.errors import Invalid, Refusal
from apps.core.transactions import action
from apps.core.wording import long_day
from apps.instruments import audit_acts, timers
from apps.instruments.actions.common import announce, require_reason, to_change
from apps.instruments.lots import check_lots
from apps.instruments.models import LOT_LABELS, Instrument, Lots
from apps.rulebooks import start_of_day
from apps.venues.queries import reckon

_NOTICE = "lot_change_notice"


def earliest_effect(instrument: Instrument) -> tuple[date, str]:
    """For a change announced today, with its article. Where no notice is due, it is the next Trading Day."""
    venue, edition = instrument.venue, instrument.edition
    if _NOTICE not in edition.windows:
        return venue.calendars(edition).trading.next_open(venue.today()), edition.trading.lots_article
    notice = reckon(venue, edition, _NOTICE, venue.today())
    assert notice.earliest_effect is not None
    return notice.earliest_effect, notice.article


@action
def announce_lots(
    actor: Actor, instrument: Instrument, *, reason: str, effective_on: date | None = None, **sizes: int | None
) -> None:
    """`sizes` are fields of `Lots`. One that is not given stays as it is."""
    instrument = to_change(actor, instrument)
    earliest, article = earliest_effect(instrument)
    require_reason(reason, article)
    if instrument.coming_lots:
        raise Refusal(_("A change is already announced. Withdraw it first."), code="wrong_state", article=article)
    settle_lots(instrument)
    old, day = instrument.lots, effective_on or earliest
    new = old._replace(**sizes)  # type: ignore[arg-type]
    if new == old:
        raise Invalid(_("These are the present lots."), article=article)
    check_lots(instrument, new)
    if day < earliest:
        sentence = _("With the notice that is due, the change can take effect on %s at the earliest.")
        raise Refusal(sentence % long_day(earliest), code="notice_too_short", article=article, field="effective_on")
    if day >= instrument.maturity:
        raise Invalid(_("The instrument will have matured by then."), article=article, field="effective_on")
    instrument.announced_lots, instrument.lots_change_at = new._asdict(), start_of_day(day, instrument.zone)
    instrument.save()
    timers.LOT_CHANGE.set_for(instrument, day - timedelta(days=1), article=article)
    after = {**new._asdict(), "effective_on": day}
    audit_acts.LOTS_ANNOUNCED.record(
        actor, instrument, before=old._asdict(), after=after, reason=reason, article=article
    )
    facts = [
        (LOT_LABELS[name], _("%(new)s, instead of %(old)s") % {"new": _size(size), "old": _size(was)})
        for name, was, size in zip(Lots._fields, old, new, strict=True)
        if size != was
    ]
    effect = _("These sizes apply from %s.") % long_day(day)
    announce(instrument, _("Change of lots: %s") % instrument, effect, reason, article=article, facts=facts)


def _size(size: int | None) -> str:
    return f"{size:,}" if size else _("none")


@action
def withdraw_lots(actor: Actor, instrument: Instrument, *, reason: str) -> None:
    instrument = to_change(actor, instrument)
    article = instrument.edition.trading.lots_article
    require_reason(reason, article)
    if (coming := instrument.coming_lots) is None:
        raise Refusal(_("No change of lots is waiting to take effect."), code="wrong_state", article=article)
    instrument.announced_lots = instrument.lots_change_at = None
    instrument.save()
    timers.LOT_CHANGE.cancel(instrument)
    audit_acts.LOTS_WITHDRAWN.record(actor, instrument, before=coming._asdict(), reason=reason, article=article)
    effect = _("The present sizes go on applying.")
    announce(instrument, _("Change of lots withdrawn: %s") % instrument, effect, reason, article=article)


def settle_lots(instrument: Instrument) -> None:
    """Records a change that has taken effect, if there is one."""
    if instrument.announced_lots is None or instrument.coming_lots:
        return
    after, moment = instrument.announced_lots, instrument.lots_change_at
    before = {name: getattr(instrument, name) for name in after}
    for name, size in after.items():
        setattr(instrument, name, size)
    instrument.announced_lots = instrument.lots_change_at = None
    instrument.save()
    article = instrument.edition.trading.lots_article
    audit_acts.LOTS_CHANGED.record(TIMER, instrument, before=before, after=after, article=article, effective_at=moment)
