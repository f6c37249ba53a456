from apps.governance.actions import circulars, committees
from tests import support
from tests.access_table.viewers import (
    ADMINISTRATOR,
    COMPLIANCE,
    FIRM_MANAGERS,
    FIRM_PEOPLE,
    MEMBERS,
    OFFICERS,
    OPERATIONS,
    OVERSEERS,
    OWN_MANAGERS,
    STAFF,
    rows,
)

ROWS = {
    **rows(
        "circular-",
        {
            "list": STAFF | FIRM_PEOPLE,
            "detail file-download": STAFF | MEMBERS,
            "new amend-rules send-to-new-participants withdraw": OFFICERS | OPERATIONS | ADMINISTRATOR,
            "close-market": ADMINISTRATOR,
            "acknowledge": FIRM_MANAGERS & MEMBERS,
        },
    ),
    **rows(
        "committee-",
        {
            "list": OFFICERS | OVERSEERS | FIRM_MANAGERS,
            "detail paper-download": OFFICERS | OVERSEERS | OWN_MANAGERS,
            "new appoint record-leaving record-decision": OFFICERS,
            "overrule": COMPLIANCE | ADMINISTRATOR,
        },
    ),
}


def records():
    officer, today = support.staff("membership"), support.today()
    circular = circulars.send_circular(
        officer, venue=support.venue(), heading="News", text="Text", attachments=[support.a_pdf()]
    )
    committee = committees.set_up(officer, venue=support.venue("domestic-2023"), name="Market Committee")
    alpha = support.membership("alpha", "domestic-2023")
    committees.appoint(officer, committee, membership=alpha, representative="Head of markets", appointed_on=today)
    decision = committees.record_decision(
        officer, committee, heading="Spreads", text="Text", decided_on=today, papers=[support.a_pdf()]
    )
    return {
        "circular": circular,
        "circular-file": circular.documents.get(),
        "committee": committee,
        "committee-paper": decision.papers.get(),
    }
