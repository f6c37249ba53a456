"""Who may reach each URL. Written from what the roles are for, and not from the code's rights.

Records belong to `alpha`. `bravo` is another Participant, and `newco` a firm that is not one.
"""

from apps.accounts.actions import create_token, invite
from apps.accounts.models import User
from apps.admissions.models import Application
from apps.audit.models import AuditEntry
from apps.core.access import Role
from apps.discipline import timers
from apps.discipline.actions.procedure import file_brief
from apps.engine import OrderType, QuoteSide, Side
from apps.notices.models import Notice
from apps.trading.actions import enter_quote, send_order
from tests import support
from tests.support import firm_of, firm_person

ADMINISTRATOR, MEMBERSHIP, COMPLIANCE = {"administrator"}, {"membership"}, {"compliance"}
OPERATIONS, FINANCE = {"operations"}, {"finance"}
OVERSEERS = {"administrator", "auditor"}
OFFICERS = MEMBERSHIP | COMPLIANCE
STAFF = OVERSEERS | OFFICERS | OPERATIONS | FINANCE

OWN_ADMIN, OWN_TRADER = {"alpha admin"}, {"alpha trader"}
OWN_MANAGERS = {"alpha admin", "alpha compliance"}
OWN_PEOPLE = OWN_MANAGERS | OWN_TRADER
FIRM_ADMINS = {"alpha admin", "bravo admin", "newco admin"}
FIRM_MANAGERS = FIRM_ADMINS | {"alpha compliance", "bravo compliance"}
TRADERS = {"alpha trader", "bravo trader"}
FIRM_PEOPLE = FIRM_MANAGERS | TRADERS
MEMBERS = FIRM_PEOPLE - {"newco admin"}

SIGNED_IN = STAFF | FIRM_PEOPLE | {"appeals", "debt office", "no role"}
EVERYONE = SIGNED_IN | {"anonymous"}
NOBODY = set()
VIEWERS = sorted(EVERYONE)


def records_for_table():
    """By the first part of the URL's name."""
    alpha, administrator, bond = firm_of("alpha"), firm_person("alpha"), support.bond()
    case = support.a_case()
    filing = file_brief(administrator, case, text="Our answer.", attachments=[support.a_pdf()])
    enter_quote(firm_person("alpha", "trader"), bond, firm=alpha, bid=None, offer=QuoteSide(100_000_000, 10_000_000))
    order = {"side": Side.BUY, "order_type": OrderType.FILL_AND_KILL, "price": 100_000_000, "size": 5_000_000}
    return {
        "application": Application.objects.filter(firm=alpha).earliest("pk"),
        "audit": AuditEntry.objects.first(),
        "case": case,
        "deadline": timers.RESPONSE.latest(case),
        "document": filing.documents.get(),
        "firm": alpha,
        "instrument": bond,
        "invitation": invite(administrator, email="new@alpha.example", firm=alpha, roles=[Role.TRADER]),
        "market": bond,
        "membership": support.membership(),
        "notice": Notice.objects.get(firm=alpha, subject_label=case.reference),
        "person": User.objects.get(pk=administrator.user_id),
        "token": create_token(administrator, name="Feed", firm=alpha)[0],
        "trade": send_order(firm_person("bravo", "trader"), bond, firm=firm_of("bravo"), **order).trades[0],
        "venue": support.venue(),
    }


def _rows(prefix, table):
    return {f"{prefix}{name}": viewers for names, viewers in table.items() for name in names.split()}


_CASE_FILE = OWN_MANAGERS | COMPLIANCE | OVERSEERS

ROWS = {
    **_rows(
        "",
        {
            "home healthz schema docs deadline-calculator edition-list edition-detail edition-compare": EVERYONE,
            "work-queue": SIGNED_IN,
            # These need a secret in the address, or a demo.
            "calendar-feed letter-link demo-sign-in demo-clock demo-mailbox": NOBODY,
            "document-download": _CASE_FILE,
        },
    ),
    **_rows("audit-", {"list detail verify export": OVERSEERS}),
    **_rows(
        "firm-",
        {
            "list": STAFF | FIRM_PEOPLE | {"debt office"},
            "detail": STAFF | OWN_PEOPLE,
            "new": SIGNED_IN,
            "debt-office": ADMINISTRATOR,
            "invite roles": OWN_ADMIN | ADMINISTRATOR,
            "change": OWN_ADMIN | MEMBERSHIP,
            "save-contact remove-contact": OWN_MANAGERS | MEMBERSHIP,
        },
    ),
    **_rows(
        "person-",
        {
            "list": SIGNED_IN,
            "detail": OWN_ADMIN | OVERSEERS,
            "rename": OWN_ADMIN | ADMINISTRATOR,
            "roles deactivate reactivate reset-second-factor": ADMINISTRATOR,
        },
    ),
    **_rows(
        "invitation-",
        {
            "list": SIGNED_IN,
            "new": ADMINISTRATOR,
            "detail accept": OWN_ADMIN | OVERSEERS,
            "revoke": OWN_ADMIN | ADMINISTRATOR,
        },
    ),
    **_rows("token-", {"list new": SIGNED_IN, "detail": OWN_ADMIN | OVERSEERS, "revoke": OWN_ADMIN | ADMINISTRATOR}),
    **_rows(
        "venue-",
        {
            "list detail": SIGNED_IN,
            "new change adopt-edition withdraw-edition change-setting": ADMINISTRATOR,
            "add-segment change-segment add-class": ADMINISTRATOR,
            "close-day reopen-day": ADMINISTRATOR | OPERATIONS,
        },
    ),
    **_rows("notice-", {"list read-all": SIGNED_IN, "detail read": _CASE_FILE}),
    **_rows("deadline-", {"list create-feed revoke-feed": SIGNED_IN, "detail": _CASE_FILE}),
    **_rows("instrument-", {"list detail": SIGNED_IN, "new": OPERATIONS}),
    **_rows(
        "membership-",
        {
            "list": STAFF | FIRM_PEOPLE,
            "detail": STAFF | OWN_PEOPLE,
            "resign withdraw-resignation": OWN_ADMIN,
            "suspend lift propose-exclusion approve-exclusion decline-exclusion": OFFICERS,
        },
    ),
    **_rows(
        "application-",
        {
            "list": FIRM_MANAGERS | OFFICERS | OVERSEERS,
            "detail": OWN_MANAGERS | OFFICERS | OVERSEERS,
            "new": FIRM_MANAGERS,
            "segments entity authorisation primary-dealer capital settlement contacts traders controls": OWN_MANAGERS,
            "conformance algorithms declarations attachments remove answer": OWN_MANAGERS,
            "submit withdraw": OWN_ADMIN,
            "request-information mark-complete admit reject": MEMBERSHIP,
        },
    ),
    **_rows(
        "case-",
        {
            "list": FIRM_MANAGERS | COMPLIANCE | OVERSEERS,
            "detail": _CASE_FILE,
            "file-brief": OWN_MANAGERS,
            "new record-receipt record-meeting propose approve decline revoke": COMPLIANCE,
        },
    ),
    **_rows(
        "market-",
        {
            "list": FIRM_PEOPLE | COMPLIANCE | OPERATIONS | OVERSEERS,
            "detail": MEMBERS | COMPLIANCE | OPERATIONS | OVERSEERS,
            "quote order cancel": TRADERS,
        },
    ),
    **_rows("trade-", {"list": FIRM_PEOPLE | STAFF - MEMBERSHIP, "detail": MEMBERS | STAFF - MEMBERSHIP}),
}
