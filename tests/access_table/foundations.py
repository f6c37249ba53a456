from apps.accounts.actions import create_token, invite
from apps.accounts.models import User
from apps.audit.models import AuditEntry
from apps.core.access import Role
from tests import support
from tests.access_table.viewers import (
    ADMINISTRATOR,
    CASE_FILE,
    EVERYONE,
    FIRM_PEOPLE,
    MEMBERSHIP,
    NOBODY,
    OPERATIONS,
    OVERSEERS,
    OWN_ADMIN,
    OWN_MANAGERS,
    OWN_PEOPLE,
    SIGNED_IN,
    STAFF,
    rows,
)
from tests.support import firm_of, firm_person

ROWS = {
    **rows(
        "",
        {
            "home healthz schema docs deadline-calculator edition-list edition-detail edition-compare": EVERYONE,
            "work-queue": SIGNED_IN,
            # These need a secret in the address, or a demo.
            "calendar-feed letter-link demo-sign-in demo-clock demo-mailbox": NOBODY,
            "document-download": CASE_FILE,
        },
    ),
    **rows("audit-", {"list detail verify export": OVERSEERS}),
    **rows(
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
    **rows(
        "person-",
        {
            "list": SIGNED_IN,
            "detail": OWN_ADMIN | OVERSEERS,
            "rename": OWN_ADMIN | ADMINISTRATOR,
            "roles deactivate reactivate reset-second-factor": ADMINISTRATOR,
        },
    ),
    **rows(
        "invitation-",
        {
            "list": SIGNED_IN,
            "new": ADMINISTRATOR,
            "detail accept": OWN_ADMIN | OVERSEERS,
            "revoke": OWN_ADMIN | ADMINISTRATOR,
        },
    ),
    **rows("token-", {"list new": SIGNED_IN, "detail": OWN_ADMIN | OVERSEERS, "revoke": OWN_ADMIN | ADMINISTRATOR}),
    **rows(
        "venue-",
        {
            "list detail": SIGNED_IN,
            "new change adopt-edition withdraw-edition change-setting": ADMINISTRATOR,
            "add-segment change-segment add-class": ADMINISTRATOR,
            "close-day reopen-day": ADMINISTRATOR | OPERATIONS,
        },
    ),
}


def records():
    alpha, administrator = firm_of("alpha"), firm_person("alpha")
    return {
        "audit": AuditEntry.objects.first(),
        "firm": alpha,
        "invitation": invite(administrator, email="new@alpha.example", firm=alpha, roles=[Role.TRADER]),
        "person": User.objects.get(pk=administrator.user_id),
        "token": create_token(administrator, name="Feed", firm=alpha)[0],
        "venue": support.venue(),
    }
