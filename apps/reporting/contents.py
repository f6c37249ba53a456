"""What goes into a bundle. Every read is scoped to the reader, who for the firm's version is the firm."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import PurePosixPath
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.audit.api import AuditEntrySerializer
from apps.audit.models import AuditEntry
from apps.billing.models import Invoice
from apps.billing.pdf import stored_pdf
from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Unavailable
from apps.core.models import subject_key
from apps.discipline import queries as discipline
from apps.discipline.models import Case
from apps.documents.actions import content_of
from apps.documents.models import Document
from apps.documents.queries import documents
from apps.inquiries.actions.regulator import stored_letter
from apps.inquiries.models import RegulatorNotice
from apps.notices.models import Notice
from apps.notices.outbox import letter_pdf
from apps.notices.queries import notices
from apps.reporting.records import Shown, records_of

PDF = "application/pdf"


@dataclass(frozen=True)
class Item:
    path: str
    title: str
    content_type: str
    # None if the stored file is missing or fails its hash.
    content: bytes | None
    sha256: str


@dataclass(frozen=True)
class Contents:
    case: Case
    reader: Actor
    version: str
    made_at: datetime
    records: list[Shown]
    items: list[Item]
    # Notices that have no letter.
    messages: list[Notice]
    entries: list[AuditEntry]

    @property
    def is_internal(self) -> bool:
        return discipline.sees_inside(self.reader)

    def author(self, entry: AuditEntry) -> str:
        return _("The venue") if entry.by_venue and not self.is_internal else entry.actor_name

    def trail(self) -> list[Any]:
        """A firm gets what its timeline shows. The chain's numbers would betray the entries between."""
        if self.is_internal:
            return list(AuditEntrySerializer(self.entries, many=True).data)
        same = ("recorded_at", "effective_at", "subject_label", "act", "act_label", "article", "reason")
        return [{name: getattr(each, name) for name in same} | {"by": self.author(each)} for each in self.entries]


def safe_path(folder: str, number: int, name: str) -> str:
    """Plain ASCII that any system can unpack. The number keeps it distinct, and from being a reserved name."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    stem, dot, ending = plain.rpartition(".")
    stem, ending = (re.sub(r"[^A-Za-z0-9]+", "-", part).strip("-") for part in ((stem, ending) if dot else (plain, "")))
    path = PurePosixPath(folder, f"{number:03d}-{stem[:80] or 'file'}")
    return f"{path}.{ending[:8].lower()}" if ending else str(path)


def _about(records: Iterable[Any]) -> Q:
    return Q(Q(pk__in=[]), *(Q(**subject_key(each)) for each in records), _connector=Q.OR)


def _items(folder: str, files: Iterable[tuple[str, str, Document | bytes]]) -> Iterator[Item]:
    for number, (name, title, source) in enumerate(files, 1):
        path = safe_path(folder, number, name)
        if isinstance(source, bytes):
            yield Item(path, title, PDF, source, hashlib.sha256(source).hexdigest())
            continue
        try:
            content = content_of(source)
        except Unavailable:
            content = None
        yield Item(path, title, source.content_type, content, source.sha256)


def _uploads(files: Iterable[Document]) -> Iterator[tuple[str, str, Document]]:
    for each in files:
        yield each.name, " · ".join(filter(None, [each.subject_label, each.description, each.name])), each


def gather(reader: Actor, case: Case, version: str) -> Contents:
    """It renders what is not yet stored, so call it outside any act."""
    shown = records_of(reader, case)
    records, case = [each.record for each in shown], shown[0].record
    told = list(notices(reader).filter(_about(records)).order_by("pk"))
    letters = [each for each in told if each.has_letter]
    invoices = [(f"{it}.pdf", f"{it.title} {it}", stored_pdf(it)) for it in records if isinstance(it, Invoice)]
    reports = [
        (f"{each}.pdf", f"{each} · {each.summary}", stored_letter(reader, each))
        for each in records
        if isinstance(each, RegulatorNotice)
    ]
    files = list(documents(reader).filter(_about(each for each in records if not isinstance(each, Invoice))))
    in_evidence = {each.document_id for each in case.evidence.all()}
    items = [
        *_items("letters", ((f"{it}.pdf", f"{it} · {it.title}", it.letter or letter_pdf(it)) for it in letters)),
        *_items("filings", _uploads(each for each in files if each.pk not in in_evidence)),
        *_items("evidence", _uploads(each for each in files if each.pk in in_evidence)),
        *_items("invoices", invoices),
        *_items("regulator", reports),
    ]
    entries = AuditEntry.objects.select_related("firm").order_by("sequence")
    if discipline.sees_inside(reader):
        archived = [each.letter for each in letters if each.letter]
        entries = entries.filter(_about([*records, *letters, *archived, *files]))
    else:
        entries = entries.filter(_about(records), shared=True, firm_id=case.firm_id)
    messages = [each for each in told if not each.has_letter]
    return Contents(case, reader, version, clock.now(), shown, items, messages, list(entries))
