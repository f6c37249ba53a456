"""`alpha` has been a Market Maker on two segments since 4 January 2027. The usual schedule asks 100.00 a day."""

from datetime import date

from apps.billing.actions import runs
from apps.billing.books import verify
from apps.billing.fees import pro_rata
from apps.billing.models import BillingRun, FeeSchedule, Invoice, TradeFee
from apps.deadlines.work_queue import tasks
from apps.matching.models import Trade
from apps.participants.actions.resignation import resign
from tests.billing.support import a_run, a_schedule, a_trade, an_invoice, bill, pay, position
from tests.channels import both_ways
from tests.support import firm_person, membership, refusal, staff, travel, venue


def refund(**closure):
    return runs.issue_run(staff("finance"), runs.preview_refunds(staff("finance"), venue=venue(), **closure))


def amounts(invoices):
    assert verify().problems == []
    return [invoice.amount for invoice in invoices]


@both_ways
def test_nothing_is_billed_until_a_schedule_is_entered_and_a_preview_is_issued(portal, do):
    finance, period = staff("finance"), {"venue": venue(), "first_day": "2027-01-01", "last_day": "2027-01-31"}
    assert "1.3.4" in do(finance, "/billing-runs/", "new", **period)
    assert do(finance, "/fee-schedules/", "new", venue=venue(), effective_on="2027-01-01", is_example="on") == ""
    schedule = FeeSchedule.objects.get()
    assert do(finance, "/billing-runs/", "new", **period) == ""
    assert do(finance, schedule, "set-fee", role="market_maker", annual_fee="36500") == ""
    run = BillingRun.objects.get()
    assert "changed since the preview" in do(finance, run, "issue")
    assert do(finance, run, "refresh") == ""
    assert not Invoice.objects.exists()
    assert do(finance, run, "issue") == ""
    invoice = Invoice.objects.get()
    assert (invoice.amount, invoice.article) == (28 * 100_00, "1.3.4")
    assert invoice.lines.get().text.endswith("(example rate)")

    assert "credit all" in do(finance, invoice, "credit", amount="1", reason="Wrong", bill_again="on")
    assert do(finance, invoice, "credit", amount="2800", reason="Wrong", bill_again="on") == ""
    assert do(finance, schedule, "withdraw", reason="Wrong") == ""
    a_schedule(annual_fee=3_650_00)
    assert amounts(bill(date(2027, 1, 1), date(2027, 1, 31))) == [28 * 10_00]


def test_overlapping_runs_bill_each_day_once_at_the_rate_of_that_day(portal):
    a_schedule()
    a_schedule(date(2027, 3, 1), annual_fee=73_000_00)
    rival = a_run()
    assert amounts(bill(date(2027, 2, 1), date(2027, 2, 10))) == [10 * 100_00]
    assert refusal(runs.issue_run, staff("finance"), rival).code == "stale"
    assert amounts(bill()) == [(28 + 18) * 100_00 + 31 * 200_00]
    assert bill() == []


def test_the_parts_of_a_year_add_up_to_its_fee():
    quarters = [((1, 1), (3, 31)), ((4, 1), (6, 30)), ((7, 1), (9, 30)), ((10, 1), (12, 31))]
    for year in (2027, 2028):
        assert sum(pro_rata(1_000_01, date(year, *first), date(year, *last)) for first, last in quarters) == 1_000_01


def test_a_trade_is_billed_once_and_its_own_fee_can_be_given_back(markets):
    a_schedule(annual_fee=0)
    first = Trade.objects.get(reference=a_trade(5_000_000).reference)
    a_trade(7_500_000)
    assert amounts(bill()) == [12_50 + 18_75]
    a_trade(10_000_000)
    assert amounts(bill()) == [25_00]
    assert TradeFee.objects.get(trade=first).amount == 12_50
    assert amounts(runs.credit_trade(staff("operations"), first, reason="Cancelled")) == [12_50]
    assert runs.credit_trade(staff("operations"), first, reason="Cancelled") == []


def test_prepaid_days_after_a_membership_has_ended_are_refunded_once(portal):
    a_schedule()
    (invoice,) = bill(date(2027, 1, 1), date(2027, 4, 30))
    pay(invoice, 117 * 100_00)
    resign(firm_person("alpha"), membership(), termination_date=date(2027, 4, 19))
    travel("2027-04-19 23:59:59")
    assert refund() == []
    travel("2027-04-20 00:00")
    assert "Refund prepaid fees" in [task.title for task in tasks(staff("finance"))]
    assert amounts(refund()) == [11 * 100_00]
    assert position(invoice) == (0, 1_100_00, -1_100_00)
    assert (refund(), bill(date(2027, 1, 1), date(2027, 4, 30))) == ([], [])


def test_days_on_which_the_market_is_closed_are_refunded_and_never_billed(portal):
    a_schedule()
    bill()
    (note,) = refund(closed_from=date(2027, 2, 1), closed_until=date(2027, 2, 5))
    assert (note.amount, note.article) == (5 * 100_00, "8.1.2")
    assert amounts(refund(closed_from=date(2027, 2, 4))) == [(23 + 31) * 100_00]
    assert bill(date(2027, 1, 1), date(2027, 12, 31)) == []


def test_finance_cannot_forgive_a_fine(portal):
    assert refusal(runs.credit_fee, staff("finance"), an_invoice(), amount=1, reason="Asked").code == "not_a_fee"
