from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.appeals import rights
from apps.appeals.actions import awards, disputes
from apps.appeals.actions.rulings import standing_decision
from apps.appeals.forms.rulings import ApprovesEntry, ChecksEntry, Rules
from apps.appeals.models import Dispute, Party, Verdict
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.discipline.queries import cases
from apps.discipline.rights import CONDUCT
from apps.documents.uploads import Files
from apps.participants.models import Membership


def _paper_day(label: StrOrPromise) -> fields.Day:
    return fields.Day(label, required=False, help_text=_("If it was done on paper before today."))


class StartDispute(Act[None]):
    slug = "new"
    title = _("Start arbitration")
    right = rights.PLEAD
    intro = _("This gives notice to the other party. Whatever the forum itself requires must be filed there too.")
    confirmation = _("The notice goes to the other party at once. This cannot be undone.")
    done = _("The notice of arbitration has gone.")
    tone = "primary"
    membership = fields.Record(_("Participant"))
    case = fields.Record(_("Case"), required=False, empty_label=_("It concerns no case"))
    claimant = fields.Pick(_("Claimant"), choices=Party.choices, required=False)
    summary = fields.Line(_("Subject"))
    claim = fields.Prose(_("The claim"), max_length=50_000, rows=8)
    arbitrator = fields.Line(
        _("The claimant's arbitrator"), required=False, help_text=_("Needed where the parties form the tribunal.")
    )
    started_on = _paper_day(_("Day on which the notice was sent"))
    attachments = Files(_("Documents"), required=False)

    def prepare(self) -> None:
        memberships = self.actor.scope(Membership.objects.select_related("firm", "venue"), rights.PLEAD)
        self.limit("membership", memberships, lambda each: f"{each.firm} · {each.venue}")
        notified = cases(self.actor).exclude(notified_at=None).prefetch_related(None)
        self.limit("case", notified, lambda case: f"{case} · {case.firm}: {case.summary}")
        if self.actor.can(CONDUCT):
            self.initial.setdefault("claimant", Party.VENUE)
        else:
            self.hide("claimant", "started_on")

    def perform(self) -> Dispute:
        return disputes.start_dispute(self.actor, **self.answers)


class _WhileOpen(Act[Dispute]):
    right = CONDUCT

    @classmethod
    def offered(cls, actor: Actor, record: Dispute) -> bool:
        return record.is_open and record.proposal is None


class RecordDisputeReceipt(_WhileOpen):
    slug = "record-receipt"
    title = _("Record receipt of the notice")
    intro = _("The respondent's time to designate its arbitrator runs from this day.")
    received_on = fields.Day(_("Received on"))
    evidence = fields.Line(_("How the venue knows"), help_text=_("The firm sees this."))

    @classmethod
    def offered(cls, actor: Actor, record: Dispute) -> bool:
        return record.is_open and record.received_on is None

    def perform(self) -> None:
        disputes.record_receipt(self.actor, self.record, **self.answers)


class NameArbitrator(Act[Dispute]):
    slug = "name-arbitrator"
    title = _("Name an arbitrator")
    right = rights.PLEAD
    confirmation = _("Both parties are told at once. This cannot be undone.")
    done = _("The arbitrator is named.")
    name = fields.Line(_("Name"))
    named_on = _paper_day(_("Named on"))
    by_court = fields.Tick(_("The court made the appointment"))

    @classmethod
    def offered(cls, actor: Actor, record: Dispute) -> bool:
        return record.is_open and bool(record.vacant_place) and (actor.can(CONDUCT) or disputes.is_firms_turn(record))

    def prepare(self) -> None:
        if place := self.record.vacant_place:
            self.fields["name"].label = place.label
        if not self.actor.can(CONDUCT):
            self.hide("named_on", "by_court")

    def caution(self) -> str:
        period = disputes.timer_for(self.record, self.record.vacant_place).latest(self.record)
        late = period is not None and period.has_passed
        return gettext("The time to name this arbitrator has run, so the appointment is the court's.") if late else ""

    def perform(self) -> None:
        disputes.name_arbitrator(self.actor, self.record, **self.answers)


class SetDisputeSeat(_WhileOpen):
    slug = "set-seat"
    title = _("Record the seat and language")
    seat = fields.Pick(_("Seat"))
    language = fields.Line(_("Language"), 60, required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Dispute) -> bool:
        return record.is_open and (len(record.possible_seats) > 1 or not record.edition.discipline.review.language)

    def prepare(self) -> None:
        self.choose_from("seat", [(seat, seat) for seat in self.record.possible_seats])
        self.start_from(self.record)

    def perform(self) -> None:
        disputes.set_seat(self.actor, self.record, **self.answers)


class RecordAward(_WhileOpen, Rules[Dispute]):
    slug = "record-award"
    title = _("Record the award")
    intro = _("If the award changes a measure, a second officer checks the entry before it takes effect.")
    confirmation = _("Unless it changes a measure, the award is recorded at once. This cannot be undone.")
    previews_letters = True
    outcome = fields.Pick(_("Outcome"), choices=Verdict.choices, required=False)
    made_on = fields.Day(_("Date of the award"))
    reasons = fields.Prose(_("What the tribunal decided"), max_length=50_000, rows=8)
    attachments = Files(_("The award"), required=False)

    def prepare(self) -> None:
        super().prepare()
        if standing_decision(self.record.case) is None:
            self.hide("outcome", "measure", "fine", "costs", "last_day")

    def perform(self) -> Outcome:
        waits = awards.record_award(self.actor, self.record, **self.answers).changes_measure
        message = gettext("A second officer must now approve it.") if waits else gettext("The award is recorded.")
        return Outcome(self.record, message)


class ApproveAward(ApprovesEntry[Dispute]):
    slug = "approve-award"
    title = _("Approve the entry of the award")

    def perform(self) -> None:
        awards.approve_award(self.actor, self.answers["proposal"])


class DeclineAward(ChecksEntry[Dispute]):
    slug = "decline-award"
    title = _("Decline the entry of the award")
    done = _("The entry is declined. The award can be entered again.")
    reason = fields.reason_field(_("The firm does not see it."))

    def perform(self) -> None:
        awards.decline_award(self.actor, self.answers["proposal"], self.answers["reason"])


class EndDispute(_WhileOpen):
    slug = "end"
    title = _("End without an award")
    intro = _("For a claim that was settled or withdrawn.")
    confirmation = _("The record is closed and the firm is told. This cannot be undone.")
    previews_letters = True
    reason = fields.reason_field(_("The firm sees it."))

    def perform(self) -> None:
        awards.end_dispute(self.actor, self.record, **self.answers)
