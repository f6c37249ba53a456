"""The bundled files say what the rulebooks say."""

from datetime import date
from operator import attrgetter

import pytest

from apps.rulebooks import WINDOW_LABELS, Cited
from tests.rulebooks.bundled import DOMESTIC_2016, DOMESTIC_2023, EDITIONS, FRANCE, IDS, LEGACY, UK

UNITS = {"d": "days", "wd": "working_days", "td": "trading_days", "m": "months"}

# Length, unit and article; "+" marks a minimum and "MM" a window for Market Makers alone.
WINDOWS = {
    "admission_reply": "10 wd 3.2.1 | 8 d 2.3 | 10 wd 3.2.1 | 10 wd 3.2.1 | 10 wd 3.2.1",
    "resignation_notice": "3 m 3.4.1 | 3 m 2.7 | 3 m 3.4.1 | 3 m 3.4.1 | 3 m 3.4",
    "status_change_notice": "3 m 3.3.1(d) | | 3 m 3.3.1(d) | 3 m 3.3.1(d) |",
    "capital_cure": "3 m 3.5.2(a) | | 3 m 3.5.2(a) | 3 m 3.5.2(a) | 3 m 3.5.2(a)",
    "exclusion_ground": "2 m 3.6.2(a) | | 2 m 3.6.2(a) | 2 m 3.6.2(a) | 2 m 3.6.2(a)",
    "case_response": "10 d 7.3.2 | 10 d 2.8 | 10 d 7.3.2 | 15 d 7.3.2(b) + | 10 d 7.3.2",
    "precautionary_suspension": "20 td 7.3.5 | | 20 td 7.3.5 | | 20 td 7.3.5",
    "suspension_cap": "2 m 7.3.7 | | 2 m 7.3.7 MM | | 2 m 7.3.7 MM",
    "fine_payment": "3 td 7.2.1(b) | | | |",
    "readmission_bar": "12 m 7.3.6 | | 12 m 7.3.6 | | 12 m 7.3.6",
    "case_limitation": "| | | 12 m 7.3.1 |",
    "case_long_stop": "| | | 36 m 7.3.1 |",
    "further_brief": "| | | 10 d 7.3.4 + |",
    "case_decision": "| | | 45 d 7.3.5 |",
    "appeal": "| | | 15 d 7.4.1 |",
    "appeal_decision": "| | | 30 d 7.5.4 |",
    "publication_after_appeal": "| | | 10 d 7.4.2 |",
    "arbitration": "| | | 90 d 7.6.4 |",
    "arbitrator_designation": "| | | 20 d 7.6.3(b) |",
    "third_arbitrator": "| | | 20 d 7.6.3(c) |",
    "lot_change_notice": "5 td 2.2 | | 5 td 2.2 | 5 td 2.2.1 | 5 td 2.2",
}

VALUES = {
    "in_force_from": (date(2020, 6, 22), None, date(2022, 10, 31), date(2023, 11, 1), date(2016, 4, 4)),
    "zone.key": ("Europe/Paris", "Europe/Paris", "Europe/London", "Europe/Rome", "Europe/London"),
    "general.working_days": ("France", "France", "England", "Italy", "England"),
    "general.trading_days": ("TARGET",) * 5,
    "general.regulator": ("AMF", "AMF", "FCA", "Consob", "FCA"),
    "general.exclude_event_day": (True, False, False, False, False),
    "general.roll_to_working_day": (False,) * 5,
    "admission.clock_starts": ("complete", "received", "complete", "complete", "complete"),
    "admission.capital.amount": (10_000_000, 45_000_000, 10_000_000, 10_000_000, 10_000_000),
    "admission.capital.currency": ("EUR", "EUR", "GBP", "EUR", "EUR"),
    "membership.capital_consequence": ("suspend", "remedy", "suspend", "suspend", "officer"),
    "membership.exclusion_notice": ("optional", None, "optional", "required", "required"),
    "discipline.procedure": ("notice", "board", "notice", "contested", "notice"),
    "discipline.response_runs_from": ("issued", "received", "issued", "issued", "issued"),
    "discipline.must_hear_first": (False, True, False, True, True),
    "discipline.censure_published": (False, None, False, True, False),
    "discipline.review.seat": ("Paris", "Paris", "London", "Milan or Rome", "London"),
    "trading.hidden_size": (True, False, True, True, False),
    "trading.small_remainder_stays": (False, True, False, False, False),
    "trading.small_orders_by_hand": (False, True, False, False, True),
    "trading.single_sided_minimum": (False, False, True, True, True),
    "trading.strikers": (False, False, True, False, False),
    "trading.trade_registration": (True, False, True, True, False),
    "trading.rfq": (True, False, False, False, True),
    "trading.trs_segment": (False, False, False, False, True),
    "cancellation.one_party_minutes": (10, 5, "close", "close", 15),
    "cancellation.both_parties_minutes": (10, "close", "close", "close", "close"),
    "cancellation.unilateral_minutes": (5, 5, 5, 5, 15),
    "cancellation.decision_minutes": (30, 35, 35, 35, 45),
    "cancellation.reference_mid": (False, False, True, True, False),
    "cancellation.trimming": ("by_side", "by_couple", "by_side", "by_side", "by_couple"),
    "market_making.daily_hours": (5, 5, None, None, None),
    "market_making.daily_share_percent": (50, None, 50, 50, None),
    "market_making.monthly_pass_percent": (80, 80, None, None, None),
    "market_making.warning_after_months": (1, 1, 3, 3, 2),
    "market_making.demotion_after_months": (None, None, 2, None, 2),
    "market_making.removal_after_months": (3, None, 3, 3, None),
}


