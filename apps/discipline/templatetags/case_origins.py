from typing import Any

from django import template
from django.db.models import Model

from apps.discipline import origins, rights

register = template.Library()


@register.inclusion_tag("discipline/open_case_link.html", takes_context=True)
def open_case_link(context: Any, record: Model) -> dict[str, str]:
    """For the page of a record in a lower app, if the viewer may start a case from it."""
    actor = context["request"].actor
    offered = actor.can(rights.CONDUCT) and origins.find(actor, origins.token_of(record))
    return {"url": origins.open_case_url(record) if offered else ""}
