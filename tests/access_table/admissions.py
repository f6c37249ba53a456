from apps.admissions.models import Application
from tests.access_table.viewers import (
    EVERYONE,
    FIRM_MANAGERS,
    MEMBERSHIP,
    OFFICERS,
    OVERSEERS,
    OWN_ADMIN,
    OWN_MANAGERS,
    rows,
)
from tests.support import firm_of

ROWS = {
    **rows(
        "application-",
        {
            "list": FIRM_MANAGERS | OFFICERS | OVERSEERS,
            "detail pdf progress": OWN_MANAGERS | OFFICERS | OVERSEERS,
            "new": FIRM_MANAGERS,
            "segments entity authorisation primary-dealer capital settlement contacts traders controls": OWN_MANAGERS,
            "conformance algorithms declarations attachments remove answer apply-again": OWN_MANAGERS,
            "submit withdraw": OWN_ADMIN,
            "request-information mark-complete admit reject": MEMBERSHIP,
            "confirm-criteria decide-criteria reassess": MEMBERSHIP,
            "add-note": OFFICERS,
            "review": OFFICERS | OVERSEERS,
        },
    ),
    "eligibility-check": EVERYONE,
}


def records():
    return {"application": Application.objects.filter(firm=firm_of("alpha")).earliest("pk")}
