from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.queries import firms_where
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.undertakings import codes, queries, rights
from apps.undertakings.actions import short_codes
from apps.undertakings.models import ShortCode


class MapCode(Act[None]):
    slug = "new"
    title = _("Map a short code")
    right = rights.MAP_CODES
    intro = _("Map a code before using it. If it is mapped already, the old mapping ends and stays on record.")
    done = _("The short code is mapped.")
    firm = fields.Record(_("Firm"))
    code = fields.Checked(_("Short code"), codes.clean_short_code, help_text=_("A whole number."))
    kind = fields.Pick(_("It stands for"), choices=ShortCode.Kind.choices)
    long_code = fields.Line(
        _("Long code"),
        60,
        widget=forms.TextInput({"autocomplete": "off"}),
        help_text=_("A national identifier as RTS 22 defines it, an LEI, or an algorithm's identifier."),
    )
    starts_on = fields.Day(_("Valid from"), required=False, help_text=_("Leave it empty to start now."))

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return queries.bound_by("short_codes", actor, rights.MAP_CODES).exists()

    def prepare(self) -> None:
        self.limit("firm", firms_where(self.actor, rights.MAP_CODES))

    def perform(self) -> ShortCode:
        return short_codes.map_code(self.actor, **self.answers)


class Reveal(Act[ShortCode]):
    slug = "reveal"
    title = _("Show the identifier")
    right = rights.IDENTIFY
    intro = _("This is personal data. The audit trail records who looked at it, and when.")

    @classmethod
    def offered(cls, actor: Actor, record: ShortCode) -> bool:
        return record.kind == ShortCode.Kind.PERSON

    def perform(self) -> Outcome:
        message = gettext("The person behind short code %d") % self.record.code
        return Outcome(self.record, message, secret=short_codes.reveal(self.actor, self.record))


class EndMapping(Act[ShortCode]):
    slug = "end"
    title = _("End the mapping")
    right = rights.MAP_CODES
    confirmation = _("This mapping ends now, and stays on record.")
    done = _("The mapping has ended.")
    tone = "danger"

    @classmethod
    def offered(cls, actor: Actor, record: ShortCode) -> bool:
        return not record.is_over

    def perform(self) -> None:
        short_codes.end_mapping(self.actor, self.record)
