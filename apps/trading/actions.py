"""A trader's acts. The matching service commits each one, with its journal entry, trades and audit entries."""

import hashlib
import uuid
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps import engine
from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.engine import OrderType, QuoteSide, RejectionCode, Side
from apps.instruments.models import Instrument
from apps.instruments.stops import lasting_stop
from apps.matching import client, queries, rights
from apps.matching.messages import Applied, FirmCommand, Sender, Submit
from apps.matching.models import Trade
from apps.participants.queries import role_on
from apps.rulebooks import Edition


@dataclass(frozen=True)
class Execution:
    """What came of a command, as its sender may know it."""

    id: str
    trades: list[Trade]
    # The part of an Order that found no match.
    killed: int = 0


def _require_entitlement(actor: Actor, firm: Firm, instrument: Instrument, *, quoting: bool) -> None:
    actor.require(rights.TRADE, firm.pk)
    edition, seat = instrument.venue.edition, role_on(firm, instrument.segment, clock.now())
    if seat is None:
        raise Refusal(
            _("%(firm)s is not a Participant of the segment %(segment)s.")
            % {"firm": firm, "segment": instrument.segment},
            code="not_a_participant",
            article=edition.trading.entitlement_article,
        )
    if stop := lasting_stop(instrument):
        raise Refusal(stop.sentence, code=stop.code, article=stop.article)
    role = edition.roles.get(seat.role)
    if role is None or not (role.may_quote if quoting else role.may_order):
        sentence = _("A %s cannot enter Quotes.") if quoting else _("A %s cannot enter Orders in this book.")
        raise Refusal(sentence % seat.label, code="not_entitled", article=edition.trading.entitlement_article)
    classes = [each.pk for each in seat.instrument_classes.all()]
    if classes and instrument.instrument_class_id not in classes:
        raise Refusal(
            _("The firm's role does not cover the Instrument Class “%s”.") % instrument.instrument_class,
            code="not_entitled",
            article=role.article,
        )


def _article(edition: Edition, command: FirmCommand, code: RejectionCode, answer: Applied) -> str:
    trading = edition.trading
    closed_for_good = answer.article == edition.membership.closure_article
    general = trading.orders_article if isinstance(command, engine.Order) else trading.quotes_article
    return {
        RejectionCode.FIRM_SUSPENDED: answer.article,
        RejectionCode.MARKET_CLOSED: answer.article if closed_for_good else trading.hours.article,
        RejectionCode.ORDER_IN_PRE_MARKET: trading.hours.article,
        RejectionCode.SIZE_OFF_INCREMENT: trading.lots_article,
        RejectionCode.BELOW_MINIMUM_QUOTE_SIZE: trading.lots_article,
        RejectionCode.BELOW_MINIMUM_TRADING_SIZE: trading.lots_article,
        RejectionCode.HIDDEN_SIZE_UNAVAILABLE: trading.hidden_size.article,
        RejectionCode.UNKNOWN_INSTRUMENT: trading.instruments_article,
        RejectionCode.VISIBLE_ABOVE_SIZE: trading.hidden_size.article,
    }.get(code, general)


def _own_key(actor: Actor, request_key: str) -> str:
    """A key belongs to its sender: two traders of one firm may well both count from 1."""
    return hashlib.sha256(f"{actor.user_id}:{request_key}".encode()).hexdigest() if request_key else ""


def _send(actor: Actor, instrument: Instrument, command: FirmCommand, request_key: str) -> Execution:
    sender = Sender(actor.user_id, actor.label, actor.channel)
    answer = client.submit(instrument.venue_id, Submit(command, sender, _own_key(actor, request_key)))
    if rejection := answer.rejection:
        if rejection.code == RejectionCode.HALTED and answer.stop:
            raise Refusal(rejection.reason, code=answer.stop.code, article=answer.stop.article)
        article = _article(instrument.venue.edition, command, rejection.code, answer)
        raise Refusal(rejection.reason, code=rejection.code.value, article=article)
    trades = queries.trades(actor).filter(venue_id=instrument.venue_id, number__in=answer.trade_numbers)
    killed = sum(event.remaining for event in answer.events if isinstance(event, engine.OrderKilled))
    return Execution(getattr(command, "id", ""), list(trades.order_by("number")), killed)


def enter_quote(
    actor: Actor,
    instrument: Instrument,
    *,
    firm: Firm,
    bid: QuoteSide | None,
    offer: QuoteSide | None,
    quote_id: str = "",
    request_key: str = "",
) -> Execution:
    """Replaces the firm's Quote with the same id. Without an id, the firm has one Quote per instrument."""
    _require_entitlement(actor, firm, instrument, quoting=True)
    command = engine.Quote(str(firm.pk), quote_id or instrument.isin, instrument.isin, bid, offer)
    return _send(actor, instrument, command, request_key)


def send_order(
    actor: Actor,
    instrument: Instrument,
    *,
    firm: Firm,
    side: Side,
    order_type: OrderType,
    price: int,
    size: int,
    request_key: str = "",
) -> Execution:
    _require_entitlement(actor, firm, instrument, quoting=False)
    # Derived from the key, so that a retry is the very same command.
    order_id = (_own_key(actor, request_key) or uuid.uuid4().hex)[:16]
    command = engine.Order(str(firm.pk), order_id, instrument.isin, order_type, side, price, size)
    return _send(actor, instrument, command, request_key)


def cancel_quote(
    actor: Actor, instrument: Instrument, *, firm: Firm, quote_id: str = "", request_key: str = ""
) -> Execution:
    actor.require(rights.TRADE, firm.pk)
    return _send(actor, instrument, engine.CancelQuote(str(firm.pk), quote_id or instrument.isin), request_key)
