from django.db.models import QuerySet

from apps.core.access import Actor
from apps.inquiries import rights
from apps.inquiries.models import Finding, Inquiry, RegulatorNotice


def inquiries(actor: Actor) -> QuerySet[Inquiry]:
    records = Inquiry.objects.select_related("firm", "venue", "officer").prefetch_related(
        "further_questions", "answers__documents", "date_changes", "findings__documents", "findings__added_by"
    )
    return actor.scope(records, rights.VIEW)


def sees_inside(actor: Actor) -> bool:
    return actor.can(rights.VIEW)


def findings(actor: Actor, inquiry: Inquiry) -> list[Finding]:
    return list(inquiry.findings.all()) if sees_inside(actor) else []


def regulator_notices(actor: Actor) -> QuerySet[RegulatorNotice]:
    """Never a firm's, not even those about itself."""
    records = RegulatorNotice.objects.select_related("venue", "firm", "case", "issued_by").defer("pdf")
    return records if actor.can(rights.VIEW_REGULATOR_NOTICES) else records.none()
