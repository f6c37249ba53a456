from dataclasses import dataclass, field

import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction
from django.db.models import Sum
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from apps.billing import books
from apps.billing.actions import payments
from apps.billing.actions.charges import credit
from apps.billing.models import Allocation, BankLine, Entry, Invoice, InvoiceLine, Posting
from apps.core.errors import Refusal
from tests.billing.support import an_invoice, camt, entry, load, pay, position
from tests.support import api_of, browser_of, staff, today


@dataclass
class PlainAccount:
    """Lists and sums, with no ledger. Invoices and payments go by their place in the list."""

    billed: list = field(default_factory=list)
    # Each is [invoice, amount, payment or None], in the order made.
    shares: list = field(default_factory=list)
    moved: list = field(default_factory=list)

    def paid(self, invoice):
        return sum(amount for to, amount, _by in self.shares if to == invoice)

    def open(self, invoice):
        return self.billed[invoice] - self.paid(invoice)

    @property
    def credit(self):
        return sum(self.moved) - sum(amount for _to, amount, _by in self.shares)

    def share(self, invoice, amount, payment=None):
        if amount:
            self.shares.append((invoice, amount, payment))

    def reverse(self, payment):
        for invoice in range(len(self.billed)):
            own = sum(amount for to, amount, by in self.shares if (to, by) == (invoice, payment))
            self.share(invoice, -min(own, self.paid(invoice)), payment)
        self.moved[payment] = 0
        for invoice, _amount, _by in self.shares[::-1]:
            self.share(invoice, -min(max(-self.credit, 0), self.paid(invoice)))


def done(act, *args, **kwargs):
    try:
        return act(*args, **kwargs) or True
    except Refusal:
        return False


def take_step(finance, firm, plain, invoices, made, verb, amount, pick):
    if verb in ("fine", "trading_fee") or not invoices:
        invoices.append(an_invoice(amount, firm, kind="fine" if verb == "fine" else "trading_fee"))
        plain.billed.append(amount)
        return
    invoice = invoices[index := pick % len(invoices)]
    if verb == "pay":
        made.append(pay(invoice, amount))
        plain.share(index, max(min(amount + min(plain.credit, 0), plain.open(index)), 0), len(plain.moved))
        plain.moved.append(amount)
    elif verb == "credit":
        assert bool(done(credit, finance, invoice, amount=amount, reason="Varied")) == (amount <= plain.billed[index])
        if amount <= plain.billed[index]:
            plain.billed[index] -= amount
            plain.share(index, min(plain.open(index), 0))
    elif verb == "apply":
        usable = max(min(plain.credit, plain.open(index)), 0)
        assert done(payments.apply_credit, finance, invoice) == bool(usable)
        plain.share(index, usable)
    elif verb == "refund":
        refund = done(payments.record_refund, finance, invoice.account, amount=amount, paid_on=today())
        assert bool(refund) == (amount <= plain.credit)
        if refund:
            made.append(refund)
            plain.moved.append(-amount)
    elif made:
        which = pick % len(made)
        assert done(payments.reverse_payment, finance, made[which], "Recalled") == bool(plain.moved[which])
        if plain.moved[which]:
            plain.reverse(which)


STEP = st.tuples(
    st.sampled_from(["alpha", "alpha", "alpha", "bravo"]),
    st.sampled_from(["pay", "pay", "fine", "trading_fee", "credit", "apply", "refund", "reverse"]),
    st.sampled_from([50_00, 1, 99_99, 100_00, 250_00]),
    st.integers(0, 5),
)


@settings(derandomize=True, max_examples=12, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(steps=st.lists(STEP, min_size=15, max_size=25))
def test_the_ledger_balances_and_agrees_with_a_plain_model_after_any_sequence(portal, steps):
    finance, firms = staff("finance"), {firm: (PlainAccount(), [], []) for firm in ("alpha", "bravo")}
    with transaction.atomic():
        for firm, *step in steps:
            take_step(finance, firm, *firms[firm], *step)
        assert books.verify().problems == []
        assert Posting.objects.aggregate(total=Sum("amount"))["total"] == 0
        for plain, invoices, _made in firms.values():
            for index, invoice in enumerate(invoices):
                assert position(invoice) == (plain.open(index), plain.credit, sum(plain.billed) - sum(plain.moved))
        transaction.set_rollback(True)


def test_the_database_refuses_to_rewrite_the_ledger(portal):
    load(camt(entry("10", an_invoice())))
    for model in (Entry, Posting, InvoiceLine, Allocation, BankLine):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            model.objects.update(id=999)


@pytest.mark.parametrize(
    ("damage", "found"),
    [
        (lambda: Posting.objects.create(entry=Entry.objects.first(), book="bank", amount=1), "does not balance"),
        (lambda: Invoice.objects.update(paid=1), "does not agree with its lines"),
        (lambda: Invoice.objects.update(number=2), "without a gap"),
    ],
)
def test_the_check_finds_what_was_done_behind_the_portals_back(portal, capsys, damage, found):
    pay(an_invoice(), 10_00)
    call_command("ledger", "verify")
    assert capsys.readouterr().out == "The ledger balances: 3 entries.\n"
    damage()
    with pytest.raises(CommandError, match=found):
        call_command("ledger", "verify")
    assert found in browser_of(staff("auditor")).get("/ledger/check/").text
    assert api_of(staff("finance")).get("ledger/check/").json()["balances"] is False
