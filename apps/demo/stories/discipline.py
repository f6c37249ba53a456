from datetime import timedelta
from typing import Any

from apps.demo import world
from apps.demo.script import Story, story
from apps.demo.world import firm_person, staff, today
from apps.discipline.actions import case_file, decisions, named_measures, procedure
from apps.discipline.models import NO_ACTION, Case
from apps.participants.actions import resignation
from apps.participants.models import Membership


def _open_case(membership: Membership, undertaking: str, summary: str, allegation: str, **more: Any) -> Case:
    return procedure.open_case(
        staff("compliance"),
        membership=membership,
        summary=summary,
        allegation=allegation,
        breaches=[undertaking],
        breach_on=today() - timedelta(days=9),
        discovered_on=today() - timedelta(days=2),
        **more,
    )


@story
def censure_then_open_case() -> Story:
    yield 130
    membership = world.new_member("delta", "france", "market_maker")
    yield 80
    case = _open_case(
        membership,
        "report_outage",
        "Outage not reported",
        "The firm lost its connection for two hours and did not say so.",
    )
    yield 62
    harsh = decisions.propose_decision(
        staff("compliance"),
        case,
        measure="suspension",
        reasons="The firm's Quotes were stale for two hours.",
        last_day=today() + timedelta(days=7),
    )
    decisions.decline_decision(staff("compliance2"), harsh, "A suspension is out of proportion to a first breach.")
    yield 60
    reasons = "The outage was real, and no other Participant was harmed. It is the firm's first breach."
    proposal = decisions.propose_decision(staff("compliance"), case, measure="censure", reasons=reasons)
    decisions.approve_decision(staff("compliance2"), proposal)
    yield 3
    case = _open_case(
        membership,
        "settle_trades",
        "Repeated late settlement",
        "Four sales of the OAT 4% October 2038 settled between two and five days late.\n\nPlease explain each delay.",
    )
    case_file.add_note(staff("compliance"), case, text="Ask the depository whether the fails were the firm's own.")
    yield 2
    procedure.request_hearing(firm_person("delta", "compliance"), case)
    procedure.extend_period(
        staff("compliance"), case, last_day=today() + timedelta(days=14), reason="The firm awaits its custodian's logs."
    )


@story
def serving_notice() -> Story:
    yield 128
    membership = world.new_member("echo", "domestic", "price_taker")
    yield 50
    case = _open_case(
        membership, "order_fields", "Wrong trader codes", "Eleven Orders carried the code of a trader who had left."
    )
    yield 45
    text = "The codes were right. The trader had moved desks, and had not left the firm."
    procedure.file_brief(firm_person("echo", "compliance"), case, text=text)
    yield 35
    proposal = decisions.propose_decision(
        staff("compliance"), case, measure=NO_ACTION, reasons="The brief is borne out."
    )
    decisions.approve_decision(staff("compliance2"), proposal)
    yield 30
    last_day = resignation.notice_period(membership).date
    resignation.resign(firm_person("echo"), membership, termination_date=last_day, reason="The desk is closing.")
    yield 2
    allegation = "On three days the firm sent Orders on behalf of a client."
    case = _open_case(membership, "own_account", "Orders for a client", allegation, hold_notice=True)
    case_file.add_note(staff("compliance"), case, text="The firm is leaving, but still answers for its time here.")
    findings = {
        "impact": "No price was moved.",
        "extent": "Nine Orders over three days.",
        "discovery": "The venue found it; the firm did not report it.",
        "benefit": "A small commission.",
        "conduct": "The firm answered promptly.",
        "culpability": "Careless, not fraudulent.",
        "controls": "No control told client Orders from the firm's own.",
        "record": "No earlier sanction.",
        "firm_size": "A small bank with no group.",
        "repetition": "One rule, broken nine times.",
    }
    named_measures.name_measure(
        staff("compliance"),
        case,
        measure="fine",
        fine=15_000_00,
        costs=1_200_00,
        reasons="The breach was repeated, but harmed no other Participant.",
        criteria=findings,
    )


@story
def sanction_awaiting_approval() -> Story:
    yield 126
    membership = world.new_member("foxtrot", "uk", "liquidity_provider")
    yield 21
    case = _open_case(
        membership,
        "data_use",
        "Market data passed on",
        "Live prices from the venue appeared on the firm's client website.",
    )
    yield 15
    text = "A vendor enabled the feed by mistake. We switched it off within an hour of the notice."
    procedure.file_brief(firm_person("foxtrot", "compliance"), case, text=text)
    yield 1
    reasons = "The prices were public for nine days, and the firm had no control that would have noticed."
    decisions.propose_decision(
        staff("compliance"), case, measure="suspension", reasons=reasons, last_day=today() + timedelta(days=45)
    )
