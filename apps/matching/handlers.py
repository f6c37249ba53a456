from apps.core import clock
from apps.core.events import handles
from apps.instruments.events import Announcement, GreyMarketVoided
from apps.matching import rights
from apps.matching.cancelling import cancel_trades
from apps.matching.models import Trade
from apps.notices.actions import tell_firm
from apps.participants.queries import members_at


@handles(Announcement)
def tell_participants(event: Announcement) -> None:
    for membership in members_at(event.message.venue, clock.now()):
        tell_firm(event.message, rights.VIEW_MARKET, membership.firm)


@handles(GreyMarketVoided)
def cancel_grey_market_trades(event: GreyMarketVoided) -> None:
    instrument = event.instrument
    trades = Trade.objects.filter(instrument=instrument)
    if instrument.state != instrument.State.CALLED_OFF:
        trades = trades.filter(trading_day__lt=instrument.issue_date)
    cancel_trades(event.actor, instrument, trades, reason=event.reason, article=event.article)
