"""Phases, suspensions, cancellations, and changes of instrument or rules."""

import pytest
from msgspec.structs import replace

from apps.engine import (
    CancelAllQuotes,
    CancelQuote,
    DefineInstrument,
    Engine,
    Phase,
    Reinstate,
    RejectionCode,
    RemovalCause,
    SetPhase,
    SetRules,
    Suspend,
)

from .market import BOND, LEGACY_RULES, USUAL_RULES, asks, bids, buy, market, quote, refusal, removals, trades

LIST_BUND = DefineInstrument(replace(BOND, isin="BUND", segment="DE"))


def test_the_market_starts_closed():
    assert Engine().phase is Phase.CLOSED


def test_the_pre_market_takes_crossing_quotes_but_no_orders():
    engine = market(quote("A", ask=(100, 5)), phase=Phase.PRE_MARKET)

    assert engine.apply(quote("B", bid=(101, 5))) == []
    assert refusal(engine, buy("T", 100, 5)).code is RejectionCode.ORDER_IN_PRE_MARKET


def test_in_the_offer_phase_orders_trade_but_quotes_do_not():
    engine = market(quote("A", ask=(100, 5)), phase=Phase.OFFER)

    assert engine.apply(quote("B", bid=(101, 5))) == []
    assert trades(engine.apply(buy("T", 100, 5))) == [("T", "A", 100, 5)]


def test_the_close_empties_the_book_and_refuses_entry():
    engine = market(quote("A", ask=(100, 5)))

    assert removals(engine.apply(SetPhase(Phase.CLOSED))) == [("A", 5, RemovalCause.CLOSE)]
    assert refusal(engine, quote("A", ask=(100, 5))).code is RejectionCode.MARKET_CLOSED
    assert refusal(engine, buy("T", 100, 5)).code is RejectionCode.MARKET_CLOSED


def test_a_segment_suspension_leaves_other_segments_alone():
    engine = market(LIST_BUND, quote("A", ask=(100, 5)), quote("A", ask=(100, 6), id="b", isin="BUND"))

    assert removals(engine.apply(Suspend("A", "DE"))) == [("A", 6, RemovalCause.SUSPENSION)]
    assert "the DE segment" in refusal(engine, buy("A", 100, 5, isin="BUND")).reason
    assert engine.apply(quote("A", ask=(101, 5))) == []


@pytest.mark.parametrize(("lifted", "kept"), [(None, "FR"), ("FR", None)])
def test_lifting_one_scope_of_suspension_leaves_the_other(lifted, kept):
    engine = market(Suspend("A"), Suspend("A", "FR"), Reinstate("A", lifted))

    assert engine.suspensions() == [Suspend("A", kept)]
    assert refusal(engine, quote("A", ask=(100, 5))).code is RejectionCode.FIRM_SUSPENDED


def test_ids_belong_to_their_firm():
    engine = market(quote("A", (99, 5), (101, 6)), quote("B", ask=(102, 7)))

    assert removals(engine.apply(CancelQuote("A", "q"))) == [("A", 5, "cancelled"), ("A", 6, "cancelled")]
    assert asks(engine) == [(102, 7)]


def test_reusing_an_id_on_another_instrument_moves_the_quote():
    engine = market(LIST_BUND, quote("A", bid=(99, 5)), quote("A", bid=(99, 5), isin="BUND"))

    assert (bids(engine), bids(engine, "BUND")) == ([], [(99, 5)])


def test_cancel_all_takes_one_firm_or_everybody():
    engine = market(quote("A", ask=(100, 5)), quote("B", ask=(100, 6)), quote("C", ask=(100, 7)))

    assert removals(engine.apply(CancelAllQuotes("B"))) == [("B", 6, "cancelled")]
    events = engine.apply(CancelAllQuotes(None, RemovalCause.RESTART))
    assert removals(events) == [("A", 5, "restart"), ("C", 7, "restart")]


@pytest.mark.parametrize(
    ("repeat", "change", "cause"),
    [
        (DefineInstrument(BOND), DefineInstrument(replace(BOND, tick=2)), RemovalCause.INSTRUMENT_CHANGED),
        (SetRules(USUAL_RULES), SetRules(LEGACY_RULES), RemovalCause.RULES_CHANGED),
    ],
)
def test_changed_terms_remove_resting_quotes_but_repeated_ones_do_not(repeat, change, cause):
    engine = market(quote("A", ask=(100, 10)), buy("T", 100, 2))

    assert not engine.apply(repeat)
    assert removals(engine.apply(change)) == [("A", 8, cause)]
    assert engine.last_trade("BOND").price == 100


def test_the_last_price_is_forgotten_when_the_instrument_turns_to_yield():
    engine = market(quote("A", ask=(100, 10)), buy("T", 100, 2))

    engine.apply(DefineInstrument(replace(BOND, quoted_in_yield=True)))

    assert engine.last_trade("BOND") is None


@pytest.mark.parametrize(
    "fault", [{"tick": 0}, {"increment": 0}, {"min_trade": 0}, {"min_quote": 1}, {"min_single_sided": 1}]
)
def test_an_impossible_instrument_is_refused(fault):
    engine = market()

    assert refusal(engine, DefineInstrument(replace(BOND, **fault))).code is RejectionCode.INVALID_INSTRUMENT
    assert engine.instruments() == {"BOND": BOND}


def test_depth_gives_five_levels_unless_told_otherwise():
    engine = market(*(quote("A", bid=(price, 5), id=str(price)) for price in range(90, 97)))

    assert [price for price, _ in bids(engine)] == [96, 95, 94, 93, 92]
    assert engine.depth("BOND", levels=1).bids == ((96, 5),)
