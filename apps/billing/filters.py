from datetime import date
from typing import Any

import django_filters as filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from apps.billing.models import Book, Invoice, Kind, Payment
from apps.billing.models.invoices import UNSETTLED
from apps.core import clock, fields
from apps.core.acts import InvalidForm
from apps.core.filters import DayFilter, Search
from apps.venues.models import Venue


def _venue(field: str = "venue") -> filters.ModelChoiceFilter:
    return filters.ModelChoiceFilter(field, label=_("Venue"), queryset=Venue.objects.all())


class VenueFilter(filters.FilterSet):
    venue = _venue()


class InvoiceFilter(filters.FilterSet):
    search = Search("reference", "firm__name", "description")
    venue = _venue()
    kind = filters.ChoiceFilter(label=_("For"), choices=Kind.choices)
    show = filters.ChoiceFilter(
        label=_("Show"),
        choices=[("open", _("Open")), ("overdue", _("Overdue")), ("credit_notes", _("Credit notes"))],
        method="filter_show",
        empty_label=_("All"),
    )

    def filter_show(self, invoices: QuerySet[Invoice], _name: str, value: str) -> Any:
        return {
            "open": invoices.filter(UNSETTLED),
            "overdue": invoices.filter(UNSETTLED, due_at__lte=clock.now()),
            "credit_notes": invoices.exclude(corrects=None),
        }[value]


class AccountFilter(filters.FilterSet):
    search = Search("firm__name", "firm__lei")
    venue = _venue()


class PaymentFilter(filters.FilterSet):
    search = Search("reference", "counterparty", "remittance", "account__firm__name")
    venue = _venue()
    state = filters.ChoiceFilter(label=_("State"), choices=Payment.State.choices)


class PostingFilter(filters.FilterSet):
    search = Search("entry__reference", "account__firm__name")
    venue = _venue("entry__venue")
    book = filters.ChoiceFilter(label=_("Book"), choices=Book.choices)
    since = DayFilter("entry__booked_on", "gte", label=_("From"))
    until = DayFilter("entry__booked_on", "lte", label=_("To"))


class TradeFeeFilter(filters.FilterSet):
    search = Search("trade__reference", "invoice__reference", label=_("Trade or invoice"))


class PeriodForm(forms.Form):
    since = fields.Day(_("From"), required=False)
    until = fields.Day(_("To"), required=False)

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and since > until:
            self.add_error("until", _("The period ends before it begins."))

    def period(self) -> tuple[date | None, date | None]:
        if not self.is_valid():
            raise InvalidForm(self)
        return self.cleaned_data["since"], self.cleaned_data["until"]
