"""Storing is part of a larger act, which checks the right and audits it. Downloading is an act of its own."""

import hashlib
import logging
import uuid
from collections.abc import Iterable

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import RIGHTS, Actor, Right
from apps.core.errors import Unavailable
from apps.core.models import Subject, subject_fields
from apps.core.wording import as_zone
from apps.documents import audit_acts, uploads
from apps.documents.models import Document

logger = logging.getLogger(__name__)


def store(
    actor: Actor,
    subject: Subject,
    *,
    name: str,
    content: bytes,
    content_type: str,
    right: Right,
    firm_id: int | None,
    description: str = "",
) -> Document:
    key = uuid.uuid4().hex
    try:
        stored_as = default_storage.save(f"{key[:2]}/{key}", ContentFile(content))
    except OSError:
        logger.exception("A document could not be stored")
        raise Unavailable(_("The file could not be stored, so nothing was recorded. Try again later.")) from None
    return Document.objects.create(
        name=name,
        description=description[:300],
        content_type=content_type,
        size=len(content),
        sha256=hashlib.sha256(content).hexdigest(),
        stored_as=stored_as,
        right=right.code,
        firm_id=firm_id,
        stored_by_id=actor.user_id,
        stored_at=clock.now(),
        zone=as_zone(getattr(subject, "zone", None)).key,
        **subject_fields(subject),
    )


def store_uploads(
    actor: Actor,
    subject: Subject,
    files: Iterable[UploadedFile],
    *,
    right: Right,
    firm_id: int | None,
    description: str = "",
) -> list[Document]:
    checked = [(upload, uploads.media_type(upload)) for upload in files]
    return [
        store(
            actor,
            subject,
            name=uploads.file_name(upload),
            content=upload.read(),
            content_type=content_type,
            right=right,
            firm_id=firm_id,
            description=description,
        )
        for upload, content_type in checked
    ]


def for_audit(documents: Iterable[Document]) -> list[dict[str, str]]:
    """With the hashes in the trail, a swapped file cannot pass for the one that was filed."""
    return [{"name": document.name, "sha256": document.sha256} for document in documents]


def download(actor: Actor, document: Document) -> bytes:
    actor.require(RIGHTS[document.right], document.firm_id)
    return hand_over(actor, document)


def hand_over(actor: Actor, document: Document) -> bytes:
    """The content, for a caller that has established the reader's entitlement in its own way."""
    content = content_of(document)
    audit_acts.DOWNLOADED.record(actor, document, after={"of": document.subject_label, "sha256": document.sha256})
    return content


def content_of(document: Document) -> bytes:
    """Checked against its hash. Reading it is not audited, so this is for the portal's own use."""
    try:
        with default_storage.open(document.stored_as) as file:
            content: bytes | None = file.read()
    except OSError:
        content = None
    if content is None or hashlib.sha256(content).hexdigest() != document.sha256:
        logger.error("Document %d is missing or does not match its hash", document.pk)
        raise Unavailable(
            _("The stored file is missing or no longer matches its hash. An administrator must restore it."),
            code="document_damaged",
        )
    return content
