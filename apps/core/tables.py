"""Table columns that read well on a page and export as what they are."""

from datetime import date, datetime
from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import wording
from apps.core.access import ANONYMOUS, Actor
from apps.core.templatetags.portal import badge


class Table(tables.Table):
    def __init__(self, data: Any, *args: Any, actor: Actor = ANONYMOUS, **options: Any) -> None:
        self.actor = actor
        options.setdefault("empty_text", getattr(getattr(self, "Meta", None), "empty_text", _("Nothing found.")))
        super().__init__(data, *args, **options)

    def paginate(self, *args: Any, **options: Any) -> Any:
        records = self.data.data
        if isinstance(records, QuerySet) and records.query.order_by:
            # Without a tie-break, equal rows could repeat on one page and be missing from the next.
            self.data.data = records.order_by(*records.query.order_by, "-pk")
        # The page size is ours to set, whatever the address asks for.
        return super().paginate(*args, **{**options, "per_page": min(max(options.get("per_page", 1), 1), 200)})


class Text(tables.Column):
    def __init__(self, label: StrOrPromise, accessor: str | None = None, css: str = "", **options: Any) -> None:
        attrs = {"td": {"class": css}, "th": {"class": css}}
        super().__init__(verbose_name=label, accessor=accessor, attrs=attrs, **options)

    def value(self, value: Any) -> Any:
        return value


class Link(Text):
    """The cell that leads to the row's own page."""

    def __init__(self, label: StrOrPromise, accessor: str | None = None, css: str = "", **options: Any) -> None:
        super().__init__(label, accessor, css, linkify=lambda record: record.get_absolute_url(), **options)


class Number(Text):
    def __init__(self, label: StrOrPromise, accessor: str | None = None, **options: Any) -> None:
        super().__init__(label, accessor, css="number", **options)

    def render(self, value: Any) -> str:
        return f"{value:,}"


class Day(Text):
    def __init__(self, label: StrOrPromise, accessor: str | None = None, **options: Any) -> None:
        super().__init__(label, accessor, css="nowrap", **options)

    def render(self, value: date) -> str:
        return wording.short_day(value)


class Moment(Text):
    """A time, in the zone that the row gives as `zone`, or else the installation's."""

    def __init__(self, label: StrOrPromise, accessor: str | None = None, seconds: bool = False, **options: Any) -> None:
        super().__init__(label, accessor, css="nowrap", **options)
        self.seconds = seconds

    def render(self, value: datetime, record: Any) -> str:
        text = wording.moment_text(value, getattr(record, "zone", None), seconds=self.seconds)
        return format_html('<time datetime="{}">{}</time>', value.isoformat(), text)

    def value(self, value: datetime, record: Any) -> datetime:  # type: ignore[override]
        return value.astimezone(wording.as_zone(getattr(record, "zone", None)))


class Status(Text):
    """The row's `status`: a (tone, label) pair."""

    def __init__(self, label: StrOrPromise = "", **options: Any) -> None:
        options.setdefault("orderable", "order_by" in options)
        super().__init__(label or _("State"), "status", **options)

    def render(self, value: tuple[str, StrOrPromise]) -> str:
        return badge(value)

    def value(self, value: tuple[str, StrOrPromise]) -> str:
        return str(value[1])
