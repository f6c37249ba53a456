from typing import Any

import django_filters as filters
from django.apps import apps
from django.conf import settings
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.audit import rights
from apps.audit.models import ACT_LABELS, CHANNELS
from apps.core.filters import DayFilter, Search


def _everyone(model: str) -> Any:
    def options(request: Any) -> QuerySet[Any]:
        records = apps.get_model(model).objects.all()
        return records if request is not None and request.actor.can(rights.READ) else records.none()

    return options


def _acts() -> list[tuple[str, Any]]:
    return sorted(ACT_LABELS.items(), key=lambda item: str(item[1]))


class AuditFilter(filters.FilterSet):
    firm = filters.ModelChoiceFilter(label=_("Firm"), queryset=_everyone("accounts.Firm"))
    person = filters.ModelChoiceFilter("actor", label=_("Person"), queryset=_everyone(settings.AUTH_USER_MODEL))
    act = filters.ChoiceFilter(label=_("Act"), choices=_acts)
    record = Search("subject_label", label=_("Record"))
    channel = filters.ChoiceFilter(
        label=_("Through"),
        choices=list(CHANNELS.items()),
    )
    since = DayFilter("local_date", "gte", label=_("From"))
    until = DayFilter("local_date", "lte", label=_("To"))
