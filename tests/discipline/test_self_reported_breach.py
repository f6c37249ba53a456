from datetime import date

import pytest

from apps.discipline.models import Case
from apps.undertakings.actions.reports import report_breach
from tests.channels import by_page
from tests.support import browser_of, firm_person, membership, staff

pytestmark = pytest.mark.usefixtures("portal")


def test_a_case_starts_from_a_breach_that_the_firm_reported():
    days = {"event_on": date(2027, 1, 11), "discovered_on": date(2027, 1, 12)}
    report = report_breach(
        firm_person("alpha"), membership(), summary="Client trade", details="Once.", breaches=["own_account"], **days
    )
    link = f"/cases/new/?origin=report:{report.pk}"
    assert link not in browser_of(firm_person("alpha")).get(report.get_absolute_url()).text
    officer = browser_of(staff("compliance"))
    assert link in officer.get(report.get_absolute_url()).text

    form = officer.get(link).context["form"]
    assert (form["summary"].value(), form["breaches"].value()) == ("Client trade", ["own_account"])
    filled = {name: form[name].value() for name in ("summary", "allegation", "breaches", "breach_on", "discovered_on")}
    assert (
        by_page(staff("compliance"), "/cases/", "new", membership=membership(), origin=form["origin"].value(), **filled)
        == ""
    )
    case = Case.objects.get()
    assert (case.breach_on, report.get_absolute_url() in officer.get(case.get_absolute_url()).text) == (
        days["event_on"],
        True,
    )
