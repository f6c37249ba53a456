from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.desk import api, views

urlpatterns = [path("", views.home, name="home"), path("search/", views.search_page, name="search")]
api_urlpatterns = [
    path("work-queue/", api.WorkQueue.as_view(), name="work-queue"),
    path("desk/", api.OfficersDesk.as_view(), name="officers-desk"),
    path("search/", api.Search.as_view(), name="search"),
]

menu.add(menu.DESK, 0, _("Home"), "home", "home", menu.anyone)
