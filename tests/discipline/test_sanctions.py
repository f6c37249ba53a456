import re
from datetime import date

import pytest

from apps.billing.actions import charges
from apps.deadlines.sweep import sweep
from apps.discipline.actions import decisions, precautions, revisions
from apps.discipline.timers import PRECAUTION
from apps.venues.actions import close_day
from tests.channels import all_shown_to, both_ways
from tests.discipline.steps import CONTESTED, adopted, hear, invoices, propose, ripe
from tests.participants.steps import barred_from, exclude, lift
from tests.support import a_case, browser_of, firm_person, fresh, membership, refusal, staff, travel, venue

pytestmark = pytest.mark.usefixtures("portal")
BOTH = {"main", "second"}
REVIEW = {"reason": "On review", "article": "7.5.6"}


@pytest.mark.parametrize(
    ("edition", "low", "high", "currency"),
    [("france-2020", 2_000, 20_000, "EUR"), ("uk-2022", 2_000, 20_000, "GBP"), (CONTESTED, 10_000, 500_000, "EUR")],
)
def test_a_fine_lies_within_the_editions_range(edition, low, high, currency):
    case = ripe(edition)
    for cents in (low * 100 - 1, high * 100 + 1):
        assert refusal(propose, case, "fine", fine=cents).code == "fine_out_of_range"
    decisions.decline_decision(staff("compliance"), propose(case, "fine", fine=low * 100), "Too low")
    adopted(case, "fine", fine=high * 100)
    assert [(each.amount, each.currency) for each in invoices(case)] == [(high * 100, currency)]


def test_the_older_french_rules_have_no_scale_and_ask_the_board_again_after_a_hearing():
    case = ripe("france-legacy")
    assert "BOARD-OPINION" not in all_shown_to(firm_person("alpha"), case)
    proposal = propose(case, "fine", fine=1)
    hear(case)
    assert refusal(decisions.approve_decision, staff("compliance2"), proposal).code == "board_not_consulted"


def test_a_firm_that_has_left_can_be_fined_but_not_suspended_and_pays_in_three_trading_days():
    case = ripe()
    exclude()
    assert refusal(propose, case, "suspension", last_day=date(2027, 2, 9)).code == "membership_ended"
    assert refusal(propose, case, "fine", fine=2_000_00, costs=1).field == "costs"
    adopted(case, "fine", fine=2_000_00)
    assert invoices(case)[0].due_on == date(2027, 2, 4)


def test_a_censure_is_private_and_any_other_sanction_says_how_it_is_published():
    case = ripe()
    assert refusal(propose, case, publication_means="register").article == "7.3.4"
    assert refusal(propose, case, "exclusion", publication_means="none").article == "7.3.4"
    assert adopted(case, "censure").is_private


def test_a_failure_to_quote_is_no_matter_for_a_case_except_under_the_2023_rules():
    assert refusal(a_case, breaches=["quoting"]).article == "7.3.7"
    assert a_case("alpha", CONTESTED, breaches=["quoting"]).is_open


def test_a_later_date_of_effect_is_obeyed_to_the_second_and_the_cap_runs_from_it():
    case, terms = ripe(), {"effective_on": date(2027, 2, 10)}
    assert refusal(propose, case, "exclusion", effective_on=date(2027, 1, 31)).field == "effective_on"
    assert refusal(propose, case, "suspension", last_day=date(2027, 4, 11), **terms).code == "suspension_cap"
    adopted(case, "suspension", last_day=date(2027, 4, 10), **terms)
    for moment, barred in (("02-09 23:59:59", set()), ("02-10 00:00", BOTH), ("04-10 23:59:59", BOTH)):
        travel(f"2027-{moment}")
        assert barred_from() == barred
        sweep()
        assert bool(membership().current_suspensions) == bool(barred)
    travel("2027-04-11 00:00")
    assert barred_from() == set()


def test_a_suspension_revoked_before_it_begins_never_does():
    case = ripe()
    adopted(case, "suspension", effective_on=date(2027, 2, 10), last_day=date(2027, 3, 1))
    revisions.revoke_suspension(staff("compliance"), case, "Remedied")
    travel("2027-02-10 10:00")
    sweep()
    assert (barred_from(), membership().standing) == (set(), "active")


