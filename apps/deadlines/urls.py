from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.access import FIRM_PEOPLE, STAFF
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.deadlines import api, forms, queries, views
from apps.deadlines.filters import DeadlineFilter

DEADLINES = Resource(
    "deadline", "deadlines", _("Deadlines"), None, queries.deadlines, creators=(forms.CreateFeed, forms.RevokeFeed)
)

urlpatterns = [
    *page_urls(DEADLINES, views.DeadlineList, views.DeadlineDetail),
    path("calendar/<slug:secret>.ics", views.calendar_feed, name="calendar-feed"),
]
api_urlpatterns = api_urls(
    DEADLINES, api.DeadlineSerializer, DeadlineFilter, dict.fromkeys(DEADLINES.creators, api.FeedSerializer)
)

menu.add(
    menu.DESK, 20, DEADLINES.title, "deadline-list", "clock", menu.holding(*STAFF, *FIRM_PEOPLE), query="?show=open"
)
