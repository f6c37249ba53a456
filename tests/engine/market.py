"""A terse way to drive the engine. Prices and sizes are small numbers, so sums can be checked by eye."""

from msgspec.structs import replace

from apps.engine import (
    DefineInstrument,
    Engine,
    Instrument,
    MarketRules,
    Order,
    OrderType,
    Phase,
    Quote,
    QuoteSide,
    QuoteSideRemoved,
    Rejected,
    SetPhase,
    Side,
    Trade,
)

BOND = Instrument("BOND", tick=1, min_quote=5, min_trade=2, increment=1, segment="FR")
USUAL_RULES = MarketRules()
LEGACY_RULES = MarketRules(hidden_size=False, small_remainder_stays=True)
FOK = OrderType.FILL_OR_KILL


def quote(firm, bid=None, ask=None, id="q", isin="BOND"):
    """Each side is (price, size) or (price, size, visible)."""
    return Quote(firm, id, isin, bid and QuoteSide(*bid), ask and QuoteSide(*ask))


def buy(firm, price, size, type=OrderType.FILL_AND_KILL, isin="BOND"):
    return Order(firm, "o", isin, type, Side.BUY, price, size)


def sell(firm, price, size, type=OrderType.FILL_AND_KILL, isin="BOND"):
    return Order(firm, "o", isin, type, Side.SELL, price, size)


def market(*commands, phase=Phase.OPEN, rules=USUAL_RULES, **bond_changes):
    """An engine listing BOND that has accepted these commands."""
    engine = Engine(rules)
    for command in (DefineInstrument(replace(BOND, **bond_changes)), SetPhase(phase), *commands):
        assert not any(isinstance(event, Rejected) for event in engine.apply(command)), command
    return engine


def trades(events):
    return [(e.buyer, e.seller, e.price, e.size) for e in events if isinstance(e, Trade)]


def removals(events):
    return [(e.firm, e.remaining, e.cause) for e in events if isinstance(e, QuoteSideRemoved)]


def bids(engine, isin="BOND"):
    return list(engine.depth(isin).bids)


def asks(engine, isin="BOND"):
    return list(engine.depth(isin).asks)


def refusal(engine, command):
    """Apply a command that must be refused without changing anything."""
    before = engine.state_hash()
    (event,) = engine.apply(command)
    assert isinstance(event, Rejected)
    assert engine.state_hash() == before
    return event
