import json

import pytest

from tests.commands.shell import Shell
from tests.support import outside_data


@pytest.fixture
def shell(tmp_path):
    yield (shell := Shell(tmp_path))
    assert not shell.home.exists(), "A calculator needs no data folder, and makes none"


def test_deadline_counts_a_window_for_a_script_and_for_a_person(shell):
    question = ("deadline", "france-2020", "admission_reply", "2026-12-18")
    answer = json.loads(shell.output(*question, "--json"))
    assert answer["date"] == "2027-01-05"
    text = shell.output(*question)
    assert "2027-01-05 (Tuesday)" in text
    assert f"Article {answer['article']}" in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("deadline atlantis admission_reply 2027-01-04", "atlantis"),
        ("deadline france-2020 tea_break 2027-01-04", "tea_break"),
        ("deadline france-2020 admission_reply 2027-02-30", "2027-02-30"),
        ("deadline france-2020 resignation_notice 9999-12-31", "9999"),
        ("match absent.jsonl", "absent.jsonl"),
        ("serve", "mtsportal init"),
        ("audit verify", "no installation"),
        ("init --email nobody", "valid email"),
    ],
)
def test_a_refusal_is_one_line_that_names_its_cause(shell, arguments, cause):
    assert cause in shell.refusal(*arguments.split())


@pytest.mark.parametrize(
    ("name", "value"), [("MTSPORTAL_TIME_ZONE", "Europe/Atlantis"), ("DATABASE_URL", "rubbish"), ("EMAIL_URL", "x://y")]
)
def test_a_faulty_setting_is_refused_without_a_traceback(shell, name, value):
    assert "settings" in shell.refusal("serve", **{name: value})


def test_an_exported_edition_passes_the_check_under_a_new_id_and_a_faulty_one_names_its_key(shell):
    text = shell.output("edition", "export", "france-2020").replace('id = "france-2020"', 'id = "ours"')
    file = shell.folder / "ours.toml"
    file.write_text(text)
    assert "ours is sound" in shell.output("edition", "check", file)
    file.write_text(text.replace("lots_article", "lost_article"))
    assert "lost_article" in shell.refusal("edition", "check", file)


def test_match_reproduces_an_example_day_saved_on_windows(shell):
    file = shell.folder / "day.jsonl"
    file.write_text(outside_data("examples/day-1.scenario.jsonl").read_text(), encoding="utf-16", newline="\r\n")

    def fixed_forms(text):
        events = map(json.loads, text.splitlines())
        keys = ("event", "isin", "buyer", "seller", "price", "size", "bids", "asks")
        return [
            event["line"] if event["event"] == "rejected" else [event.get(key) for key in keys]
            for event in events
            if event["event"] in ("trade", "rejected", "depth")
        ]

    expected = outside_data("examples/day-1.events.jsonl").read_text()
    assert fixed_forms(shell.output("match", file)) == fixed_forms(expected)


def test_match_follows_the_edition_and_a_rejection_leaves_the_exit_status_alone(shell):
    lots = {"tick": "0.01", "min_quote": 5, "min_trade": 5, "increment": 1}
    bid = {"price": "99.50", "size": 20, "visible": 5}
    commands = [
        {"op": "instrument", "isin": "FR0011317783", **lots},
        {"op": "phase", "phase": "open"},
        {"op": "quote", "firm": "A", "id": "q", "isin": "FR0011317783", "bid": bid},
    ]
    scenario = "\n".join(map(json.dumps, commands))
    assert "rejected" not in shell.output("match", "-", typed=scenario)
    assert '"rejected","line":3' in shell.output("match", "-", "--edition", "france-legacy", typed=scenario)
