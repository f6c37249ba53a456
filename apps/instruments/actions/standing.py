"""Suspension, removal, maturity, and the end of a grey market that came to nothing."""

from datetime import datetime

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import TIMER, Actor
from apps.core.errors import Refusal
from apps.core.events import publish
from apps.core.transactions import action, locked
from apps.instruments import articles, audit_acts, rights, timers
from apps.instruments.actions.admitting import check_thresholds
from apps.instruments.actions.common import announce, new_source, require_reason, to_change
from apps.instruments.events import GreyMarketVoided
from apps.instruments.models import Instrument
from apps.notices.actions import write_to_bodies
from apps.venues.instructions import alert_market, lift_bar, market_phase
from apps.venues.models import MarketInstruction


@action
def suspend(actor: Actor, instrument: Instrument, *, reason: str) -> None:
    instrument = to_change(actor, instrument)
    article, kind = articles.suspension(instrument.edition), MarketInstruction.Kind.SUSPENSION
    require_reason(reason, article)
    if instrument.suspension:
        raise Refusal(_("This instrument is already suspended."), code="wrong_state", article=article)
    instrument.suspension = MarketInstruction.objects.create(
        kind=kind,
        venue=instrument.venue,
        isin=instrument.isin,
        source=new_source(kind),
        reason=reason,
        article=article,
        starts_at=clock.now(),
    )
    instrument.save()
    audit_acts.SUSPENDED.record(actor, instrument, reason=reason, article=article)
    effect = _("It cannot be traded until further notice, and all Quotes in it are withdrawn.")
    message = announce(instrument, _("Instrument suspended: %s") % instrument, effect, reason, article=article)
    write_to_bodies(actor, message, rights.MANAGE, instrument.edition.instruments.suspension_told_to)


@action
def lift_suspension(actor: Actor, instrument: Instrument, *, reason: str) -> None:
    instrument = to_change(actor, instrument)
    article = articles.suspension(instrument.edition)
    require_reason(reason, article)
    if instrument.suspension is None:
        raise Refusal(_("This instrument is not suspended."), code="wrong_state", article=article)
    lift_bar(instrument.suspension.source)
    instrument.suspension = None
    instrument.save()
    audit_acts.SUSPENSION_LIFTED.record(actor, instrument, reason=reason, article=article)
    effect = _("Unless a halt covers it, it can be traded again. Quotes must be entered afresh.")
    announce(instrument, _("Suspension lifted: %s") % instrument, effect, reason, article=article)


@action
def remove(actor: Actor, instrument: Instrument, *, reason: str) -> None:
    instrument = to_change(actor, instrument)
    article, waits = articles.removal(instrument.edition), instrument.edition.instruments.removal_outside_hours
    require_reason(reason, article)
    if waits and waits.value and market_phase(instrument.venue, clock.now())[1] != "closed":
        sentence = _("An instrument can be removed only outside market hours. Until the close, suspend it instead.")
        raise Refusal(sentence, code="market_open", article=waits.article)
    _end(instrument, Instrument.State.REMOVED, clock.now())
    audit_acts.REMOVED.record(actor, instrument, reason=reason, article=article)
    effect = _("It can no longer be traded. Trades already concluded stand.")
    announce(instrument, _("Instrument removed: %s") % instrument, effect, reason, article=article)


def mature(instrument: Instrument) -> None:
    """For the record only: trading stops on the day of maturity whether or not this has run."""
    _end(instrument, Instrument.State.MATURED, instrument.matures_at)
    article = instrument.edition.trading.instruments_article
    audit_acts.MATURED.record(TIMER, instrument, article=article, effective_at=instrument.matures_at)


@action
def call_off(actor: Actor, instrument: Instrument, *, reason: str) -> None:
    actor.require(rights.MANAGE)
    article = articles.grey_market(instrument.edition)
    instrument = _unsettled(instrument, reason, article)
    _end(instrument, Instrument.State.CALLED_OFF, clock.now())
    audit_acts.CALLED_OFF.record(actor, instrument, reason=reason, article=article)
    effect = _("It can no longer be traded, and every trade in it is cancelled.")
    announce(instrument, _("Issue called off: %s") % instrument, effect, reason, article=article)
    publish(GreyMarketVoided(actor, instrument, reason, article))


@action
def cancel_grey_trades(actor: Actor, instrument: Instrument, *, reason: str) -> None:
    """For an issue that is far smaller than announced. The instrument stays on the market."""
    actor.require(rights.MANAGE)
    article = articles.smaller_issue(instrument.edition)
    instrument = _unsettled(instrument, reason, article)
    audit_acts.GREY_TRADES_CANCELLED.record(actor, instrument, reason=reason, article=article)
    effect = _("The issue is far smaller than announced, so the trades concluded in its grey market are cancelled.")
    announce(instrument, _("Grey-market trades cancelled: %s") % instrument, effect, reason, article=article)
    publish(GreyMarketVoided(actor, instrument, reason, article))


@action
def reclassify(
    actor: Actor, instrument: Instrument, *, is_liquid: bool, pre_trade_lis: int | None, post_trade_lis: int | None
) -> None:
    instrument = to_change(actor, instrument)
    check_thresholds(pre_trade_lis, post_trade_lis)
    after = {"is_liquid": is_liquid, "pre_trade_lis": pre_trade_lis, "post_trade_lis": post_trade_lis}
    before = {name: getattr(instrument, name) for name in after}
    Instrument.objects.filter(pk=instrument.pk).update(**after)
    audit_acts.RECLASSIFIED.record(actor, instrument, before=before, after=after)


def _unsettled(instrument: Instrument, reason: str, article: str) -> Instrument:
    """Even one that has been removed, since its trades would otherwise go on to settle."""
    alert_market(instrument.venue_id)
    instrument = locked(instrument)
    require_reason(reason, article)
    if not instrument.grey_trades_can_be_undone:
        sentence = _("This is open only for a grey-market issue that stands, up to its first settlement date.")
        raise Refusal(sentence, code="not_grey_market", article=article)
    return instrument


def _end(instrument: Instrument, state: str, moment: datetime) -> None:
    if instrument.suspension:
        lift_bar(instrument.suspension.source)
    if instrument.coming_lots:
        instrument.announced_lots = instrument.lots_change_at = None
        timers.LOT_CHANGE.cancel(instrument)
    instrument.ended_as, instrument.ended_at, instrument.suspension = state, moment, None
    instrument.save()
    if state != Instrument.State.MATURED:
        timers.MATURITY.cancel(instrument)
