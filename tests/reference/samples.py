import json

from apps.imports.actions import apply_import, preview
from apps.imports.registry import IMPORTERS, Source
from tests.support import staff


def import_file(kind, content, actor=None, **source):
    """Previews and applies a file that must be sound, and returns the report."""
    actor = actor or staff("membership")
    record = preview(actor, IMPORTERS[kind], Source(content, **source), "file")
    assert record.report["errors"] == []
    return apply_import(actor, record).report


def lei_json(lei, status="ISSUED", name="Example Bank", updated="2026-11-02", renewal="2027-11-02"):
    """One record in the shape of GLEIF's API."""
    entity = {"legalName": {"name": name}, "legalAddress": {"country": "FR"}, "status": "ACTIVE"}
    registration = {
        "status": status,
        "lastUpdateDate": f"{updated}T08:00:00Z",
        "nextRenewalDate": f"{renewal}T00:00:00Z",
    }
    return json.dumps({"data": {"attributes": {"lei": lei, "entity": entity, "registration": registration}}}).encode()
