from datetime import timedelta
from urllib.parse import urlsplit

import icalendar
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from apps.accounts.queries import actor_for
from apps.core import clock, tables
from apps.core.pages import ListPage, RecordPage
from apps.core.wording import ending_text
from apps.deadlines import actions, queries
from apps.deadlines.filters import DeadlineFilter
from apps.deadlines.models import CalendarFeed
from apps.rulebooks import cite


class DeadlineTable(tables.Table):
    due_on = tables.Day(_("Last day"))
    title = tables.Link(_("Deadline"))
    reference = tables.Text(_("Record"), css="nowrap", linkify=lambda record: record.subject_link)
    firm = tables.Text(_("Firm"), "firm__name")
    party = tables.Text(_("Who acts"))
    article = tables.Text(_("Article"))
    status = tables.Status(order_by="state")


class DeadlineList(ListPage):
    table = DeadlineTable
    filters = DeadlineFilter
    intro = _("Every period ends at 24:00 on its last day, in the operator's time zone.")


class DeadlineDetail(RecordPage):
    template = "deadlines/deadline.html"


@login_not_required
@require_safe
def calendar_feed(request: HttpRequest, secret: str) -> HttpResponse:
    feed = get_object_or_404(CalendarFeed, secret_hash=actions.secret_hash(secret), user__is_active=True)
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//mtsportal//deadlines//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", gettext("Venue deadlines"))
    for deadline in queries.open_deadlines(actor_for(feed.user)):
        event = icalendar.Event()
        event.add("uid", f"deadline-{deadline.pk}@{urlsplit(settings.PORTAL_URL).hostname}")
        event.add("dtstamp", clock.now())
        event.add("dtstart", deadline.due_on)
        event.add("dtend", deadline.due_on + timedelta(days=1))
        event.add("summary", str(deadline))
        ends = gettext("Ends %s.") % ending_text(deadline.due_at, deadline.zone)
        event.add("description", f"{ends} {cite(deadline.article)}".strip())
        event.add("url", settings.PORTAL_URL + deadline.subject_link)
        event.add("class", "PRIVATE")
        calendar.add_component(event)
    return HttpResponse(calendar.to_ical(), content_type="text/calendar; charset=utf-8")
