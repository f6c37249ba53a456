import uuid
from itertools import zip_longest
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.core import tables
from apps.core.pages import ListPage, RecordPage
from apps.instruments.filters import InstrumentFilter
from apps.instruments.models import Instrument
from apps.instruments.queries import current_interventions
from apps.matching.queries import trades
from apps.participants.queries import memberships
from apps.trading import forms
from apps.trading.filters import TradeFilter
from apps.trading.queries import Level, MarketReader, markets


class _Best(tables.Text):
    """One figure of the instrument's book."""

    def __init__(self, label: Any, side: str, figure: str, css: str = "") -> None:
        super().__init__(label, "isin", css=f"number {css}", orderable=False)
        self.side, self.figure = side, figure

    def value(self, record: Instrument, table: "MarketTable") -> Any:  # type: ignore[override]
        found = getattr(table.reader.book(record), self.side)
        best: Level | None = next(iter(found), None) if isinstance(found, list) else found
        return getattr(best, self.figure, None)

    def render(self, record: Instrument, table: "MarketTable") -> str:
        figure = self.value(record, table)
        return "" if figure is None else f"{figure:,}"


class MarketTable(tables.Table):
    name = tables.Text(_("Instrument"), linkify=lambda record: reverse("market-detail", args=[record.pk]))
    isin = tables.Text(_("ISIN"), css="code")
    venue = tables.Text(_("Venue"), "venue__name")
    bid_size = _Best(_("Bid size"), "bids", "size")
    bid = _Best(_("Bid"), "bids", "price", "bid")
    offer = _Best(_("Offer"), "offers", "price", "offer")
    offer_size = _Best(_("Offer size"), "offers", "size")
    last = _Best(_("Last"), "last_trade", "price")
    phase = tables.Text(_("Phase"), "isin", orderable=False)

    class Meta:
        empty_text = _("No instruments. Prices appear here once your firm is a Participant.")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.reader = MarketReader(self.actor)

    def render_phase(self, record: Instrument) -> str:
        book = self.reader.book(record)
        return book.stop.label if book.stop else book.phase_label or str(_("Service down"))


class MarketList(ListPage):
    table = MarketTable
    filters = InstrumentFilter
    template = "trading/markets.html"

    def context(self) -> dict[str, Any]:
        shown = markets(self.actor).values("venue")
        return {"interventions": current_interventions(self.actor).filter(venue__in=shown)}


class MarketDetail(RecordPage):
    template = "trading/market.html"

    def context(self, record: Instrument) -> dict[str, Any]:
        reader = MarketReader(self.actor)
        book = reader.book(record)
        tickets = [
            (
                act(actor=self.actor, record=record, auto_id=f"{act.slug}_%s"),
                self.resource.act_url(act, record),
                uuid.uuid4().hex,
            )
            for act in (forms.EnterQuote, forms.SendOrder)
            if act.permitted(self.actor, record)
        ]
        own = [] if self.actor.at_venue else memberships(self.actor).filter(venue=record.venue)
        return {
            "book": book,
            "interventions": [
                each for each in reader.interventions if each.venue_id == record.venue_id and not each.is_halt
            ],
            "levels": list(zip_longest(book.bids, book.offers)),
            "tickets": tickets,
            "suspensions": [s for m in own for s in m.current_suspensions if s.segment_id in (None, record.segment_id)],
            "trades": trades(self.actor).filter(instrument=record)[:10],
        }


class TradeTable(tables.Table):
    reference = tables.Link(_("Trade"), css="nowrap")
    executed_at = tables.Moment(_("Time"), seconds=True, order_by="pk")
    instrument = tables.Text(_("Instrument"), "instrument__name")
    isin = tables.Text(_("ISIN"), "instrument__isin", visible=False)
    buyer_shown = tables.Text(_("Buyer"))
    seller_shown = tables.Text(_("Seller"))
    price = tables.Number(_("Price"), "decimal_price", order_by="price")
    size = tables.Number(_("Nominal"))
    status = tables.Status()
    currency = tables.Text(_("Currency"), "instrument__currency", visible=False)
    venue = tables.Text(_("Venue"), "venue__name", visible=False)

    class Meta:
        empty_text = _("No trades.")


class TradeList(ListPage):
    table = TradeTable
    filters = TradeFilter
    intro = _("Where a trade is cleared anonymously, the central counterparty stands in for the other firm.")


class TradeDetail(RecordPage):
    template = "trading/trade.html"
