from datetime import datetime

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Firm
from apps.core import clock, fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.errors import Invalid
from apps.core.wording import long_day
from apps.discipline.queries import cases
from apps.documents.uploads import Files
from apps.inquiries import rights
from apps.inquiries.actions import inquiries, regulator
from apps.inquiries.models import Inquiry, RegulatorNotice
from apps.participants.queries import memberships
from apps.venues.models import Venue


class _OpenInquiry(Act[None]):
    right = rights.CONDUCT
    intro = _("The firm gets a letter at once.")
    previews_letters = True
    membership = fields.Record(_("Participant"))
    summary = fields.Line(_("Subject"), help_text=_("A few words, for lists and the letter's heading."))

    def prepare(self) -> None:
        self.limit("membership", memberships(self.actor), lambda each: f"{each} ({each.code})")


class OpenInformationRequest(_OpenInquiry):
    slug = "new"
    title = _("Request information")
    button = _("Send the request")
    done = _("The request is sent.")
    tone = "primary"
    request = fields.Prose(_("What is asked"), rows=7)
    due_on = fields.Day(_("Last day to answer"))

    def perform(self) -> Inquiry:
        return inquiries.request_information(self.actor, **self.answers)


class AnnounceAudit(_OpenInquiry):
    slug = "announce-audit"
    title = _("Announce an audit")
    button = _("Send the notice")
    done = _("The audit is announced.")
    request = fields.Prose(_("What the audit covers"), rows=7)
    premises = fields.Line(_("Premises"), max_length=300)
    visit_on = fields.Day(_("Day of the audit"))
    due_on = fields.Day(_("Last day to send documents"), required=False)

    def perform(self) -> Inquiry:
        return inquiries.announce_audit(self.actor, **self.answers)


class _InquiryAct(Act[Inquiry]):
    right = rights.CONDUCT

    @classmethod
    def offered(cls, actor: Actor, record: Inquiry) -> bool:
        return record.is_open


class AnswerInquiry(_InquiryAct):
    slug = "answer"
    title = _("Answer")
    right = rights.ANSWER
    confirmation = _("An answer cannot be changed once filed, but the firm can file another.")
    button = _("File the answer")
    done = _("The answer is filed.")
    tone = "primary"
    text = fields.Prose(_("The firm's answer"), max_length=50_000, rows=10)
    attachments = Files(_("Documents"), required=False)

    def caution(self) -> str:
        late = self.record.time_has_run
        return gettext("The time to answer has run. This answer will be kept, and marked late.") if late else ""

    def perform(self) -> None:
        inquiries.answer(self.actor, self.record, **self.answers)


class AskFurther(_InquiryAct):
    slug = "ask-further"
    title = _("Ask for more")
    done = _("The request is sent.")
    previews_letters = True
    text = fields.Prose(_("What is asked"))
    due_on = fields.Day(_("Last day to answer"))

    @classmethod
    def offered(cls, actor: Actor, record: Inquiry) -> bool:
        return record.is_open and not record.awaits_answer

    def perform(self) -> None:
        inquiries.ask_further(self.actor, self.record, **self.answers)


class ExtendInquiry(_InquiryAct):
    slug = "extend"
    title = _("Give the firm more time")
    done = _("The time is extended and the firm is told.")
    previews_letters = True
    due_on = fields.Day(_("New last day"))
    reason = fields.reason_field(_("The firm's letter gives it."))

    @classmethod
    def offered(cls, actor: Actor, record: Inquiry) -> bool:
        return record.awaits_answer

    def prepare(self) -> None:
        if self.record.due_on:
            self.fields["due_on"].help_text = gettext("It is now %s.") % long_day(self.record.due_on)

    def perform(self) -> None:
        inquiries.extend(self.actor, self.record, **self.answers)


class MoveAudit(_InquiryAct):
    slug = "move-audit"
    title = _("Move the audit")
    done = _("The audit is moved and the firm is told.")
    previews_letters = True
    visit_on = fields.Day(_("New day"))
    reason = fields.reason_field(_("The firm's letter gives it."))

    @classmethod
    def offered(cls, actor: Actor, record: Inquiry) -> bool:
        return record.awaits_visit

    def perform(self) -> None:
        inquiries.move_visit(self.actor, self.record, **self.answers)


