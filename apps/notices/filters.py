from typing import Any

import django_filters as filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.core.filters import Search
from apps.notices.models import Notice


class NoticeFilter(filters.FilterSet):
    search = Search("reference", "title", "subject_label")
    show = filters.ChoiceFilter(
        label=_("Show"),
        choices=[("unread", _("Unread")), ("letters", _("Letters"))],
        method="filter_show",
        empty_label=_("Everything"),
    )

    def filter_show(self, notices: QuerySet[Notice], _name: str, value: str) -> Any:
        if value == "letters":
            return notices.filter(reference__startswith="LTR")
        return notices.filter(is_read=False)  # type: ignore[misc]
