from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.documents.uploads import Files
from apps.participants import rights
from apps.participants.actions import roles
from apps.participants.forms.base import MembershipAct
from apps.participants.models import Membership, RoleRequest


class RequestRole(MembershipAct):
    slug = "request-role"
    title = _("Add a segment or change a role")
    right = rights.REQUEST_ROLE
    intro = _("The firm keeps its present roles until a membership officer grants the request.")
    button = _("Send the request")
    done = _("The request is sent.")
    segment = fields.Record(_("Segment"))
    role = fields.Pick(_("Role"))
    instrument_classes = fields.Records(_("Instrument Classes"), required=False, help_text=_("Tick none for all."))
    explanation = fields.Prose(_("Explanation"), rows=3, required=False)
    uploads = Files(
        _("Evidence"), _("Needed if the role has conditions that the firm has not met before."), required=False
    )

    def prepare(self) -> None:
        membership, edition = self.record, self.record.edition
        segments = membership.venue.segments.all()
        held = {role.segment_id: role.label for role in membership.current_roles}
        self.limit("segment", segments, lambda each: f"{each} ({held.get(each.pk) or gettext('no role yet')})")
        self.limit("instrument_classes", membership.venue.instrument_classes.all())
        choices = []
        for key, label in fields.role_choices(edition):
            needs = {c.label: c for each in segments for c in roles.new_conditions(membership, edition, each, key)}
            choices.append((key, f"{label}. {gettext('Conditions')}: {'; '.join(needs)}" if needs else label))
        self.choose_from("role", choices)

    def perform(self) -> None:
        roles.request_role(self.actor, self.record, **self.answers)


class _OnRequest(MembershipAct):
    in_toolbar = False
    request = fields.Record(_("Request"))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and any(each.state == RoleRequest.State.PENDING for each in record.role_requests.all())

    def prepare(self) -> None:
        self.limit("request", self.record.role_requests.filter(state=RoleRequest.State.PENDING))


class WithdrawRoleRequest(_OnRequest):
    slug = "withdraw-role-request"
    title = _("Withdraw the request")
    right = rights.REQUEST_ROLE
    done = _("The request is withdrawn.")

    def perform(self) -> None:
        roles.withdraw_request(self.actor, **self.answers)


class GrantRole(_OnRequest):
    slug = "grant-role"
    title = _("Grant the request")
    right = rights.DECIDE_ROLE
    confirmation = _("The firm meets the role's conditions on this segment. The change takes effect at once.")
    done = _("The request is granted.")
    reasons = fields.Prose(_("Reasons"), rows=3, help_text=_("The firm's letter gives them."))

    def perform(self) -> None:
        roles.grant_request(self.actor, **self.answers)


class RefuseRole(_OnRequest):
    slug = "refuse-role"
    title = _("Refuse the request")
    right = rights.DECIDE_ROLE
    done = _("The request is refused.")
    reasons = fields.Prose(_("Reasons"), rows=3, help_text=_("The firm's letter gives them."))

    def perform(self) -> None:
        roles.refuse_request(self.actor, **self.answers)