class RecordAudit(_InquiryAct):
    slug = "record-audit"
    title = _("Record the audit")
    intro = _("The firm sees the day. Add what you found as an internal finding.")
    visited_on = fields.Day(_("Carried out on"))

    @classmethod
    def offered(cls, actor: Actor, record: Inquiry) -> bool:
        return record.awaits_visit and record.visit_on is not None and record.visit_on <= clock.today(record.zone)

    def prepare(self) -> None:
        self.initial.setdefault("visited_on", self.record.visit_on)

    def perform(self) -> None:
        inquiries.record_visit(self.actor, self.record, **self.answers)


class AddFinding(Act[Inquiry]):
    slug = "add-finding"
    title = _("Add an internal finding")
    right = rights.CONDUCT
    intro = _("The firm never sees it. It cannot be changed afterwards.")
    done = _("The finding is added.")
    in_toolbar = False
    text = fields.Prose(_("Finding"))
    attachments = Files(_("Working papers"), required=False)

    def perform(self) -> None:
        inquiries.add_finding(self.actor, self.record, **self.answers)


class CloseInquiry(_InquiryAct):
    slug = "close"
    title = _("Close the inquiry")
    intro = _("A case can still be opened from it afterwards.")
    confirmation = _("The firm gets the letter now, and can file nothing further here.")
    done = _("The inquiry is closed.")
    previews_letters = True
    conclusion = fields.Prose(_("What the firm is told"))

    def perform(self) -> None:
        inquiries.close(self.actor, self.record, **self.answers)


class NotifyRegulator(Act[None]):
    slug = "new"
    title = _("Notify the regulator")
    right = rights.NOTIFY_REGULATOR
    intro = _("The portal makes the letter. You deliver it, and then record how. No firm sees any of this.")
    confirmation = _("The letter cannot be changed once issued.")
    button = _("Issue the letter")
    done = _("The letter is issued. Deliver it, and record the delivery here.")
    tone = "primary"
    previews_letters = True
    venue = fields.Record(_("Venue"))
    kind = fields.Pick(_("What is reported"), choices=RegulatorNotice.Kind.choices)
    case = fields.Record(_("Case"), required=False, empty_label=_("None"))
    firm = fields.Record(_("Firm"), required=False, empty_label=_("None, or the firm in the case"))
    summary = fields.Line(_("Subject"))
    occurred_on = fields.Day(_("Date of the events"))
    details = fields.Prose(_("What happened"), max_length=50_000, rows=8)

    def prepare(self) -> None:
        self.limit("venue", Venue.objects.all())
        self.limit("case", cases(self.actor).prefetch_related(None), lambda each: f"{each} · {each.firm}")
        self.limit("firm", Firm.objects.filter(pk__in=memberships(self.actor).values("firm")))
        if not self.is_bound and (case := self.preselected("case")):
            self.initial.update(venue=case.venue_id, summary=case.summary, occurred_on=case.breach_on)

    def perform(self) -> RegulatorNotice:
        return regulator.notify(self.actor, **self.answers)

    def rehearse(self) -> None:
        # A preview shows the letters that were saved, and then rolls them back.
        regulator.letter_of(self.run().record).save()


def _read_time(text: str) -> datetime:
    try:
        if ":" in text and (moment := datetime.fromisoformat(text)).year in range(2000, 2096):
            return moment
    except ValueError:
        pass
    raise Invalid(gettext("Give a real date and time, written like 2027-03-31 14:30."))


class RecordDelivery(Act[RegulatorNotice]):
    slug = "record-delivery"
    title = _("Record the delivery")
    right = rights.NOTIFY_REGULATOR
    done = _("The delivery is recorded.")
    tone = "primary"
    delivered_at = fields.Checked(
        _("Delivered at"), _read_time, help_text=_("In the venue's time, written like 2027-03-31 14:30.")
    )
    means = fields.Pick(_("How"), choices=RegulatorNotice.Means.choices)
    receipt = fields.Line(
        _("Receipt"), max_length=300, required=False, help_text=_("Who took it, or the regulator's own reference.")
    )

    @classmethod
    def offered(cls, actor: Actor, record: RegulatorNotice) -> bool:
        return record.delivered_at is None

    def prepare(self) -> None:
        self.initial.setdefault("delivered_at", f"{clock.now().astimezone(self.record.zone):%Y-%m-%d %H:%M}")

    def perform(self) -> None:
        regulator.record_delivery(self.actor, self.record, **self.answers)
