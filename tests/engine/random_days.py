"""Random trading days on few firms and prices, so that Quotes collide, queue and get amended often."""

from hypothesis import settings
from hypothesis import strategies as st
from msgspec.structs import replace

from apps.engine import (
    CancelAllQuotes,
    CancelQuote,
    DefineInstrument,
    Engine,
    Halt,
    Instrument,
    MarketRules,
    Order,
    OrderType,
    Phase,
    Quote,
    QuoteSide,
    Reinstate,
    Resume,
    SetPhase,
    Side,
    Suspend,
)

FIRMS = "ABCD"
INSTRUMENTS = (
    Instrument("BOND", tick=2, min_quote=10, min_trade=4, increment=2, min_single_sided=6, segment="FR"),
    Instrument("BILL", tick=2, min_quote=8, min_trade=8, increment=2, quoted_in_yield=True, segment="DE"),
)
REPEATABLE = settings(derandomize=True, database=None, deadline=None, max_examples=120)

# Hypothesis draws only the seed: drawing each field gives days too short and too uniform to fill a queue.
days = st.randoms(use_true_random=True).map(lambda random: _day(random, length=200))
market_rules = st.builds(MarketRules, st.booleans(), st.booleans())


def listed_engine(rules):
    engine = Engine(rules)
    for instrument in INSTRUMENTS:
        engine.apply(DefineInstrument(instrument))
    return engine


def _day(random, length):
    commands = [SetPhase(random.choice([Phase.PRE_MARKET, Phase.OFFER, Phase.OPEN]))]
    while len(commands) < length:
        earlier = [command for command in commands[-15:] if isinstance(command, Quote)]
        (kind,) = random.choices(["quote", "amend", "order", "control"], [9, 4 * bool(earlier), 5, 2])
        firm, isin = random.choice(FIRMS), random.choice(["BOND", "BOND", "BILL"])
        if kind == "quote":
            bid, ask = _side(random, isin, Side.BUY), _side(random, isin, Side.SELL)
            commands.append(Quote(firm, random.choice("xyz"), isin, bid, ask))
        elif kind == "amend":
            quote = random.choice(earlier)
            commands.append(replace(quote, bid=_resized(random, quote.bid), ask=_resized(random, quote.ask)))
        elif kind == "order":
            order_type, side = random.choice(list(OrderType)), random.choice(list(Side))
            price = _price(random, isin, Side.SELL if side is Side.BUY else Side.BUY)
            commands.append(Order(firm, "o", isin, order_type, side, price, _size(random, 2, 30)))
        else:
            commands.append(_control(random, firm, isin))
    return commands


def _price(random, isin, side):
    from_mid = 2 * random.randint(-1, 2) + (random.random() < 0.02)
    above_mid = -from_mid if side is Side.BUY else from_mid
    return 100 + above_mid if isin == "BOND" else -above_mid


def _size(random, least, most):
    return random.randrange(least, most + 1, 2) + (random.random() < 0.02)


def _side(random, isin, side):
    if random.random() < 0.25:
        return None
    visible = _size(random, 8, 16) if random.random() < 0.3 else None
    return QuoteSide(_price(random, isin, side), _size(random, 6, 44), visible)


def _resized(random, side):
    if side is None or random.random() < 0.15:
        return None
    return replace(side, size=side.size + random.choice([-10, -4, 0, 2]))


def _control(random, firm, isin):
    segment = random.choice([None, "FR", "DE"])
    weights = {
        SetPhase(Phase.OPEN): 8,
        SetPhase(Phase.OFFER): 5,
        SetPhase(Phase.PRE_MARKET): 1,
        SetPhase(Phase.CLOSED): 0.3,
        CancelQuote(firm, random.choice("xyz")): 4,
        CancelAllQuotes(random.choice([firm, firm, None])): 1,
        Suspend(firm, segment): 2,
        Reinstate(firm, segment): 8,
        Halt(isin): 0.5,
        Resume(isin): 8,
    }
    return random.choices(list(weights), list(weights.values()))[0]
