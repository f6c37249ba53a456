from collections.abc import Iterable

from django.utils.translation import gettext as _

from apps.accounts import audit_acts, queries
from apps.accounts.actions import grants
from apps.accounts.events import PersonInvited
from apps.accounts.models import INVITATION_LASTS, Firm, Invitation, User
from apps.audit.trail import apply_changes
from apps.core import clock, events
from apps.core.access import Actor
from apps.core.errors import Forbidden, Invalid, Refusal
from apps.core.transactions import action, locked

# Anyone can register a firm, and each invitation sends an email.
MAX_OPEN_INVITATIONS = 100


@action
def invite(actor: Actor, *, email: str, firm: Firm | None, roles: Iterable[str]) -> Invitation:
    """Offers roles at a firm, or at the venue if `firm` is None."""
    grants.require_manager(actor, firm)
    return send_invitation(actor, email, firm, roles)


def send_invitation(actor: Actor, email: str, firm: Firm | None, roles: Iterable[str]) -> Invitation:
    """Part of a larger act, which has checked the actor's right."""
    offered = {str(role) for role in roles}
    if not offered:
        raise Invalid(_("Choose at least one role."), field="roles")
    grants.check_roles(firm, offered)
    now, email = clock.now(), email.lower()
    waiting = Invitation.objects.filter(firm=firm, state=Invitation.State.OPEN, expires_at__gt=now)
    if waiting.filter(email=email).exists():
        raise Refusal(_("This address already has an open invitation."), code="duplicate", field="email")
    if waiting.count() >= MAX_OPEN_INVITATIONS:
        raise Refusal(_("At most %d invitations can be open at once.") % MAX_OPEN_INVITATIONS, code="limit")
    invitation = Invitation.objects.create(
        email=email,
        firm=firm,
        roles=sorted(offered),
        invited_by_id=actor.user_id,
        invited_at=now,
        expires_at=now + INVITATION_LASTS,
    )
    audit_acts.INVITED.record(actor, invitation, after={"email": email, "roles": invitation.roles})
    events.publish(PersonInvited(invitation))
    return invitation


def _require_open(invitation: Invitation) -> None:
    if not invitation.is_open:
        raise Refusal(_("This invitation is no longer open. Ask for a new one."), code="wrong_state")


@action
def accept_invitation(actor: Actor, invitation: Invitation) -> None:
    invitation = locked(invitation)
    _require_open(invitation)
    if not queries.invitations_to_accept(actor).filter(pk=invitation.pk).exists():
        raise Forbidden(_("This invitation is for another email address."))
    user = User.objects.get(pk=actor.person)
    before, after = apply_changes(invitation, {"state": Invitation.State.ACCEPTED})
    audit_acts.INVITATION_ACCEPTED.record(actor, invitation, before=before, after=after)
    grants.replace_roles(actor, user, invitation.firm, grants.roles_of(user, invitation.firm) | {*invitation.roles})


@action
def revoke_invitation(actor: Actor, invitation: Invitation) -> None:
    grants.require_manager(actor, invitation.firm)
    invitation = locked(invitation)
    _require_open(invitation)
    before, after = apply_changes(invitation, {"state": Invitation.State.REVOKED})
    audit_acts.INVITATION_REVOKED.record(actor, invitation, before=before, after=after)
