from typing import Any

import django_filters as filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.core import clock
from apps.core.filters import Search
from apps.participants.models import Membership, Suspension, holding_at
from apps.venues.models import Venue


class MembershipFilter(filters.FilterSet):
    search = Search("firm__name", "firm__lei", "code", "reference")
    venue = filters.ModelChoiceFilter(label=_("Venue"), queryset=Venue.objects.all())
    show = filters.ChoiceFilter(
        label=_("Show"),
        choices=[
            ("current", _("Current")),
            ("suspended", _("Suspended")),
            ("resigning", _("Resigning")),
            ("former", _("Former")),
        ],
        method="filter_show",
        empty_label=_("All"),
    )

    def filter_show(self, memberships: QuerySet[Membership], _name: str, value: str) -> Any:
        now = holding_at(clock.now())
        current = memberships.filter(now)
        return {
            "current": current,
            "suspended": current.filter(pk__in=Suspension.objects.filter(now).values("membership")),
            "resigning": current.exclude(ends_at=None),
            "former": memberships.exclude(now),
        }[value]
