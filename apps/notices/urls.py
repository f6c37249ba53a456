from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.notices import api, forms, queries, views
from apps.notices.filters import NoticeFilter

NOTICES = Resource(
    "notice",
    "notices",
    _("Inbox"),
    None,
    queries.notices,
    creators=(forms.MarkAllRead,),
    acts=(forms.MarkRead,),
    listed=queries.inbox,
)

urlpatterns = [
    *page_urls(NOTICES, views.Inbox, views.NoticeDetail),
    path("letters/<str:token>/", views.letter_by_link, name="letter-link"),
]
api_urlpatterns = api_urls(NOTICES, api.NoticeSerializer, NoticeFilter, {forms.MarkAllRead: api.MarkedSerializer})

menu.add(menu.DESK, 10, NOTICES.title, "notice-list", "inbox", count=lambda actor: queries.unread(actor).count())
