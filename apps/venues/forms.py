import re
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import clock, fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.errors import Invalid
from apps.rulebooks import WINDOW_LABELS, Reckoning, RulebookError, count_window
from apps.venues import actions, editions, queries, rights
from apps.venues.models import Closure, Venue
from apps.venues.settings_registry import SETTINGS


def _read_mic(text: str) -> str:
    if not re.fullmatch("[A-Za-z0-9]{4}", text):
        raise Invalid(gettext("A MIC has exactly four letters or digits."))
    return text.upper()


def _read_code(text: str) -> str:
    if not re.fullmatch("[A-Za-z0-9][A-Za-z0-9-]{0,19}", text):
        raise Invalid(gettext("A code has up to 20 letters, digits and hyphens."))
    return text.lower()


def edition_choices() -> list[tuple[str, str]]:
    return [(key, f"{edition.title} ({key})") for key, edition in editions.available().items()]


class _EditionField(fields.Pick):
    def validate(self, value: str) -> None:
        """A faulty file is not among the choices. Whoever names it is told what is wrong with it."""
        if value and not self.valid_value(value):
            try:
                editions.candidate(value)
            except RulebookError as error:
                raise forms.ValidationError(str(error)) from None
        super().validate(value)


def _mic_field() -> fields.Checked:
    return fields.Checked(_("MIC"), _read_mic, help_text=_("The ISO 10383 Market Identifier Code."))


def _code_field() -> fields.Checked:
    return fields.Checked(_("Code"), _read_code, help_text=_("A short name for scripts. It cannot be changed."))


class _VenueAct(Act[Any]):
    right = rights.MANAGE


class _Particulars(_VenueAct):
    name = fields.Line(_("Name"))
    mic = _mic_field()
    operator_name = fields.Line(_("Operator's legal name"))
    operator_address = fields.Prose(_("Operator's address"), max_length=500, rows=3, help_text=_("Letters carry it."))


class CreateVenue(_Particulars):
    slug = "new"
    title = _("Add a venue")
    done = _("The venue is created. Add its segments and Instrument Classes next.")
    tone = "primary"
    code = _code_field()
    edition = _EditionField(_("Edition"))
    effective_on = fields.Day(_("In force since"))

    def prepare(self) -> None:
        self.choose_from("edition", edition_choices())

    def perform(self) -> Venue:
        return actions.create_venue(self.actor, **self.answers)


class ChangeVenue(_Particulars):
    slug = "change"
    title = _("Change particulars")

    def prepare(self) -> None:
        self.start_from(self.record)

    def perform(self) -> None:
        actions.change_venue(self.actor, self.record, **self.answers)


class AdoptEdition(_VenueAct):
    slug = "adopt-edition"
    title = _("Adopt an edition")
    intro = _("New matters and the market follow it from its first day. Open matters keep their own edition.")
    in_toolbar = False
    edition = _EditionField(_("Edition"))
    effective_on = fields.Day(_("Takes effect on"))
    reason = fields.reason_field(required=False)

    def prepare(self) -> None:
        self.choose_from("edition", edition_choices())

    def perform(self) -> None:
        actions.adopt_edition(self.actor, self.record, **self.answers)


class WithdrawEdition(_VenueAct):
    slug = "withdraw-edition"
    title = _("Withdraw a future edition")
    in_toolbar = False
    term = fields.Record(_("Edition"))
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: Venue) -> bool:
        return any(term.effective_at > clock.now() for term in record.editions.all())

    def prepare(self) -> None:
        self.limit("term", self.record.editions.filter(effective_on__gt=self.record.today()))

    def perform(self) -> None:
        actions.withdraw_edition(self.actor, **self.answers)


class _SegmentParticulars(_VenueAct):
    in_toolbar = False
    name = fields.Line(_("Name"))
    mic = _mic_field()
    country = fields.Country(
        _("Issuing country"), required=False, help_text=_("Its Primary Dealers may qualify for admission.")
    )


class AddSegment(_SegmentParticulars):
    slug = "add-segment"
    title = _("Add a segment")
    code = _code_field()

    def perform(self) -> None:
        actions.add_segment(self.actor, self.record, **self.answers)


class ChangeSegment(_SegmentParticulars):
    slug = "change-segment"
    title = _("Change a segment")
    segment = fields.Record(_("Segment"))
    field_order = ["segment"]

    def prepare(self) -> None:
        self.limit("segment", self.record.segments.all())
        self.start_from(self.preselected("segment"))

    def perform(self) -> None:
        actions.change_segment(self.actor, **self.answers)


class AddInstrumentClass(_VenueAct):
    slug = "add-class"
    title = _("Add an Instrument Class")
    in_toolbar = False
    name = fields.Line(_("Name"), max_length=100)

    def perform(self) -> None:
        actions.add_instrument_class(self.actor, self.record, **self.answers)


class CloseDay(Act[Venue]):
    slug = "close-day"
    title = _("Add a closure")
    right = rights.CLOSE_DAYS
    intro = _("Running deadlines that count on this calendar are counted again.")
    in_toolbar = False
    calendar = fields.Pick(_("Calendar"), choices=Closure.Calendar.choices)
    day = fields.Day(_("Day"))
    reason = fields.Line(_("Reason"), help_text=_("Members can see it."))

    def perform(self) -> None:
        actions.close_day(self.actor, self.record, **self.answers)


class ReopenDay(Act[Venue]):
    slug = "reopen-day"
    title = _("Remove a closure")
    right = rights.CLOSE_DAYS
    intro = _("Running deadlines keep the time that the closure gave them.")
    in_toolbar = False
    closure = fields.Record(_("Closure"))
    reason = fields.reason_field()

    def prepare(self) -> None:
        self.limit("closure", self.record.closures.filter(day__gt=self.record.today()))

    def perform(self) -> None:
        actions.reopen_day(self.actor, **self.answers)


class ChangeSetting(_VenueAct):
    slug = "change-setting"
    title = _("Change an operator setting")
    in_toolbar = False
    key = forms.ChoiceField(label=_("Setting"))
    segment = fields.Record(_("Segment"), required=False, empty_label=_("The whole venue"))
    value = fields.Line(_("Value"), max_length=300, required=False)
    reason = fields.reason_field(required=False)

    def prepare(self) -> None:
        self.choose_from("key", [(key, setting.label) for key, setting in SETTINGS.items()])
        self.limit("segment", self.record.segments.all())
        if setting := SETTINGS.get(self.initial.get("key", "")):
            self.initial["value"] = setting.text(self.record, self.preselected("segment"))
            self.fields["value"].help_text = setting.explanation

    def perform(self) -> None:
        actions.change_setting(self.actor, self.record, **self.answers)


class DeadlineCalculator(forms.Form):
    edition = forms.ChoiceField(label=_("Edition"), choices=edition_choices)
    window = forms.ChoiceField(label=_("Window"), choices=list(WINDOW_LABELS.items()))
    start = fields.Day(_("Start day"))
    venue = fields.Record(_("Add the closures of"), required=False, empty_label=_("No venue"))

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["venue"].queryset = queries.venues()  # type: ignore[attr-defined]

    def reckon(self) -> Reckoning:
        data = self.cleaned_data
        edition = editions.available()[data["edition"]]
        if data["window"] not in edition.windows:
            raise Invalid(
                gettext("%(edition)s sets no such time limit.") % {"edition": edition.title},
                code="unknown_window",
                field="window",
            )
        calendars = data["venue"].calendars(edition) if data["venue"] else None
        with editions.refusing("start"):
            return count_window(edition, data["window"], data["start"], calendars)
