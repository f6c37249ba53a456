from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.brokers import actions, queries, rights
from apps.brokers.models import Authorisation
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.participants.models import Membership


class AuthoriseBroker(Act[None]):
    slug = "new"
    title = _("Authorise a broker")
    right = rights.AUTHORISE
    intro = _("The broker may register trades on the firm's behalf until either side revokes this.")
    confirmation = _("I am authorised to give this for the firm.")
    done = _("The broker is authorised, and has been told.")
    asks_first = "principal"
    principal = fields.Record(_("Membership"))
    broker = fields.Record(_("Reporting Broker"))

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return queries.able_to_authorise(actor).exists()

    def prepare(self) -> None:
        self.limit("principal", queries.able_to_authorise(self.actor))
        principal = self.preselected("principal")
        brokers = queries.brokers_of(principal.venue) if principal else Membership.objects.none()
        self.limit("broker", brokers, lambda broker: broker.firm.name)

    def caution(self) -> str:
        principal = self.preselected("principal")
        if principal and not queries.brokers_of(principal.venue).exists():
            return gettext("%s has no Reporting Broker at present.") % principal.venue
        return ""

    def perform(self) -> Authorisation:
        return actions.authorise(self.actor, **self.answers)


class RevokeAuthorisation(Act[Authorisation]):
    slug = "revoke"
    title = _("Revoke")
    right = rights.AUTHORISE
    confirmation = _("The broker can no longer act for the firm, from this moment.")
    done = _("The authorisation is revoked, and both firms have been told.")
    tone = "danger"
    reason = fields.reason_field(_("The other firm sees it."), required=False)

    @classmethod
    def permitted(cls, actor: Actor, record: Authorisation) -> bool:
        return any(actor.can(rights.AUTHORISE, firm.pk) for firm in record.firms)

    @classmethod
    def offered(cls, actor: Actor, record: Authorisation) -> bool:
        return record.ends_at is None

    def perform(self) -> None:
        actions.revoke(self.actor, self.record, **self.answers)
