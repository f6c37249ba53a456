"""Writing to the audit trail."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import Model
from django_stubs_ext import StrOrPromise

from apps.audit import checkpoint
from apps.audit.models import ACT_LABELS, GENESIS_HASH, AuditEntry
from apps.core import clock
from apps.core.access import Actor
from apps.core.models import Subject, subject_fields
from apps.core.transactions import action
from apps.core.wording import Zone, as_zone

_FROM_SUBJECT: Any = object()
ROUTINE_ACTS: set[str] = set()


class AuditAct:
    """A kind of act. Declare it in the app's `audit_acts` module; its code never changes.

    An act is `shared` if the firm concerned sees it, with its reason, on the record's timeline. A `routine`
    act is left out of timelines, which it would drown; the audit trail has it all the same.
    """

    def __init__(self, code: str, label: StrOrPromise, *, shared: bool = False, routine: bool = False) -> None:
        if routine:
            ROUTINE_ACTS.add(code)
        self.code = code
        self.shared = shared
        ACT_LABELS[code] = label

    @action
    def record(
        self,
        actor: Actor,
        subject: Subject | None,
        *,
        before: Mapping[str, Any] | None = None,
        after: Mapping[str, Any] | None = None,
        reason: str = "",
        article: str = "",
        effective_at: datetime | None = None,
        firm_id: int | None = _FROM_SUBJECT,
        zone: Zone = None,
    ) -> AuditEntry:
        """The firm and the time zone are the subject's `firm_id` and `zone` unless given."""
        last = AuditEntry.objects.values_list("sequence", "hash").first() or (0, GENESIS_HASH)
        now = clock.now()
        local = as_zone(zone or getattr(subject, "zone", None))
        entry = AuditEntry(
            sequence=last[0] + 1,
            previous_hash=last[1],
            recorded_at=now,
            effective_at=effective_at or now,
            zone=local.key,
            local_date=now.astimezone(local).date(),
            act=self.code,
            actor_id=actor.user_id,
            actor_label=actor.label[:500],
            by_venue=actor.at_venue or actor.user_id is None,
            channel=actor.channel,
            firm_id=getattr(subject, "firm_id", None) if firm_id is _FROM_SUBJECT else firm_id,
            shared=self.shared,
            before=_jsonable(before or {}),
            after=_jsonable(after or {}),
            reason=reason,
            article=article,
            **(subject_fields(subject) if subject is not None else {}),
        )
        entry.hash = entry.expected_hash()
        entry.save(force_insert=True)
        transaction.on_commit(checkpoint.advance, robust=True)
        return entry


def _jsonable(value: Any) -> Any:
    """Only what both databases give back unchanged, or the hash would not verify."""
    if isinstance(value, Mapping):
        return {str(_jsonable(key)): _jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_jsonable(item) for item in value]
    if value is None or isinstance(value, bool | int):
        return value
    return value.isoformat() if isinstance(value, date) else str(value).replace("\x00", "")


def apply_changes(record: Model, values: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Saves the values, and returns those that differ as (before, after)."""
    after = {name: value for name, value in values.items() if getattr(record, name) != value}
    before = {name: getattr(record, name) for name in after}
    for name, value in after.items():
        setattr(record, name, value)
    record.save(update_fields=list(after))
    return before, after
