from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.identifiers import clean_currency, clean_isin
from apps.core.wording import long_day
from apps.instruments import actions, rights
from apps.instruments.actions import lot_changes, standing
from apps.instruments.lots import rulebook_minimum
from apps.instruments.models import LOT_LABELS, Instrument
from apps.instruments.prices import read_price, read_tick
from apps.venues.models import InstrumentClass, Segment

_BY_DEFAULT = _("If empty, the rulebook's size or else the segment's setting.")


def published_reason() -> fields.Prose:
    return fields.reason_field(_("Every Participant of the venue will read it."))


def _lot(name: str, help_text: Any = "") -> fields.Nominal:
    return fields.Nominal(LOT_LABELS[name], required=False, help_text=help_text)


class _Liquidity(forms.Form):
    is_liquid = fields.Tick(_("Classified as liquid"))
    pre_trade_lis = fields.Nominal(_("Pre-trade Large in Scale threshold"), required=False)
    post_trade_lis = fields.Nominal(_("Post-trade Large in Scale threshold"), required=False)


class AdmitInstrument(_Liquidity, Act[None]):
    slug = "new"
    title = _("Admit an instrument")
    right = rights.MANAGE
    done = _("The instrument is admitted, and the Participants are told.")
    tone = "primary"
    asks_first = "segment"
    segment = fields.Record(_("Segment"))
    instrument_class = fields.Record(_("Instrument Class"))
    isin = fields.Checked(_("ISIN"), clean_isin)
    name = fields.Line(_("Name"))
    kind = forms.ChoiceField(label=_("Type"), choices=Instrument.Kind.choices, required=False)
    convention = forms.ChoiceField(
        label=_("Pricing convention"),
        choices=[("", _("That of the ISIN's country")), *Instrument.Convention.choices],
        required=False,
    )
    currency = fields.Checked(_("Currency"), clean_currency)
    coupon = fields.Checked(
        _("Coupon, in per cent"), read_price, help_text=_("0 for a bill or a strip, and the current rate of a floater.")
    )
    issue_date = fields.Day(_("Issue date"), required=False, help_text=_("A day still to come opens a grey market."))
    first_settlement = fields.Day(
        _("First settlement date"), required=False, help_text=_("For a grey market. If empty, the issue date.")
    )
    first_coupon = fields.Day(
        _("First coupon date"), required=False, help_text=_("Needed if the first period is long.")
    )
    maturity = fields.Day(_("Maturity"))
    quoted_in_yield = fields.Tick(_("Quoted in yield"))
    tick = fields.Checked(_("Tick"), read_tick, required=False, help_text=_("If empty, the segment's setting."))
    min_quote = _lot("min_quote", _BY_DEFAULT)
    min_trade = _lot("min_trade", _BY_DEFAULT)
    increment = _lot("increment", _BY_DEFAULT)
    min_single_sided = _lot("min_single_sided", _("If empty, the Minimum Quote Size."))
    unmet_criteria = fields.PickMany(_("Criteria that it does not meet"), required=False)
    waiver_reason = fields.Prose(_("Why it is admitted all the same"), rows=2, required=False)

    def prepare(self) -> None:
        self.order_fields([name for name in self.fields if name not in _Liquidity.base_fields])
        segments = Segment.objects.select_related("venue").order_by("venue__name", "name")
        self.limit("segment", segments, lambda segment: f"{segment.venue}: {segment}")
        segment = self.preselected("segment")
        if segment is None:
            self.limit("instrument_class", InstrumentClass.objects.all())
            return
        edition = segment.venue.edition
        self.limit("instrument_class", segment.venue.instrument_classes.all())
        self.choose_from("unmet_criteria", fields.provision_choices(edition.instruments.criteria))
        self.initial.setdefault("currency", edition.general.currency.value)
        if not edition.trading.single_sided_minimum.value:
            self.hide("min_single_sided")
        if not (edition.instruments.criteria_may_be_waived and edition.instruments.criteria_may_be_waived.value):
            self.hide("waiver_reason")

    def perform(self) -> Instrument:
        terms: dict[str, Any] = self.answers | {"kind": self.answers["kind"] or Instrument.Kind.FIXED}
        return actions.admit_instruments(self.actor, [actions.Listing(**terms)])[0]


class _OnInstrument(Act[Instrument]):
    right = rights.MANAGE
    action: ClassVar[Any]

    @classmethod
    def offered(cls, actor: Actor, record: Instrument) -> bool:
        return not record.has_ended

    def perform(self) -> None:
        type(self).action(self.actor, self.record, **self.answers)


