"""The eleven rules, on a bond with a Minimum Quote Size of 5 and a Minimum Trading Size of 2."""

import pytest

from apps.engine import (
    OrderKilled,
    Phase,
    Reinstate,
    RejectionCode,
    RemovalCause,
    RestingSide,
    SetPhase,
    Side,
    Suspend,
    Trade,
)

from .market import FOK, LEGACY_RULES, asks, bids, buy, market, quote, refusal, removals, sell, trades


def test_the_best_price_trades_first_and_then_the_earliest():
    engine = market(quote("A", ask=(101, 5)), quote("B", ask=(100, 5)), quote("C", ask=(100, 5)))

    events = engine.apply(buy("T", 101, 15))

    assert trades(events) == [("T", "B", 100, 5), ("T", "C", 100, 5), ("T", "A", 101, 5)]


def test_rule_1_a_trade_is_at_the_resting_price_and_the_rest_of_the_order_is_killed():
    engine = market(quote("A", bid=(100, 10)))

    assert engine.apply(sell("T", 98, 14)) == [
        Trade("BOND", 100, 10, Side.SELL, "A", "q", 0, "T", "o", 4),
        OrderKilled("T", "o", "BOND", 4),
    ]


@pytest.mark.parametrize(
    ("command", "code", "wording"),
    [
        (
            quote("A", (99_505_000, 50)),
            "price_off_tick",
            "bid price 99.505 is not a multiple of the tick of 0.01",
        ),
        (quote("A", (0, 50)), "price_out_of_range", "bid price 0.00 must be above zero"),
        (quote("A", (10**30, 50)), "price_out_of_range", "at most 1,000,000"),
        (quote("A", (10_000, 55)), "size_off_increment", "55 is not a multiple of the increment of 10"),
        (quote("A", (10_000, 10**20)), "size_out_of_range", "above the limit of 1,000,000,000,000"),
        (quote("A", (10_000, 50), (20_000, 40)), "below_minimum_quote_size", "offer size 40 is below"),
        (quote("A", (10_000, 50), (10_000, 50)), "crossed_quote", "0.01 must be below the offer price 0.01"),
        (quote("A", (10_000, 60, 70)), "visible_above_size", "70 is above the whole size of 60"),
        (quote("A", (10_000, 60, 0)), "below_minimum_quote_size", "0 is below the Minimum Quote Size of 50"),
        (quote("A", (10_000, 60, 55)), "size_off_increment", "visible bid size 55"),
        (quote("A"), "empty_quote", "needs a bid, an offer or both"),
        (quote("A", (10_000, 50), isin="OTHER"), "unknown_instrument", "OTHER"),
        (buy("T", 10_000, 10), "below_minimum_trading_size", "10 is below the Minimum Trading Size of 20"),
        (buy("T", 10_000, 25), "size_off_increment", "Order size 25"),
        (buy("T", 10_001, 20), "price_off_tick", "Order price 0.010001"),
        (buy("T", 10_000, 20, isin="OTHER"), "unknown_instrument", "OTHER"),
    ],
)
def test_rule_2_a_faulty_command_is_refused_whole_and_leaves_the_earlier_quote(command, code, wording):
    engine = market(quote("A", ask=(10_000, 50)), tick=10_000, min_quote=50, min_trade=20, increment=10)

    rejected = refusal(engine, command)

    assert rejected.code == code
    assert wording in rejected.reason


def test_rule_3_matching_stops_below_the_minimum_trading_size():
    engine = market(quote("A", ask=(100, 5)), quote("B", ask=(100, 10)))

    events = engine.apply(buy("T", 100, 6))

    assert trades(events) == [("T", "A", 100, 5)]
    assert events[-1] == OrderKilled("T", "o", "BOND", 1)


def test_rule_4_a_resting_remainder_stays_at_the_minimum_and_goes_below_it():
    engine = market(quote("A", ask=(100, 7)))

    assert removals(engine.apply(buy("T", 100, 2))) == []
    assert removals(engine.apply(buy("T", 100, 2))) == [("A", 3, RemovalCause.BELOW_MINIMUM)]
    assert asks(engine) == []


