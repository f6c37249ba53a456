from datetime import timedelta

from apps.inquiries.actions import inquiries, regulator
from tests.support import membership, staff, today, venue


def a_request(venue_code="france-2020", **changed):
    particulars = {"summary": "Cancelled Quotes", "request": "Send the logs.", "due_on": today() + timedelta(days=7)}
    concerned = membership("alpha", venue_code)
    return inquiries.request_information(staff("compliance"), membership=concerned, **particulars | changed)


def an_audit(venue_code="france-2020", **changed):
    particulars = {
        "summary": "Order controls",
        "request": "The controls on Orders.",
        "premises": "Head office",
        "visit_on": today() + timedelta(days=7),
    }
    concerned = membership("alpha", venue_code)
    return inquiries.announce_audit(staff("compliance"), membership=concerned, **particulars | changed)


def a_regulator_notice(venue_code="france-2020", **changed):
    particulars = {"kind": "suspected_abuse", "summary": "Layering", "details": "Quotes came and went."}
    return regulator.notify(staff("compliance"), venue=venue(venue_code), occurred_on=today(), **particulars | changed)