class Reclassify(_Liquidity, _OnInstrument):
    slug = "reclassify"
    title = _("Change liquidity and thresholds")
    in_toolbar = False
    action = standing.reclassify

    def prepare(self) -> None:
        self.start_from(self.record)


class ChangeLots(_OnInstrument):
    slug = "change-lots"
    title = _("Change the lots")
    intro = _("A size that is left empty stays as it is.")
    done = _("The change is announced to the Participants.")
    min_quote = _lot("min_quote")
    min_trade = _lot("min_trade")
    increment = _lot("increment")
    min_single_sided = _lot("min_single_sided")
    no_single_sided = fields.Tick(_("End the separate minimum for Single-Sided Quotes"))
    effective_on = fields.Day(_("Takes effect on"), required=False)
    reason = published_reason()

    @classmethod
    def offered(cls, actor: Actor, record: Instrument) -> bool:
        return not record.has_ended and record.coming_lots is None

    def prepare(self) -> None:
        lots, earliest = self.record.lots, lot_changes.earliest_effect(self.record)[0]
        self.start_from(lots)
        self.fields["effective_on"].help_text = gettext("If empty, the earliest day: %s.") % long_day(earliest)
        if not self.record.edition.trading.single_sided_minimum.value:
            self.hide("min_single_sided")
        if lots.min_single_sided is None:
            self.hide("no_single_sided")

    def caution(self) -> str:
        minimum = rulebook_minimum(self.record)
        return gettext("For its type and maturity, the rulebook now gives %s.") % f"{minimum:,}" if minimum else ""

    def perform(self) -> None:
        terms = {name: value for name, value in self.answers.items() if value}
        if terms.pop("no_single_sided", False):
            terms["min_single_sided"] = None
        lot_changes.announce_lots(self.actor, self.record, **terms)


class WithdrawLots(_OnInstrument):
    slug = "withdraw-lots"
    title = _("Withdraw the change of lots")
    done = _("The change is withdrawn, and the Participants are told.")
    action = lot_changes.withdraw_lots
    reason = published_reason()

    @classmethod
    def offered(cls, actor: Actor, record: Instrument) -> bool:
        return record.coming_lots is not None


class SuspendInstrument(_OnInstrument):
    slug = "suspend"
    title = _("Suspend")
    intro = _("Trading in the instrument stops at once, and all Quotes in it are withdrawn.")
    done = _("The instrument is suspended, and the Participants are told.")
    tone = "danger"
    action = standing.suspend
    reason = published_reason()

    @classmethod
    def offered(cls, actor: Actor, record: Instrument) -> bool:
        return not record.has_ended and record.suspension_id is None


class LiftInstrumentSuspension(_OnInstrument):
    slug = "lift-suspension"
    title = _("Lift the suspension")
    done = _("The suspension is lifted, and the Participants are told.")
    tone = "primary"
    action = standing.lift_suspension
    reason = published_reason()

    @classmethod
    def offered(cls, actor: Actor, record: Instrument) -> bool:
        return record.state == Instrument.State.SUSPENDED


class RemoveInstrument(_OnInstrument):
    slug = "remove"
    title = _("Remove")
    intro = _("Trading in the instrument ends. Trades already concluded stand.")
    confirmation = _("I understand that this ISIN cannot be admitted to the venue again.")
    done = _("The instrument is removed, and the Participants are told.")
    tone = "danger"
    action = standing.remove
    reason = published_reason()


class _OnGreyMarket(_OnInstrument):
    tone = "danger"
    confirmation = _("I understand that a cancelled trade cannot be restored.")
    reason = published_reason()

    @classmethod
    def offered(cls, actor: Actor, record: Instrument) -> bool:
        return record.grey_trades_can_be_undone


class CallOff(_OnGreyMarket):
    slug = "call-off"
    title = _("Call off the issue")
    intro = _("For an issue that will officially not take place. Trading ends, and every trade in it is cancelled.")
    done = _("The issue is called off, and its trades are cancelled.")
    action = standing.call_off


class CancelGreyTrades(_OnGreyMarket):
    slug = "cancel-grey-trades"
    title = _("Cancel grey-market trades")
    intro = _(
        "For an issue far smaller than announced. Trades from before the issue date are cancelled; trading goes on."
    )
    done = _("The grey-market trades are cancelled.")
    action = standing.cancel_grey_trades
