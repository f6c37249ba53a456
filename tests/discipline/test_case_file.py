import base64
import html

import pytest
from django.conf import settings

from apps.accounts.models import User
from apps.audit.models import AuditEntry
from apps.discipline.actions import case_file, procedure
from apps.discipline.models import Case
from apps.discipline.origins import open_case_url
from apps.matching.models import Trade
from apps.notices.models import Notice
from tests.channels import all_shown_to, both_ways, filled_form
from tests.core.test_lists import queries_for
from tests.discipline.steps import adopted, brief, invoices, ripe
from tests.matching import desk
from tests.support import (
    a_case,
    a_pdf,
    api_of,
    browser_of,
    firm_person,
    fresh,
    membership,
    pdf_text,
    refusal,
    staff,
    travel,
)

pytestmark = pytest.mark.usefixtures("portal")


@both_ways
def test_the_firm_gets_no_note_and_only_the_evidence_that_is_disclosed(do):
    case, officer, firm = a_case(), staff("compliance"), firm_person("alpha")
    assert not do(officer, case, "add-note", text="SECRET note")
    assert not do(officer, case, "add-evidence", description="SECRET log", attachments=a_pdf("SECRET.pdf"))
    assert not do(officer, case, "reassign", officer=User.objects.get(pk=staff("compliance2").user_id), reason="SECRET")
    travel("2027-02-01 10:00")
    adopted(case, "censure")
    item = case.evidence.get()
    download = item.document.get_absolute_url()
    assert "SECRET" not in all_shown_to(firm, case) + api_of(firm).get("cases/").text
    assert browser_of(firm).get(download).status_code == 404
    assert "SECRET note" in all_shown_to(officer, case)
    assert not do(officer, case, "disclose-evidence", evidence=[item.pk])
    assert "SECRET log" in all_shown_to(firm, case)
    assert browser_of(firm).get(download).status_code == 200


def test_evidence_disclosed_in_a_draft_waits_for_the_notice():
    case, firm = a_case(hold_notice=True), browser_of(firm_person("alpha"))
    [item] = case_file.add_evidence(staff("compliance"), case, description="Log", attachments=[a_pdf()], disclosed=True)
    assert firm.get(item.document.get_absolute_url()).status_code == 404
    procedure.send_notice(staff("compliance"), case)
    assert firm.get(item.document.get_absolute_url()).status_code == 200


def test_a_trade_in_evidence_is_the_firms_own_and_names_no_counterparty(markets):
    desk.quote()
    desk.buy()
    case, evidence = a_case(), {"description": "The trade", "trades": [Trade.objects.get().reference]}
    assert (
        refusal(case_file.add_evidence, staff("compliance"), a_case("alpha", "uk-2022"), **evidence).field == "trades"
    )
    case_file.add_evidence(staff("compliance"), case, disclosed=True, **evidence)
    shown = all_shown_to(firm_person("alpha"), case)
    assert ("sold 5,000,000" in shown, "Bravo" in shown) == (True, False)


def test_earlier_sanctions_for_the_same_undertaking_stand_beside_the_proposal_for_officers_only():
    case = a_case()
    adopted(ripe(firm="bravo"), "fine", fine=7_000_00)
    assert "EUR 7,000.00" in browser_of(staff("compliance")).get(f"/cases/{case.pk}/propose/").text
    assert "7,000" not in all_shown_to(firm_person("alpha"), case)
    other = a_case(breaches=["pay_fees"])
    assert api_of(staff("compliance")).get(f"cases/{other.pk}/").json()["outlook"]["comparable_cases"] == []


def test_a_case_arises_from_an_overdue_invoice_of_the_same_firm():
    first = ripe()
    adopted(first, "fine", fine=2_000_00)
    [invoice] = invoices(first)
    travel("2027-02-05 10:00")
    assert refusal(a_case, "bravo", origin=invoice).field == "origin"
    client = browser_of(staff("compliance"))
    form = client.get(open_case_url(invoice)).context["form"]
    sent = {name: value for name, value in form.initial.items() if value is not None}
    assert client.post("/cases/new/", sent | {"confirmed": "on"}).status_code == 302
    assert Case.objects.first().origin_link == invoice.get_absolute_url()


def test_a_preview_shows_the_letter_keeps_the_answers_and_leaves_no_trace():
    client, before = browser_of(staff("compliance")), (AuditEntry.objects.count(), Notice.objects.count())
    typed = {"summary": "Client <b>trades", "allegation": "It traded.", "breaches": ["own_account"]}
    dates = {"breach_on": "2027-01-11", "discovered_on": "2027-01-12"}
    url, data = filled_form(client, "/cases/", "new", membership=membership(), **typed, **dates)
    page = client.post(url, data | {"preview": "page", "confirmed": ""}).text
    assert 'value="Client &lt;b&gt;trades"' in page
    assert "until 25 Jan 2027, 24:00" in html.unescape(page)
    assert client.post(url, data | {"preview": "page", "breach_on": "2027-01-14"}).status_code == 400
    answer = api_of(staff("compliance")).post("cases/new/preview/", {"membership": membership().pk, **typed, **dates})
    assert answer.json()["letters"][0]["due_on"] == "2027-01-25"
    text = pdf_text(base64.b64decode(answer.json()["pdf"]))
    assert ("DRAFT" in text, "valid without a signature" in text) == (True, False)
    # The one new entry is the API token's.
    assert (AuditEntry.objects.count() - 1, Notice.objects.count(), Case.objects.count()) == (*before, 0)
    assert client.post(url, data).status_code == 302
    assert Case.objects.get().reference.endswith("0001")


def test_a_proposal_previews_the_decision_and_an_act_with_no_letter_is_not_run_by_a_preview():
    case, client = ripe(), browser_of(staff("compliance"))
    files = set(settings.MEDIA_ROOT.rglob("*"))
    terms = {"measure": "fine", "fine": "2500", "reasons": "Proven", "preview": "pdf"}
    assert "Fine of EUR 2,500.00" in pdf_text(client.post(f"/cases/{case.pk}/propose/", terms).content)
    assert client.post(f"/cases/{case.pk}/add-note/", {"text": "Note", "preview": "page"}).status_code == 400
    assert (fresh(case).decisions.count(), case.notes.count(), set(settings.MEDIA_ROOT.rglob("*"))) == (0, 0, files)


def test_the_list_of_cases_takes_as_many_queries_for_a_full_file_as_for_an_empty_one():
    case = ripe()
    brief(case, attachments=[a_pdf()])
    adopted(case, "censure")
    a_case()
    api = api_of(staff("compliance"))
    assert api.get("cases/").json()["results"][1]["filings"][0]["documents"][0]["name"] == "evidence.pdf"
    assert queries_for(api, "cases/", {"page_size": 50}) == queries_for(api, "cases/", {"page_size": 1})
