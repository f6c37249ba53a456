from datetime import date

from apps.billing.actions import payments, runs, schedules
from apps.billing.actions.charges import charge
from apps.billing.books import statement
from apps.engine import OrderType, QuoteSide, Side
from apps.trading.actions import enter_quote, send_order
from tests.reference.samples import import_file
from tests.support import bond, firm_of, firm_person, fresh, membership, staff, today, venue

IBAN = "FR1420041010050500013M02606"


def an_invoice(amount=5_000_00, firm_key="alpha", venue_code="france-2020", **changed):
    member = membership(firm_key, venue_code)
    particulars = {
        "venue": member.venue,
        "firm": member.firm,
        "edition": member.edition,
        "kind": "fine",
        "description": "Fine",
        "amount": amount,
        "currency": "EUR",
        "article": "7.2.1(b)",
        "due_window": "fine_payment",
    }
    return charge(staff("compliance"), changed.pop("subject", member), **particulars | changed)


def pay(invoice, amount):
    return payments.record_payment(staff("finance"), invoice.account, amount=amount, paid_on=today(), invoice=invoice)


def position(invoice):
    """(left to pay on the invoice, the account's credit, its balance)."""
    invoice = fresh(invoice)
    return invoice.outstanding, invoice.account.credit, statement(invoice.account).closing_balance


def a_schedule(effective_on=date(2027, 1, 1), venue_code="france-2020", annual_fee=36_500_00, per_million=2_50):
    """For Market Makers, by default 100.00 a day."""
    schedule = schedules.add_schedule(staff("finance"), venue=venue(venue_code), effective_on=effective_on)
    schedules.set_fee(staff("finance"), schedule, role="market_maker", annual_fee=annual_fee, per_million=per_million)
    return schedule


def a_run(first_day=date(2027, 1, 1), last_day=date(2027, 3, 31), venue_code="france-2020"):
    return runs.preview_fees(staff("finance"), venue=venue(venue_code), first_day=first_day, last_day=last_day)


def bill(*period, **options):
    return runs.issue_run(staff("finance"), a_run(*period, **options))


def a_trade(size=5_000_000, venue_code="france-2020"):
    instrument, offer = bond(venue_code), QuoteSide(100_000_000, size)
    enter_quote(firm_person("alpha", "trader"), instrument, firm=firm_of("alpha"), bid=None, offer=offer)
    order = {"side": Side.BUY, "order_type": OrderType.FILL_AND_KILL, "price": 100_000_000, "size": size}
    return send_order(firm_person("bravo", "trader"), instrument, firm=firm_of("bravo"), **order).trades[0]


def transfer(text, amount=""):
    stated = amount and f'<AmtDtls><TxAmt><Amt Ccy="EUR">{amount}</Amt></TxAmt></AmtDtls>'
    return f"<TxDtls>{stated}<RmtInf><Ustrd>{text}</Ustrd></RmtInf></TxDtls>"


def entry(amount, text="", *, way="CRDT", currency="EUR", day="2027-01-15", status="BOOK", more="", batch=""):
    return (
        f'<Ntry><Amt Ccy="{currency}">{amount}</Amt><CdtDbtInd>{way}</CdtDbtInd>{more}<Sts>{status}</Sts>'
        f"<BookgDt><Dt>{day}</Dt></BookgDt><NtryDtls>{batch or transfer(text)}</NtryDtls></Ntry>"
    )


def camt(*entries, name="S1"):
    return (
        '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>'
        f"<Id>{name}</Id><Acct><Id><IBAN>{IBAN}</IBAN></Id></Acct>{''.join(entries)}</Stmt></BkToCstmrStmt></Document>"
    ).encode()


def load(content):
    report = import_file("bank-statements", content, staff("finance"), venue=venue())
    return report["new"], report["changed"], report["unchanged"]
