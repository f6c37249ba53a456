"""A preview runs the real act and rolls it back, so the draft cannot differ from the letter."""

from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from apps.core.acts import Act
from apps.core.errors import Refusal
from apps.core.previews import Drafts
from apps.core.transactions import act_transaction
from apps.documents.models import Document
from apps.notices.models import Notice
from apps.notices.outbox import letter_context
from apps.notices.pdf import render_together
from apps.notices.queries import notices


def rehearse(form: Act[Any]) -> Drafts:
    with act_transaction():
        last_notice = Notice.objects.aggregate(last=Max("pk", default=0))["last"]
        last_document = Document.objects.aggregate(last=Max("pk", default=0))["last"]
        form.rehearse()
        letters = [each for each in notices(form.actor).filter(pk__gt=last_notice).order_by("pk") if each.has_letter]
        stored = list(Document.objects.filter(pk__gt=last_document).values_list("stored_as", flat=True))
        transaction.set_rollback(True)
    for name in stored:
        default_storage.delete(name)
    if not letters:
        raise Refusal(_("With these answers, no letter is sent."), code="no_letter")
    for letter in letters:
        # The number was given back, and another letter will carry it.
        letter.reference = _("DRAFT")
    # The firm's own letter first.
    letters.sort(key=lambda letter: letter.firm_id is None)
    contexts = [{**letter_context(letter), "is_draft": True} for letter in letters]
    return Drafts(letters, lambda: render_together("notices/letter.html", contexts))
