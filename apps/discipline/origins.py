"""What a case can arise from. An app offers its own kinds in its `handlers` module."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.db.models import Model, QuerySet
from django.urls import reverse

from apps.core.access import Actor
from apps.participants.models import Membership

_MOST_OF_A_KIND = 50


@dataclass(frozen=True)
class Origins:
    """`records` are those from which the actor may start a case.

    `particulars` fills the form: `membership` (the record), and any of `summary`, `allegation`, `breaches`,
    `breach_on` and `discovered_on`. The firm reads these, so they must hold nothing internal.
    """

    key: str
    model: type[Model]
    records: Callable[[Actor], QuerySet[Any]]
    particulars: Callable[[Any], Mapping[str, Any]]
    firm_field: str = "firm"


_kinds: dict[str, Origins] = {}


def offer(kind: Origins) -> None:
    _kinds[kind.key] = kind


def token_of(record: Model) -> str:
    kind = next(each for each in _kinds.values() if isinstance(record, each.model))
    return f"{kind.key}:{record.pk}"


def open_case_url(record: Model) -> str:
    """The open-a-case page, filled in from the record."""
    return f"{reverse('case-new')}?origin={token_of(record)}"


def find(actor: Actor, token: str) -> tuple[Origins, Any] | None:
    """`token` is such as `invoice:12`."""
    key, _colon, pk = token.partition(":")
    if key not in _kinds or not (pk.isascii() and pk.isdigit() and len(pk) < 18):
        return None
    record = _kinds[key].records(actor).filter(pk=pk).first()
    return None if record is None else (_kinds[key], record)


def choices(actor: Actor, membership: Membership) -> Iterator[tuple[str, str]]:
    for kind in _kinds.values():
        for record in kind.records(actor).filter(**{kind.firm_field: membership.firm_id})[:_MOST_OF_A_KIND]:
            yield f"{kind.key}:{record.pk}", str(record)
