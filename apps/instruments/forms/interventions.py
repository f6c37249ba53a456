from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.instruments import rights
from apps.instruments.actions import intervening
from apps.instruments.forms.instruments import published_reason
from apps.instruments.models import Instrument, Intervention
from apps.venues.models import InstrumentClass, Segment
from apps.venues.queries import venues

_MARKET_CLOCK = _("On the market's clock.")


def _clock_time(label: Any, help_text: Any = _MARKET_CLOCK, required: bool = True) -> forms.TimeField:
    return forms.TimeField(
        label=label,
        required=required,
        help_text=help_text,
        input_formats=["%H:%M", "%H:%M:%S"],
        widget=forms.TimeInput({"type": "time"}),
        error_messages={"invalid": _("Give a time, written like 09:30.")},
    )


def _day() -> fields.Day:
    return fields.Day(_("Trading Day"), required=False, help_text=_("If empty, today."))


class _OnVenue(Act[None]):
    right = rights.INTERVENE
    action: ClassVar[Any]
    done = _("The instruction is given, and the Participants are told.")
    venue = fields.Record(_("Venue"))

    def prepare(self) -> None:
        self.limit("venue", venues())

    def perform(self) -> Any:
        return type(self).action(self.actor, **self.answers)


class HaltTrading(_OnVenue):
    slug = "halt"
    title = _("Halt trading")
    intro = _("Choose one part of the market, or none to halt the whole venue. Its Quotes are withdrawn at once.")
    tone = "danger"
    asks_first = "venue"
    action = intervening.halt
    instrument = fields.Record(_("Instrument"), required=False, empty_label=_("All"))
    instrument_class = fields.Record(_("Instrument Class"), required=False, empty_label=_("All"))
    segment = fields.Record(_("Segment"), required=False, empty_label=_("All"))
    until = _clock_time(_("Resume today at"), _("On the market's clock. If empty, it lasts until you end it."), False)
    reason = published_reason()

    def prepare(self) -> None:
        super().prepare()
        if venue := self.preselected("venue"):
            self.limit("instrument", venue.instruments.filter(ended_as=""))
            self.limit("instrument_class", venue.instrument_classes.all())
            self.limit("segment", venue.segments.all())
        else:
            for name, model in (
                ("instrument", Instrument),
                ("instrument_class", InstrumentClass),
                ("segment", Segment),
            ):
                self.limit(name, model.objects.none())


class DelayOpen(_OnVenue):
    slug = "delay-open"
    title = _("Delay the open")
    intro = _("The pre-market lasts longer, and the offer phase moves with the open.")
    action = intervening.delay_open
    day = _day()
    opens_at = _clock_time(_("Opens at"))
    reason = published_reason()


class ExtendClose(_OnVenue):
    slug = "extend-close"
    title = _("Extend the close")
    action = intervening.extend_close
    day = _day()
    closes_at = _clock_time(_("Closes at"))
    reason = published_reason()


class ResumeTrading(Act[Intervention]):
    slug = "resume"
    title = _("Resume trading")
    right = rights.INTERVENE
    done = _("The halt is over, and the Participants are told.")
    tone = "primary"
    reason = published_reason()

    @classmethod
    def offered(cls, actor: Actor, record: Intervention) -> bool:
        return record.is_halt and record.state == "in_force"

    def perform(self) -> None:
        intervening.resume(self.actor, self.record, **self.answers)


class WithdrawHours(Act[Intervention]):
    slug = "withdraw"
    title = _("Withdraw")
    right = rights.INTERVENE
    done = _("The change of hours is withdrawn, and the Participants are told.")
    reason = published_reason()

    @classmethod
    def offered(cls, actor: Actor, record: Intervention) -> bool:
        return record.state == "announced"

    def perform(self) -> None:
        intervening.withdraw_hours(self.actor, self.record, **self.answers)