@pytest.mark.parametrize(("size", "rests", "removed"), [(15, [(101, 5)], []), (14, [], [4]), (10, [], [])])
def test_rule_4_an_aggressing_quote_rests_only_a_large_enough_remainder(size, rests, removed):
    engine = market(quote("A", ask=(100, 10)), quote("B", bid=(90, 5)))

    events = engine.apply(quote("B", bid=(101, size)))

    assert trades(events) == [("B", "A", 100, 10)]
    assert removals(events) == [("B", left, RemovalCause.BELOW_MINIMUM) for left in removed]
    assert bids(engine) == rests
    assert len(engine.quotes("B")) == len(rests)


def test_rule_5_a_topped_up_side_goes_to_the_back_where_the_aggressor_reaches_it_again():
    engine = market(quote("A", ask=(100, 20, 6)), quote("B", ask=(100, 5)))
    assert asks(engine) == [(100, 11)]

    events = engine.apply(buy("T", 100, 17))

    assert trades(events) == [("T", "A", 100, 6), ("T", "B", 100, 5), ("T", "A", 100, 6)]
    assert engine.quotes("A")[0].ask == RestingSide(100, remaining=8, visible=6, entered_visible=6)


def test_rule_5_the_visible_part_is_topped_up_only_once_it_is_below_the_minimum():
    engine = market(quote("A", ask=(100, 12, 8)))

    engine.apply(buy("T", 100, 3))
    assert asks(engine) == [(100, 5)]
    engine.apply(buy("T", 100, 2))
    assert asks(engine) == [(100, 7)]


def test_rule_5_an_aggressing_quote_trades_its_hidden_size_too():
    engine = market(quote("A", ask=(100, 20)))

    assert trades(engine.apply(quote("B", bid=(100, 30, 6)))) == [("B", "A", 100, 20)]
    assert bids(engine) == [(100, 6)]


def test_rule_6_a_firms_own_side_is_cancelled_and_matching_goes_on():
    engine = market(quote("A", bid=(90, 5), ask=(100, 5)), quote("B", ask=(101, 5)))

    events = engine.apply(buy("A", 101, 5))

    assert removals(events) == [("A", 5, RemovalCause.SELF_TRADE)]
    assert trades(events) == [("A", "B", 101, 5)]
    assert bids(engine) == [(90, 5)]


def test_rule_6_a_firms_own_side_survives_when_matching_has_already_stopped():
    engine = market(quote("B", ask=(100, 5)), quote("A", ask=(100, 7)), buy("A", 100, 6))

    assert asks(engine) == [(100, 7)]


def test_rule_7_a_fill_or_kill_order_fills_wholly_or_changes_nothing():
    engine = market(quote("A", ask=(100, 12, 6)), quote("B", ask=(101, 5)))
    before = engine.state_hash()

    assert engine.apply(buy("T", 101, 19, FOK)) == [OrderKilled("T", "o", "BOND", 19)]
    assert engine.state_hash() == before
    assert [size for *_, size in trades(engine.apply(buy("T", 101, 17, FOK)))] == [6, 6, 5]


@pytest.mark.parametrize(
    ("first", "second", "seller"),
    [
        ((100, 10), (100, 10), "A"),
        ((100, 10, 6), (100, 8, 6), "A"),
        ((100, 10, 6), (100, 10, 7), "B"),
        ((100, 10), (100, 10, 10), "B"),
        ((101, 10), (100, 10), "B"),
    ],
)
def test_rule_8_a_replaced_side_keeps_its_place_only_if_nothing_but_a_cut_changed(first, second, seller):
    engine = market(quote("A", ask=first), quote("B", ask=(100, 10)), quote("A", ask=second))

    assert trades(engine.apply(buy("T", 100, 2))) == [("T", seller, 100, 2)]


def test_rule_8_a_side_that_keeps_its_place_is_not_topped_up():
    engine = market(quote("A", ask=(100, 20, 8)), buy("T", 100, 2), quote("A", ask=(100, 18, 8)))

    assert asks(engine) == [(100, 6)]


