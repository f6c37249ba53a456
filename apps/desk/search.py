"""One search across every kind of record. It reads only through each resource's own `visible` query."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from django import forms
from django.db.models import Case, Q, When
from django.urls import get_resolver, reverse
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Resource

SHOWN_OF_EACH_KIND, SHOWN_OF_ONE_KIND = 8, 100
# By resource: the field that names a record, and others that are searched and shown. Whoever can open the record
# must be able to read them all, since even a match gives one away. Any other kind is found by its reference.
_FIELDS = {
    "firm": ("name", "lei"),
    "case": ("reference", "firm__name", "summary"),
    "appeal": ("reference", "firm__name", "case__reference", "case__summary"),
    "dispute": ("reference", "firm__name", "case__reference", "summary"),
    "publication": ("firm_name", "case__reference"),
    "inquiry": ("reference", "firm__name", "summary"),
    "regulator-notice": ("reference", "firm__name", "summary"),
    "application": ("reference", "firm__name", "venue__name"),
    "membership": ("reference", "firm__name", "venue__name", "code"),
    "undertaking-report": ("reference", "membership__firm__name", "summary"),
    "invoice": ("reference", "firm__name", "description"),
    "payment": ("reference", "counterparty", "remittance"),
    "notice": ("reference", "title", "subject_label"),
    "circular": ("reference", "heading"),
    "instrument": ("name", "isin", "venue__name"),
    "trade": ("reference", "instrument__name", "instrument__isin", "buyer_shown", "seller_shown"),
}
# These would only repeat the records that they are about.
_LEFT_OUT = {"deadline", "undertakings"}
# The inbox is only a part of the letters and notices that staff may open.
_TITLES = {"notice": _("Letters and notices")}


class Hit(NamedTuple):
    title: str
    about: str
    url: str


class Group(NamedTuple):
    kind: str
    title: str
    hits: list[Hit]
    more: bool


@cache
def _resources() -> list[Resource]:
    """Every one whose records have a page."""
    found = []
    for pattern in get_resolver().url_patterns:
        resource = getattr(getattr(pattern, "callback", None), "view_initkwargs", {}).get("resource")
        if resource and getattr(pattern, "name", "") == f"{resource.name}-detail" and resource.name not in _LEFT_OUT:
            found.append(resource)
    order = list(_FIELDS)
    return sorted(found, key=lambda each: order.index(each.name) if each.name in order else len(order))


class SearchForm(forms.Form):
    q = fields.Line(_("Firm, reference or subject"), min_length=2, max_length=100)
    kind = forms.ChoiceField(
        required=False, choices=lambda: [(each.name, each.title) for each in _resources()], widget=forms.HiddenInput
    )


def _groups(actor: Actor, text: str, kind: str) -> Iterator[Group]:
    limit = SHOWN_OF_ONE_KIND if kind else SHOWN_OF_EACH_KIND
    for resource in _resources():
        if kind not in ("", resource.name) or (resource.right and not actor.holds(resource.right)):
            continue
        records = resource.visible(actor).prefetch_related(None)
        names = _FIELDS.get(resource.name, ("reference",))
        if names[0] not in {field.name for field in records.model._meta.fields}:
            continue
        for word in text.split():
            records = records.filter(Q(*[(f"{name}__icontains", word) for name in names], _connector=Q.OR))
        exact_first = Case(When(Q(**{f"{names[0]}__iexact": text}), then=0), default=1)
        rows = list(records.order_by(exact_first, "-pk").values_list("pk", *names)[: limit + 1])
        hits = [
            Hit(title, " · ".join(filter(None, rest)), reverse(f"{resource.name}-detail", args=[pk]))
            for pk, title, *rest in rows[:limit]
        ]
        if hits:
            yield Group(resource.name, str(_TITLES.get(resource.name, resource.title)), hits, len(rows) > limit)


def search(actor: Actor, q: str, kind: str = "") -> list[Group]:
    """Every word must match. A record with exactly that name or reference comes first."""
    return sorted(_groups(actor, q, kind), key=lambda group: group.hits[0].title.casefold() != q.casefold())
