import django_filters as filters
from django.utils.translation import gettext_lazy as _

from apps.appeals.models import Appeal, Dispute
from apps.core.filters import Search


class AppealFilter(filters.FilterSet):
    search = Search("reference", "firm__name", "case__reference", "case__summary")
    state = filters.ChoiceFilter(label=_("State"), choices=Appeal.State.choices)


class DisputeFilter(filters.FilterSet):
    search = Search("reference", "firm__name", "case__reference", "summary")
    state = filters.ChoiceFilter(label=_("State"), choices=Dispute.State.choices)
