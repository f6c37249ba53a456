"""Cancelling trades. They stay in the register, marked as cancelled."""

from collections import defaultdict

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps import engine
from apps.core import clock
from apps.core.access import Actor
from apps.core.events import publish
from apps.instruments.models import Instrument
from apps.matching import audit_acts, rights
from apps.matching.events import TradeCancelled
from apps.matching.models import Trade
from apps.notices.actions import Message, tell_firm
from apps.venues.instructions import alert_market
from apps.venues.models import Venue


def cancel_trades(actor: Actor, instrument: Instrument, trades: QuerySet[Trade], *, reason: str, article: str) -> None:
    """Part of an act that has checked the actor's right. Each party gets one notice, which names no other."""
    alert_market(instrument.venue_id)
    facts_by_firm = defaultdict(list)
    for trade in trades.filter(cancelled_at=None).select_related("buyer", "seller", "instrument").order_by("pk"):
        trade.cancelled_at, trade.cancellation_reason, trade.cancellation_article = clock.now(), reason, article
        trade.save()
        terms = {"size": f"{trade.size:,}", "price": trade.decimal_price}
        for firm, deal in (
            (trade.buyer, _("Bought %(size)s at %(price)s")),
            (trade.seller, _("Sold %(size)s at %(price)s")),
        ):
            audit_acts.TRADE_CANCELLED.record(actor, trade, firm_id=firm.pk, reason=reason, article=article)
            facts_by_firm[firm].append((trade.reference, deal % terms))
        publish(TradeCancelled(actor, trade))
    title = _("Trades cancelled: %s") % instrument
    body = _("The venue has cancelled these trades of your firm. They must not be settled, and carry no fee.")
    for firm, facts in facts_by_firm.items():
        message = Message(
            instrument, instrument.venue, instrument.edition, title, f"{body}\n\n{reason}", article, facts
        )
        tell_firm(message, rights.VIEW_TRADES, firm)


def last_standing_trades(venue: Venue) -> dict[str, engine.Trade | None]:
    """By ISIN, for each instrument that has had a trade cancelled."""
    cancelled = Trade.objects.filter(venue=venue, cancelled_at__isnull=False).order_by()
    return {
        isin: _as_fill(isin, Trade.objects.filter(instrument=instrument_id, cancelled_at=None).first())
        for instrument_id, isin in sorted(cancelled.values_list("instrument", "instrument__isin").distinct())
    }


def _as_fill(isin: str, trade: Trade | None) -> engine.Trade | None:
    if trade is None:
        return None
    buyer, seller = (str(trade.buyer_id), trade.buyer_entry, 0), (str(trade.seller_id), trade.seller_entry, 0)
    return engine.Trade(isin, trade.price, trade.size, engine.Side(trade.aggressor), *buyer, *seller)