def test_rule_8_a_side_left_out_is_withdrawn():
    engine = market(quote("A", (99, 5), (101, 5)), quote("A", bid=(99, 5)))

    assert (bids(engine), asks(engine)) == ([(99, 5)], [])


def test_rule_8_the_old_offer_leaves_before_the_new_bid_enters():
    engine = market(quote("A", (99, 5), (101, 5)))

    assert engine.apply(quote("A", (102, 5), (104, 5))) == []
    assert (bids(engine), asks(engine)) == ([(102, 5)], [(104, 5)])


def test_rule_9_at_the_open_later_sides_aggress_earlier_ones():
    engine = market(
        quote("A", bid=(102, 10)), quote("B", ask=(100, 22, 6)), quote("C", bid=(101, 6)), phase=Phase.OFFER
    )

    assert trades(engine.apply(SetPhase(Phase.OPEN))) == [("A", "B", 102, 10), ("C", "B", 100, 6)]
    assert (bids(engine), asks(engine)) == ([], [(100, 6)])


@pytest.mark.parametrize(("bid_price", "showing"), [(99, 6), (100, 8)])
def test_rule_9_only_a_side_that_trades_shows_its_visible_size_afresh(bid_price, showing):
    engine = market(quote("A", bid=(bid_price, 5)), quote("B", ask=(100, 30, 8)), buy("T", 100, 2), phase=Phase.OFFER)

    engine.apply(SetPhase(Phase.OPEN))

    assert asks(engine) == [(100, showing)]


def test_rule_10_a_suspended_firm_loses_its_quotes_and_is_refused_until_reinstated():
    engine = market(quote("A", (99, 5), (101, 6)), quote("B", ask=(102, 5)))

    assert removals(engine.apply(Suspend("A"))) == [("A", 5, "suspension"), ("A", 6, "suspension")]
    assert refusal(engine, quote("A", (99, 5))).code is RejectionCode.FIRM_SUSPENDED
    assert refusal(engine, buy("A", 102, 5)).code is RejectionCode.FIRM_SUSPENDED
    engine.apply(Reinstate("A"))
    assert trades(engine.apply(buy("A", 102, 5))) == [("A", "B", 102, 5)]


def test_rule_11_the_lowest_yield_is_the_best_bid_and_may_be_negative():
    engine = market(quote("A", (2, 5), (-4, 5)), quote("B", (-1, 5), (-3, 5)), quoted_in_yield=True)

    assert (bids(engine), asks(engine)) == ([(-1, 5), (2, 5)], [(-3, 5), (-4, 5)])
    assert trades(engine.apply(sell("T", 0, 10))) == [("B", "T", -1, 5)]
    assert "must be above the offer yield" in refusal(engine, quote("C", (1, 5), (2, 5))).reason


def test_where_small_remainders_stay_rules_3_and_4_do_not_apply():
    engine = market(quote("A", ask=(100, 5)), quote("B", ask=(100, 5)), rules=LEGACY_RULES)

    assert trades(engine.apply(buy("T", 100, 6))) == [("T", "A", 100, 5), ("T", "B", 100, 1)]
    assert trades(engine.apply(quote("C", bid=(100, 5)))) == [("C", "B", 100, 4)]
    assert bids(engine) == [(100, 1)]


def test_without_hidden_size_a_side_must_show_all_of_itself():
    engine = market(quote("A", ask=(100, 10, 10)), rules=LEGACY_RULES)

    assert refusal(engine, quote("A", ask=(100, 10, 5))).code is RejectionCode.HIDDEN_SIZE_UNAVAILABLE


def test_a_single_sided_quote_has_its_own_minimum_on_entry_and_after_a_fill():
    engine = market(quote("A", ask=(100, 6)), quote("B", bid=(90, 3)), min_single_sided=3)

    assert refusal(engine, quote("B", (90, 3), (110, 5))).code is RejectionCode.BELOW_MINIMUM_QUOTE_SIZE
    engine.apply(buy("T", 100, 3))
    assert asks(engine) == [(100, 3)]
