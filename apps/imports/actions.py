from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.references import next_reference
from apps.core.transactions import act_transaction, action, locked
from apps.documents import actions as documents
from apps.imports import audit_acts
from apps.imports.models import Import
from apps.imports.registry import Importer, Plan, Source
from apps.reading import Options
from apps.reading.table import MAX_BYTES

MOST_SHOWN = 500


def require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise Invalid(_("The file is larger than the limit of 10 MB."), code="file_size", field="file")


def make_plan(importer: Importer, source: Source) -> Plan:
    """A fault of the whole file is an error in row 0."""
    require_size(len(source.content))
    try:
        return importer.plan(importer, source)
    except Invalid as refusal:
        plan = Plan()
        plan.refuse(0, refusal)
        return plan


def report_of(plan: Plan, most: int | None = MOST_SHOWN) -> dict[str, Any]:
    effects = [line.effect for line in plan.lines]
    # Changes come first, since only so many lines are kept.
    lines = sorted(plan.lines, key=lambda line: line.effect == "unchanged")
    return {
        **{effect: effects.count(effect) for effect in ("new", "changed", "unchanged")},
        "error_count": len(plan.errors),
        "errors": [error._asdict() for error in sorted(plan.errors, key=lambda error: error.row)[:most]],
        "lines": [line._asdict() for line in lines[:most]],
        "notes": plan.notes,
        "unknown_headings": plan.unknown_headings,
    }


def _require_right(actor: Actor, importer: Importer, firm_id: int | None) -> None:
    # Whoever runs the command line already holds the database.
    if actor.channel != "command":
        actor.require(importer.right, firm_id)


def _counts(report: dict[str, Any]) -> dict[str, int]:
    return {key: report[key] for key in ("new", "changed", "unchanged", "error_count")}


def preview(actor: Actor, importer: Importer, source: Source, file_name: str) -> Import:
    """Reads the file before taking the lock, so that a large one holds up no other act."""
    firm_id = source.firm.pk if source.firm else None
    _require_right(actor, importer, firm_id)
    report = report_of(make_plan(importer, source))
    with act_transaction():
        record = Import.objects.create(
            reference=next_reference("IMP", clock.now().year),
            kind=importer.kind,
            right=importer.right.code,
            venue=source.venue,
            firm=source.firm,
            segment=source.segment,
            instrument_class=source.instrument_class,
            part=source.part,
            options=asdict(source.options),
            report=report,
            uploaded_by_id=actor.user_id,
            uploaded_at=clock.now(),
        )
        record.document = documents.store(
            actor,
            record,
            name=file_name,
            content=source.content,
            content_type="application/octet-stream",
            right=importer.right,
            firm_id=firm_id,
        )
        record.save()
        after = {"kind": importer.kind, "files": documents.for_audit([record.document]), **_counts(report)}
        audit_acts.PREVIEWED.record(actor, record, after=after)
    return record


def _plan_again(actor: Actor, record: Import, options: Options) -> Plan:
    _require_right(actor, record.importer, record.firm_id)
    if record.applied_at is not None:
        raise Refusal(_("This file has been imported already."), code="wrong_state")
    assert record.document is not None
    content = documents.content_of(record.document)
    source = Source(content, options, record.venue, record.firm, record.segment, record.instrument_class, record.part)
    return make_plan(record.importer, source)


@action
def read_again(actor: Actor, record: Import, options: Options) -> None:
    """With a person's answers to what the file left open."""
    record = locked(record)
    record.report, record.options = report_of(_plan_again(actor, record, options)), asdict(options)
    record.save()
    audit_acts.PREVIEWED.record(actor, record, after={"options": record.options, **_counts(record.report)})


@action
def apply_import(actor: Actor, record: Import) -> Import:
    """All of it or none. It is planned afresh, and must still do what the preview showed."""
    record = locked(record)
    plan = _plan_again(actor, record, Options(**record.options))
    if plan.errors:
        raise Refusal(
            _("Nothing was imported, because the file has errors. The first: %s") % plan.errors[0].message,
            code="import_has_errors",
        )
    if report_of(plan) != record.report:
        raise Refusal(_("The records have changed since the preview. Read the file again first."), code="stale")
    for step in plan.steps:
        step(actor)
    record.applied_at = clock.now()
    record.save()
    audit_acts.APPLIED.record(actor, record, after={"kind": record.kind, **_counts(record.report)})
    return record
