"""The rules for holding roles, whichever act grants them. Internal to this package."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from apps.accounts import audit_acts, rights
from apps.accounts.actions.tokens import revoke_all
from apps.accounts.models import Firm, RoleGrant, User
from apps.core.access import FIRM_PEOPLE, VENUE_ROLES, Actor, Role
from apps.core.errors import Invalid, Refusal


def roles_available(firm: Firm | None) -> list[Role]:
    if firm is None:
        available = VENUE_ROLES
    else:
        available = frozenset({Role.DEBT_OFFICE}) if firm.kind == Firm.Kind.DEBT_OFFICE else FIRM_PEOPLE
    return [role for role in Role if role in available]


def require_manager(actor: Actor, firm: Firm | None) -> None:
    if firm is None:
        actor.require(rights.ADMINISTER)
    else:
        actor.require(rights.MANAGE_FIRM_PEOPLE, firm.pk)


def check_roles(firm: Firm | None, roles: set[str]) -> None:
    if misplaced := roles - set(roles_available(firm)):
        raise Invalid(_("These roles cannot be held here: %s.") % ", ".join(sorted(misplaced)), field="roles")
    for alone, message in (
        (Role.AUDITOR, _("An auditor only reads, and so holds no other role.")),
        (Role.APPEALS_BOARD, _("An Appeals Board member is independent, and so holds no other role.")),
    ):
        if alone in roles and len(roles) > 1:
            raise Invalid(message, field="roles")


def roles_of(user: User, firm: Firm | None) -> set[str]:
    return set(RoleGrant.objects.filter(user=user, firm=firm).values_list("role", flat=True))


def require_successor(user: User, firm: Firm | None) -> None:
    role = Role.ADMINISTRATOR if firm is None else Role.FIRM_ADMINISTRATOR
    holders = RoleGrant.objects.filter(firm=firm, role=role, user__is_active=True)
    if holders.filter(user=user).exists() and not holders.exclude(user=user).exists():
        raise Refusal(
            _("%s is the only administrator. Appoint another one first.") % user.name, code="last_administrator"
        )


def replace_roles(actor: Actor, user: User, firm: Firm | None, roles: Iterable[str], reason: str = "") -> None:
    wanted, held = {str(role) for role in roles}, roles_of(user, firm)
    check_roles(firm, wanted)
    if wanted == held:
        return
    if wanted and RoleGrant.objects.filter(user=user, firm__isnull=firm is not None).exists():
        raise Refusal(_("One account cannot hold roles both at the venue and at a firm."), code="conflict_of_interest")
    if not wanted & {Role.ADMINISTRATOR, Role.FIRM_ADMINISTRATOR}:
        require_successor(user, firm)
    RoleGrant.objects.filter(user=user, firm=firm, role__in=held - wanted).delete()
    RoleGrant.objects.bulk_create(RoleGrant(user=user, firm=firm, role=role) for role in wanted - held)
    audit_acts.ROLES_CHANGED.record(
        actor,
        user,
        firm_id=firm.pk if firm else None,
        before={"roles": sorted(held)},
        after={"roles": sorted(wanted)},
        reason=reason,
    )
    if not wanted:
        revoke_all(actor, user.api_tokens.filter(firm=firm))
