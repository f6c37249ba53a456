"""Why an instrument cannot be traded. The matching service and the pages ask the same functions."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from msgspec import Struct

from apps.instruments import articles
from apps.instruments.models import Instrument
from apps.venues.models import MarketInstruction


class Stop(Struct, frozen=True):
    code: str
    label: str
    sentence: str
    article: str


def covers(instruction: MarketInstruction, instrument: Instrument) -> bool:
    return (
        instruction.kind in (MarketInstruction.Kind.HALT, MarketInstruction.Kind.SUSPENSION)
        and instruction.venue_id == instrument.venue_id
        and instruction.segment_id in (None, instrument.segment_id)
        and instruction.instrument_class_id in (None, instrument.instrument_class_id)
        and instruction.isin in ("", instrument.isin)
    )


def lasting_stop(instrument: Instrument) -> Stop | None:
    """One that no resumption ends."""
    edition, state, states = instrument.edition, instrument.state, Instrument.State
    if instrument.has_ended:
        sentence, article = {
            states.MATURED: (_("This instrument has matured."), edition.trading.instruments_article),
            states.REMOVED: (_("This instrument has been removed from the market."), articles.removal(edition)),
            states.CALLED_OFF: (_("The issue of this instrument was called off."), articles.grey_market(edition)),
        }[state]
        return Stop(state.value, str(state.label), sentence, article)
    gilts_only = edition.trading.order_book_gilts_only
    if gilts_only and gilts_only.value and not instrument.in_order_book:
        sentence = _("Only gilts trade in the order book. This instrument is for Trade Registration only.")
        return Stop("not_in_order_book", _("No order book"), sentence, gilts_only.article)
    return None


def stop_on(instrument: Instrument, in_force: Iterable[MarketInstruction]) -> Stop | None:
    if stop := lasting_stop(instrument):
        return stop
    if suspension := instrument.suspension:
        sentence = _("This instrument is suspended: %s") % suspension.reason
        return Stop("instrument_suspended", _("Suspended"), sentence, suspension.article)
    if halt := next((each for each in in_force if covers(each, instrument)), None):
        return Stop("halted", _("Halted"), _("Trading is halted: %s") % halt.reason, halt.article)
    return None
