from django.urls import path
from django.utils.translation import gettext_lazy as _

from apps.core import menu
from apps.core.acts import Resource
from apps.core.api.endpoints import api_urls
from apps.core.pages import page_urls
from apps.venues import api, forms, queries, rulebook_views, views

VENUES = Resource(
    "venue",
    "venues",
    _("Venues"),
    None,
    queries.venues_in_full,
    creators=(forms.CreateVenue,),
    acts=(
        forms.ChangeVenue,
        forms.AdoptEdition,
        forms.WithdrawEdition,
        forms.AddSegment,
        forms.ChangeSegment,
        forms.AddInstrumentClass,
        forms.CloseDay,
        forms.ReopenDay,
        forms.ChangeSetting,
    ),
)

urlpatterns = [
    *page_urls(VENUES, views.VenueList, views.VenueDetail),
    path("editions/", rulebook_views.edition_list, name="edition-list"),
    path("editions/<slug:edition_id>/", rulebook_views.edition_detail, name="edition-detail"),
    path("compare-editions/", rulebook_views.edition_comparison, name="edition-compare"),
    path("deadline-calculator/", rulebook_views.deadline_calculator, name="deadline-calculator"),
]
api_urlpatterns = [
    *api_urls(VENUES, api.VenueSerializer),
    path("editions/", api.EditionList.as_view(), name="edition-list"),
    path("editions/<slug:edition_id>/", api.EditionDetail.as_view(), name="edition-detail"),
    path(
        "editions/<slug:edition_id>/compare/<slug:other_id>/", api.EditionComparison.as_view(), name="edition-compare"
    ),
    path("deadline-calculator/", api.CountWindow.as_view(), name="deadline-calculator"),
]

menu.add(menu.RULES, 10, VENUES.title, "venue-list", "columns")
menu.add(menu.RULES, 20, _("Rulebooks"), "edition-list", "book", menu.anyone)
menu.add(menu.RULES, 30, _("Deadline calculator"), "deadline-calculator", "calendar", menu.anyone)
