import io
import json

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from apps.audit import checkpoint
from apps.audit.models import AuditEntry
from apps.audit.verification import verify
from apps.venues.actions import change_setting
from tests import support
from tests.access_table import records_for_table
from tests.core.test_lists import csv_rows
from tests.support import api_of, browser_of, firm_of, firm_person, staff

pytestmark = pytest.mark.usefixtures("portal")
APPEND_ONLY = ["audit.AuditEntry", "core.Installation", "matching.JournalBatch", "admissions.Submission"]


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def entries_without_triggers():
    for verb in ("update", "delete"):
        sql(f"DROP TRIGGER audit_auditentry_no_{verb}")
    return AuditEntry.objects


@pytest.mark.parametrize("label", APPEND_ONLY)
def test_an_append_only_table_refuses_every_change(markets, label):
    records_for_table()
    meta = apps.get_model(label)._meta
    table, key = meta.db_table, meta.pk.column
    for statement in (
        f"UPDATE {table} SET {key} = {key}",
        f"DELETE FROM {table}",
        f"REPLACE INTO {table} SELECT * FROM {table}",
    ):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            sql(statement)


def test_a_change_to_any_column_is_exposed():
    entries = entries_without_triggers()
    entry = entries.filter(firm__isnull=False, actor__isnull=False).last()
    assert verify().whole
    for field in AuditEntry._meta.concrete_fields:
        if field.primary_key:
            continue
        old = getattr(entry, field.attname)
        if isinstance(old, bool):
            new = not old
        elif hasattr(old, "year"):
            new = old.replace(year=2020)
        else:
            new = {int: None, str: "forged", dict: {"forged": 1}}[type(old)]
        entries.filter(pk=entry.pk).update(**{field.attname: new})
        assert f"Entry {entry.pk} was changed after it was written." in verify().problems, field.name
        entries.filter(pk=entry.pk).update(**{field.attname: old})


@pytest.mark.parametrize("damage", ["recorded_at = 'never'", "local_date = '2027-13-45'"])
def test_an_entry_that_cannot_be_read_is_reported(damage):
    entries_without_triggers()
    sql(f"UPDATE audit_auditentry SET {damage} WHERE sequence = 5")
    assert "holds a value that cannot be read" in verify().problems[0]


def test_a_deleted_entry_is_exposed_in_the_portal_and_by_the_command():
    client = browser_of(staff("auditor"))
    assert "The chain is whole" in client.post("/audit/verify/", follow=True).text
    call_command("audit", "verify", "--json", stdout=(output := io.StringIO()))
    assert json.loads(output.getvalue())["last_hash"] == AuditEntry.objects.first().hash
    entries_without_triggers().filter(pk=5).delete()
    assert "Entries are missing from 5 to 5." in client.post("/audit/verify/", follow=True).text
    with pytest.raises(CommandError, match="missing from 5 to 5"):
        call_command("audit", "verify")


def test_a_cut_end_is_exposed_even_after_later_acts():
    signed = checkpoint.read()
    entries_without_triggers().filter(pk__gte=signed.sequence).delete()
    assert "The trail ends at entry" in verify().problems[0]
    support.a_case()
    checkpoint.advance()
    assert checkpoint.read() == signed
    assert verify().problems == [f"Entry {signed.sequence} is not the one that the checkpoint signed."]


def test_a_rewritten_chain_is_exposed():
    previous = None
    for entry in list(entries_without_triggers().all()[:3])[::-1]:
        entry.reason, entry.previous_hash = "forged", previous or entry.previous_hash
        previous = entry.hash = entry.expected_hash()
        entry.save()
        assert len(verify().problems) == 1
    assert "checkpoint signed" in verify().problems[0]


def test_a_forged_or_missing_checkpoint_is_exposed_and_not_replaced():
    checkpoint.file_path().write_text("1:abc:forged")
    checkpoint.advance()
    assert "signature is wrong" in verify().problems[0]
    checkpoint.file_path().unlink()
    checkpoint.advance()
    assert "missing" in verify().problems[0]


@pytest.mark.committed
def test_acts_at_once_extend_one_chain_and_move_the_checkpoint():
    cases = support.at_once(support.a_case, lambda: support.a_case("bravo"))
    assert len({case.reference for case in cases}) == 2
    assert verify().whole
    assert checkpoint.read().sequence == AuditEntry.objects.count()


def test_each_filter_finds_the_act_and_leaves_out_others():
    support.travel("2027-02-01 10:00")
    case, api = support.a_case(), api_of(staff("auditor"))
    entry = AuditEntry.objects.filter(subject_label=case.reference).last()
    assert (entry.reason, entry.actor_id) == (case.summary, staff("compliance").user_id)
    assert entry.article
    for key, matching, other in (
        ("firm", case.firm_id, firm_of("bravo").pk),
        ("person", entry.actor_id, staff("finance").user_id),
        ("record", case.reference, "APP-"),
        ("act", entry.act, "audit.verified"),
        ("channel", "portal", "timer"),
        ("since", "2027-02-01", "2027-02-02"),
        ("until", "2027-02-01", "2027-01-31"),
    ):
        for value in (matching, other):
            found = [row["sequence"] for row in api.get("audit/", {key: value}).json()["results"]]
            assert (entry.pk in found) == (value == matching), (key, value)


def test_an_export_has_a_settings_change_in_full_and_is_itself_recorded():
    change_setting(staff("administrator"), support.venue(), key="board_email", value="b@v.example", reason="New")
    entry = AuditEntry.objects.first()
    rows = csv_rows(api_of(staff("auditor")).get("audit/export/", {"export": "csv", "act": entry.act}))
    row = dict(zip(rows[0], rows[1], strict=True))
    assert (row["Before"], row["After"]) == ('{"board_email": ""}', '{"board_email": "b@v.example"}')
    assert (row["Reason"], row["Hash"]) == ("New", entry.hash)
    assert AuditEntry.objects.first().after == {"list": "audit", "format": "csv", "filters": {"act": entry.act}}


def test_a_firms_timeline_does_not_name_the_officer():
    url = support.a_case().get_absolute_url()
    officer = AuditEntry.objects.filter(actor_id=staff("compliance").user_id).first().actor_name
    assert officer in browser_of(staff("auditor")).get(url).text
    assert officer not in browser_of(firm_person("alpha")).get(url).text
