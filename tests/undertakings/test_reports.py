from datetime import UTC, date, datetime

import pytest

from apps.undertakings import queries
from apps.undertakings.actions import reports
from apps.undertakings.models import Correction, Report
from tests.baseline import EDITIONS
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.support import a_pdf, acts, api_of, browser_of, firm_person, fresh, membership, refusal, staff, today, travel
from tests.undertakings.steps import PERSON, a_correction, a_status_change, an_outage

pytestmark = pytest.mark.usefixtures("portal")
local = datetime.fromisoformat
REPORTS = "/undertakings/reports/"
CHANGE = {"summary": "New owner", "details": "The firm was sold.", "event_on": date(2027, 1, 14)}


@both_ways
def test_a_material_change_is_reported_with_a_file_and_acknowledged_once(do):
    assert not do(firm_person("alpha"), REPORTS, "material-change", membership=membership(), uploads=a_pdf(), **CHANGE)
    report = Report.objects.get()
    assert (report.article, report.files.get().name) == ("3.3.1(h)(i)", "evidence.pdf")
    assert "Acknowledge a report: Material change" in all_shown_to(staff("membership"), report)
    assert not do(staff("membership"), report, "acknowledge", remark="Noted.")
    assert acts(report) == ["undertaking.reported", "undertaking.acknowledged"]
    assert len(titles_in_inbox(firm_person("alpha"), "Report acknowledged")) == 1
    assert refusal(reports.acknowledge, staff("compliance"), report).code == "wrong_state"


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_feature_exists_only_where_the_rulebook_has_the_undertaking(edition):
    everywhere = {"material_change", "attestation"}
    older = everywhere | {"report_breach", "report_outage"}
    recent = older | {"status_change", "algorithms", "correct_fields"}
    expected = {"france-legacy": everywhere, "domestic-2016": older, "domestic-2023": recent}
    expected = expected.get(edition, recent | {"short_codes"})
    member, admin = membership("alpha", edition), firm_person("alpha")
    assert set(api_of(admin).get(f"undertakings/{member.pk}/").json()["articles"]) == expected
    page = browser_of(admin).get(f"/undertakings/{member.pk}/")
    assert {duty.provision.key for duty in page.context["duties"]} == expected
    outage = {"summary": "Down", "starts_at": datetime(2027, 1, 15, 8, tzinfo=UTC)}
    if "report_outage" in expected:
        assert reports.report_outage(admin, member, **outage).article.startswith("3.3.1")
    else:
        assert refusal(reports.report_outage, admin, member, **outage).code == "not_in_edition"


@both_ways
def test_a_breach_keeps_its_facts_and_is_closed_to_traders_and_market_operations(do):
    facts = {**CHANGE, "summary": "Traded for a client", "membership": membership(), "breaches": ["own_account"]}
    assert "before it happens" in do(firm_person("alpha"), REPORTS, "breach", discovered_on="2027-01-13", **facts)
    assert not do(firm_person("alpha"), REPORTS, "breach", discovered_on="2027-01-15", **facts)
    report = Report.objects.get()
    assert (report.breaches, report.event_on, report.discovered_on) == (["own_account"], date(2027, 1, 14), today())
    for actor in (firm_person("alpha", "trader"), staff("operations")):
        client = browser_of(actor)
        assert client.get(report.get_absolute_url()).status_code == 404
        for url in ("/", "/undertakings/", REPORTS, f"{REPORTS}?export=csv", "/notices/"):
            assert b"Traded for a client" not in client.get(url).getvalue()


def test_a_firm_cannot_report_for_another_firms_membership():
    api = api_of(firm_person("bravo"))
    for key, status in (("alpha", 400), ("bravo", 200)):
        sent = api.post("undertakings/reports/material-change/", {"membership": membership(key).pk, **CHANGE})
        assert sent.status_code == status


