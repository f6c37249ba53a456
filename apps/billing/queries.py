from django.db.models import Q, QuerySet, Sum
from django.db.models.functions import Coalesce

from apps.billing import rights
from apps.billing.models import Account, BillingRun, FeeSchedule, Invoice, Payment, Posting, TradeFee
from apps.billing.models.invoices import UNSETTLED
from apps.core import clock
from apps.core.access import Actor, M
from apps.core.models import Subject, subject_key
from apps.participants.models import Membership


def invoices(actor: Actor) -> QuerySet[Invoice]:
    """With credit notes."""
    records = Invoice.objects.select_related("firm", "venue", "corrects").prefetch_related("lines")
    return actor.scope(records, rights.VIEW)


def invoices_for(actor: Actor, subject: Subject) -> QuerySet[Invoice]:
    """Those that a matter, such as a case, gave rise to, and their credit notes."""
    own = Invoice.objects.filter(**subject_key(subject))
    return actor.scope(invoices(actor), rights.SEE_ORIGIN).filter(Q(pk__in=own) | Q(corrects__in=own))


def overdue_invoices(actor: Actor) -> QuerySet[Invoice]:
    """By the clock, longest overdue first."""
    return invoices(actor).filter(UNSETTLED, due_at__lte=clock.now()).order_by("due_at", "pk")


def membership_of(invoice: Invoice) -> Membership | None:
    return Membership.objects.filter(firm_id=invoice.firm_id, venue_id=invoice.venue_id).order_by("pk").last()


def accounts(actor: Actor) -> QuerySet[Account]:
    records = Account.objects.select_related("firm", "venue").annotate(balance=Coalesce(Sum("postings__amount"), 0))
    return actor.scope(records.order_by("firm__name", "venue__name", "currency"), rights.VIEW)


def _for_bookkeepers(actor: Actor, records: QuerySet[M]) -> QuerySet[M]:
    return records if actor.can(rights.VIEW_BOOKS) else records.none()


def payments(actor: Actor) -> QuerySet[Payment]:
    """Not for firms: the bank's text may name another payer. They see their payments on their statements."""
    return _for_bookkeepers(actor, Payment.objects.select_related("venue", "account__firm", "account__venue"))


def postings(actor: Actor) -> QuerySet[Posting]:
    return _for_bookkeepers(actor, Posting.objects.select_related("entry__venue", "account__firm").order_by("-pk"))


def runs(actor: Actor) -> QuerySet[BillingRun]:
    return _for_bookkeepers(actor, BillingRun.objects.select_related("venue").prefetch_related("invoices"))


def schedules(actor: Actor) -> QuerySet[FeeSchedule]:
    """Fees are the same for all, so any firm may read them before it applies."""
    records = FeeSchedule.objects.select_related("venue").prefetch_related("fees")
    return records if actor.holds(rights.VIEW_FEES) else records.none()


def trade_fees(actor: Actor) -> QuerySet[TradeFee]:
    return actor.scope(TradeFee.objects.select_related("trade", "invoice"), rights.VIEW)
