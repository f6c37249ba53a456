from typing import Any

from django import forms
from django.urls import reverse
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.engine import OrderType, QuoteSide, Side
from apps.instruments.models import Instrument
from apps.instruments.prices import read_price
from apps.matching import rights
from apps.matching.operator_settings import HIDDEN_SIZE
from apps.trading import actions, queries
from apps.trading.api import ExecutionSerializer


class _Ticket(Act[Instrument]):
    right = rights.TRADE
    in_toolbar = False
    manages_transaction = True
    firm = fields.Record(_("Firm"), required=False, help_text=_("Needed only if you trade for several firms."))

    @classmethod
    def permitted(cls, actor: Actor, record: Instrument) -> bool:
        return queries.trading_firms(actor, record).exists()

    def prepare(self) -> None:
        self.firms = queries.trading_firms(self.actor, self.record)
        self.limit("firm", self.firms)
        if len(self.firms) == 1:
            self.hide("firm")
        else:
            self.fields["firm"].required = True

    def record_url(self) -> str:
        return reverse("market-detail", args=[self.record.pk])

    def _common(self) -> dict[str, Any]:
        return {"firm": self.answers["firm"] or self.firms[0], "request_key": self.request_key}

    def _outcome(self, execution: actions.Execution, opening: str) -> Outcome:
        sentences = [opening]
        if count := len(execution.trades):
            size = f"{sum(trade.size for trade in execution.trades):,}"
            made = ngettext("It traded %(size)s in %(count)d trade.", "It traded %(size)s in %(count)d trades.", count)
            sentences.append(made % {"size": size, "count": count})
        if execution.killed:
            sentences.append(gettext("%s found no match and was cancelled.") % f"{execution.killed:,}")
        return Outcome(
            message=" ".join(sentences), next_url=self.record_url(), extra=ExecutionSerializer(execution).data
        )


def _price(label: Any, required: bool = False) -> fields.Checked:
    return fields.Checked(label, read_price, required=required, widget=forms.TextInput({"inputmode": "decimal"}))


def _quote_id() -> fields.Line:
    explanation = _("A Quote replaces the firm's earlier one with the same id. The default is the ISIN.")
    return fields.Line(_("Quote id"), max_length=50, required=False, help_text=explanation, widget=forms.HiddenInput)


class EnterQuote(_Ticket):
    slug = "quote"
    title = _("Enter a Quote")
    intro = _("Fill in both sides for a Double-Sided Quote. It replaces your firm's earlier Quote on this instrument.")
    button = _("Send the Quote")
    bid_price = _price(_("Bid price"))
    offer_price = _price(_("Offer price"))
    bid_size = fields.Nominal(_("Bid size"), required=False)
    offer_size = fields.Nominal(_("Offer size"), required=False)
    bid_visible = fields.Nominal(_("Bid size shown"), required=False)
    offer_visible = fields.Nominal(_("Offer size shown"), required=False)
    quote_id = _quote_id()

    def prepare(self) -> None:
        super().prepare()
        for side in ("bid", "offer"):
            self.fields[f"{side}_size"].widget.attrs["placeholder"] = _("e.g. 10m")
            self.fields[f"{side}_visible"].widget.attrs["placeholder"] = _("All of it")
        venue = self.record.venue
        if not (venue.edition.trading.hidden_size.value and HIDDEN_SIZE.value(venue)):
            self.hide("bid_visible", "offer_visible")

    def clean(self) -> None:
        for side in ("bid", "offer"):
            names = [f"{side}_{part}" for part in ("price", "size", "visible")]
            if any(self.cleaned_data.get(name) is not None for name in names):
                for name in names[:2]:
                    if name not in self.errors and self.cleaned_data[name] is None:
                        self.add_error(name, _("A side needs both a price and a size."))

    def _side(self, side: str) -> QuoteSide | None:
        price, size, visible = (self.answers[f"{side}_{part}"] for part in ("price", "size", "visible"))
        return None if price is None else QuoteSide(price, size, visible)

    def perform(self) -> Outcome:
        sides: dict[str, Any] = {"bid": self._side("bid"), "offer": self._side("offer")}
        execution = actions.enter_quote(
            self.actor, self.record, quote_id=self.answers["quote_id"], **sides, **self._common()
        )
        return self._outcome(execution, gettext("The Quote is accepted."))


class SendOrder(_Ticket):
    slug = "order"
    title = _("Send an Order")
    intro = _("It trades at once against Quotes at your limit or better, and never rests in the book.")
    button = _("Send the Order")
    side = fields.Pick(_("Side"), choices=[(Side.BUY.value, _("Buy")), (Side.SELL.value, _("Sell"))])
    type = fields.Pick(
        _("Type"),
        choices=[
            (OrderType.FILL_AND_KILL.value, _("Fill-and-kill")),
            (OrderType.FILL_OR_KILL.value, _("Fill-or-kill")),
        ],
        initial=OrderType.FILL_AND_KILL.value,
    )
    price = _price(_("Limit price"), required=True)
    size = fields.Nominal(_("Size"), widget=forms.TextInput({"placeholder": _("e.g. 10m")}))

    def perform(self) -> Outcome:
        data = self.answers
        execution = actions.send_order(
            self.actor,
            self.record,
            side=Side(data["side"]),
            order_type=OrderType(data["type"]),
            price=data["price"],
            size=data["size"],
            **self._common(),
        )
        return self._outcome(execution, gettext("The Order is accepted."))


class CancelQuote(_Ticket):
    slug = "cancel"
    title = _("Cancel the Quote")
    quote_id = _quote_id()

    def perform(self) -> Outcome:
        execution = actions.cancel_quote(self.actor, self.record, quote_id=self.answers["quote_id"], **self._common())
        return self._outcome(execution, gettext("The Quote is cancelled."))
