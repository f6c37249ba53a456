"""Trading, the cancellation of trades and market making."""

from datetime import time
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from msgspec import Meta

from apps.rulebooks.schema.common import Article, Cited, Count, Percent, Table

_MonthDay = Annotated[str, Meta(pattern=r"^\d\d-\d\d\Z", description='a month and day such as "12-15"')]


class Hours(Table, frozen=True, kw_only=True):
    """When each phase begins, on the clock of `time_zone`."""

    time_zone: str
    pre_market: time
    offer: time
    open: time
    close: time
    article: Article
    reading: str = ""

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Trading(Table, frozen=True, kw_only=True):
    hours: Hours
    hidden_size: Cited[bool]
    small_remainder_stays: Cited[bool]
    single_sided_minimum: Cited[bool]
    strikers: Cited[bool]
    trade_registration: Cited[bool]
    rfq: Cited[bool]
    trs_segment: Cited[bool]
    small_orders_by_hand: Cited[bool]
    ccp_anonymous: Cited[bool]
    mid_price: Cited[bool]
    order_book_gilts_only: Cited[bool] | None = None
    entitlement_article: Article
    quotes_article: Article
    orders_article: Article
    lots_article: Article
    matching_article: Article
    trade_register_article: Article
    instruments_article: Article


class Cancellation(Table, frozen=True, kw_only=True):
    """Minutes run from execution, except `contact_minutes`, which run from the request.

    "close" allows a request until the market closes, plus the operator's grace period.
    """

    one_party_minutes: Cited[Count | Literal["close"]]
    both_parties_minutes: Cited[Count | Literal["close"]]
    unilateral_minutes: Cited[Count]
    decision_minutes: Cited[Count]
    contact_minutes: Cited[Count] | None = None
    reference_mid: Cited[bool]
    poll_minimum: Cited[Count]
    poll_maximum: Cited[Count]
    poll_panel: Cited[Literal["set_list", "random_primary_dealers"]]
    trimming: Cited[Literal["by_side", "by_couple"]]
    keeps_three_quotes: Cited[bool] | None = None
    margin_percent: Cited[Percent]
    outside_fair_spread_suffices: Cited[bool] | None = None


class NoticeToStop(Table, frozen=True, kw_only=True):
    """Trading Days of notice before the month in which a Market Maker stops, or moves to another platform."""

    trading_days: Count
    purpose: Literal["stop", "change_platform"]
    article: Article
    reading: str = ""


class MarketMaking(Table, frozen=True, kw_only=True):
    """None means that the text has no such rule or leaves it to the operator.

    `demotion_after_months` and `removal_after_months` count further bad months after the warning.
    """

    commitments_article: Article
    daily_hours: Cited[Count] | None = None
    exact_hours_pass: Cited[bool] | None = None
    daily_share_percent: Cited[Percent] | None = None
    size_difference_percent: Cited[Percent] | None = None
    peer_count: Cited[Count] | None = None
    peer_multiple: Cited[Count] | None = None
    spread_at_limit_passes: Cited[bool] | None = None
    strip_spread_at_limit_passes: Cited[bool] | None = None
    assessed_by: Cited[Literal["segment", "instrument_class"]] | None = None
    monthly_pass_percent: Cited[Percent] | None = None
    warning_after_months: Cited[Count] | None = None
    warning_cleared_after_months: Cited[Count] | None = None
    warnings_before_suspension: Cited[Count] | None = None
    demotion_after_months: Cited[Count] | None = None
    removal_after_months: Cited[Count] | None = None
    case_for_shortfall: Cited[bool]
    notice_to_stop: NoticeToStop | None = None
    holidays: Cited[Literal["france_or_uk", "country_of_business"]] | None = None
    holiday_choice_by: Cited[_MonthDay] | None = None
