"""Fines and costs go through the one ledger."""

from django.utils.translation import gettext as _

from apps.billing.actions import charges
from apps.billing.models import Invoice, Kind
from apps.core.access import Actor
from apps.core.models import subject_key
from apps.discipline.models import Terms


def settle(actor: Actor, terms: Terms, before: Terms | None = None) -> None:
    """Invoices or credits the difference. Finance reads these words, so they name no breach and give no reasons."""
    case = terms.case
    costs_rule = case.edition.discipline.costs_charged
    for kind, difference, description, article, window in (
        (Kind.FINE, terms.fine - (before.fine if before else 0), _("Fine in %s"), terms.article, "fine_payment"),
        (
            Kind.COSTS,
            terms.costs - (before.costs if before else 0),
            _("Costs of the procedure in %s"),
            costs_rule.article if costs_rule else "",
            "",
        ),
    ):
        if difference > 0:
            charges.charge(
                actor,
                case,
                venue=case.venue,
                firm=case.firm,
                edition=case.edition,
                kind=kind,
                description=description % case,
                amount=difference,
                currency=terms.currency,
                article=article,
                due_window=window,
            )
        elif difference < 0:
            invoices = list(Invoice.objects.filter(kind=kind, corrects=None, **subject_key(case)))
            # Finance may have credited some of it already.
            excess = sum(each.creditable for each in invoices) - (terms.fine if kind == Kind.FINE else terms.costs)
            for invoice in invoices:
                if (amount := min(excess, invoice.creditable)) > 0:
                    charges.credit(actor, invoice, amount=amount, reason=_("The decision in %s was changed.") % case)
                    excess -= amount
