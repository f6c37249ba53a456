from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core import signing
from django.http import FileResponse, Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_GET

from apps.core import tables
from apps.core.access import Actor
from apps.core.errors import Refusal, Unavailable
from apps.core.pages import ListPage, RecordPage
from apps.documents.actions import hand_over
from apps.documents.views import file_response
from apps.notices import actions
from apps.notices.filters import NoticeFilter
from apps.notices.models import Notice


class NoticeTable(tables.Table):
    title = tables.Link(_("Notice"))
    reference = tables.Text(_("Reference"), css="nowrap")
    venue = tables.Text(_("Venue"), "venue__name")
    issued_at = tables.Moment(_("Issued"))
    due_on = tables.Day(_("Due"))
    article = tables.Text(_("Article"), visible=False)
    body = tables.Text(_("Text"), visible=False)

    class Meta:
        row_attrs = {"class": lambda record: "" if record.is_read else "unread"}
        empty_text = _("No notices.")


class Inbox(ListPage):
    table = NoticeTable
    filters = NoticeFilter


class NoticeDetail(RecordPage):
    template = "notices/notice.html"

    def context(self, record: Notice) -> dict[str, Any]:
        actions.mark_read(self.actor, Notice.objects.filter(pk=record.pk))
        return {}


class _LinkExpired(Refusal):
    status = 410
    default_code = "link_expired"


@login_not_required
@require_GET
def letter_by_link(request: HttpRequest, token: str) -> FileResponse:
    """For a body such as the Board, which has no account."""
    try:
        notice_id, address = signing.loads(token, salt=actions.link_signer_salt, max_age=actions.LINK_LASTS)
    except signing.SignatureExpired:
        raise _LinkExpired(gettext("This link has expired. Ask the venue for a copy of the letter.")) from None
    except signing.BadSignature:
        raise Http404 from None
    letter = get_object_or_404(Notice, pk=notice_id).letter
    if letter is None:
        raise Unavailable(gettext("The letter is still being prepared. Try again in a minute."))
    return file_response(letter, hand_over(Actor(f"Link sent to {address}"), letter))
