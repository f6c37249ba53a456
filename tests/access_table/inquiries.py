from tests.access_table.viewers import CASE_FILE, COMPLIANCE, FIRM_MANAGERS, OVERSEERS, OWN_MANAGERS, rows
from tests.inquiries.steps import a_regulator_notice, a_request, an_audit
from tests.support import firm_of

WITH_LETTERS = ["new", "announce-audit", "ask-further", "extend", "move-audit", "close"]
ROWS = {
    **rows(
        "inquiry-",
        {
            "list": FIRM_MANAGERS | COMPLIANCE | OVERSEERS,
            "detail": CASE_FILE,
            "answer": OWN_MANAGERS,
            "record-audit add-finding": COMPLIANCE,
            " ".join(f"{slug} {slug}-preview" for slug in WITH_LETTERS): COMPLIANCE,
        },
    ),
    **rows(
        "regulator-notice-",
        {"list detail pdf": COMPLIANCE | OVERSEERS, "new new-preview record-delivery": COMPLIANCE},
    ),
}


def records():
    a_request()
    a_regulator_notice(kind="disorderly_trading")
    return {"inquiry": an_audit(), "regulator-notice": a_regulator_notice(firm=firm_of("alpha"))}
