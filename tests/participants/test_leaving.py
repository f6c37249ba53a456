import pytest

from apps.deadlines.sweep import sweep
from apps.notices.queries import letters_about
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.matching.desk import buy, quote
from tests.participants.steps import barred_from, exclude, lift, suspend
from tests.reference.samples import import_file, lei_json
from tests.support import a_case, a_pdf, api_of, browser_of, firm_of, firm_person, membership, refusal, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


@both_ways
def test_notice_by_post_runs_from_the_day_it_was_received(do):
    member = membership("alpha", "france-legacy")

    def record(received_on, termination_date):
        dates = {"received_on": received_on, "termination_date": termination_date}
        return do(staff("membership"), member, "record-resignation", uploads=a_pdf(), **dates)

    assert "admission and today" in record("2027-01-16", "2027-05-01")
    assert "earliest date allowed is 12 April 2027" in record("2027-01-12", "2027-04-11")
    assert not record("2027-01-12", "2027-04-12")
    assert letters_about(staff("membership"), member).filter(firm=None).count() == 2
    travel("2027-04-13 00:00")
    assert (barred_from("france-legacy"), sweep()) == ({"main", "second"}, 1)


@pytest.mark.parametrize(("edition", "bodies"), [("france-2020", 1), ("france-legacy", 2), ("uk-2022", 0)])
def test_lifting_tells_the_bodies_that_the_edition_names(edition, bodies):
    lift(suspend(edition))
    letters = letters_about(staff("membership"), membership("alpha", edition))
    assert letters.filter(firm=None, title__startswith="End of a suspension").count() == bodies


def test_a_departed_firm_still_reads_its_trades_and_cases(markets):
    quote()
    trade, case = buy().trades[0], a_case()
    exclude()
    reader = firm_person("alpha", "compliance")
    for url in (trade.get_absolute_url(), case.get_absolute_url(), membership().get_absolute_url()):
        assert browser_of(reader).get(url).status_code == api_of(reader).get(f"/api/v1{url}").status_code == 200
    assert refusal(quote).code == "not_a_participant"


@both_ways
def test_a_firm_whose_country_left_the_eea_stays_on_until_the_exception_ends(do):
    officer = staff("membership")
    assert not do(officer, membership(), "record-continuation", licence="Licence 7", delegated_by="Example SVT")
    assert "Example SVT" in all_shown_to(firm_person("alpha"), membership())
    assert refusal(suspend, ground="eligibility", condition="category").article == "3.1.1"
    assert not do(officer, membership(), "end-continuation", reason="Delegation revoked")
    assert suspend(ground="eligibility", condition="category").in_force


def test_a_lapsed_lei_is_flagged_until_it_is_renewed():
    lei, concerned = firm_of("alpha").lei, (firm_person("alpha"), staff("membership"))
    import_file("lei-records", lei_json(lei, "LAPSED"))
    for actor in concerned:
        assert titles_in_inbox(actor, "LEI lapsed: Alpha")
        assert api_of(actor).get("work-queue/").text.count("LEI lapsed") == 1
    assert "LEI lapsed" in browser_of(concerned[0]).get(membership().get_absolute_url()).text
    assert "LEI lapsed" not in all_shown_to(firm_person("bravo"), membership("bravo"))
    import_file("lei-records", lei_json(lei, updated="2027-01-10"))
    assert "LEI lapsed" not in api_of(concerned[1]).get("work-queue/").text
