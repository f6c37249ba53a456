"""An edition as a whole."""

from datetime import date
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from msgspec import Meta

from apps.rulebooks.schema.admission import Admission, ParticipantRole
from apps.rulebooks.schema.common import Cited, Currency, Table
from apps.rulebooks.schema.discipline import Discipline
from apps.rulebooks.schema.instruments import Instruments
from apps.rulebooks.schema.market import Cancellation, MarketMaking, Trading
from apps.rulebooks.schema.membership import Membership
from apps.rulebooks.schema.windows import Window

_Id = Annotated[
    str,
    Meta(pattern=r"^[a-z0-9][a-z0-9-]{0,39}\Z", description="up to 40 small letters, digits and hyphens"),
]


class General(Table, frozen=True, kw_only=True):
    time_zone: Cited[str]
    working_days: Cited[str]
    trading_days: Cited[str]
    regulator: Cited[str]
    currency: Cited[Currency]
    exclude_event_day: Cited[bool]
    roll_to_working_day: Cited[bool]


class Edition(Table, frozen=True, kw_only=True):
    format: Literal[1]
    id: _Id
    title: str
    in_force_from: date | None = None
    general: General
    windows: dict[str, Window]
    roles: dict[str, ParticipantRole]
    admission: Admission
    membership: Membership
    discipline: Discipline
    instruments: Instruments = Instruments()
    trading: Trading
    cancellation: Cancellation
    market_making: MarketMaking

    @property
    def zone(self) -> ZoneInfo:
        """The operator's time zone, in which every period ends."""
        return ZoneInfo(self.general.time_zone.value)
