from typing import Any

from django import template

from apps.core.models import Subject
from apps.deadlines import queries

register = template.Library()


@register.inclusion_tag("deadlines/dates.html", takes_context=True)
def dates(context: Any, subject: Subject) -> dict[str, Any]:
    found = queries.deadlines_of(context["request"].actor, subject)
    return {"deadlines": sorted(found, key=lambda deadline: not deadline.is_open)}
