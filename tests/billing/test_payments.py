from apps.billing.actions import payments
from apps.billing.actions.charges import credit
from apps.billing.books import verify
from apps.billing.models import Payment
from tests.billing.support import an_invoice, camt, entry, load, pay, position
from tests.channels import both_ways
from tests.support import fresh, refusal, staff, today


@both_ways
def test_a_partial_then_an_excess_payment_leaves_credit_to_use_and_refund(portal, do):
    finance, invoice, second = staff("finance"), an_invoice(), an_invoice(200_00)
    assert "future" in do(finance, invoice, "record-payment", amount="2000", paid_on="2027-01-16")
    assert do(finance, invoice, "record-payment", amount="2000", paid_on="2027-01-15") == ""
    assert position(invoice) == (3_000_00, 0, 3_200_00)
    assert do(finance, invoice.account, "record-payment", amount="3500", paid_on="2027-01-15", invoice=invoice) == ""
    assert position(invoice) == (0, 500_00, -300_00)
    assert do(finance, second, "apply-credit") == ""
    assert "cannot exceed" in do(finance, invoice.account, "record-refund", amount="300.01", paid_on="2027-01-15")
    assert do(finance, invoice.account, "record-refund", amount="300", paid_on="2027-01-15") == ""
    assert position(second) == (0, 0, 0)


@both_ways
def test_an_unmatched_payment_is_matched_moved_to_the_right_firm_and_reversed(portal, do):
    finance, alphas, bravos = staff("finance"), an_invoice(), an_invoice(firm_key="bravo")
    load(camt(entry("5000.00", "Thank you")))
    payment = Payment.objects.get()
    assert do(finance, payment, "set-aside", reason="Not ours") == ""
    assert do(finance, payment, "unmatch", reason="Ours after all") == ""
    assert "another account" in do(finance, payment, "match", invoice=alphas, account=bravos.account)
    assert do(finance, payment, "match", invoice=alphas) == ""
    assert do(finance, payment, "unmatch", reason="Wrong firm") == ""
    assert do(finance, payment, "match", invoice=bravos) == ""
    assert (position(alphas), position(bravos)) == ((5_000_00, 0, 5_000_00), (0, 0, 0))
    assert do(finance, payment, "reverse", reason="Recalled") == ""
    assert refusal(payments.reverse_payment, finance, payment, "Again").code == "wrong_state"
    assert position(bravos) == (5_000_00, 0, 5_000_00)
    assert verify().problems == []


def test_crediting_a_paid_fine_leaves_a_refund_owed_which_is_owed_back_if_the_payment_is_reversed(portal):
    finance, invoice = staff("finance"), an_invoice()
    payment = pay(invoice, 5_000_00)
    credit(staff("compliance"), invoice, amount=2_000_00, reason="Varied")
    assert (fresh(invoice).standing, position(invoice)) == ("paid", (0, 2_000_00, -2_000_00))
    payments.record_refund(finance, invoice.account, amount=2_000_00, paid_on=today())
    payments.reverse_payment(finance, payment, "Recalled")
    assert position(invoice) == (3_000_00, -2_000_00, 5_000_00)
    pay(invoice, 5_000_00)
    assert position(invoice) == (0, 0, 0)
