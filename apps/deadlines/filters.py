from typing import Any

import django_filters as filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.core import clock
from apps.core.filters import DayFilter, Search
from apps.deadlines import queries
from apps.deadlines.models import OPEN_STATES, Deadline


class DeadlineFilter(filters.FilterSet):
    search = Search("title", "reference", "firm__name")
    show = filters.ChoiceFilter(
        label=_("Show"),
        choices=[("mine", _("My work queue")), ("open", _("All running")), ("overdue", _("Overdue"))],
        method="filter_show",
        empty_label=_("Everything"),
    )
    until = DayFilter("due_on", "lte", label=_("Due by"))

    def filter_show(self, deadlines: QuerySet[Deadline], _name: str, value: str) -> Any:
        if value == "mine":
            return deadlines.filter(pk__in=queries.work_queue(self.request.actor).values("pk"))
        running = deadlines.filter(state__in=OPEN_STATES)
        return running.filter(is_duty=True, due_at__lte=clock.now()) if value == "overdue" else running
