from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Firm
from apps.core import clock, fields
from apps.core.access import Actor, forbidden
from apps.core.acts import Act
from apps.core.wording import long_day
from apps.documents.uploads import Files
from apps.governance import queries, rights
from apps.governance.actions import circulars
from apps.governance.forms.common import VenueAct
from apps.governance.models import Circular
from apps.venues.models import Venue, VenueEdition


class _Announcement(VenueAct):
    text = fields.Prose(_("Text"), max_length=20_000, rows=8)
    attachments = Files(_("Files"), required=False)
    acknowledge_by = fields.Day(
        _("Acknowledge by"), required=False, help_text=_("Firms are reminded before this day, and chased after it.")
    )


class SendCircular(_Announcement):
    slug = "new"
    title = _("Send a circular")
    right = rights.ISSUE
    intro = _("Each firm gets a letter of its own, and does not learn who else got one.")
    confirmation = _("It goes out at once, and its text cannot be changed.")
    done = _("It is sent.")
    heading = fields.Line(_("Title"))
    segments = fields.Records(_("Only to these segments"), required=False, help_text=_("Tick none to send it to all."))
    field_order = ["venue", "heading", "text", "effective_on", "edition", "attachments", "segments", "acknowledge_by"]

    def prepare(self) -> None:
        super().prepare()
        self.limit("segments", self.segments_there())

    def perform(self) -> Circular:
        return circulars.send_circular(self.actor, **self.answers)


class AnnounceAmendment(SendCircular):
    slug = "amend-rules"
    title = _("Announce a rule amendment")
    effective_on = fields.Day(
        _("Date of effect"), required=False, help_text=_("If empty: the new edition's first day, or else tomorrow.")
    )
    edition = fields.Record(
        _("New edition"),
        required=False,
        empty_label=_("None"),
        help_text=_("An edition is listed once an administrator has adopted it on the venue's page."),
    )

    def prepare(self) -> None:
        super().prepare()
        venue = self.preselected("venue")
        to_come = VenueEdition.objects.filter(venue=venue, effective_on__gt=venue.today() if venue else clock.now())
        self.limit("edition", to_come, lambda term: f"{term.edition.title} ({long_day(term.effective_on)})")

    def perform(self) -> Circular:
        return circulars.announce_amendment(self.actor, **self.answers)


class AnnounceClosure(_Announcement):
    slug = "close-market"
    title = _("Close the market")
    right = rights.CLOSE_MARKET
    intro = _("This ends the market for good. To shut it for a day, add a closure to the venue's calendar instead.")
    confirmation = _("From its time every Quote leaves the book, and the closure can no longer be withdrawn.")
    button = _("Give notice of closure")
    done = _("Notice of closure is given.")
    tone = "danger"
    last_day = fields.Day(_("Last day"), required=False)
    closing_time = forms.TimeField(
        label=_("Closing time"),
        required=False,
        input_formats=["%H:%M"],
        widget=forms.TimeInput({"type": "time"}, format="%H:%M"),
        help_text=_("In the venue's time zone, like 12:30. If empty, the end of that day."),
    )
    at_once = fields.Tick(_("Close at once instead, because of an event beyond the venue's reasonable control"))
    cause = fields.Prose(_("Cause"), rows=2, required=False, help_text=_("Needed to close at once. Firms see it."))
    field_order = ["venue", "text", "last_day", "closing_time", "at_once", "cause"]

    @staticmethod
    def allowed_at(venue: Venue) -> bool:
        return venue.edition.membership.closure_article is not None

    def perform(self) -> Circular:
        return circulars.announce_closure(self.actor, **self.answers)


class Acknowledge(Act[Circular]):
    slug = "acknowledge"
    title = _("Acknowledge")
    right = rights.ACKNOWLEDGE
    intro = _("This records that the firm has received it, with your name and the time.")
    done = _("Acknowledged.")
    tone = "primary"
    firm = fields.Record(_("For"))

    @classmethod
    def permitted(cls, actor: Actor, record: Circular) -> bool:
        return record.deliveries.filter(firm__in=actor.firms_with(rights.ACKNOWLEDGE)).exists()

    @classmethod
    def offered(cls, actor: Actor, record: Circular) -> bool:
        return queries.to_acknowledge(actor).filter(circular=record).exists()

    def prepare(self) -> None:
        copies: Any = self.record.deliveries.filter(firm__in=self.actor.firms_with(rights.ACKNOWLEDGE))
        # A repeat reaches the action, which says that it is one.
        offered = copies if self.is_bound else copies.filter(acknowledged_at=None)
        self.limit("firm", Firm.objects.filter(pk__in=offered.values("firm")))

    def perform(self) -> None:
        circulars.acknowledge(self.actor, self.record, **self.answers)


class SendToNewParticipants(Act[Circular]):
    slug = "send-to-new-participants"
    title = _("Send to new Participants")
    right = rights.ISSUE
    done = _("It is sent.")

    @classmethod
    def offered(cls, actor: Actor, record: Circular) -> bool:
        return record.withdrawn_at is None and queries.not_yet_sent(record).exists()

    def caution(self) -> str:
        return gettext("It goes to: %s.") % ", ".join(each.firm.name for each in queries.not_yet_sent(self.record))

    def perform(self) -> None:
        circulars.send_to_new_participants(self.actor, self.record)


class WithdrawCircular(Act[Circular]):
    slug = "withdraw"
    title = _("Withdraw")
    right = rights.ISSUE
    confirmation = _("Every firm that got it is told that it no longer applies.")
    done = _("It is withdrawn.")
    tone = "danger"
    reason = fields.reason_field(_("The firms' letters give it."))

    @classmethod
    def permitted(cls, actor: Actor, record: Circular) -> bool:
        return actor.can(circulars.right_over(record))

    @classmethod
    def require_permitted(cls, actor: Actor, record: Circular) -> None:
        if not cls.permitted(actor, record):
            raise forbidden(circulars.right_over(record))

    @classmethod
    def offered(cls, actor: Actor, record: Circular) -> bool:
        return record.withdrawn_at is None and not record.has_taken_effect

    def perform(self) -> None:
        circulars.withdraw(self.actor, self.record, **self.answers)
