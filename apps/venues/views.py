from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.core import clock, tables
from apps.core.pages import ListPage, RecordPage
from apps.venues import rights
from apps.venues.models import Venue
from apps.venues.settings_registry import setting_rows


class VenueTable(tables.Table):
    name = tables.Link(_("Venue"))
    mic = tables.Text(_("MIC"), css="code")
    operator_name = tables.Text(_("Operator"))
    edition = tables.Text(_("Edition in force"), "edition__title", orderable=False)


class VenueList(ListPage):
    table = VenueTable


class VenueDetail(RecordPage):
    template = "venues/venue.html"

    def context(self, record: Venue) -> dict[str, Any]:
        terms = list(record.editions.all())
        begun = [term for term in terms if term.effective_at <= clock.now()]
        return {
            "terms": [(term, term not in begun, term in begun[-1:]) for term in reversed(terms)],
            "settings": setting_rows(record) if self.actor.can(rights.VIEW_SETTINGS) else None,
            "closures": record.closures.filter(day__gte=record.today()),
            "today": record.today(),
        }
