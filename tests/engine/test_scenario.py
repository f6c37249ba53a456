import json

import pytest

from apps.engine import MarketRules
from apps.engine.scenario import run_scenario

INSTRUMENT = {"op": "instrument", "isin": "X", "tick": "0.01", "min_quote": 5, "min_trade": 5, "increment": 1}
OPEN = {"op": "phase", "phase": "open"}
DEPTH = {"op": "depth", "isin": "X"}
ORDER = {
    "op": "order",
    "firm": "B",
    "id": "o",
    "isin": "X",
    "type": "fak",
    "side": "buy",
    "price": "100",
    "size": 9,
}


def offer(price, size=5):
    return {"op": "quote", "firm": "A", "id": "q", "isin": "X", "ask": {"price": price, "size": size}}


def run(*lines):
    texts = [line if isinstance(line, str) else json.dumps(line) for line in lines]
    return json.loads(json.dumps(list(run_scenario(texts, MarketRules()))))


def test_a_trade_is_followed_by_what_it_left_behind():
    assert run(INSTRUMENT, OPEN, offer("99.5", size=12), ORDER, ORDER) == [
        {"event": "trade", "isin": "X", "buyer": "B", "seller": "A", "price": "99.50", "size": 9},
        {"event": "quote_side_removed", "line": 4, "firm": "A", "id": "q", "isin": "X"}
        | {"side": "sell", "price": "99.50", "remaining": 3, "cause": "below_minimum"},
        {"event": "order_killed", "line": 5, "firm": "B", "id": "o", "isin": "X", "remaining": 9},
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{not json", "cannot be read as JSON"),
        ('{"op": "depth", "isin": "\udcff"}', "cannot be read as JSON"),
        pytest.param('{"note": ' + "[" * 100_000, "cannot be read as JSON", id="deeply nested"),
        ("[1]", "Expected `object`"),
        ({"isin": "X"}, "missing required field `op`"),
        ({"op": "launch"}, "launch"),
        ({"op": "phase", "phase": "lunch"}, "lunch"),
        ({"op": "cancel", "firm": "A"}, "missing required field `id`"),
        (ORDER | {"firm": ""}, "firm"),
        (ORDER | {"size": "9"}, "size"),
        (ORDER | {"size": True}, "size"),
        (ORDER | {"size": 10**30}, "size"),
        (ORDER | {"price": 99.5}, "price"),
        (ORDER | {"price": "NaN"}, "'NaN' is not a decimal number"),
        (offer("99.5000001"), "ask price 99.5000001 has more than 6 decimals"),
        (ORDER | {"isin": "Y"}, "Y is unknown"),
        (DEPTH | {"isin": "Y"}, "Y is unknown"),
        (INSTRUMENT | {"tick": "0"}, "tick 0 must be above zero"),
    ],
)
def test_a_bad_line_is_rejected_with_its_cause_and_the_run_goes_on(line, cause):
    rejected, depth = run(INSTRUMENT, OPEN, line, DEPTH)

    assert (rejected["event"], rejected["line"]) == ("rejected", 3)
    assert cause in rejected["reason"]
    assert depth == {"event": "depth", "isin": "X", "bids": [], "asks": []}


def test_blank_lines_count_and_a_byte_order_mark_is_ignored():
    (rejected,) = run("\ufeff" + json.dumps(INSTRUMENT), "", " \r\n", ORDER)

    assert (rejected["line"], rejected["code"]) == (4, "market_closed")


@pytest.mark.parametrize(
    ("tick", "price", "printed"),
    [
        ("0.001", "99.5", "99.500"),
        ("0.50", "100", "100.00"),
        ("1", "100.0", "100"),
        ("0.005", "-0.01", "-0.010"),
    ],
)
def test_prices_print_with_the_decimals_of_the_tick(tick, price, printed):
    (depth,) = run(INSTRUMENT | {"tick": tick, "quoted_in_yield": True}, OPEN, offer(price), DEPTH)

    assert depth["asks"] == [[printed, 5]]


def test_a_suspension_may_name_a_segment():
    scope = {"firm": "A", "segment": "FR"}
    suspend, reinstate = {"op": "suspend"} | scope, {"op": "reinstate"} | scope

    (rejected,) = run(INSTRUMENT | {"segment": "FR"}, OPEN, suspend, offer("99"), reinstate, offer("99"))

    assert (rejected["line"], rejected["code"]) == (4, "firm_suspended")
