from datetime import timedelta

from apps.core import clock
from apps.demo.script import Story, story
from apps.demo.world import firm_person, membership_of, staff, today
from apps.inquiries.actions import inquiries, regulator
from apps.inquiries.models import RegulatorNotice


@story
def request_that_leads_to_the_regulator() -> Story:
    yield 26
    officer, membership = staff("compliance"), membership_of("delta", "france")
    inquiry = inquiries.request_information(
        officer,
        membership=membership,
        summary="Quotes withdrawn before an auction",
        request="Please explain why the firm entered and withdrew forty bids for the OAT 2032 in one minute.",
        due_on=today() + timedelta(days=7),
    )
    yield 17
    text = "A pricing model restarted in a loop. No trader intervened."
    inquiries.answer(firm_person("delta", "compliance"), inquiry, text=text)
    inquiries.add_finding(officer, inquiry, text="The loop does not explain the firm's sale in the same minute.")
    notice = regulator.notify(
        officer,
        venue=membership.venue,
        firm=membership.firm,
        kind=RegulatorNotice.Kind.ABUSE,
        summary="Possible layering in the OAT 2032",
        details="The firm entered and withdrew forty bids in one minute, and sold while they stood.",
        occurred_on=today() - timedelta(days=10),
    )
    regulator.record_delivery(
        officer, notice, delivered_at=clock.now(), means=RegulatorNotice.Means.PORTAL, receipt="Acknowledged on screen"
    )
    yield 6
    text = "Please send the model's log for that minute, and the ticket for the sale."
    inquiries.ask_further(officer, inquiry, text=text, due_on=today() + timedelta(days=4))


@story
def audit_to_come() -> Story:
    yield 8
    inquiries.announce_audit(
        staff("compliance"),
        membership=membership_of("foxtrot", "uk"),
        summary="Controls on market data",
        request="Who can pass on the venue's prices, and how that is checked. Please send the data policy beforehand.",
        premises="The firm's London office",
        visit_on=today() + timedelta(days=14),
        due_on=today() + timedelta(days=11),
    )
