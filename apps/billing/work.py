from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from apps.billing import fees, queries, rights
from apps.billing.models import MembershipFee, Payment
from apps.core.access import Actor
from apps.core.money import format_money
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.venues.models import Venue


@offers_work
def overdue_invoices(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.MANAGE) or actor.can(rights.PURSUE):
        title = _("Collect an overdue invoice") if actor.can(rights.MANAGE) else _("Consider a case for non-payment")
        for invoice in queries.overdue_invoices(actor)[:MOST_OF_A_KIND]:
            yield Task(title, f"{invoice} · {invoice.firm}", invoice.get_absolute_url())


@offers_work
def unmatched_payments(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.MANAGE):
        for payment in queries.payments(actor).filter(state=Payment.State.UNMATCHED)[:MOST_OF_A_KIND]:
            about = f"{payment} · {format_money(payment.amount, payment.currency)}"
            yield Task(_("Match a payment"), about, payment.get_absolute_url())


@offers_work
def unsettled_credit(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.MANAGE):
        for account in queries.accounts(actor).exclude(credit=0)[:MOST_OF_A_KIND]:
            title = _("Refund or use a firm's credit") if account.credit > 0 else _("Recover a refund")
            yield Task(title, str(account), account.get_absolute_url())


@offers_work
def prepaid_fees_to_refund(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.MANAGE):
        for venue in Venue.objects.filter(pk__in=MembershipFee.objects.values("invoice__venue")):
            if venue.edition.membership.refund_article and fees.plan_refunds(venue):
                yield Task(_("Refund prepaid fees"), str(venue), f"{reverse('billing-run-refund')}?venue={venue.pk}")
