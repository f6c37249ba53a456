from apps.appeals.actions.appeals import petition
from apps.core import clock
from apps.demo.stories.appeals import seat_board
from apps.publication.models import Publication
from tests.access_table.viewers import (
    ADMINISTRATOR,
    CASE_FILE,
    COMPLIANCE,
    EVERYONE,
    FIRM_MANAGERS,
    OVERSEERS,
    OWN_MANAGERS,
    rows,
)
from tests.appeals.steps import arbitrate
from tests.discipline.steps import CONTESTED, adopted, ripe
from tests.support import a_pdf, firm_person, travel

MEMBER = {"appeals"}
READERS = FIRM_MANAGERS | COMPLIANCE | OVERSEERS
ROWS = {
    **rows(
        "appeal-",
        {
            "list": READERS | MEMBER,
            "new": FIRM_MANAGERS,
            "detail document-download": CASE_FILE | MEMBER,
            "submit": OWN_MANAGERS | COMPLIANCE,
            "decide write-to-parties assign recuse": MEMBER,
            "respond respond-preview approve-response approve-response-preview decline-response": COMPLIANCE,
        },
    ),
    **rows(
        "appeals-board-",
        {"list detail": COMPLIANCE | OVERSEERS | MEMBER, "new replace vacate name-chair renew-term": ADMINISTRATOR},
    ),
    **rows(
        "dispute-",
        {
            "list": READERS,
            "new": FIRM_MANAGERS | COMPLIANCE,
            "detail": CASE_FILE,
            "name-arbitrator": OWN_MANAGERS | COMPLIANCE,
            "record-receipt set-seat decline-award end end-preview": COMPLIANCE,
            "record-award record-award-preview approve-award approve-award-preview": COMPLIANCE,
        },
    ),
    **rows("publication-", {"list": READERS, "detail": CASE_FILE, "request-full-text": OWN_MANAGERS | COMPLIANCE}),
    "sanction-register": EVERYONE,
}


def records():
    board, dispute, start = seat_board(CONTESTED), arbitrate(edition="uk-2022"), clock.now()
    case = ripe(CONTESTED)
    adopted(case, "censure")
    appeal = petition(firm_person("alpha"), case, grounds="Too harsh.", attachments=[a_pdf()])
    # The other records are made at the usual time.
    travel(start)
    return {
        "appeals-board": board,
        "appeal": appeal,
        "appeal-document": appeal.submissions.get().documents.get(),
        "dispute": dispute,
        "publication": Publication.objects.get(case=case),
    }
