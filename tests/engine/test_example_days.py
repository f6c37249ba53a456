import json
from pathlib import Path

import pytest

from apps.engine import MarketRules
from apps.engine.scenario import run_scenario

EXAMPLES = Path(__file__).parents[3] / "shared" / "examples"


def fixed_events(events):
    """The wording of a rejection is free; only its line is fixed."""
    return [
        event["line"] if event["event"] == "rejected" else event
        for event in events
        if event["event"] in {"trade", "rejected", "depth"}
    ]


@pytest.mark.skipif(not EXAMPLES.is_dir(), reason="the example days are not beside this checkout")
@pytest.mark.parametrize("day", range(1, 7))
def test_an_example_day_gives_its_published_events(day):
    scenario = (EXAMPLES / f"day-{day}.scenario.jsonl").read_text().splitlines()
    published = (EXAMPLES / f"day-{day}.events.jsonl").read_text().splitlines()

    assert fixed_events(run_scenario(scenario, MarketRules())) == fixed_events(map(json.loads, published))
