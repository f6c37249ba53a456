"""What the venue's records say that the market should be, and the commands that take the engine there."""

from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Min, Q
from msgspec.structs import replace

from apps.engine import (
    Command,
    DefineInstrument,
    Engine,
    Halt,
    MarketRules,
    Phase,
    Reinstate,
    RestateLastTrade,
    Resume,
    SetPhase,
    SetRules,
    Suspend,
    Trade,
)
from apps.instruments.lots import for_engine
from apps.instruments.models import Instrument
from apps.instruments.stops import Stop, covers, stop_on
from apps.matching.cancelling import last_standing_trades
from apps.matching.operator_settings import CENTRAL_COUNTERPARTY, HIDDEN_SIZE
from apps.rulebooks import Edition, next_phase_change
from apps.venues import instructions
from apps.venues.models import MarketInstruction, Venue


def market_rules(edition: Edition, hidden_size: bool = True) -> MarketRules:
    trading = edition.trading
    return MarketRules(hidden_size and trading.hidden_size.value, trading.small_remainder_stays.value)


def _bars(given: list[MarketInstruction]) -> dict[Suspend, str]:
    return {
        Suspend(str(each.firm_id), str(each.segment_id) if each.segment_id else None): each.article
        for each in given
        if each.kind == MarketInstruction.Kind.BAR
    }


def _identity(trade: Trade | None) -> Trade | None:
    """The register does not keep what was left of each side."""
    return trade and replace(trade, buyer_remaining=0, seller_remaining=0)


@dataclass(frozen=True)
class Conditions:
    """They hold until `valid_until`, unless an act raises the venue's revision first."""

    venue: Venue
    edition: Edition
    read_at: datetime
    valid_until: datetime
    trading_day: date
    phase: Phase
    rules: MarketRules
    instruments: dict[str, Instrument]
    # By segment id.
    counterparties: dict[int, str]
    # Each bar in force, with its article.
    bars: dict[Suspend, str]
    # Instructions that the engine has not yet obeyed. Their span may be over already.
    pending: list[MarketInstruction]
    # Set once the market has closed for good, whatever its hours say.
    closure: MarketInstruction | None
    # By ISIN: why an instrument cannot be traded.
    stops: dict[str, Stop]
    # By ISIN, only for instruments that have had a trade cancelled.
    last_trades: dict[str, Trade | None]

    @classmethod
    def read(cls, venue_id: int, now: datetime) -> "Conditions":
        venue = Venue.objects.prefetch_related("editions").get(pk=venue_id)
        edition = venue.edition_at(now)
        calendars = venue.calendars(edition)
        trading_day, phase = instructions.market_phase(venue, now)
        binding = list(instructions.binding(venue_id, now))
        in_force = [each for each in binding if each.ends_at is None or now < each.ends_at]
        closure = next((each for each in in_force if each.kind == MarketInstruction.Kind.CLOSURE), None)
        ahead = MarketInstruction.objects.filter(venue=venue).aggregate(
            start=Min("starts_at", filter=Q(starts_at__gt=now)), end=Min("ends_at", filter=Q(ends_at__gt=now))
        )
        instruments = {instrument.isin: instrument for instrument in venue.instruments.select_related("suspension")}
        changes = [
            *ahead.values(),
            *(term.effective_at for term in venue.editions.all()),
            *instructions.timetable(venue, edition, trading_day).values(),
            *(instrument.lots_change_at for instrument in instruments.values()),
        ]
        return cls(
            venue=venue,
            edition=edition,
            read_at=now,
            valid_until=min([next_phase_change(edition, calendars, now), *(at for at in changes if at and at > now)]),
            trading_day=trading_day,
            phase=Phase.CLOSED if closure else Phase(phase),
            rules=market_rules(edition, HIDDEN_SIZE.value(venue)),
            instruments=instruments,
            counterparties={each.pk: CENTRAL_COUNTERPARTY.value(venue, each) for each in venue.segments.all()},
            bars=_bars(in_force),
            pending=[each for each in binding if each.obeyed_at is None],
            closure=closure,
            stops={isin: stop for isin, each in instruments.items() if (stop := stop_on(each, in_force))},
            last_trades=last_standing_trades(venue),
        )

    def commands_for(self, engine: Engine, engine_day: date | None) -> list[Command]:
        """Bars and halts come before the phase, so that the open matches no Quote that they remove."""
        commands: list[Command] = []
        phase = engine.phase
        if engine_day != self.trading_day and phase != Phase.CLOSED:
            # The service slept through a close.
            commands.append(SetPhase(phase := Phase.CLOSED))
        if engine.rules != self.rules:
            commands.append(SetRules(self.rules))
        known = engine.instruments()
        commands += [
            DefineInstrument(new)
            for new in (for_engine(each, each.lots_at(self.read_at)) for each in self.instruments.values())
            if known.get(new.isin) != new
        ]

        commands += self._halts_for(engine)
        commands += [
            RestateLastTrade(isin, trade)
            for isin, trade in self.last_trades.items()
            if isin not in known or _identity(engine.last_trade(isin)) != _identity(trade)
        ]

        suspended = engine.suspensions()
        fresh = [bar for bar in dict.fromkeys([*self.bars, *_bars(self.pending)]) if bar not in suspended]
        commands += fresh
        commands += [Reinstate(bar.firm, bar.segment) for bar in (*suspended, *fresh) if bar not in self.bars]
        if phase != self.phase:
            commands.append(SetPhase(self.phase))
        return commands

    def _halts_for(self, engine: Engine) -> list[Command]:
        """A halt that was over before the engine heard of it still clears the book."""
        halted = engine.halted()
        missed = {isin for isin, each in self.instruments.items() if any(covers(one, each) for one in self.pending)}
        due = self.stops.keys() | missed
        return [*map(Halt, sorted(due - halted)), *map(Resume, sorted((due | halted) - self.stops.keys()))]

    def article_barring(self, firm: str, isin: str) -> str:
        """Of the closure, or of a bar that covers the instrument, even one over before the engine heard of it."""
        if self.closure:
            return self.closure.article
        instrument = self.instruments.get(isin)
        scopes = (Suspend(firm), Suspend(firm, str(instrument.segment_id) if instrument else None))
        bars = [*self.bars.items(), *_bars(self.pending).items()]
        return next((article for bar, article in bars if bar in scopes), "")
