"""What follows for a membership when the firm's name or LEI changes, or its LEI lapses."""

from django.utils.translation import gettext as _

from apps.accounts.models import Firm
from apps.core import clock
from apps.core.access import Actor
from apps.notices.actions import tell_firm, tell_staff
from apps.participants import audit_acts, rights
from apps.participants.actions.lifecycle import about
from apps.participants.models import FormerIdentity, Membership, holding_at
from apps.reference.models import LeiRecord


def keep_former_identity(firm: Firm) -> None:
    """Before the firm is saved, so that past registers go on showing what they showed."""
    stored = Firm.objects.filter(pk=firm.pk, memberships__isnull=False).values("name", "lei", "country").first()
    if stored and any(getattr(firm, name) != value for name, value in stored.items()):
        FormerIdentity.objects.create(firm=firm, until=clock.now(), **stored)


def flag_lei(actor: Actor, record: LeiRecord) -> None:
    for membership in Membership.objects.filter(holding_at(clock.now()), firm__lei=record.lei):
        audit_acts.LEI_FLAGGED.record(actor, membership, after={"lei": record.lei, "standing": record.standing})
        body = _(
            "GLEIF's register no longer shows the LEI %s in good standing. The firm should take this up with the "
            "LEI's issuer. The portal does not stop its trading for this."
        )
        message = about(membership, membership.edition, f"{record.status[1]}: {membership.firm}", body % record.lei)
        tell_firm(message, rights.READ_FILE, membership.firm)
        tell_staff(message, rights.SUPERVISE)
