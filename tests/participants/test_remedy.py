import pytest

from apps.deadlines.sweep import sweep
from apps.notices.queries import letters_about
from apps.participants.actions import suspension
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.participants.steps import answer, ask_remedy, barred_from
from tests.support import a_pdf, firm_person, fresh, membership, refusal, segment, staff, travel

pytestmark = pytest.mark.usefixtures("portal")
LEGACY = "france-legacy"


def suspend(ground="orderly_market", **terms):
    return suspension.suspend(staff("membership"), membership("alpha", LEGACY), ground=ground, reason="Why", **terms)


@both_ways
def test_low_turnover_is_raised_answered_and_closed(do):
    officer, member = staff("membership"), membership("alpha", LEGACY)
    terms = {"ground": "eligibility", "condition": "turnover", "failing": "Too low", "last_day": "2027-02-15"}
    assert "meets the minimum" in do(officer, member, "request-remedy", amount_found="500m", **terms)
    assert not do(officer, member, "request-remedy", amount_found="499m", **terms)
    request = member.remedy_requests.get()
    assert not do(firm_person("alpha"), member, "answer-remedy", request=request, text="Recovered", uploads=a_pdf())
    assert "Decide on a request to remedy" in all_shown_to(officer, member)
    assert not do(officer, member, "close-remedy", request=request, outcome="Back above the minimum")
    # The SVT Market Committee and its Secretariat.
    assert letters_about(officer, member).filter(firm=None).count() == 2
    travel("2027-02-16 00:00")
    assert (sweep(), refusal(suspend, "eligibility", condition="turnover").code) == (0, "remedy_first")


def test_a_suspension_waits_for_a_request_on_that_ground_and_for_its_last_day():
    assert refusal(suspend).article == "2.5"
    request = ask_remedy()
    travel("2027-01-29 23:59:59")
    assert "until the end of 29 January 2027" in refusal(suspend).message
    travel("2027-01-30 00:00")
    assert (sweep(), len(titles_in_inbox(staff("membership"), "No answer")), barred_from(LEGACY)) == (1, 1, set())
    assert answer(request).late
    assert refusal(suspend, "undertakings").code == "remedy_first"
    suspend(segment=segment("main", LEGACY))
    assert (fresh(request).state, barred_from(LEGACY)) == ("suspended", {"main"})
    suspend()
    assert barred_from(LEGACY) == {"main", "second"}


def test_only_a_firm_that_says_it_cannot_remedy_is_suspended_early():
    request = ask_remedy()
    answer(request)
    assert refusal(suspend).code == "remedy_first"
    answer(request, cannot_remedy=True)
    assert suspend().in_force
