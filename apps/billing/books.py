"""Reading the ledger: a statement of account, the trial balance, and the check that it all agrees."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Count, F, QuerySet, Sum
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from apps.billing.models import Account, Allocation, Book, Entry, Invoice, InvoiceLine, Payment, Posting
from apps.core.transactions import action


class Row(NamedTuple):
    day: date | None
    reference: str
    text: str
    amount: int | None
    balance: int


@dataclass(frozen=True)
class Statement:
    """A positive amount is owed by the firm."""

    account: Account
    since: date | None
    until: date | None
    opening_balance: int
    rows: list[Row]
    closing_balance: int


def statement(account: Account, since: date | None = None, until: date | None = None) -> Statement:
    postings = account.postings.select_related("entry").order_by("entry__booked_on", "pk")
    if until:
        postings = postings.filter(entry__booked_on__lte=until)
    opening = 0
    if since:
        opening = postings.filter(entry__booked_on__lt=since).aggregate(total=Coalesce(Sum("amount"), 0))["total"]
        postings = postings.filter(entry__booked_on__gte=since)
    rows, balance = [], opening
    for posting in postings:
        balance += posting.amount
        rows.append(Row(posting.entry.booked_on, posting.entry.reference, posting.entry.text, posting.amount, balance))
    return Statement(account, since, until, opening, rows, balance)


def _totals(records: QuerySet[Any], *keys: str, of: Any = "amount") -> dict[Any, int]:
    rows = records.order_by().values_list(*keys).annotate(total=Sum(of))
    return defaultdict(int, {row[:-1] if len(keys) > 1 else row[0]: row[-1] for row in rows})


def trial_balance() -> list[dict[str, Any]]:
    totals = _totals(Posting.objects.all(), "entry__venue__name", "entry__currency", "book")
    return [
        {"venue": venue, "currency": currency, "book": book, "label": Book(book).label, "balance": balance}
        for (venue, currency, book), balance in sorted(totals.items())
    ]


class Verification(NamedTuple):
    entries: int
    problems: list[str]

    @property
    def balances(self) -> bool:
        return not self.problems


@action
def verify() -> Verification:
    """Under the acts' lock, so that it compares the tables at one moment."""
    return Verification(Entry.objects.count(), [*_entries(), *_accounts(), *_invoices(), *_books(), *_numbers()])


def _entries() -> Iterator[str]:
    entries = Entry.objects.annotate(total=Coalesce(Sum("postings__amount"), 0), sides=Count("postings"))
    for entry in entries.exclude(total=0, sides__gte=2):
        yield _("The entry “%s” does not balance.") % entry


def _accounts() -> Iterator[str]:
    posted = _totals(Posting.objects.all(), "account")
    owed = _totals(Invoice.objects.filter(corrects=None), "account", of=F("amount") - F("credited") - F("paid"))
    for account in Account.objects.all():
        if posted[account.pk] != owed[account.pk] - account.credit:
            yield _("The balance of %s is not its open invoices less its credit.") % account


def _invoices() -> Iterator[str]:
    lines, paid = _totals(InvoiceLine.objects.all(), "invoice"), _totals(Allocation.objects.all(), "invoice")
    credited = _totals(Invoice.objects.all(), "corrects")
    for pk, reference, *amounts in Invoice.objects.values_list("pk", "reference", "amount", "paid", "credited"):
        if amounts != [lines[pk], paid[pk], credited[pk]]:
            yield _("%s does not agree with its lines, payments and credit notes.") % reference


def _books() -> Iterator[str]:
    posted = _totals(Posting.objects.exclude(book=Book.FIRMS), "entry__venue__name", "entry__currency", "book")
    earned = _totals(
        Invoice.objects.filter(corrects=None), "venue__name", "currency", "kind", of=F("credited") - F("amount")
    )
    for (venue, currency, state), total in _totals(Payment.objects.all(), "venue__name", "currency", "state").items():
        if state != Payment.State.REVERSED:
            earned[venue, currency, Book.BANK] += total
        if book := {"unmatched": Book.UNMATCHED, "set_aside": Book.OTHER}.get(state):
            earned[venue, currency, book] -= total
    for key in sorted({*posted, *earned}):
        if posted[key] != earned[key]:
            names = {"venue": key[0], "currency": key[1], "book": Book(key[2]).label}
            yield _("The book “%(book)s” of %(venue)s in %(currency)s does not agree with its records.") % names


def _numbers() -> Iterator[str]:
    last: dict[tuple[int, int, bool], int] = defaultdict(int)
    columns = ("reference", "number", "venue", "issued_on", "corrects")
    for reference, number, venue, day, corrects in Invoice.objects.order_by("number").values_list(*columns):
        series = (venue, day.year, corrects is None)
        if number != last[series] + 1:
            yield _("The numbers do not run without a gap before %s.") % reference
        last[series] = number