def test_a_precaution_lapses_after_20_trading_days_and_moves_with_a_closure():
    case = a_case()
    precautions.suspend_as_precaution(staff("compliance"), case, reason="Serious")
    assert PRECAUTION.latest(case).due_on == date(2027, 2, 12)
    close_day(staff("administrator"), venue(), calendar="trading", day=date(2027, 1, 20), reason="Outage")
    travel("2027-02-15 23:59:59")
    sweep()
    assert barred_from() == BOTH
    travel("2027-02-16 00:00")
    assert barred_from() == set()
    assert refusal(precautions.extend_precaution, staff("compliance"), case, last_day=date(2027, 3, 1), reason="Late")


@both_ways
def test_a_precaution_is_extended_up_to_the_cap_and_ends_with_the_decision(do):
    case, officer = a_case(), staff("compliance")
    assert not do(officer, case, "suspend", reason="Serious")
    travel("2027-02-12 23:59:59")
    assert "7.3.7" in do(officer, case, "extend-suspension", last_day="2027-03-16", reason="Complex")
    assert not do(officer, case, "extend-suspension", last_day="2027-03-15", reason="Complex")
    travel("2027-03-15 10:00")
    sweep()
    assert barred_from() == BOTH
    assert refusal(lift, fresh(case).precaution).code == "disciplinary"
    adopted(case, "censure")
    assert barred_from() == set()


def test_varying_and_annulling_a_fine_credit_it_and_keep_the_decision_as_adopted():
    case = ripe(CONTESTED)
    decision = adopted(case, "fine", fine=50_000_00, costs=900_00)
    assert (
        refusal(revisions.vary_measure, staff("compliance"), decision, fine=50_000_01, **REVIEW).code == "not_lighter"
    )
    revisions.vary_measure(staff("compliance"), decision, fine=10_000_00, **REVIEW)
    assert [each.outstanding for each in invoices(case)] == [10_000_00, 900_00]
    revisions.annul_measure(staff("compliance"), decision, **REVIEW)
    assert [each.outstanding for each in invoices(case)] == [0, 0]
    assert (fresh(decision).fine, fresh(decision).current.is_sanction) == (50_000_00, False)
    assert "The sanction was annulled" in all_shown_to(firm_person("alpha"), case)
    assert refusal(revisions.annul_measure, staff("compliance"), decision, **REVIEW).code == "wrong_state"


def test_an_exclusion_varied_to_a_suspension_and_then_shortened_lets_the_firm_back():
    decision = adopted(ripe(), "exclusion")
    travel("2027-02-03 10:00")
    revisions.vary_measure(staff("compliance"), decision, measure="suspension", last_day=date(2027, 3, 1), **REVIEW)
    assert (membership().standing, membership().barred_until) == ("suspended", None)
    revisions.vary_measure(staff("compliance"), decision, last_day=date(2027, 2, 5), **REVIEW)
    travel("2027-02-05 23:59:59")
    assert barred_from() == BOTH
    travel("2027-02-06 00:00")
    assert barred_from() == set()


def test_an_annulled_exclusion_gives_back_the_same_membership_and_roles():
    case = ripe()
    decision = adopted(case, "exclusion")
    travel("2027-02-03 10:00")
    revisions.annul_measure(staff("compliance"), decision, **REVIEW)
    back = membership()
    assert (back.pk, back.standing, back.barred_until, barred_from()) == (case.membership_id, "active", None, set())
    assert [role.role for role in back.current_roles] == ["market_maker"] * 2
    exclude()
    assert barred_from() == BOTH


def test_the_page_of_a_case_leads_the_firm_to_the_invoice_for_its_fine_and_to_its_credit_note():
    case = ripe()
    reader = browser_of(firm_person("alpha"))
    assert not re.search(r"/invoices/\d", reader.get(case.get_absolute_url()).text)
    adopted(case, "fine", fine=2_000_00)
    [invoice] = invoices(case)
    note = charges.credit(staff("finance"), invoice, amount=500_00, reason="Lowered")
    page = reader.get(case.get_absolute_url()).text
    for each in (invoice, note):
        assert f'href="{each.get_absolute_url()}"' in page
