from apps.discipline import timers
from apps.discipline.actions.procedure import file_brief
from apps.notices.models import Notice
from tests import support
from tests.access_table.viewers import CASE_FILE, COMPLIANCE, FIRM_MANAGERS, OVERSEERS, OWN_MANAGERS, SIGNED_IN, rows
from tests.support import firm_person

WITH_LETTERS = [
    *("new", "send-notice", "name-measure", "approve-notice", "extend", "schedule-hearing", "allow-further-brief"),
    *("suspend", "extend-suspension", "lift-suspension", "propose", "approve", "revoke"),
]
ROWS = {
    **rows(
        "case-",
        {
            "list": FIRM_MANAGERS | COMPLIANCE | OVERSEERS,
            "detail": CASE_FILE,
            "file-brief request-hearing": OWN_MANAGERS,
            "record-receipt record-meeting record-board-meeting decline decline-notice drop": COMPLIANCE,
            "add-note add-evidence disclose-evidence reassign": COMPLIANCE,
            " ".join(f"{slug} {slug}-preview" for slug in WITH_LETTERS): COMPLIANCE,
        },
    ),
    **rows("notice-", {"list read-all": SIGNED_IN, "detail read": CASE_FILE}),
    **rows("deadline-", {"list create-feed revoke-feed": SIGNED_IN, "detail": CASE_FILE}),
}


def records():
    """Its notice, deadline and document stand for all of their kinds."""
    case = support.a_case()
    filing = file_brief(firm_person("alpha"), case, text="Our answer.", attachments=[support.a_pdf()])
    return {
        "case": case,
        "deadline": timers.RESPONSE.latest(case),
        "document": filing.documents.get(),
        "notice": Notice.objects.get(firm=case.firm, subject_label=case.reference),
    }
