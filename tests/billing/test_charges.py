from datetime import date

import pytest

from apps.billing.actions.charges import credit
from apps.core.errors import Refusal
from apps.core.transactions import act_transaction
from tests.billing.support import an_invoice
from tests.support import at_once, browser_of, firm_person, fresh, refusal, staff, travel


def test_a_fine_is_due_in_three_trading_days_where_the_edition_says_so_and_else_on_the_operators_terms(portal):
    french, british = an_invoice(), an_invoice(venue_code="uk-2022", currency="GBP")
    assert (french.due_on, french.due_article) == (date(2027, 1, 20), "7.2.1(b)")
    assert (british.due_on, british.due_article) == (date(2027, 2, 14), "")
    assert an_invoice(start=date(2027, 1, 11)).due_on == date(2027, 1, 14)
    assert "EUR 5,000.00" in browser_of(firm_person("alpha")).get(french.get_absolute_url()).text


def test_no_more_than_an_invoice_can_be_credited(portal):
    invoice = an_invoice()
    note = credit(staff("finance"), invoice, amount=3_000_00, reason="Varied")
    assert note.reference == "CRN-TST0-2027-00001"
    assert refusal(credit, staff("finance"), invoice, amount=2_000_01, reason="Annulled").code == "exceeds_invoice"
    assert refusal(credit, staff("finance"), note, amount=1, reason="Annulled").code == "exceeds_invoice"
    credit(staff("finance"), invoice, amount=2_000_00, reason="Annulled")
    assert fresh(invoice).standing == "credited"


def test_numbers_run_per_venue_and_year_and_an_act_that_is_rolled_back_leaves_no_gap(portal):
    def refused_act():
        with act_transaction():
            an_invoice()
            raise Refusal("A later step refuses.")

    assert an_invoice().reference == "INV-TST0-2027-00001"
    refusal(refused_act)
    assert an_invoice(venue_code="france-legacy").reference == "INV-TST1-2027-00001"
    travel("2027-12-31 23:59:59")
    assert an_invoice().reference == "INV-TST0-2027-00002"
    travel("2028-01-01 00:00:00")
    assert an_invoice().reference == "INV-TST0-2028-00001"


@pytest.mark.committed
def test_acts_at_once_take_consecutive_numbers(portal):
    assert sorted(invoice.number for invoice in at_once(an_invoice, an_invoice, an_invoice)) == [1, 2, 3]
