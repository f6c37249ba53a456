from collections.abc import Iterable

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.utils.translation import gettext as _

from apps.accounts import audit_acts, rights
from apps.accounts.actions import grants
from apps.accounts.actions.tokens import revoke_all
from apps.accounts.events import PersonDeactivated
from apps.accounts.models import Firm, RoleGrant, User
from apps.accounts.sessions import end_sessions
from apps.audit.trail import apply_changes
from apps.core import events
from apps.core.access import Actor, Role
from apps.core.errors import Forbidden, Invalid, Refusal
from apps.core.transactions import action, locked


@action
def create_person(actor: Actor, *, email: str, name: str, password: str | None) -> User:
    """An account whose address is taken on trust, so only the command line may make one."""
    if actor.channel != "command":
        raise Forbidden(_("People create their own accounts, by signing up."))
    user = User(email=email.lower(), name=name)
    user.set_password(password)
    user.save()
    EmailAddress.objects.create(user=user, email=user.email, verified=True, primary=True)
    audit_acts.SIGNED_UP.record(actor, user, after={"email": user.email, "name": name})
    return user


@action
def create_first_administrator(actor: Actor, *, email: str, name: str, password: str | None) -> User:
    if RoleGrant.objects.filter(role=Role.ADMINISTRATOR).exists():
        raise Refusal(_("This installation already has an administrator."))
    user = create_person(actor, email=email, name=name, password=password)
    grants.replace_roles(actor, user, None, [Role.ADMINISTRATOR])
    return user


@action
def set_roles(actor: Actor, user: User, firm: Firm | None, roles: Iterable[str], reason: str = "") -> None:
    """Replaces a person's roles at a firm, or at the venue if `firm` is None."""
    grants.require_manager(actor, firm)
    if firm is not None and not grants.roles_of(user, firm):
        raise Invalid(_("This person is not at the firm. Send them an invitation."), field="person")
    if not EmailAddress.objects.filter(user=user, verified=True).exists():
        raise Refusal(_("This person has not verified their email address yet."), code="unverified")
    grants.replace_roles(actor, locked(user), firm, roles, reason)


@action
def rename(actor: Actor, user: User, name: str) -> None:
    if actor.user_id != user.pk:
        actor.require(rights.ADMINISTER)
    user = locked(user)
    before, after = apply_changes(user, {"name": name})
    if after:
        audit_acts.RENAMED.record(actor, user, before=before, after=after)


@action
def deactivate(actor: Actor, user: User, reason: str) -> None:
    actor.require(rights.ADMINISTER)
    user = locked(user)
    if not user.is_active:
        raise Refusal(_("This account is already deactivated."), code="wrong_state")
    grants.require_successor(user, None)
    before, after = apply_changes(user, {"is_active": False})
    audit_acts.DEACTIVATED.record(actor, user, before=before, after=after, reason=reason)
    revoke_all(actor, user.api_tokens.all())
    end_sessions(user)
    events.publish(PersonDeactivated(user))


@action
def reactivate(actor: Actor, user: User, reason: str) -> None:
    actor.require(rights.ADMINISTER)
    user = locked(user)
    if user.is_active:
        raise Refusal(_("This account is already active."), code="wrong_state")
    before, after = apply_changes(user, {"is_active": True})
    audit_acts.REACTIVATED.record(actor, user, before=before, after=after, reason=reason)


@action
def reset_second_factor(actor: Actor, user: User, reason: str) -> None:
    """For a lost device. Staff must enrol a new one before they can do anything else."""
    if actor.channel != "command":
        actor.require(rights.ADMINISTER)
        if actor.user_id == user.pk:
            raise Refusal(_("Another administrator has to reset your second factor."), code="own_account")
    removed, _by_model = Authenticator.objects.filter(user=user).delete()
    if not removed:
        raise Refusal(_("This person has no second factor."), code="wrong_state")
    end_sessions(user)
    audit_acts.SECOND_FACTOR_REMOVED.record(actor, user, reason=reason)
