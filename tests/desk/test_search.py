import pytest

from apps.notices.queries import letters_about
from tests.access_table import records_for_table
from tests.inquiries.steps import a_regulator_notice
from tests.support import a_case, api_of, browser_of, firm_of, firm_person, membership, staff

pytestmark = pytest.mark.usefixtures("portal")


def found(actor, text, **more):
    groups = api_of(actor).get("search/", {"q": text, **more}).json()
    return [hit["url"] for group in groups for hit in group["hits"]]


def test_a_reference_a_name_or_several_words_find_the_record_and_an_exact_match_comes_first():
    case, officer = a_case(), staff("compliance")
    letter = letters_about(officer, case).get()
    assert found(officer, case.reference.lower()) == [case.get_absolute_url(), letter.get_absolute_url()]
    assert found(officer, "client ALPHA") == [case.get_absolute_url()]
    assert found(officer, firm_of("alpha").lei) == [firm_of("alpha").get_absolute_url()]
    assert found(officer, membership().reference)[0] == membership().get_absolute_url()
    assert case.get_absolute_url() in browser_of(officer).get("/search/", {"q": "client"}).text


def test_nobody_finds_a_record_that_they_may_not_open():
    case, draft = a_case(), a_case(hold_notice=True)
    notice = a_regulator_notice(case=case)
    viewers = [staff("compliance"), firm_person("alpha"), firm_person("alpha", "trader"), firm_person("bravo")]
    viewers += [staff("appeals"), staff("operations")]
    for record, finders in ((case, 2), (draft, 1), (notice, 1)):
        assert [each for each in viewers if found(each, record.reference)] == viewers[:finders]


def test_every_kind_with_a_reference_is_found_and_every_hit_opens_for_its_finder(markets):
    records = records_for_table()
    for kind in ("application", "membership", "case", "inquiry", "notice", "invoice", "trade", "regulator-notice"):
        assert found(staff("auditor"), records[kind].reference)[0] == records[kind].get_absolute_url()
    for actor in (firm_person("bravo"), firm_person("alpha", "trader"), staff("finance"), staff("appeals")):
        api = api_of(actor)
        assert {api.get(f"/api/v1{url}").status_code for url in found(actor, "-0")} <= {200}
    assert found(firm_person("bravo"), "Alpha", kind="case") == found(firm_person("bravo"), "Alpha", kind="firm") == []


def test_one_kind_can_be_listed_beyond_the_first_eight():
    for _ in range(9):
        a_case(hold_notice=True)
    officer = staff("compliance")
    assert (len(found(officer, "CASE-")), len(found(officer, "CASE-", kind="case"))) == (8, 9)
    assert "kind=case" in browser_of(officer).get("/search/?q=CASE-").text


def test_odd_input_is_text_or_a_clear_error():
    officer = staff("compliance")
    assert [found(officer, text) for text in ("%%", "__", "' OR 1=1 --", "a\0\N{SNOWMAN}")] == [[]] * 4
    for query in ({"q": "a"}, {"q": "a" * 101}, {"q": "alpha", "kind": "token-secrets"}):
        assert api_of(officer).get("search/", query).status_code == 400
        assert browser_of(officer).get("/search/", query).status_code == 400
    assert "<b>x" not in browser_of(officer).get("/search/", {"q": "<b>x"}).text
