"""The records that belong to a case, as the API shows them to one reader."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.apps import apps
from django.urls import Resolver404, resolve
from rest_framework.renderers import JSONRenderer

from apps.appeals import queries as appeals
from apps.billing.queries import invoices_for
from apps.core.access import Actor
from apps.discipline.models import Case
from apps.discipline.queries import sees_inside
from apps.inquiries.queries import regulator_notices
from apps.publication import queries as publication

# Machine values, and an appeal's copy of the case, which the bundle has already.
_NOT_IN_WORDS = {"content_type", "sha256", "stored_at", "disclosed_record"}


class Shown(NamedTuple):
    record: Any
    # None for a record that has no endpoint of its own.
    data: dict[str, Any] | None


def _as_shown(reader: Actor, record: Any) -> Iterator[Shown]:
    """Nothing if the reader may not open it. Going through its endpoint's parts, a bundle can show no more."""
    try:
        endpoint = getattr(resolve(f"/api/v1{record.get_absolute_url()}").func, "cls", None)
    except Resolver404:
        endpoint = None
    if endpoint is None or (visible := endpoint.resource.visible(reader)).model is not type(record):
        yield Shown(record, None)
    elif own := visible.filter(pk=record.pk).first():
        data = endpoint.serializer_class(own, context={"actor": reader}).data
        yield Shown(own, json.loads(JSONRenderer().render(data)))


def records_of(reader: Actor, case: Case) -> list[Shown]:
    """The case comes first."""
    matters: list[Any] = [case, *appeals.subjects_of(case), *publication.subjects_of(case)]
    matters += [invoice for matter in matters for invoice in invoices_for(reader, matter).order_by("pk")]
    if sees_inside(reader) and case.origin_type:
        matters.append(apps.get_model(case.origin_type)._base_manager.get(pk=case.origin_id))
    matters += regulator_notices(reader).filter(case=case).order_by("pk")
    return [shown for matter in dict.fromkeys(matters) for shown in _as_shown(reader, matter)]


def in_words(data: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """An API answer as labelled lines, without its empty values and database keys."""
    if isinstance(data, dict):
        for key, value in data.items():
            if key not in _NOT_IN_WORDS and type(value) is not int:
                yield from in_words(value, (*path, key.replace("_", " ")))
    elif isinstance(data, list):
        for number, value in enumerate(data, 1):
            yield from in_words(value, (*path[:-1], f"{path[-1]} {number}"))
    elif data:
        yield ", ".join(path).capitalize(), "✓" if data is True else str(data)
