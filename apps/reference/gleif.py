"""GLEIF's LEI records, as its API gives them (JSON) or in its file format (LEI-CDF XML)."""

import json
from collections.abc import Iterator
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from apps.core import events
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.fields import visible_text
from apps.core.identifiers import clean_lei
from apps.imports.registry import Importer, Plan, Source
from apps.reading import children_text, decode, looks_like_xml, read_xml
from apps.reading.values import read_date
from apps.reference.events import LeiFellOutOfStanding
from apps.reference.models import LeiRecord

# Where each field is, in XML and in JSON.
_PLACES = {
    "lei": ("LEI", "lei"),
    "name": ("Entity/LegalName", "entity.legalName.name"),
    "country": ("Entity/LegalAddress/Country", "entity.legalAddress.country"),
    "entity_status": ("Entity/EntityStatus", "entity.status"),
    "registration_status": ("Registration/RegistrationStatus", "registration.status"),
    "renewal_due": ("Registration/NextRenewalDate", "registration.nextRenewalDate"),
    "updated_on": ("Registration/LastUpdateDate", "registration.lastUpdateDate"),
}
_FACTS = [name for name in _PLACES if name != "lei"]
_OUT_OF_STANDING = ("lapsed", "invalid")


def _follow(node: Any, path: str) -> str:
    for key in path.split("."):
        node = node.get(key) if isinstance(node, dict) else None
    return " ".join(node.encode(errors="replace").decode().replace("\0", "").split()) if isinstance(node, str) else ""


def _entries(source: Source) -> Iterator[dict[str, str]]:
    if looks_like_xml(source.content):
        for element in read_xml(source.content).iter("LEIRecord"):
            yield {name: children_text(element, path) for name, (path, _json) in _PLACES.items()}
        return
    try:
        content = json.loads(decode(source.content, source.options.encoding).text)
    except json.JSONDecodeError as error:
        problem = _("The file is neither XML nor valid JSON: %(fault)s, in line %(line)d.")
        raise Invalid(problem % {"fault": error.msg, "line": error.lineno}) from None
    except (RecursionError, ValueError):
        raise Invalid(_("The JSON is nested too deeply, or has a number that is too long.")) from None
    data = content.get("data", []) if isinstance(content, dict) else content
    for entry in data if isinstance(data, list) else [data]:
        yield {name: _follow(entry, f"attributes.{path}") for name, (_xml, path) in _PLACES.items()}


def _record(entry: dict[str, str]) -> LeiRecord:
    if missing := [
        _PLACES[name][0] for name in ("lei", "name", "registration_status", "updated_on") if not entry[name]
    ]:
        raise Invalid(_("The record lacks %s.") % ", ".join(missing))
    return LeiRecord(
        lei=clean_lei(entry["lei"]),
        name=visible_text(entry["name"])[:500],
        country=entry["country"].upper()[:2],
        registration_status=entry["registration_status"].upper()[:30],
        entity_status=entry["entity_status"].upper()[:30],
        renewal_due=read_date(entry["renewal_due"], "") if entry["renewal_due"] else None,
        updated_on=read_date(entry["updated_on"], ""),
    )


def plan_records(importer: Importer, source: Source) -> Plan:
    """A row is a record's place in the file. An older record never replaces a newer one."""
    plan = Plan()
    latest: dict[str, tuple[int, LeiRecord]] = {}
    for number, entry in enumerate(_entries(source), 1):
        if number > importer.max_rows:
            raise Invalid(_("The file has more than the limit of %s records.") % f"{importer.max_rows:,}")
        try:
            record = _record(entry)
        except Refusal as refusal:
            plan.refuse(number, refusal)
            continue
        if record.lei not in latest or latest[record.lei][1].updated_on < record.updated_on:
            latest[record.lei] = number, record
    if not latest and not plan.errors:
        raise Invalid(_("The file holds no LEI records."))

    stored = LeiRecord.objects.in_bulk(list(latest), field_name="lei")
    for lei, (number, record) in latest.items():
        text, known = f"{lei} {record.name}: {record.registration_status}, {record.updated_on}", stored.get(lei)
        if known and (
            known.updated_on > record.updated_on or all(getattr(known, f) == getattr(record, f) for f in _FACTS)
        ):
            plan.add(number, "unchanged", text)
        else:
            plan.add(number, "changed" if known else "new", text)
            plan.steps.append(partial(_store, record=record, known=known))
    return plan


def _store(actor: Actor, record: LeiRecord, known: LeiRecord | None) -> None:
    record.pk = known.pk if known else None
    record.save()
    if record.standing in _OUT_OF_STANDING and not (known and known.standing in _OUT_OF_STANDING):
        events.publish(LeiFellOutOfStanding(actor, record))
