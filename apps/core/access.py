"""Who may do what: roles, the rights that they carry, and the actor behind each act."""

from dataclasses import dataclass
from typing import TypeVar

from django.db.models import Model, Q, QuerySet, TextChoices
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core.errors import Forbidden

M = TypeVar("M", bound=Model)


class Role(TextChoices):
    FIRM_ADMINISTRATOR = "firm_administrator", _("Firm administrator")
    FIRM_COMPLIANCE = "firm_compliance", _("Firm compliance")
    TRADER = "trader", _("Trader")
    DEBT_OFFICE = "debt_office", _("Debt office")
    MEMBERSHIP_OFFICER = "membership_officer", _("Membership officer")
    COMPLIANCE_OFFICER = "compliance_officer", _("Compliance officer")
    MARKET_OPERATIONS = "market_operations", _("Market operations")
    FINANCE = "finance", _("Finance")
    APPEALS_BOARD = "appeals_board", _("Appeals Board member")
    ADMINISTRATOR = "administrator", _("Administrator")
    AUDITOR = "auditor", _("Auditor (read-only)")


FIRM_MANAGERS = frozenset({Role.FIRM_ADMINISTRATOR, Role.FIRM_COMPLIANCE})
FIRM_PEOPLE = FIRM_MANAGERS | {Role.TRADER}
# Held at one firm or debt office. Every other role is held at the operator, for all its venues.
FIRM_ROLES = FIRM_PEOPLE | {Role.DEBT_OFFICE}
VENUE_ROLES = frozenset(Role) - FIRM_ROLES
# The Appeals Board is independent of the operator, so it reads none of the operator's files.
STAFF = VENUE_ROLES - {Role.APPEALS_BOARD}
OVERSEERS = frozenset({Role.ADMINISTRATOR, Role.AUDITOR})

RIGHTS: dict[str, "Right"] = {}


class Right:
    """Something that certain roles may do. Rows store its code, so a code never changes."""

    def __init__(self, code: str, description: StrOrPromise, roles: frozenset[Role] | set[Role]) -> None:
        self.code = code
        self.description = description
        self.roles = frozenset(roles)
        RIGHTS[code] = self

    def __repr__(self) -> str:
        return f"<Right {self.code}>"


@dataclass(frozen=True)
class Actor:
    """A person with the roles that they hold now, or the system itself."""

    label: str
    user_id: int | None = None
    # (role, firm id), the firm being None for a venue role.
    grants: frozenset[tuple[str, int | None]] = frozenset()
    channel: str = "portal"

    @property
    def person(self) -> int:
        """The user's id, for lookups. The system has none, and gets one that matches no row."""
        return self.user_id or 0

    @property
    def at_venue(self) -> bool:
        return any(firm_id is None for _role, firm_id in self.grants)

    @property
    def firm_ids(self) -> set[int]:
        return {firm_id for _role, firm_id in self.grants if firm_id is not None}

    def holds(self, right: Right) -> bool:
        """Whether the actor has the right anywhere at all."""
        return any(role in right.roles for role, _firm_id in self.grants)

    def can(self, right: Right, firm_id: int | None = None) -> bool:
        return any(role in right.roles and at in (None, firm_id) for role, at in self.grants)

    def require(self, right: Right, firm_id: int | None = None) -> None:
        if not self.can(right, firm_id):
            raise forbidden(right)

    def firms_with(self, right: Right) -> set[int]:
        return {at for role, at in self.grants if at is not None and role in right.roles}

    def scope(self, records: QuerySet[M], right: Right, firm_field: str = "firm_id") -> QuerySet[M]:
        """All records for a venue role with the right; otherwise those of the actor's own firms."""
        if self.can(right):
            return records
        return records.filter(**{f"{firm_field}__in": self.firms_with(right)})

    def reach(self, right_field: str = "right") -> Q:
        """Selects rows that store a firm and the code of the right that opens them."""
        selected = Q(**{f"{right_field}__in": self._codes(None)})
        for firm_id in sorted(self.firm_ids):
            selected |= Q(firm_id=firm_id, **{f"{right_field}__in": self._codes(firm_id)})
        return selected

    def _codes(self, firm_id: int | None) -> list[str]:
        return [code for code, right in RIGHTS.items() if self.can(right, firm_id)]


def forbidden(right: Right) -> Forbidden:
    return Forbidden(gettext("Your roles do not allow you to %s.") % right.description)


ANONYMOUS = Actor("Not signed in")
TIMER = Actor("Timer", channel="timer")
COMMAND_LINE = Actor("Command line", channel="command")


class PortalRequest(HttpRequest):
    """A request that has passed the actor middleware. For type annotations only."""

    actor: Actor
