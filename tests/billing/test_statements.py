import pytest

from apps.billing.actions import payments
from apps.billing.books import verify
from apps.billing.importers import STATEMENTS
from apps.billing.models import Payment
from apps.imports.actions import apply_import, preview
from apps.imports.registry import Source
from apps.venues.actions import change_setting
from tests.billing.support import IBAN, an_invoice, camt, entry, load, pay, position, transfer
from tests.support import outside_data, refusal, staff, today, venue

REVERSAL = {"way": "DBIT", "more": "<RvslInd>true</RvslInd>"}


def recorded():
    assert verify().problems == []
    return list(Payment.objects.order_by("pk").values_list("amount", "state"))


def previewed(content):
    return preview(staff("finance"), STATEMENTS, Source(content, venue=venue()), "statement.xml")


@pytest.mark.parametrize(
    ("name", "amounts"), [("v2.minimal", [8_85]), ("v2.multi.statement", [8_85, -7_00]), ("v8", [8_85])]
)
def test_a_published_statement_is_read_and_counts_once(portal, name, amounts):
    content = outside_data(f"data/bank-statements/camt053.{name}.xml").read_bytes()
    assert [load(content), load(content)] == [(len(amounts), 0, 0), (0, 0, len(amounts))]
    assert recorded() == [(amount, "unmatched") for amount in amounts]


def test_one_statement_in_two_versions_of_the_format_counts_once(portal):
    files = [outside_data(f"data/bank-statements/camt053.{name}.xml") for name in ("v2.minimal", "v8")]
    assert [load(file.read_bytes()) for file in files] == [(1, 0, 0), (0, 0, 1)]


def test_payments_are_matched_by_reference_and_the_doubtful_wait_for_a_person(portal):
    first, second, other = an_invoice(), an_invoice(100_00), an_invoice(firm_key="bravo")
    load(
        camt(
            entry("1000", first.payment_reference),
            entry("4150.00", f"inv tst0 2027 00001 and {second}"),
            entry("10", other.reference, currency="GBP"),
            entry("11", f"{first} {other}"),
            entry("12", other.reference, way="DBIT"),
            entry("13", other.reference, status="PDNG"),
        )
    )
    assert [state for _amount, state in recorded()] == ["matched"] * 2 + ["unmatched"] * 3
    assert (position(first), position(second)) == ((0, 50_00, -50_00), (0, 50_00, -50_00))
    pounds = Payment.objects.get(currency="GBP")
    assert refusal(payments.match_payment, staff("finance"), pounds, invoice=other).code == "wrong_account"


def test_a_batch_is_split_only_if_its_transactions_add_up(portal):
    alphas, bravos = an_invoice(), an_invoice(firm_key="bravo")
    batch = transfer(alphas, "30.00") + transfer(bravos, "70.00")
    content = camt(entry("100.00", batch=batch, more="<AcctSvcrRef>B1</AcctSvcrRef>"), entry("99.00", batch=batch))
    assert [load(content), load(content)] == [(3, 0, 0), (0, 0, 3)]
    assert recorded() == [(30_00, "matched"), (70_00, "matched"), (99_00, "unmatched")]


def test_overlapping_statements_count_each_movement_once_and_equal_payments_twice(portal):
    same, later = entry("10", "Fees", day="2027-01-14"), entry("10", "Fees")
    assert load(camt(same, same)) == (2, 0, 0)
    assert load(camt(same, same, same, later, name="S2")) == (2, 0, 2)
    one, two = (entry("20", "Fees", more=f"<AcctSvcrRef>{ref}</AcctSvcrRef>") for ref in ("A", "B"))
    assert [load(camt(one)), load(camt(two)), load(camt(two, one))] == [(1, 0, 0), (1, 0, 0), (0, 0, 2)]


def test_two_previews_of_one_statement_cannot_both_be_applied(portal):
    first, second = previewed(camt(entry("10"))), previewed(camt(entry("10")))
    apply_import(staff("finance"), first)
    assert refusal(apply_import, staff("finance"), second).code == "stale"


def test_the_banks_reversal_reopens_the_invoice_from_the_same_or_a_later_statement(portal):
    first, second = an_invoice(), an_invoice()
    content = camt(entry("5000", first), entry("5000", second), entry("5000", first, **REVERSAL))
    assert [load(content), load(content)] == [(3, 0, 0), (0, 0, 3)]
    assert position(first) == (5_000_00, 0, 5_000_00)
    load(camt(entry("5000", f"Recall of {second}", **REVERSAL), entry("1", "Unknown", **REVERSAL)))
    assert recorded() == [(5_000_00, "reversed"), (5_000_00, "reversed"), (-1_00, "unmatched")]


def test_what_was_entered_by_hand_is_confirmed_and_not_counted_again(portal):
    invoice, other = an_invoice(), an_invoice(6_000_00)
    pay(invoice, 6_000_00)
    payments.record_refund(staff("finance"), invoice.account, amount=1_000_00, paid_on=today(), remittance="Excess")
    assert load(camt(entry("6000", other), entry("6000", invoice), entry("1000", "Excess", way="DBIT"))) == (1, 2, 0)
    assert position(other) == (0, 0, 0)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Date,Amount", "XML cannot be read"),
        (b"<Document/>", "not a camt.053"),
        (camt(entry("1"), entry("1,50")), "Entry 2: “1,50” is not an amount"),
        (camt(entry("1.005")), "two decimals"),
        (camt(entry("1", way="IN")), "neither CRDT nor DBIT"),
        (camt(entry("1", day="15/01/2027")), "not a booking date"),
        (camt(entry("1", day="2027-01-16")), "in the future"),
        (camt(entry("1")).replace(IBAN.encode(), b"NL26VAYB8060476890"), "the venue's IBAN is"),
    ],
    ids=range(8),
)
def test_a_faulty_statement_is_refused_with_its_cause(portal, content, cause):
    change_setting(staff("administrator"), venue(), key="operator_iban", value=IBAN)
    assert cause in previewed(content).report["errors"][0]["message"]
