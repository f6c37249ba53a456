from django import template

from apps.core.templatetags.portal import badge
from apps.reference.queries import lei_record

register = template.Library()


@register.filter
def lei_badge(lei: str) -> str:
    """Nothing if GLEIF's record has not been imported."""
    record = lei_record(lei)
    return badge(record.status) if record else ""
