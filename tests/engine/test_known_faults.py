"""Mistakes that other matching engines have made."""

from apps.engine import CancelQuote, Engine, OrderKilled, RejectionCode, RemovalCause

from .market import FOK, asks, bids, buy, market, quote, refusal, removals, sell, trades


def test_fill_or_kill_neither_counts_nor_cancels_the_firms_own_quote():
    engine = market(quote("A", ask=(100, 5)), quote("B", ask=(100, 5)))

    assert engine.apply(buy("A", 100, 10, FOK)) == [OrderKilled("A", "o", "BOND", 10)]
    assert asks(engine) == [(100, 10)]


def test_fill_or_kill_does_not_count_a_last_fill_below_the_minimum_trading_size():
    engine = market(quote("A", ask=(100, 5)), quote("B", ask=(100, 5)))

    assert engine.apply(buy("T", 100, 6, FOK)) == [OrderKilled("T", "o", "BOND", 6)]


def test_fill_or_kill_does_not_count_hidden_size_that_would_be_cancelled():
    engine = market(quote("A", ask=(100, 9, 5)))

    assert engine.apply(buy("T", 100, 9, FOK)) == [OrderKilled("T", "o", "BOND", 9)]


def test_a_partial_fill_keeps_priority():
    engine = market(quote("A", ask=(100, 10)), quote("B", ask=(100, 10)), buy("T", 100, 3))

    assert trades(engine.apply(buy("T", 100, 2))) == [("T", "A", 100, 2)]


def test_a_size_cut_keeps_priority():
    engine = market(quote("A", bid=(100, 10)), quote("B", bid=(100, 10)), quote("A", bid=(100, 6)))

    assert trades(engine.apply(sell("T", 100, 8))) == [("A", "T", 100, 6), ("B", "T", 100, 2)]


def test_a_size_above_what_was_left_loses_priority_even_if_below_the_original():
    engine = market(quote("A", bid=(100, 10)), quote("B", bid=(100, 10)), sell("T", 100, 4))

    engine.apply(quote("A", bid=(100, 7)))

    assert trades(engine.apply(sell("T", 100, 2))) == [("B", "T", 100, 2)]


def test_self_trade_prevention_takes_the_hidden_reserve_too():
    engine = market(quote("A", ask=(100, 30, 5)))

    assert removals(engine.apply(buy("A", 100, 2))) == [("A", 30, RemovalCause.SELF_TRADE)]
    assert engine.quotes("A") == []
    assert trades(engine.apply(buy("T", 100, 5))) == []


def test_a_killed_remainder_does_not_rest():
    engine = market(quote("A", ask=(100, 5)), buy("T", 100, 20))

    assert bids(engine) == []
    assert engine.apply(quote("B", ask=(100, 5))) == []


def test_a_filled_quote_cannot_be_cancelled():
    engine = market(quote("A", ask=(100, 5)), quote("B", ask=(100, 5)), buy("T", 100, 5))

    assert refusal(engine, CancelQuote("A", "q")).code is RejectionCode.UNKNOWN_QUOTE


def test_no_fill_is_beyond_the_limit_price():
    engine = market(quote("A", (99, 5), (100, 5)), quote("B", (98, 5), (101, 5)))

    assert trades(engine.apply(buy("T", 100, 10))) == [("T", "A", 100, 5)]
    assert trades(engine.apply(sell("T", 99, 10))) == [("A", "T", 99, 5)]


def test_the_last_trade_survives_recovery():
    engine = market(quote("A", ask=(100, 5)), quote("B", ask=(101, 5)), buy("T", 101, 7))

    assert trades([Engine.restore(engine.snapshot()).last_trade("BOND")]) == [("T", "B", 101, 2)]