@both_ways
def test_a_trader_reports_an_outage_in_the_venues_time_and_its_end_later(do):
    trader, london = firm_person("alpha", "trader"), membership("alpha", "uk-2022")
    facts = {"membership": london, "summary": "Line down"}
    assert "has not come yet" in do(trader, REPORTS, "outage", starts_at="2027-01-15 09:30", **facts)
    assert "real date and time" in do(trader, REPORTS, "outage", starts_at="2027-01-15", **facts)
    assert not do(trader, REPORTS, "outage", starts_at="2027-01-15 08:30", **facts)
    outage = Report.objects.get()
    assert "Report the end of the outage" in all_shown_to(trader, outage)
    assert "ends after it starts" in do(trader, outage, "end-outage", ends_at="2027-01-15 08:30")
    assert not do(trader, outage, "end-outage", ends_at="2027-01-15T09:45+01:00")
    start, end = datetime(2027, 1, 15, 8, 30, tzinfo=UTC), datetime(2027, 1, 15, 8, 45, tzinfo=UTC)
    assert [(each.starts_at, each.ends_at) for each in queries.outages(london, start, end)] == [(start, end)]
    assert not queries.outages(london, end)
    assert len(titles_in_inbox(staff("operations"), "Outage")) == 2


def test_outages_cannot_overlap_but_may_touch():
    an_outage(starts_at=local("2027-01-15 08:00"), ends_at=local("2027-01-15 09:00"))
    assert refusal(an_outage, starts_at=local("2027-01-15 08:59")).code == "duplicate"
    assert an_outage(starts_at=local("2027-01-15 09:00")).is_open_outage


def test_a_time_that_occurs_twice_needs_its_offset():
    travel("2027-11-01 10:00")
    assert "clocks changed" in refusal(an_outage, starts_at=local("2027-10-31 02:30")).message
    assert an_outage(starts_at=datetime.fromisoformat("2027-10-31 02:30+01:00")).starts_at.hour == 1


@both_ways
@pytest.mark.parametrize(("day", "late"), [("2027-04-14", True), ("2027-04-16", False)])
def test_less_than_three_months_notice_of_a_status_change_is_accepted_and_flagged(do, day, late):
    facts = {"membership": membership(), "change": "starts", "event_on": day, "details": "A new licence."}
    assert not do(firm_person("alpha"), REPORTS, "status-change", **facts)
    report = Report.objects.get()
    assert (report.is_late, report.article) == (late, "3.3.1(d)")
    assert ("Late notice" in all_shown_to(staff("compliance"), report)) == late


def test_the_reporting_status_is_known_on_any_date_and_a_coming_change_can_be_withdrawn():
    assert queries.venue_reports_on(membership(), today()) is None
    first = a_status_change(date(2027, 5, 1))
    assert refusal(a_status_change, date(2027, 9, 1)).code == "duplicate"
    second = a_status_change(date(2027, 9, 1), venue_reports=False)
    days = (date(2027, 4, 30), date(2027, 5, 1), date(2027, 8, 31), date(2027, 9, 1))
    assert [queries.venue_reports_on(membership(), day) for day in days] == [False, True, True, False]
    api = api_of(staff("compliance"))
    assert [len(api.get("undertakings/", {"venue_reports_on": day}).json()["results"]) for day in days] == [0, 1, 1, 0]
    travel("2027-05-01 00:00")
    reports.withdraw_status_change(firm_person("alpha"), second, "Plans changed.")
    assert queries.venue_reports_on(membership(), days[-1]) is True
    assert refusal(reports.withdraw_status_change, firm_person("alpha"), first, "Too late.").code == "wrong_state"


@both_ways
def test_a_correction_names_every_order_and_is_acknowledged(do):
    facts = {"concerns": "orders", "references": "41, 42\n43;41", "field": "execution", "explanation": "Mistyped."}
    facts |= {"membership": membership(), "wrong_value": "1001"}
    admin, url = firm_person("alpha"), "/undertakings/corrections/"
    assert "same as the wrong one" in do(admin, url, "new", right_value="01001", **facts)
    assert not do(admin, url, "new", right_value="1002", **facts)
    correction = Correction.objects.get()
    assert (correction.references, correction.article) == (["41", "42", "43"], "3.3.1(p)")
    assert not do(staff("compliance"), correction, "acknowledge")
    assert fresh(correction).acknowledged_at


def test_a_correction_takes_short_codes_and_no_national_identifier():
    assert refusal(a_correction, right_value="GBAB123456C").field == "right_value"
    assert refusal(a_correction, field="other", right_value=PERSON).field == "right_value"
    assert a_correction(field="other", right_value="DEAL").right_value == "DEAL"
