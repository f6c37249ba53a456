import pytest

from apps.deadlines.sweep import sweep
from apps.notices.queries import letters_about
from apps.participants.actions.capital import accept_proof, reject_proof, withdraw_shortfall
from apps.participants.queries import exclusion_ground_is_open
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.matching.desk import quote
from tests.participants.steps import barred_from, change_role, notify, prove, resign, suspend
from tests.reference.samples import import_file
from tests.support import a_pdf, acts, firm_person, fresh, letter_text, membership, refusal, staff, travel

pytestmark = pytest.mark.usefixtures("portal")
EVERYWHERE = {"main", "second"}


@pytest.mark.parametrize("edition", ["france-2020", "uk-2022", "domestic-2023"])
def test_without_proof_the_firm_is_suspended_when_three_months_end_with_no_worker(edition):
    zone = notify(edition).zone.key
    travel("2027-04-15 23:59:59", zone)
    assert (membership("alpha", edition).standing, barred_from(edition)) == ("active", set())
    travel("2027-04-16 00:00", zone)
    assert (membership("alpha", edition).standing, barred_from(edition)) == ("suspended", EVERYWHERE)
    travel("2027-06-17 00:00", zone)
    assert exclusion_ground_is_open(membership("alpha", edition))
    assert (sweep(), sweep()) == (2, 0)
    assert len(titles_in_inbox(firm_person("bravo"), "Suspension from trading: Alpha")) == 1


def test_the_market_refuses_the_firm_until_its_late_proof_is_accepted(markets):
    shortfall = notify()
    travel("2027-04-16 10:00")
    assert refusal(quote).article == "3.5.2(a)"
    proof = prove(shortfall)
    assert (proof.late, refusal(quote).article) == (True, "3.5.2(a)")
    reject_proof(staff("membership"), proof, "Unaudited")
    assert membership().suspensions.count() == 1
    accept_proof(staff("membership"), prove(shortfall), "Audited")
    assert quote().id


def test_under_the_rules_of_2016_an_officer_decides():
    terms = {"edition": "domestic-2016", "ground": "eligibility", "condition": "capital"}
    notify("domestic-2016")
    travel("2027-04-15 23:59:59", "Europe/London")
    assert refusal(suspend, **terms).code == "cure_period"
    travel("2027-04-16 00:00", "Europe/London")
    assert (sweep(), barred_from("domestic-2016")) == (1, set())
    assert "decide on a suspension" in all_shown_to(staff("membership"), membership())
    suspend(**terms)
    assert barred_from("domestic-2016") == EVERYWHERE


@both_ways
def test_a_shortfall_is_notified_proven_and_closed(do):
    officer, firm = staff("membership"), firm_person("alpha", "compliance")
    assert "meets the minimum" in do(officer, membership(), "notify-shortfall", capital_found="10m", reason="Losses")
    assert not do(officer, membership(), "notify-shortfall", capital_found="8m", reason="Losses")
    assert "end of 15 April 2027" in letter_text(letters_about(firm, membership()).first())
    assert "still below" in do(firm, membership(), "prove-capital", amount="9 999 999", currency="EUR", uploads=a_pdf())
    assert not do(firm, membership(), "prove-capital", amount="10m", currency="eur", uploads=a_pdf())
    assert "Review proof of capital" in all_shown_to(officer, membership())
    assert not do(officer, membership(), "accept-proof", proof=membership().shortfalls.get().proofs.get(), reasons="Ok")
    travel("2027-04-16 00:00")
    assert (sweep(), barred_from(), membership().suspensions.count()) == (0, set(), 0)


def test_timely_proof_holds_off_the_suspension_until_it_is_rejected():
    shortfall = notify()
    travel("2027-04-15 23:59:59")
    proof = prove(shortfall)
    travel("2027-04-20 10:00")
    assert (sweep(), barred_from()) == (0, set())
    assert "Review that first" in refusal(suspend, ground="eligibility", condition="capital").message
    reject_proof(staff("membership"), proof, "Unaudited")
    assert (barred_from(), membership().suspensions.get().starts_at.day) == (EVERYWHERE, 20)


def test_an_early_rejection_leaves_the_first_deadline_standing():
    shortfall = notify()
    travel("2027-03-01 10:00")
    reject_proof(staff("membership"), prove(shortfall), "Unaudited")
    travel("2027-04-15 23:59:59")
    assert barred_from() == set()
    travel("2027-04-16 00:00")
    assert (barred_from(), sweep(), acts(membership()).count("suspension.imposed")) == (EVERYWHERE, 1, 1)


def test_proof_in_another_currency_keeps_its_rate():
    shortfall = notify()
    assert refusal(prove, shortfall, 12_500_000_00, "USD").code == "no_rate"
    import_file("exchange-rates", b"Date,USD\n2027-01-14,1.25\n")
    assert refusal(prove, shortfall, 12_499_999_99, "USD").code == "below_minimum"
    proof = prove(shortfall, 12_500_000_00, "USD")
    import_file("exchange-rates", b"Date,USD\n2027-01-15,2\n")
    assert (fresh(proof).converted, fresh(proof).rates) == (10_000_000_00, {"USD": "1.25"})
    assert "EUR 1 = USD 1.25" in all_shown_to(firm_person("alpha"), membership())


@both_ways
def test_the_ground_of_eligibility_is_no_way_round_the_period(do):
    officer, terms = staff("membership"), {"ground": "eligibility", "reason": "Why"}
    assert "Choose the condition" in do(officer, membership(), "suspend", **terms)
    assert "Notify the shortfall" in do(officer, membership(), "suspend", condition="capital", **terms)
    notify()
    assert "until the end of 15 April 2027" in do(officer, membership(), "suspend", condition="capital", **terms)
    assert not do(officer, membership(), "suspend", condition="category", **terms)


def test_a_withdrawn_notification_averts_the_suspension():
    withdraw_shortfall(staff("membership"), notify(), "Our error")
    travel("2027-04-16 00:00")
    assert (sweep(), barred_from()) == (0, set())


def test_a_firm_that_leaves_as_the_period_ends_is_never_suspended():
    shortfall = notify("uk-2022")
    resign("2027-04-15", "uk-2022")
    travel("2027-04-17 00:00")
    sweep()
    assert (fresh(shortfall).state, shortfall.membership.suspensions.count()) == ("overtaken", 0)
    assert not titles_in_inbox(firm_person("bravo"), "Suspension")


def test_traders_and_other_staff_learn_nothing_of_a_shortfall():
    notify()
    assert "Heavy losses" in all_shown_to(firm_person("alpha"), membership())
    for outsider in (firm_person("alpha", "trader"), staff("operations")):
        shown = all_shown_to(outsider, membership())
        assert "Heavy losses" not in shown
        assert "3.5.2(a)" not in shown


def test_there_is_no_period_where_the_rules_ask_no_capital_or_set_none():
    assert refusal(notify, "france-legacy").article == "2.5"
    change_role("reporting_broker", "uk-2022")
    withdraw_shortfall(staff("membership"), notify("uk-2022"), "Our error")
    change_role("reporting_broker", "uk-2022", "second")
    assert refusal(notify, "uk-2022").code == "not_applicable"
