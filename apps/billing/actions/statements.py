"""Planning what a bank statement's movements do, and then doing it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from apps.billing import audit_acts, camt
from apps.billing.actions import payments
from apps.billing.models import BankLine, Invoice, Payment
from apps.billing.operator_settings import IBAN
from apps.core.access import Actor
from apps.core.money import format_money
from apps.core.transactions import locked
from apps.core.wording import short_day
from apps.imports.registry import Importer, Plan, Source
from apps.venues.models import Venue

# How far the day typed for a payment may be from the day on which the bank booked it.
SAME_PAYMENT_WITHIN = timedelta(days=7)
_DOCUMENT = re.compile(r"(INV|CRN)([A-Z0-9]{4})(20[0-9]{2})([0-9]{5})")


@dataclass(eq=False)
class _Decision:
    movement: camt.Movement
    line: BankLine
    text: str = ""
    invoices: list[Invoice] = field(default_factory=list)
    confirms: Payment | None = None
    reverses: "Payment | _Decision | None" = None
    payment: Payment | None = None


def plan_statements(_importer: Importer, source: Source) -> Plan:
    assert source.venue is not None
    venue, plan = source.venue, Plan()
    iban, today = IBAN.value(venue), venue.today()
    decisions: list[_Decision] = []
    in_this_file: dict[str, list[BankLine]] = defaultdict(list)
    for statement in camt.read_statements(source.content):
        if iban and statement.bank_account != iban:
            message = _("This statement is for the account %(theirs)s, but the venue's IBAN is %(ours)s.")
            plan.refuse(0, message % {"theirs": statement.bank_account[:40], "ours": iban})
            continue
        plan.notes += statement.notes
        # Each known line answers for one movement, so two equal payments on one statement both count.
        known = {
            key: [*BankLine.objects.filter(movement=key), *in_this_file[key]]
            for key in {movement.key for movement in statement.movements}
        }
        for movement in statement.movements:
            told = f"{short_day(movement.booked_on)}, {format_money(movement.amount, movement.currency)}"
            told = f"{told}, {movement.counterparty}" if movement.counterparty else told
            if movement.booked_on > today:
                plan.refuse(movement.row, _("The booking date %s is in the future.") % movement.booked_on)
            elif _take_known(known[movement.key], movement):
                plan.add(movement.row, "unchanged", _("%s: already loaded.") % told)
            else:
                line = BankLine(
                    statement=statement.name,
                    movement=movement.key,
                    bank_reference=movement.bank_reference,
                    particulars=movement.particulars,
                )
                in_this_file[movement.key].append(line)
                decision = _decide(venue, _Decision(movement, line), decisions)
                decisions.append(decision)
                plan.add(movement.row, "changed" if decision.confirms else "new", f"{told}: {decision.text}")
                plan.steps.append(partial(_carry_out, venue, decision))
    return plan


def _take_known(known: list[BankLine], movement: camt.Movement) -> bool:
    """The bank's references decide where both have one; otherwise the payer and the text do."""
    for index, line in enumerate(known):
        by_reference = line.bank_reference and movement.bank_reference
        if line.bank_reference == movement.bank_reference if by_reference else movement.agrees_with(line.particulars):
            del known[index]
            return True
    return False


def _documents_named(venue: Venue, remittance: str) -> list[Invoice]:
    """By number or payment reference, whatever the payer did to case, spaces and dashes."""
    found = _DOCUMENT.findall(re.sub(r"[^A-Z0-9]", "", remittance.upper()))
    references = list(dict.fromkeys("-".join(parts) for parts in found))
    named = Invoice.objects.filter(venue=venue, reference__in=references)
    return sorted(named, key=lambda invoice: references.index(invoice.reference))


