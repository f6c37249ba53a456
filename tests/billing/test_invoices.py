from datetime import date

import pytest
from stdnum import iso11649

from apps.billing import pdf, queries
from apps.billing.actions import payments
from apps.billing.actions.charges import credit
from apps.billing.timers import PAYMENT
from apps.deadlines.sweep import sweep
from apps.deadlines.work_queue import tasks
from apps.documents.actions import content_of
from apps.venues.actions import change_setting, close_day
from tests.billing.support import IBAN, an_invoice, pay
from tests.channels import all_shown_to, titles_in_inbox
from tests.support import (
    a_case,
    api_of,
    browser_of,
    firm_person,
    fresh,
    pdf_text,
    staff,
    travel,
    venue,
)


@pytest.mark.parametrize(
    ("window", "moment", "late"),
    [
        ("fine_payment", "2027-01-20 23:59:59", False),
        ("fine_payment", "2027-01-21 00:00:00", True),
        ("", "2027-02-14 23:59:59", False),
        ("", "2027-02-15 00:00:00", True),
    ],
)
def test_an_invoice_is_overdue_from_the_first_second_after_its_last_day(portal, window, moment, late):
    invoice = an_invoice(due_window=window)
    travel(moment)
    assert queries.overdue_invoices(staff("compliance")).exists() == late
    pay(invoice, 5_000_00)
    assert PAYMENT.latest(invoice).met_late == late
    assert not queries.overdue_invoices(staff("compliance")).exists()


def test_a_closed_trading_day_moves_a_fines_due_date(portal):
    invoice = an_invoice()
    close_day(staff("administrator"), venue(), calendar="trading", day=date(2027, 1, 19), reason="Outage")
    assert fresh(invoice).due_on == date(2027, 1, 21)


def test_an_overdue_invoice_is_chased_weekly_until_paid_and_again_if_the_payment_is_reversed(portal):
    invoice = an_invoice()

    def reminders_by(moment):
        travel(moment)
        sweep()
        return fresh(invoice).reminders

    moments = ("2027-01-21 00:00", "2027-01-27 23:59:59", "2027-01-28 00:00", "2027-02-04 00:00", "2027-04-01 09:00")
    assert [reminders_by(moment) for moment in moments] == [0, 0, 1, 2, 3]
    assert len(titles_in_inbox(firm_person("alpha"), "Reminder 2: invoice")) == 1
    for actor in (staff("finance"), staff("compliance"), firm_person("alpha")):
        assert invoice.get_absolute_url() in [task.url for task in tasks(actor)]
    link = f"/cases/new/?origin=invoice:{invoice.pk}"
    assert link in browser_of(staff("compliance")).get(invoice.get_absolute_url()).text
    assert link not in browser_of(staff("finance")).get(invoice.get_absolute_url()).text
    payment = pay(invoice, 5_000_00)
    assert reminders_by("2027-05-01 09:00") == 3
    payments.reverse_payment(staff("finance"), payment, "Returned")
    assert [reminders_by("2027-05-01 09:01"), reminders_by("2027-05-08 00:00")] == [3, 4]


def test_finance_collects_a_fine_without_seeing_its_case_and_a_trader_sees_nothing(portal):
    case = a_case()
    invoice = an_invoice(subject=case)
    assert case.get_absolute_url() in all_shown_to(staff("compliance"), invoice)
    shown = all_shown_to(staff("finance"), invoice)
    assert not [secret for secret in (case.get_absolute_url(), case.reference, case.summary) if secret in shown]
    assert titles_in_inbox(firm_person("alpha"), "Invoice") == ["Invoice INV-TST0-2027-00001"]
    assert titles_in_inbox(firm_person("alpha", "trader"), "Invoice") == []


def test_the_pdf_has_all_that_a_payer_needs_and_is_stored_once(portal):
    change_setting(staff("administrator"), venue(), key="operator_iban", value=IBAN)
    invoice = an_invoice(description="Fine <b>in full</b>")
    content = api_of(firm_person("alpha")).get(f"invoices/{invoice.pk}/pdf/").getvalue()
    for expected in ("Invoice INV-TST0-2027-00001", "Fine <b>in full</b>", "EUR 5,000.00", "20 January 2027"):
        assert expected in pdf_text(content)
    for expected in ("Article 7.2.1(b)", "FR14 2004 1010 0505 0001 3M02 606", invoice.payment_reference):
        assert expected in pdf_text(content)
    assert iso11649.is_valid(invoice.payment_reference)
    note = credit(staff("compliance"), invoice, amount=1_00, reason="Varied on appeal")
    pdf.archive()
    assert content_of(fresh(invoice).pdf) == content
    assert "corrects invoice INV-TST0-2027-00001" in pdf_text(content_of(fresh(note).pdf))


def test_a_statement_of_account_runs_from_its_opening_to_its_closing_balance(portal):
    invoice = an_invoice()
    travel("2027-02-01 00:00")
    pay(invoice, 1_500_00)
    travel("2027-03-01 00:00")
    pay(invoice, 500_00)
    url, period = invoice.account.get_absolute_url(), {"since": "2027-02-01", "until": "2027-02-28"}
    browser, api = browser_of(firm_person("alpha", "compliance")), api_of(firm_person("alpha"))
    answer = api.get(f"/api/v1{url}statement/", period).json()
    assert (answer["opening_balance"], answer["closing_balance"]) == ("5000.00", "3500.00")
    assert [row["amount"] for row in answer["rows"]] == ["-1500.00"]
    assert "EUR 3,500.00" in browser.get(url, period).text
    exported = browser.get(url, period | {"export": "csv"}).getvalue().decode().splitlines()
    assert [line.split(",")[-2] for line in exported[1:]] == ["5000.00", "3500.00", "3500.00"]
    assert api.get(f"/api/v1{url}statement/", {"since": "soon"}).status_code == 400
    assert browser.get(url, {"since": "soon", "export": "csv"}).status_code == 400
    assert "Give a real date" in browser.get(url, {"since": "soon"}).text