@pytest.mark.parametrize("column", range(5), ids=IDS)
@pytest.mark.parametrize("key", WINDOW_LABELS)
def test_window(key, column):
    cell = WINDOWS[key].split("|")[column].split()
    window = EDITIONS[column].windows.get(key)
    if not cell:
        assert window is None
        return
    assert (window.length, window.unit, window.article) == (int(cell[0]), UNITS[cell[1]], cell[2])
    assert window.at_least == ("+" in cell)
    assert window.only_roles == (("market_maker",) if "MM" in cell else ())


@pytest.mark.parametrize("key", VALUES)
def test_value(key):
    fields = map(attrgetter(key), EDITIONS)
    assert tuple(field.value if isinstance(field, Cited) else field for field in fields) == VALUES[key]


def test_fines():
    scales = [edition.discipline.fine for edition in EDITIONS]
    assert [scale and (scale.currency, scale.minimum, scale.maximum) for scale in scales] == [
        ("EUR", 2_000, 20_000),
        None,
        ("GBP", 2_000, 20_000),
        ("EUR", 10_000, 500_000),
        ("EUR", 2_000, 20_000),
    ]


def test_roles():
    assert set(FRANCE.roles) == {"market_maker", "liquidity_provider"}
    assert set(LEGACY.roles) == {"market_maker", "participant"}
    assert set(DOMESTIC_2023.roles) == {"market_maker", "liquidity_provider", "price_taker"}
    assert set(DOMESTIC_2016.roles) == {"market_maker", "price_taker", "mid_price_only"}
    assert len(UK.roles) == 6
    assert [key for key, role in UK.roles.items() if role.may_quote] == ["market_maker", "liquidity_provider"]
    assert [key for key, role in UK.roles.items() if role.acts_for_others] == ["reporting_broker"]


@pytest.mark.parametrize(("edition", "last"), [(FRANCE, "s"), (UK, "s"), (DOMESTIC_2023, "r"), (DOMESTIC_2016, "l")])
def test_every_lettered_undertaking_is_there(edition, last):
    articles = {undertaking.article for undertaking in edition.membership.undertakings}
    assert {f"3.3.1({chr(letter)})" for letter in range(ord("a"), ord(last) + 1)} <= articles


def test_grounds_and_criteria():
    assert [len(edition.membership.suspension_grounds) for edition in EDITIONS] == [8, 3, 8, 7, 8]
    assert {edition.membership.suspension_grounds[0].key for edition in EDITIONS} == {"eligibility"}
    assert [len(edition.membership.exclusion_grounds) for edition in EDITIONS] == [2, 0, 2, 2, 2]
    assert [len(edition.discipline.criteria) for edition in EDITIONS] == [0, 0, 0, 10, 0]


def required(edition, *roles, category=None):
    return {requirement.key for requirement in edition.admission.requirements_for(roles, category)}


def test_a_reporting_broker_is_spared_three_requirements_unless_it_also_trades():
    everything = required(UK, "price_taker")
    assert everything - required(UK, "reporting_broker") == {"own_account", "settlement", "capital"}
    assert required(UK, "reporting_broker", "price_taker") == everything


def test_a_role_can_bring_its_own_requirement():
    assert required(FRANCE, "liquidity_provider") - required(FRANCE, "market_maker") == {"primary_dealer"}
    assert required(FRANCE) == required(FRANCE, "market_maker")


def test_a_public_body_needs_no_other_membership_for_mid_price():
    assert "other_membership" in required(DOMESTIC_2016, "mid_price_only", category="european_bank")
    assert "other_membership" not in required(DOMESTIC_2016, "mid_price_only", category="public_body")
