from typing import Any

from django import template

from apps.audit import queries
from apps.core.models import Subject

register = template.Library()
_MOST_ENTRIES = 100


@register.inclusion_tag("audit/timeline.html", takes_context=True)
def timeline(context: Any, subject: Subject) -> dict[str, Any]:
    actor = context["request"].actor
    entries = list(queries.timeline(actor, subject)[: _MOST_ENTRIES + 1])
    return {"entries": entries[:_MOST_ENTRIES], "more": len(entries) > _MOST_ENTRIES, "actor": actor}
