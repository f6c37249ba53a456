from dataclasses import dataclass, field, replace
from datetime import timedelta
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.db.models import QuerySet

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor, Right
from apps.engine import Phase, RestingSide
from apps.instruments.models import Instrument, Intervention
from apps.instruments.queries import current_interventions, instruments
from apps.instruments.stops import Stop, stop_on
from apps.matching import client, rights
from apps.matching.messages import View
from apps.participants.models import SegmentRole, holding_at
from apps.rulebooks import PHASE_LABELS


def _seats(actor: Actor, right: Right) -> QuerySet[SegmentRole]:
    now = clock.now()
    seats = SegmentRole.objects.filter(holding_at(now), membership__firm__in=actor.firms_with(right))
    return seats.exclude(membership__ends_at__lte=now)


def markets(actor: Actor) -> QuerySet[Instrument]:
    """Live prices are for a segment's current Participants."""
    if actor.can(rights.VIEW_MARKET):
        return instruments(actor)
    return instruments(actor).filter(segment__in=_seats(actor, rights.VIEW_MARKET).values("segment"))


def live_markets(actor: Actor) -> QuerySet[Instrument]:
    """Those that have an order book. One that matures is listed until that day has begun in every time zone."""
    earliest_today = (clock.now() - timedelta(hours=12)).date()
    return markets(actor).filter(ended_as="", in_order_book=True, maturity__gt=earliest_today)


def trading_firms(actor: Actor, instrument: Instrument) -> QuerySet[Firm]:
    seats = _seats(actor, rights.TRADE).filter(segment=instrument.segment)
    return Firm.objects.filter(pk__in=seats.values("membership__firm"))


class Level(NamedTuple):
    price: Decimal
    size: int


class OwnSide(NamedTuple):
    price: Decimal
    size: int
    visible: int


class OwnQuote(NamedTuple):
    firm: int
    id: str
    bid: OwnSide | None
    offer: OwnSide | None


@dataclass(frozen=True)
class BookView:
    """`phase` is None while the matching service is down."""

    phase: str | None = None
    bids: list[Level] = field(default_factory=list)
    offers: list[Level] = field(default_factory=list)
    last_trade: Level | None = None
    own_quotes: list[OwnQuote] = field(default_factory=list)
    stop: Stop | None = None

    @property
    def phase_label(self) -> str:
        return PHASE_LABELS[self.phase] if self.phase else ""


class MarketReader:
    """Books as the actor may see them. It asks each venue's service once."""

    def __init__(self, actor: Actor) -> None:
        self.actor = actor
        self._views: dict[int, View | None] = {}

    @cached_property
    def interventions(self) -> list[Intervention]:
        return list(current_interventions(self.actor))

    def book(self, instrument: Instrument) -> BookView:
        return replace(self._from_service(instrument), stop=stop_on(instrument, self.interventions))

    def _from_service(self, instrument: Instrument) -> BookView:
        if instrument.venue_id not in self._views:
            own_firms = sorted(self.actor.firms_with(rights.VIEW_MARKET))
            self._views[instrument.venue_id] = client.look(instrument.venue_id, own_firms)
        view = self._views[instrument.venue_id]
        if view is None or (book := view.books.get(instrument.isin)) is None:
            return BookView(view.phase.value if view else None)
        price = instrument.decimal_price

        def levels(pairs: tuple[tuple[int, int], ...]) -> list[Level]:
            # Before the market opens, a firm sees its own Quotes alone.
            hidden = view.phase == Phase.PRE_MARKET and not self.actor.at_venue
            return [] if hidden else [Level(price(at), size) for at, size in pairs]

        def own(side: RestingSide | None) -> OwnSide | None:
            return OwnSide(price(side.price), side.remaining, side.visible) if side else None

        return BookView(
            view.phase.value,
            levels(book.depth.bids),
            levels(book.depth.asks),
            Level(price(book.last_trade[0]), book.last_trade[1]) if book.last_trade else None,
            [
                OwnQuote(int(firm), quote.id, own(quote.bid), own(quote.ask))
                for firm, quotes in view.quotes.items()
                for quote in quotes
                if quote.isin == instrument.isin
            ],
        )
