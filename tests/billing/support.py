from apps.billing.actions.charges import charge
from tests.support import membership, staff


def an_invoice(amount=5_000_00, firm_key="alpha", venue_code="france-2020", **changed):
    member = membership(firm_key, venue_code)
    particulars = {
        "venue": member.venue,
        "firm": member.firm,
        "edition": member.edition,
        "kind": "fine",
        "description": "Fine",
        "amount": amount,
        "currency": "EUR",
        "article": "7.2.1(b)",
        "due_window": "fine_payment",
    }
    return charge(staff("compliance"), changed.pop("subject", member), **particulars | changed)
