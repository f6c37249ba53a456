from typing import Any

from django import template

from apps.core.models import Subject
from apps.notices import queries

register = template.Library()


@register.inclusion_tag("notices/letters.html", takes_context=True)
def letters(context: Any, subject: Subject) -> dict[str, Any]:
    request = context["request"]
    return {"letters": list(queries.letters_about(request.actor, subject)), "request": request}
