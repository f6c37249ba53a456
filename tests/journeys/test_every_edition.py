"""One firm joins a venue under each edition, and then does what that edition treats in its own way."""

import re
from datetime import timedelta

from playwright.sync_api import expect

from tests.journeys.applying import add_venue, review_and_admit, sign_and_submit
from tests.journeys.driver import IN_BROWSER, PHONE
from tests.support import pdf_text

pytestmark = IN_BROWSER
# In the demo, it has a rejected application to Demo France, and has withdrawn another.
FIRM = "Lima Example Partners"
# By edition: the venue, its segments, the role, and the article that sets the minimum capital.
VENUES = {
    "france-2020": ("Demo France", ["French government bonds"], "Liquidity Provider", "3.1.2(c)"),
    "uk-2022": ("Demo UK", ["Gilts"], "Trade Registration Only", "3.1.2(d)"),
    "domestic-2023": ("Demo Domestic", ["Germany", "Austria"], "Price Taker", "3.1.2(d)"),
    "france-legacy": ("Earlier France", ["France"], "Participant", "2.2"),
    "domestic-2016": ("Earlier Domestic", ["Italy"], "Mid-Price Only", "3.1.2(d)"),
}


def test_a_firm_applies_is_reviewed_and_acts_as_a_member_under_each_edition(visitor):
    _a_stranger_checks_its_eligibility(visitor)
    visitor.become("Venue administrator")
    add_venue(visitor, "france-legacy", "Earlier France", "EAFR", "France")
    add_venue(visitor, "domestic-2016", "Earlier Domestic", "EADO", "Italy")

    visitor.become("Firm administrator", FIRM)
    visitor.menu("Applications")
    visitor.follow("", visitor.main.get_by_role("row", name="Rejected"))
    rejected = visitor.path
    applications = {edition: _apply(visitor, rejected, edition) for edition in VENUES}
    assert "EUR" in pdf_text(visitor.download("Submission 1").path().read_bytes())

    visitor.become("Membership officer")
    memberships = {}
    for edition, application in applications.items():
        visitor.open(application)
        visitor.sees(VENUES[edition][3], within=visitor.card("Assessment"))
        review_and_admit(visitor)
        visitor.follow("Open the membership")
        memberships[edition] = visitor.path
    for edition, ground, article in (
        ("uk-2022", "The venue decides to suspend it", "3.5.2(h)"),
        ("domestic-2016", "The venue decides to suspend it", "3.5.2(b)"),
    ):
        visitor.open(memberships[edition])
        visitor.follow("Suspend")
        visitor.submit("Suspend", {"Ground": ground, "Reason": "Its link to the venue is unstable."}, confirm=True)
        visitor.sees(article, within=visitor.card("Suspensions"))

    visitor.become("Firm administrator", FIRM)
    _resign(visitor, memberships["france-2020"], "3.4.1")
    _resign(visitor, memberships["france-legacy"], "2.7")
    _resign(visitor, memberships["domestic-2023"], "3.4.1", segment="Austria")


def _a_stranger_checks_its_eligibility(visitor):
    visitor.screens.append(PHONE)
    visitor.menu("Eligibility check")
    visitor.submit("Continue", {"Which venue?": "Demo France"})
    answers = {
        "Role": "Market Maker",
        "What kind of entity is the firm?": "Credit institution",
        "Country of authorisation": "Luxembourg",
        "For which issuers is it a Primary Dealer?": ["France"],
        "Tier 1 capital or its equivalent": "6.5m",
    }
    visitor.submit("Check", answers)
    visitor.sees(re.compile(r"minimum capital\s*\D*3\.1\.2\(c\)\s*Not met"), re.compile(r"3\.1\.1\(a\)\s*Met"))
    visitor.screens.remove(PHONE)


def _apply(visitor, earlier, edition):
    """Starts from the earlier answers, and gives those that this edition adds."""
    venue, segments, role, _article = VENUES[edition]
    visitor.open(f"{earlier}apply-again/")
    visitor.submit("Start the application", {"Venue": venue})
    application, last_month = visitor.path, visitor.today - timedelta(days=30)
    visitor.follow("Segments and roles")
    for segment in segments:
        visitor.submit("Add this segment", {"Segment": segment, "Role": role})
    test = {"Trading software and version": "Example 4.2", "Date on which it passed the venue's test": last_month}
    sections = {"capital": {"Capital": "60m", "Its currency": "gbp" if edition == "uk-2022" else "eur"}}
    if edition == "france-legacy":
        sections["capital"]["Monthly turnover, in the rulebook's currency"] = "500m"
    elif edition == "domestic-2016":
        sections["authorisation"] = {"Another market of the group where it is a member": "Demo Domestic"}
        sections["controls"] = {"Risk limits": "Checked before every order."}
    elif edition != "france-2020":
        sections["conformance"] = test
    if edition == "domestic-2023":
        sections["primary-dealer"] = {"If so, who has the status?": "The applicant itself"}
    for section, answers in sections.items():
        visitor.open(f"{application}{section}/")
        visitor.submit("Save and continue", answers)
    visitor.open(f"{application}declarations/")
    for declaration in visitor.main.get_by_role("checkbox").all():
        declaration.check()
    visitor.submit("Save and continue")
    visitor.sees("can submit it now")
    sign_and_submit(visitor, {"Signatory": "Lima head of markets"})
    expect(visitor.card("Assessment")).to_have_count(0)
    return application


def _resign(visitor, membership, article, segment=None):
    """Only some editions let a firm leave one segment."""
    visitor.open(membership)
    visitor.follow("Resign")
    visitor.sees(f"Article {article} asks for")
    answers = {"Termination date": visitor.today + timedelta(days=120)} | ({"Resign from": segment} if segment else {})
    visitor.submit("Give notice", answers, confirm=True)
    visitor.sees("Withdraw the resignation")
