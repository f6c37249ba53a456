from hypothesis import given

from apps.engine import Rejected, Trade

from .naive_model import REFUSED, NaiveMarket
from .random_days import FIRMS, INSTRUMENTS, REPEATABLE, days, listed_engine, market_rules


def outcome(events):
    if any(isinstance(event, Rejected) for event in events):
        return REFUSED
    return [(e.isin, e.buyer, e.seller, e.price, e.size) for e in events if isinstance(e, Trade)]


def resting_sides(engine):
    return {
        (firm, quote.id, quote.isin, buys, side.price, side.remaining, side.visible)
        for firm in FIRMS
        for quote in engine.quotes(firm)
        for buys, side in ((True, quote.bid), (False, quote.ask))
        if side
    }


@REPEATABLE
@given(market_rules, days)
def test_the_engine_agrees_with_the_naive_model_after_every_command(rules, day):
    engine, model = listed_engine(rules), NaiveMarket(rules, INSTRUMENTS)

    for command in day:
        assert outcome(engine.apply(command)) == model.apply(command), command
        assert resting_sides(engine) == {(s.firm, s.id, s.isin, s.buys, s.price, s.left, s.shown) for s in model.book}
        for isin in model.instruments:
            depth = engine.depth(isin)
            assert (depth.bids, depth.asks) == (model.depth(isin, True), model.depth(isin, False))
