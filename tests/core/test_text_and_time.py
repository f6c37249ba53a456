"""A person's text stays text, and a moment keeps its local date, wherever they are shown."""

import csv
import io
from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils.html import escape
from openpyxl import load_workbook

from apps.accounts.actions import change_firm, invite
from apps.core.exports import write_csv, write_xlsx
from apps.notices.models import Notice
from tests.core.test_lists import csv_rows, sheet_of
from tests.support import a_case, browser_of, firm_of, firm_person, letter_text, sent_emails, staff, travel


@pytest.mark.parametrize(("name", "in_csv"), [("=1+1", "'=1+1"), ("<b>x", "<b>x")])
def test_a_firms_name_stays_text_in_pages_letters_emails_and_spreadsheets(portal, name, in_csv):
    firm = firm_of("alpha")
    change_firm(staff("membership"), firm, name=name, lei=firm.lei, country="FR", address=firm.address)
    case, client = a_case(), browser_of(staff("administrator"))
    notice = Notice.objects.get(firm=firm, subject_label=case.reference)
    for url in ("/firms/", "/audit/", "/cases/", *(each.get_absolute_url() for each in (firm, case, notice))):
        page = client.get(url).text
        assert escape(name) in page
        assert "<b>x" not in page
    assert f"Participant {name}" in letter_text(notice)
    invite(firm_person("alpha"), email="new@alpha.example", firm=firm_of("alpha"), roles=["trader"])
    email = sent_emails()[-1]
    assert email.get_content_type() == "text/plain"
    assert f"join {name} in" in email.get_content()
    assert csv_rows(client.get("/firms/", {"export": "csv", "search": firm.lei}))[1][0] == in_csv
    cell = sheet_of(client.get("/firms/", {"export": "xlsx", "search": firm.lei}))["A2"]
    assert (cell.value, cell.data_type) == (name, "s")


def test_a_negative_amount_stays_a_number_beside_text_that_looks_like_a_formula():
    texts = ["-500.00", "+1", "@A1", " =1", "\t=1", "\n=1"]
    write_csv([[Decimal("-500.00"), *texts]], as_csv := io.BytesIO())
    content = as_csv.getvalue().decode("utf-8-sig")
    assert content.startswith("-500.00,")
    assert list(csv.reader(io.StringIO(content))) == [["-500.00", *(f"'{text}" for text in texts)]]
    write_xlsx([[Decimal("-500.00"), "-500.00", "#N/A", "a\0\x07b"]], as_xlsx := io.BytesIO())
    cells = [(cell.value, cell.data_type) for cell in load_workbook(as_xlsx).active[1]]
    assert cells == [(-500, "n"), ("-500.00", "s"), ("#N/A", "s"), ("ab", "s")]


def test_an_act_at_half_past_ten_utc_on_30_june_is_of_1_july_in_paris(portal):
    travel(datetime(2027, 6, 30, 22, 30, tzinfo=UTC))
    case, client = a_case(), browser_of(staff("auditor"))
    notice = Notice.objects.get(firm=case.firm, subject_label=case.reference)
    for record in (case, notice):
        assert "1 Jul 2027, 00:30 CEST" in client.get(record.get_absolute_url()).text
    letter = letter_text(notice)
    assert "1 July 2027 Our reference" in letter
    assert "1 Jul 2027, 00:30 CEST" in letter
    query = {"record": case.reference, "since": "2027-07-01"}
    assert "1 Jul 2027, 00:30:00 CEST" in client.get("/audit/", query).text
    assert csv_rows(client.get("/audit/", {**query, "export": "csv"}))[1][1] == "2027-07-01 00:30:00+02:00"
    assert sheet_of(client.get("/audit/", {**query, "export": "xlsx"}))["B2"].value == "2027-07-01 00:30:00+02:00"
    assert len(csv_rows(client.get("/audit/", {"record": case.reference, "until": "2027-06-30", "export": "csv"}))) == 1