def _decide(venue: Venue, decision: _Decision, earlier: list[_Decision]) -> _Decision:
    movement = decision.movement
    named = _documents_named(venue, movement.remittance)
    accounts = {invoice.account_id for invoice in named}
    standing = Payment.objects.filter(venue=venue, currency=movement.currency).exclude(state=Payment.State.REVERSED)
    if movement.is_reversal:
        return _decide_reversal(decision, standing, accounts, earlier)
    day = movement.booked_on
    by_hand = standing.filter(
        amount=movement.amount, bank_lines=None, paid_on__range=(day - SAME_PAYMENT_WITHIN, day + SAME_PAYMENT_WITHIN)
    ).order_by("pk")
    unconfirmed = [payment for payment in by_hand if not any(each.confirms == payment for each in earlier)]
    decision.confirms = next((each for each in unconfirmed if _is_same(each, movement, named)), None)
    if decision.confirms:
        decision.text = _("confirms %s, which was entered by hand.") % decision.confirms
    elif movement.amount < 0 or not named:
        decision.text = _("unmatched: money paid out.") if movement.amount < 0 else _("unmatched: it names no invoice.")
        if unconfirmed:
            decision.text += " " + _("It may be %s, which was entered by hand.") % unconfirmed[0]
    elif any(invoice.currency != movement.currency for invoice in named):
        decision.text = _("unmatched: it names an invoice in another currency.")
    elif len(accounts) > 1:
        decision.text = _("unmatched: it names invoices of several firms.")
    else:
        decision.invoices = named
        decision.text = _("goes towards %(invoices)s; any excess stays as credit for %(firm)s.") % {
            "invoices": ", ".join(map(str, named)),
            "firm": named[0].firm,
        }
    return decision


def _is_same(payment: Payment, movement: camt.Movement, named: list[Invoice]) -> bool:
    if not named:
        return bool(payment.remittance) and payment.remittance.casefold() == movement.message.casefold()
    # Equal fees for two months are two payments.
    settled = set(payment.allocations.values_list("invoice", flat=True))
    return any(each.account_id == payment.account_id and (not settled or each.pk in settled) for each in named)


def _decide_reversal(
    decision: _Decision, standing: QuerySet[Payment], accounts: set[int], earlier: list[_Decision]
) -> _Decision:
    """It undoes a payment only if exactly one fits."""
    movement = decision.movement
    opposite = standing.filter(amount=-movement.amount, paid_on__lte=movement.booked_on)
    fitting: list[Payment | _Decision] = [
        *(each for each in opposite if each.remittance == movement.remittance != ""),
        *(
            each
            for each in earlier
            if (each.movement.amount, each.movement.currency) == (-movement.amount, movement.currency)
            and each.movement.remittance == movement.remittance != ""
            and not (each.confirms or each.reverses)
        ),
    ] or [each for each in opposite if each.account_id in accounts]
    fitting = [each for each in fitting if not any(other.reverses == each for other in earlier)]
    if len(fitting) != 1:
        decision.text = _("unmatched: a reversal that fits no single payment.")
        return decision
    target = decision.reverses = fitting[0]
    decision.text = _("reverses %s.") % (target if isinstance(target, Payment) else _("entry %d") % target.movement.row)
    return decision


def _carry_out(venue: Venue, decision: _Decision, actor: Actor) -> None:
    movement = decision.movement
    if decision.confirms:
        payment = decision.confirms
        audit_acts.CONFIRMED.record(actor, payment, after={"statement": decision.line.statement})
    elif decision.reverses:
        target = decision.reverses.payment if isinstance(decision.reverses, _Decision) else decision.reverses
        assert target is not None
        payment = locked(target)
        payments.withdraw(actor, payment, _("Reversed by the bank on %s.") % short_day(movement.booked_on))
    else:
        payment = payments.enter(
            actor,
            venue,
            amount=movement.amount,
            currency=movement.currency,
            paid_on=movement.booked_on,
            counterparty=movement.counterparty,
            remittance=movement.remittance,
            remark=decision.text[:1].upper() + decision.text[1:],
        )
        if decision.invoices:
            payments.assign(actor, payment, decision.invoices[0].account, decision.invoices)
    decision.payment = decision.line.payment = payment
    decision.line.save()
