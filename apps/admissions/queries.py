from django.db.models import QuerySet

from apps.admissions import rights
from apps.admissions.models import Application
from apps.core.access import Actor
from apps.documents.models import Document


def applications(actor: Actor) -> QuerySet[Application]:
    records = actor.scope(Application.objects.select_related("firm", "venue"), rights.VIEW)
    # A draft is the firm's own business.
    return records.exclude(submitted_at=None) if actor.at_venue else records


def to_review(actor: Actor) -> QuerySet[Application]:
    return (
        applications(actor).filter(state=Application.State.SUBMITTED)
        if actor.can(rights.REVIEW)
        else Application.objects.none()
    )


def to_finish(actor: Actor) -> QuerySet[Application]:
    return applications(actor).filter(state__in=Application.EDITABLE, firm__in=actor.firms_with(rights.DRAFT))


def earlier_files(application: Application) -> QuerySet[Document]:
    """What the same firm attached to its other applications."""
    own = Document.objects.filter(firm=application.firm, subject_type=Application._meta.label_lower)
    return own.exclude(subject_id=str(application.pk))
