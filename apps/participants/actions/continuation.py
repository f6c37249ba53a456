"""The exception by which a Participant stays on after its country has left the area that the edition requires."""

from collections.abc import Sequence

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Refusal
from apps.core.transactions import action
from apps.documents.actions import for_audit
from apps.notices.actions import write_to_firm
from apps.participants import audit_acts, rights
from apps.participants.actions.lifecycle import about, keep_files, running
from apps.participants.models import Continuation, Membership


def _write(actor: Actor, stay: Continuation, title: str, body: str) -> None:
    membership = stay.membership
    facts = [(_("Licence"), stay.licence), (_("Duties delegated by"), stay.delegated_by)]
    message = about(membership, stay.edition, title % membership.firm, body, article=stay.article, facts=facts)
    write_to_firm(actor, message, rights.READ_FILE, membership.firm)


@action
def record_continuation(
    actor: Actor, membership: Membership, *, licence: str, delegated_by: str, uploads: Sequence[UploadedFile] = ()
) -> Continuation:
    actor.require(rights.SUPERVISE)
    membership = running(membership)
    edition = membership.edition
    rule = edition.admission.continuation
    if rule is None:
        article = edition.admission.categories[0].article
        raise Refusal(_("This edition makes no such exception."), code="not_applicable", article=article)
    if membership.continuations.filter(ends_at=None).exists():
        raise Refusal(_("The exception is already recorded."), code="duplicate", article=rule.article)
    stay = membership.continuations.create(
        edition_id=edition.id, article=rule.article, licence=licence, delegated_by=delegated_by, starts_at=clock.now()
    )
    stay.files.set(kept := keep_files(actor, membership, uploads))
    after = {"licence": licence, "delegated_by": delegated_by, "files": for_audit(kept)}
    audit_acts.CONTINUED.record(actor, membership, after=after, article=rule.article)
    body = _("The firm remains a Participant for as long as it keeps this licence and this delegation.")
    _write(actor, stay, _("Membership continues: %s"), body)
    return stay


@action
def end_continuation(actor: Actor, membership: Membership, reason: str) -> None:
    actor.require(rights.SUPERVISE)
    membership = running(membership)
    stay = membership.continuations.filter(ends_at=None).first()
    if stay is None:
        raise Refusal(_("No exception is in force."), code="wrong_state")
    stay.ends_at = clock.now()
    stay.save()
    audit_acts.CONTINUATION_ENDED.record(actor, membership, reason=reason, article=stay.article)
    news = _("The exception no longer applies, so the firm must meet the ordinary conditions of admission.")
    _write(actor, stay, _("End of an exception: %s"), f"{news}\n\n{_('Reason')}: {reason}")
