"""The filters that every template has."""

from datetime import date, datetime
from typing import Any

from django import template
from django.forms import BoundField
from django.utils.html import format_html
from django_stubs_ext import StrOrPromise

from apps.core import wording
from apps.core.countries import country_name
from apps.core.money import format_money
from apps.rulebooks import cite

register = template.Library()
register.filter("cite", cite)
register.filter("country", country_name)
register.filter("countdown", wording.countdown)
register.filter("long_day", wording.long_day)
register.filter("money", format_money)


@register.filter
def day(value: date | None) -> str:
    return wording.short_day(value) if value else ""


@register.filter
def moment(value: datetime | None, zone: wording.Zone = None) -> str:
    if not value:
        return ""
    return format_html('<time datetime="{}">{}</time>', value.isoformat(), wording.moment_text(value, zone))


@register.filter
def ending(value: datetime | None, zone: wording.Zone = None) -> str:
    return wording.ending_text(value, zone) if value else ""


@register.filter
def number(value: Any) -> str:
    return "" if value in (None, "") else f"{value:,}"


@register.filter
def is_optional(field: BoundField) -> bool:
    """Whether to say so. A draft accepts any field empty, so its form marks the few that stay optional."""
    return bool(getattr(field.field, "shown_optional", not field.field.required))


@register.filter
def article(value: str) -> str:
    return format_html('<span class="article">{}</span>', cite(value)) if value else ""


@register.filter
def badge(status: tuple[str, StrOrPromise]) -> str:
    """A (tone, label) pair. The tones are neutral, info, good, warn and bad."""
    return format_html('<span class="badge badge-{}">{}</span>', *status)
