from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.db.models import Q, QuerySet

from apps.accounts import rights
from apps.accounts.models import ApiToken, Firm, Invitation, RoleGrant, User
from apps.core import clock
from apps.core.access import Actor, Right
from apps.core.installation import is_demo


def actor_for(user: User, channel: str = "portal") -> Actor:
    grants = RoleGrant.objects.filter(user=user, user__is_active=True).values_list("role", "firm_id")
    return Actor(str(user), user.pk, frozenset(grants), channel)


def firms(actor: Actor) -> QuerySet[Firm]:
    return actor.scope(Firm.objects.all(), rights.VIEW_FIRM, "pk")


def firms_where(actor: Actor, right: Right) -> QuerySet[Firm]:
    """The firms for which the actor may use the right: what a picker may offer."""
    return actor.scope(Firm.objects.all(), right, "pk")


def people(actor: Actor) -> QuerySet[User]:
    everyone = User.objects.prefetch_related("grants__firm")
    return everyone if actor.can(rights.VIEW_PEOPLE) else everyone.filter(pk=actor.person)


def people_at(firm: Firm) -> QuerySet[User]:
    return User.objects.filter(pk__in=RoleGrant.objects.filter(firm=firm).values("user"))


def holders(right: Right, firm_id: int | None) -> QuerySet[User]:
    """The active people who have the right at the firm, or at the venue if there is none."""
    grants = RoleGrant.objects.filter(Q(firm_id=firm_id), role__in=right.roles)
    return User.objects.filter(is_active=True, pk__in=grants.values("user"))


def _addressed_to(actor: Actor) -> Q:
    addressed = Q(email__in=EmailAddress.objects.filter(user_id=actor.user_id, verified=True).values("email"))
    if actor.channel != "api":
        return addressed
    # A token acts in one place, and must not reveal where else its owner works or is wanted.
    return addressed & (Q(firm=None) if actor.at_venue else Q(firm__in=actor.firm_ids))


def invitations(actor: Actor) -> QuerySet[Invitation]:
    records = Invitation.objects.select_related("firm", "invited_by")
    if actor.can(rights.VIEW_PEOPLE):
        return records
    return records.filter(_addressed_to(actor) | Q(firm__in=actor.firms_with(rights.MANAGE_FIRM_PEOPLE)))


def invitations_to_accept(actor: Actor) -> QuerySet[Invitation]:
    return Invitation.objects.filter(
        _addressed_to(actor), state=Invitation.State.OPEN, expires_at__gt=clock.now()
    ).select_related("firm")


def tokens(actor: Actor) -> QuerySet[ApiToken]:
    records = ApiToken.objects.select_related("user", "firm")
    if actor.can(rights.VIEW_PEOPLE):
        return records
    own = Q(user_id=actor.user_id) & (Q(firm=None) | Q(firm__in=actor.firm_ids))
    return records.filter(own | Q(firm__in=actor.firms_with(rights.MANAGE_FIRM_PEOPLE)))


def has_second_factor(user_id: int | None) -> bool:
    return Authenticator.objects.filter(user_id=user_id, type=Authenticator.Type.TOTP).exists()


def must_have_second_factor(actor: Actor) -> bool:
    return actor.at_venue and not is_demo()


def lacks_second_factor(actor: Actor) -> bool:
    return must_have_second_factor(actor) and not has_second_factor(actor.user_id)
