from datetime import timedelta

from apps.billing.actions import payments, runs, schedules
from apps.billing.importers import STATEMENTS
from apps.billing.models import Invoice
from apps.core.money import from_minor_units
from apps.demo import world
from apps.demo.script import Story, story
from apps.imports.actions import apply_import, preview
from apps.imports.registry import Source
from apps.venues.actions import change_setting
from apps.venues.models import Venue

# Valid check digits, under a bank code of zeros.
IBAN = "FR7600000000000000000000000"
# Example values: a year's membership, and a million traded.
FEES = {"market_maker": (24_000_00, 1_50), "liquidity_provider": (12_000_00, 4_00)}


def _statement(transfers: list[tuple[str, int, str]]) -> bytes:
    entries = "".join(
        f'<Ntry><Amt Ccy="EUR">{from_minor_units(amount)}</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts>'
        f"<BookgDt><Dt>{world.today()}</Dt></BookgDt><NtryDtls><TxDtls><RltdPties><Dbtr><Nm>{payer}</Nm></Dbtr>"
        f"</RltdPties><RmtInf><Ustrd>{text}</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>"
        for payer, amount, text in transfers
    )
    return (
        '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>'
        f"<Id>EXAMPLE-1</Id><Acct><Id><IBAN>{IBAN}</IBAN></Id></Acct>{entries}</Stmt></BkToCstmrStmt></Document>"
    ).encode()


@story
def fees_are_billed_paid_and_chased() -> Story:
    yield 42
    finance, venue, first_day = world.staff("finance"), Venue.objects.get(code="france"), world.today()
    change_setting(world.staff("administrator"), venue, key="operator_iban", value=IBAN)
    schedule = schedules.add_schedule(finance, venue=venue, effective_on=first_day, is_example=True)
    for role, (annual_fee, per_million) in FEES.items():
        schedules.set_fee(finance, schedule, role=role, annual_fee=annual_fee, per_million=per_million)
    last_day = first_day + timedelta(days=89)
    invoices = runs.issue_run(finance, runs.preview_fees(finance, venue=venue, first_day=first_day, last_day=last_day))

    yield 20
    # One firm pays half and is chased; another pays too much.
    short, generous = invoices[-1], invoices[0]
    amounts = {invoice: invoice.amount for invoice in invoices} | {short: short.amount // 2}
    amounts[generous] += 250_00
    transfers = [(invoice.firm.name, amount, invoice.payment_reference) for invoice, amount in amounts.items()]
    content = _statement([*transfers, ("Example Paying Agent", 1_200_00, "Fees")])
    apply_import(finance, preview(finance, STATEMENTS, Source(content, venue=venue), "statement.xml"))

    yield 2
    yesterday = world.today() - timedelta(days=1)
    runs.issue_run(finance, runs.preview_fees(finance, venue=venue, first_day=first_day, last_day=yesterday))
    for invoice in Invoice.objects.filter(account=generous.account, kind="trading_fee"):
        payments.apply_credit(finance, invoice)
    next_day = last_day + timedelta(days=1)
    runs.preview_fees(finance, venue=venue, first_day=next_day, last_day=next_day + timedelta(days=89))
