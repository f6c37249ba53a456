from django.utils.translation import gettext as _

from apps.brokers import audit_acts, rights, roles
from apps.brokers.models import Authorisation
from apps.core import clock
from apps.core.access import Actor, forbidden
from apps.core.errors import Refusal
from apps.core.references import next_reference
from apps.core.transactions import action, locked
from apps.core.wording import moment_text
from apps.notices.actions import Message, write_to_firm
from apps.participants.models import Membership


@action
def authorise(actor: Actor, *, principal: Membership, broker: Membership) -> Authorisation:
    actor.require(rights.AUTHORISE, principal.firm_id)
    principal, broker = locked(principal), locked(broker)
    venue, edition, now = principal.venue, principal.edition, clock.now()
    if not (broking := roles.broking_roles(edition)):
        raise Refusal(_("The rulebook of %s has no Reporting Brokers.") % venue, code="not_in_edition")
    article = edition.roles[broking[0]].article
    if not (own := roles.own_account_segments(principal, edition, now)):
        message = _("Only a Participant that is not itself a Reporting Broker can authorise one.")
        raise Refusal(message, code="not_eligible", article=article, field="principal")
    if broker.venue_id != venue.pk or not (served := roles.broking_segments(broker, edition, now)):
        message = _("That firm is not a Reporting Broker of %s.") % venue
        raise Refusal(message, code="not_a_broker", article=article, field="broker")
    if not own & served:
        message = _("This broker is on none of the firm's segments.")
        raise Refusal(message, code="no_shared_segment", article=article, field="broker")
    if Authorisation.objects.filter(principal=principal, broker=broker, ends_at=None).exists():
        raise Refusal(_("The firm has already authorised this broker."), code="duplicate", field="broker")
    authorisation = Authorisation.objects.create(
        reference=next_reference("RBA", venue.today().year),
        venue=venue,
        edition_id=edition.id,
        principal=principal,
        broker=broker,
        article=article,
        starts_at=now,
    )
    after = {"firm": principal.firm, "broker": broker.firm}
    audit_acts.GIVEN.record(actor, authorisation, after=after, article=article, firm_id=principal.firm_id)
    body = _("%(firm)s has authorised %(broker)s to register trades on its behalf. Either may revoke this at any time.")
    _tell_both(actor, authorisation, _("Reporting Broker authorised"), body % after)
    return authorisation


@action
def revoke(actor: Actor, authorisation: Authorisation, *, reason: str = "") -> None:
    """By either side, with effect at once."""
    side = next((firm for firm in authorisation.firms if actor.can(rights.AUTHORISE, firm.pk)), None)
    if side is None:
        raise forbidden(rights.AUTHORISE)
    authorisation = locked(authorisation)
    article = authorisation.article
    if authorisation.ends_at is not None:
        raise Refusal(_("This authorisation is already revoked."), code="wrong_state", article=article)
    authorisation.ends_at, authorisation.revoked_by, authorisation.revocation_reason = clock.now(), side, reason
    authorisation.save()
    audit_acts.REVOKED.record(actor, authorisation, after={"by": side}, reason=reason, article=article, firm_id=side.pk)
    firm, broker = authorisation.firms
    body = _("%(side)s has revoked the authorisation. %(broker)s may no longer act for %(firm)s.")
    body %= {"side": side, "broker": broker, "firm": firm}
    _tell_both(actor, authorisation, _("Reporting Broker's authorisation revoked"), f"{body}\n\n{reason}".strip())


def _tell_both(actor: Actor, authorisation: Authorisation, title: str, body: str) -> None:
    since = moment_text(authorisation.ends_at or authorisation.starts_at, authorisation.zone)
    facts = [(_("Authorisation"), authorisation.reference), (_("With effect from"), since)]
    message = Message(
        authorisation, authorisation.venue, authorisation.edition, title, body, authorisation.article, facts
    )
    for firm in authorisation.firms:
        write_to_firm(actor, message, rights.VIEW, firm)
