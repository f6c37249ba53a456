from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.instruments.filters import InstrumentFilter
from apps.matching import rights
from apps.matching.queries import trades
from apps.trading import api, forms, queries, views
from apps.trading.filters import TradeFilter

MARKET = Resource(
    "market",
    "market",
    _("Market"),
    rights.VIEW_MARKET,
    queries.markets,
    acts=(forms.EnterQuote, forms.SendOrder, forms.CancelQuote),
    listed=queries.live_markets,
)
TRADES = Resource("trade", "trades", _("Trades"), rights.VIEW_TRADES, trades)

urlpatterns = [
    *page_urls(MARKET, views.MarketList, views.MarketDetail),
    *page_urls(TRADES, views.TradeList, views.TradeDetail),
]
api_urlpatterns = [
    *api_urls(MARKET, api.MarketSerializer, InstrumentFilter, dict.fromkeys(MARKET.acts, api.ExecutionSerializer)),
    *api_urls(TRADES, api.TradeSerializer, TradeFilter),
]

menu.add(menu.TRADING, 10, MARKET.title, "market-list", "chart", menu.allowed(rights.VIEW_MARKET))
menu.add(menu.TRADING, 20, TRADES.title, "trade-list", "swap", menu.allowed(rights.VIEW_TRADES))
