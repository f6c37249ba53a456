"""What every undertaking's actions share."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, TypeVar

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor, Right
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.documents import actions as documents
from apps.notices.actions import Message
from apps.participants.actions.lifecycle import running
from apps.participants.models import Membership
from apps.undertakings import queries
from apps.undertakings.models import Filing

F = TypeVar("F", bound=Filing)
Uploads = Iterable[UploadedFile]


def draft(model: type[F], actor: Actor, right: Right, membership: Membership, key: str, **facts: Any) -> F:
    """An unsaved filing, once the actor, the membership and its edition are found to allow one."""
    actor.require(right, membership.firm_id)
    membership = running(membership)
    provision = queries.undertaking(membership, key)
    if provision is None:
        raise Refusal(
            _("%(rulebook)s has no such undertaking for %(firm)s.")
            % {"rulebook": membership.edition.title, "firm": membership.firm},
            code="not_in_edition",
            field="membership",
        )
    return model(
        membership=membership,
        edition_id=membership.edition.id,
        article=provision.article,
        filed_at=clock.now(),
        filed_by_id=actor.user_id,
        **facts,
    )


def register(filing: Filing, prefix: str) -> None:
    filing.reference = next_reference(prefix, clock.today(filing.zone).year)
    filing.save()


def attach(actor: Actor, filing: Filing, uploads: Uploads, right: Right) -> list[dict[str, str]]:
    """Returns the files as the audit trail records them."""
    stored = documents.store_uploads(actor, filing, uploads, right=right, firm_id=filing.firm_id)
    filing.files.add(*stored)
    return documents.for_audit(stored)


def require_past(filing: Filing, day: date, field: str) -> None:
    if day > clock.today(filing.zone):
        raise Invalid(_("This day has not come yet."), article=filing.article, field=field)


def require_future(filing: Filing, day: date, field: str) -> None:
    if day <= clock.today(filing.zone):
        raise Invalid(_("Choose a day after today."), article=filing.article, field=field)


def about(
    filing: Filing, title: str, body: str, facts: Sequence[tuple[str, object]] = (), due_on: date | None = None
) -> Message:
    facts = [(_("Participant"), filing.firm), (_("Reference"), filing.reference), *facts]
    return Message(filing, filing.venue, filing.edition, f"{title}: {filing.firm}", body, filing.article, facts, due_on)
