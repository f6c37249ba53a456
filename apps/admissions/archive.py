"""Each submitted form as a stored PDF. It is rendered after the act, since acts queue for one lock."""

import logging

from django.http import Http404
from django.shortcuts import get_object_or_404

from apps.admissions import audit_acts, queries, rights
from apps.admissions.models import FormPdf, Submission
from apps.core.access import TIMER, Actor
from apps.core.transactions import act_transaction
from apps.documents import actions as documents
from apps.documents.models import Document
from apps.notices.pdf import render_pdf

logger = logging.getLogger(__name__)


def _stored(submission: Submission) -> Document | None:
    pdf = FormPdf.objects.filter(submission=submission).first()
    return pdf.document if pdf else None


def form_pdf(submission: Submission) -> Document:
    """Made once, by the worker or for the first reader, whichever comes first."""
    if document := _stored(submission):
        return document
    application = submission.application
    venue = application.venue
    head = {
        "venue": venue.name,
        "mic": venue.mic,
        "operator": venue.operator_name,
        "operator_address": venue.operator_address,
    }
    items = application.items.filter(answered_in=submission)
    content = render_pdf(
        "admissions/form_pdf.html", {"head": head, "application": application, "submission": submission, "items": items}
    )
    with act_transaction():
        if document := _stored(submission):
            return document
        document = documents.store(
            TIMER,
            application,
            name=f"{application}-{submission.number}.pdf",
            content=content,
            content_type="application/pdf",
            right=rights.VIEW,
            firm_id=application.firm_id,
        )
        FormPdf.objects.create(submission=submission, document=document)
        audit_acts.ARCHIVED.record(TIMER, application, after={"files": documents.for_audit([document])})
    return document


def requested_pdf(actor: Actor, pk: int, number: str) -> Document:
    """Of the submission with that number, or else of the latest."""
    submissions = get_object_or_404(queries.applications(actor), pk=pk).submissions.all()
    matching = [submission for submission in submissions if number in ("", str(submission.number))]
    if not matching:
        raise Http404
    return form_pdf(matching[-1])


def archive_forms(limit: int = 5) -> None:
    for submission in Submission.objects.filter(pdf=None).order_by("-pk")[:limit]:
        try:
            form_pdf(submission)
        except Exception:
            logger.exception("The PDF of %s could not be made; it will be tried again", submission)
