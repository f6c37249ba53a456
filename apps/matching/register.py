"""What a batch leaves beside the journal: trades, audit entries and notices."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.db.models import Max
from django.utils.translation import gettext as _

from apps import engine
from apps.accounts.models import Firm
from apps.core.access import Actor, Role
from apps.engine import Command, Event, QuoteSideRemoved, Rejected, RemovalCause, price_to_decimal
from apps.matching import audit_acts, rights
from apps.matching.conditions import Conditions
from apps.matching.messages import Sender
from apps.matching.models import Trade
from apps.notices.actions import Message, tell_firm

SERVICE = Actor("Matching service", channel="market")
# The owner expects the others: they follow from its own acts, or from the close.
_UNEXPECTED = {
    RemovalCause.SUSPENSION,
    RemovalCause.HALT,
    RemovalCause.RESTART,
    RemovalCause.INSTRUMENT_CHANGED,
    RemovalCause.RULES_CHANGED,
}


class Register:
    def __init__(self, conditions: Conditions, batch_number: int, now: datetime) -> None:
        self.conditions = conditions
        self.batch_number = batch_number
        self.now = now
        self._last_number: int | None = None

    def record(self, command: Command, events: Sequence[Event], sender: Sender | None) -> list[int]:
        """Returns the numbers of the trades."""
        if sender is not None:
            self._audit_command(command, events, sender)
        self._report_removals([e for e in events if isinstance(e, QuoteSideRemoved) and e.cause in _UNEXPECTED])
        return [self._register(event).number for event in events if isinstance(event, engine.Trade)]

    def _register(self, fill: engine.Trade) -> Trade:
        conditions = self.conditions
        venue, trading = conditions.venue, conditions.edition.trading
        if self._last_number is None:
            self._last_number = Trade.objects.filter(venue=venue).aggregate(last=Max("number"))["last"] or 0
        self._last_number += 1
        instrument = conditions.instruments[fill.isin]
        counterparty = conditions.counterparties[instrument.segment_id]
        trade = Trade.objects.create(
            venue=venue,
            number=self._last_number,
            reference=f"T{venue.pk}-{self._last_number:08d}",
            batch_number=self.batch_number,
            instrument=instrument,
            buyer_id=int(fill.buyer),
            seller_id=int(fill.seller),
            buyer_entry=fill.buyer_id,
            seller_entry=fill.seller_id,
            aggressor=fill.aggressor.value,
            price=fill.price,
            size=fill.size,
            executed_at=self.now,
            trading_day=conditions.trading_day,
            zone=conditions.edition.zone.key,
            article=trading.trade_register_article,
            central_counterparty=counterparty,
            is_anonymous=bool(counterparty) and trading.ccp_anonymous.value,
        )
        terms = {"isin": fill.isin, "price": trade.decimal_price, "size": fill.size}
        for side, firm_id in (("buy", trade.buyer_id), ("sell", trade.seller_id)):
            audit_acts.TRADED.record(
                SERVICE, trade, firm_id=firm_id, after={"side": side, **terms}, article=trade.article
            )
        return trade

    def _audit_command(self, command: Any, events: Sequence[Event], sender: Sender) -> None:
        firm_id = int(command.firm)
        actor = Actor(sender.label, sender.user_id, frozenset({(Role.TRADER, firm_id)}), sender.channel)
        rejection = next((event for event in events if isinstance(event, Rejected)), None)
        acts: dict[type, Any] = {engine.Quote: audit_acts.QUOTED, engine.Order: audit_acts.ORDERED}
        act = audit_acts.REFUSED if rejection else acts.get(type(command), audit_acts.CANCELLED)
        act.record(
            actor,
            self.conditions.instruments.get(getattr(command, "isin", "")) or self.conditions.venue,
            firm_id=firm_id,
            zone=self.conditions.edition.zone,
            after=_terms(command),
            reason=rejection.reason if rejection else "",
        )

    def _report_removals(self, removals: list[QuoteSideRemoved]) -> None:
        by_firm = defaultdict(list)
        for removal in removals:
            by_firm[int(removal.firm)].append(removal)
        venue, edition = self.conditions.venue, self.conditions.edition
        for firm_id, sides in by_firm.items():
            cause = sides[0].cause
            after = {"cause": cause.value, "quotes": sorted({side.id for side in sides})}
            barred = cause == RemovalCause.SUSPENSION
            article = self.conditions.article_barring(str(firm_id), sides[0].isin) if barred else ""
            if cause == RemovalCause.HALT and (stop := self.conditions.stops.get(sides[0].isin)):
                article = stop.article
            audit_acts.QUOTES_REMOVED.record(SERVICE, venue, firm_id=firm_id, after=after, article=article)
            # A bar and a halt have notices of their own.
            if not barred and cause != RemovalCause.HALT:
                why = (
                    _("The matching service restarted.")
                    if cause == RemovalCause.RESTART
                    else _("The market's terms changed.")
                )
                body = f"{why} {_('Enter again the Quotes that you still want in the book.')}"
                message = Message(venue, venue, edition, _("Your Quotes were withdrawn"), body)
                tell_firm(message, rights.TRADE, Firm.objects.get(pk=firm_id))


def _terms(command: Any) -> dict[str, Any]:
    terms: dict[str, Any] = {"id": getattr(command, "id", _("all"))}
    if isinstance(command, engine.Order):
        terms |= {
            "type": command.type,
            "side": command.side,
            "price": price_to_decimal(command.price),
            "size": command.size,
        }
    if isinstance(command, engine.Quote):
        for name, side in (("bid", command.bid), ("offer", command.ask)):
            if side is not None:
                terms[name] = {"price": price_to_decimal(side.price), "size": side.size, "visible": side.visible}
    return terms
