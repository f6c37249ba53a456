"""Snapshots, and the encoding of commands and events for a journal."""

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from apps.engine import Command, DefineInstrument, Engine, Event, SetRules, SnapshotError, Suspend

from .market import BOND, LEGACY_RULES, buy, market, quote
from .random_days import REPEATABLE, days, listed_engine, market_rules


def through_msgpack(value, type):
    return msgspec.msgpack.decode(msgspec.msgpack.encode(value), type=type)


@REPEATABLE
@given(market_rules, days, st.integers(0, 200))
def test_a_snapshot_and_the_journal_after_it_match_a_straight_run(rules, day, cut):
    straight = listed_engine(rules)
    for command in day[:cut]:
        straight.apply(command)

    restored = Engine.restore(straight.snapshot())

    for command in day[cut:]:
        replayed = restored.apply(through_msgpack(command, Command))
        assert through_msgpack(replayed, list[Event]) == list(straight.apply(command))
    assert restored.state_hash() == straight.state_hash()


@pytest.mark.parametrize("command", [DefineInstrument(BOND), SetRules(LEGACY_RULES)])
def test_set_up_commands_survive_the_journal(command):
    assert through_msgpack(command, Command) == command


def test_a_quote_is_journalled_by_position_under_a_fixed_tag():
    written = through_msgpack(quote("A", bid=(99, 10, 5)), list)

    assert written == ["quote", "A", "q", "BOND", [99, 10, 5], None]


def test_the_hash_tells_queue_order_apart_but_not_the_route_taken():
    first, second = quote("A", ask=(100, 5)), quote("B", ask=(100, 5))

    assert market(first, second).state_hash() != market(second, first).state_hash()
    assert market(first, second).state_hash() == market(quote("B", ask=(99, 9)), first, second).state_hash()


def test_a_snapshot_of_format_1_still_loads():
    engine = market(quote("A", (99, 5), (100, 20, 8)), buy("T", 100, 2), Suspend("B", "FR"))
    saved = bytes.fromhex(
        "4d5453450001de704c2b9492c3c2a46f70656e9193a773757370656e64a142a24652919398a4424f4e4401050201c0c2"
        "a246529ba57472616465a4424f4e446402a3627579a154a16f00a141a171129298a3627579a141a171630505c00598a4"
        "73656c6ca141a1716412060805"
    )

    assert Engine.restore(saved).state_hash() == engine.state_hash()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda good: b"", "not a snapshot"),
        (lambda good: b"X" + good[1:], "not a snapshot"),
        (lambda good: good[:5] + b"\x09" + good[6:], "format version 9"),
        (lambda good: good[:-1], "damaged"),
        (lambda good: good[:-1] + b"\x06", "damaged"),
    ],
)
def test_a_damaged_or_newer_snapshot_is_refused(damage, message):
    with pytest.raises(SnapshotError, match=message):
        Engine.restore(damage(market(quote("A", ask=(100, 5))).snapshot()))
