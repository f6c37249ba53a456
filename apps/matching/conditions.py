"""What the venue's records say that the market should be, and the commands that take the engine there."""

from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Min, Q

from apps.engine import Command, DefineInstrument, Engine, MarketRules, Phase, Reinstate, SetPhase, SetRules, Suspend
from apps.instruments.lots import for_engine
from apps.instruments.models import Instrument
from apps.matching.operator_settings import CENTRAL_COUNTERPARTY, HIDDEN_SIZE
from apps.rulebooks import Edition, next_phase_change, phase_at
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


@dataclass(frozen=True)
class Conditions:
    """They hold until `valid_until`, unless an act raises the venue's revision first."""

    venue: Venue
    edition: Edition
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

    @classmethod
    def read(cls, venue_id: int, now: datetime) -> "Conditions":
        venue = Venue.objects.prefetch_related("editions").get(pk=venue_id)
        edition = venue.edition_at(now)
        calendars = venue.calendars(edition)
        trading_day, phase = phase_at(edition, calendars, now)
        binding = list(instructions.binding(venue_id, now))
        in_force = [each for each in binding if each.ends_at is None or now < each.ends_at]
        closure = next((each for each in in_force if each.kind == MarketInstruction.Kind.CLOSURE), None)
        ahead = MarketInstruction.objects.filter(venue=venue).aggregate(
            start=Min("starts_at", filter=Q(starts_at__gt=now)), end=Min("ends_at", filter=Q(ends_at__gt=now))
        )
        changes = [*ahead.values(), *(term.effective_at for term in venue.editions.all())]
        return cls(
            venue=venue,
            edition=edition,
            valid_until=min([next_phase_change(edition, calendars, now), *(at for at in changes if at and at > now)]),
            trading_day=trading_day,
            phase=Phase.CLOSED if closure else Phase(phase),
            rules=market_rules(edition, HIDDEN_SIZE.value(venue)),
            instruments={instrument.isin: instrument for instrument in venue.instruments.all()},
            counterparties={each.pk: CENTRAL_COUNTERPARTY.value(venue, each) for each in venue.segments.all()},
            bars=_bars(in_force),
            pending=[each for each in binding if each.obeyed_at is None],
            closure=closure,
        )

    def commands_for(self, engine: Engine, engine_day: date | None) -> list[Command]:
        """Bars come before the phase, so that the open matches no Quote of a firm that is barred by then."""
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
            for new in (for_engine(each, each.lots) for each in self.instruments.values())
            if known.get(new.isin) != new
        ]

        suspended = engine.suspensions()
        fresh = [bar for bar in dict.fromkeys([*self.bars, *_bars(self.pending)]) if bar not in suspended]
        commands += fresh
        commands += [Reinstate(bar.firm, bar.segment) for bar in (*suspended, *fresh) if bar not in self.bars]
        if phase != self.phase:
            commands.append(SetPhase(self.phase))
        return commands

    def article_barring(self, firm: str, isin: str) -> str:
        """Of the closure, or of a bar that covers the instrument, even one over before the engine heard of it."""
        if self.closure:
            return self.closure.article
        instrument = self.instruments.get(isin)
        scopes = (Suspend(firm), Suspend(firm, str(instrument.segment_id) if instrument else None))
        bars = [*self.bars.items(), *_bars(self.pending).items()]
        return next((article for bar, article in bars if bar in scopes), "")
