"""Steps in a case against Alpha. Unless a test moves the clock, its notice goes on Friday 15 January 2027."""

from apps.billing.models import Invoice
from apps.core.models import subject_key
from apps.discipline.actions import decisions, hearings, named_measures, procedure
from tests.support import a_case, firm_person, fresh, staff, today, travel

CONTESTED = "domestic-2023"


def weighed(case):
    return {each.key: f"Finding on {each.key}" for each in case.edition.discipline.criteria}


def propose(case, measure="censure", reasons="Proven", **terms):
    terms.setdefault("criteria", weighed(case))
    return decisions.propose_decision(staff("compliance"), case, measure=measure, reasons=reasons, **terms)


def brief(case, **terms):
    return procedure.file_brief(firm_person("alpha"), case, text="We deny it.", **terms)


def ripe(edition="france-2020", firm="alpha"):
    """A case in which the firm's time has run, on 1 February 2027."""
    case = a_case(firm, edition)
    if case.awaits_receipt:
        procedure.record_receipt(staff("compliance"), case, received_on=today(), evidence="Delivery slip")
    travel("2027-02-01 10:00")
    if case.needs_board:
        hearings.record_board_meeting(staff("compliance"), case, board_met_on=today(), opinion="BOARD-OPINION")
    return fresh(case)


def adopted(case, measure, **terms):
    proposal = propose(case, measure, **terms)
    decisions.approve_decision(staff("compliance2"), proposal)
    return fresh(proposal)


def notice_naming(measure, **terms):
    case = a_case("alpha", CONTESTED, hold_notice=True)
    terms.setdefault("criteria", weighed(case))
    named = named_measures.name_measure(staff("compliance"), case, measure=measure, reasons="Proven", **terms)
    named_measures.approve_named_measure(staff("compliance2"), named)
    return fresh(case)


def hear(case, **details):
    attended = {"representative": "The general counsel", "capacity": "appointed", "held_on": today()}
    return hearings.record_meeting(staff("compliance"), case, minutes="Heard", **attended | details)


def findings(case):
    return {f"criterion_{key}": finding for key, finding in weighed(case).items()}


def invoices(case):
    return list(Invoice.objects.filter(**subject_key(case)).order_by("pk"))
