from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import clock, fields
from apps.core.access import Actor
from apps.core.wording import long_day
from apps.documents.uploads import Files
from apps.participants import rights
from apps.participants.actions import exclusion, grounds, resignation, suspension
from apps.participants.forms.base import MembershipAct, condition_field
from apps.participants.models import Exclusion, Membership, Resignation, holding_at
from apps.rulebooks import cite


class Resign(MembershipAct):
    slug = "resign"
    title = _("Resign")
    right = rights.RESIGN
    intro = _("The firm may trade until the termination date ends, and can withdraw its notice until then.")
    confirmation = _("I am authorised to give this notice for the firm.")
    button = _("Give notice")
    done = _("Notice of resignation is given.")
    tone = "danger"
    segment = fields.Record(_("Resign from"), required=False, empty_label=_("The whole market"))
    termination_date = fields.Day(_("Termination date"))
    reason = fields.reason_field(required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and record.ends_at is None

    def prepare(self) -> None:
        self.offer_segments(self.record.edition.membership.resign_from_segment.value)
        notice = resignation.notice_period(self.record)
        self.fields["termination_date"].help_text = gettext("%(article)s asks for %(length)s: %(day)s or later.") % {
            "article": cite(notice.article),
            "length": notice.length_text,
            "day": long_day(notice.date),
        }

    def perform(self) -> None:
        resignation.resign(self.actor, self.record, **self.answers)


class RecordResignation(MembershipAct):
    slug = "record-resignation"
    title = _("Record a resignation by post")
    right = rights.RECORD_NOTICE
    in_toolbar = False
    intro = _("The notice period runs from the day on which the venue received the letter.")
    confirmation = _("The letter is signed by someone who may give this notice for the firm.")
    done = _("The notice of resignation is recorded.")
    received_on = fields.Day(_("Received on"))
    segment = fields.Record(_("Resigns from"), required=False, empty_label=_("The whole market"))
    termination_date = fields.Day(_("Termination date"))
    uploads = Files(_("Copy of the letter"))
    reason = fields.reason_field(required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return Resign.offered(actor, record)

    def prepare(self) -> None:
        self.offer_segments(self.record.edition.membership.resign_from_segment.value)

    def perform(self) -> None:
        resignation.record_resignation(self.actor, self.record, **self.answers)


class WithdrawResignation(MembershipAct):
    slug = "withdraw-resignation"
    title = _("Withdraw the resignation")
    right = rights.RESIGN
    done = _("The resignation is withdrawn.")
    resignation = fields.Record(_("Resignation"))
    reason = fields.reason_field(required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        now = clock.now()
        return any(r.state == Resignation.State.PENDING and now < r.effective_at for r in record.resignations.all())

    def prepare(self) -> None:
        self.limit("resignation", self.record.resignations.filter(state=Resignation.State.PENDING))

    def perform(self) -> None:
        resignation.withdraw_resignation(self.actor, **self.answers)


class Suspend(MembershipAct):
    slug = "suspend"
    title = _("Suspend")
    right = rights.SUPERVISE
    confirmation = _("The firm's Quotes leave the book at once.")
    done = _("The firm is suspended.")
    tone = "danger"
    ground = fields.Pick(_("Ground"))
    condition = condition_field()
    segment = fields.Record(_("Suspend from"), required=False, empty_label=_("The whole market"))
    last_day = fields.Day(_("Last day"), required=False, help_text=_("Only for a precautionary suspension."))
    reason = fields.reason_field(_("The firm's letter gives it."))
    legal_bar = fields.Prose(
        _("Legal bar to telling others"),
        rows=2,
        required=False,
        help_text=_("Fill this in only if the law forbids the notice. The firm does not see it."),
    )

    def prepare(self) -> None:
        rules = self.record.edition.membership
        choices = fields.provision_choices(rules.suspension_grounds)
        if rules.precautionary_article:
            label = gettext("As a precaution, for a stated period")
            choices.append((suspension.PRECAUTIONARY, f"{label} ({cite(rules.precautionary_article)})"))
        else:
            self.hide("last_day")
        self.choose_from("ground", choices)
        self.offer_conditions()
        self.offer_segments()

    def caution(self) -> str:
        if grounds.asks_remedy_first(self.record.edition):
            return gettext("Under these rules a suspension follows a request to remedy that the firm has not met.")
        return ""

    def perform(self) -> None:
        suspension.suspend(self.actor, self.record, **self.answers)


class Lift(MembershipAct):
    slug = "lift"
    title = _("Lift a suspension")
    right = rights.SUPERVISE
    done = _("The suspension is lifted.")
    suspension = fields.Record(_("Suspension"))
    reason = fields.reason_field(_("The firm can see it."))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return any(not each.belongs_to_case for each in record.current_suspensions)

    def prepare(self) -> None:
        in_force = self.record.suspensions.filter(holding_at(clock.now()))
        self.limit("suspension", in_force.filter(pk__in=[each.pk for each in in_force if not each.belongs_to_case]))

    def perform(self) -> None:
        suspension.lift(self.actor, **self.answers)


def _proposed(record: Membership) -> Exclusion | None:
    return record.exclusions.filter(state=Exclusion.State.PROPOSED).first()


class ProposeExclusion(MembershipAct):
    slug = "propose-exclusion"
    title = _("Propose exclusion")
    right = rights.SUPERVISE
    intro = _("A second officer must approve it. The firm hears nothing until then.")
    done = _("The exclusion awaits a second officer's approval.")
    ground = fields.Pick(_("Ground"))
    reasons = fields.Prose(_("Reasons"), help_text=_("The firm's letter gives them."))
    tell_others = fields.Tick(_("Tell the other Participants"))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return record.in_force and bool(record.edition.membership.exclusion_grounds) and not _proposed(record)

    def prepare(self) -> None:
        rules = self.record.edition.membership
        self.choose_from("ground", fields.provision_choices(rules.exclusion_grounds))
        if rules.exclusion_notice is None or rules.exclusion_notice.value == "required":
            self.hide("tell_others")

    def perform(self) -> None:
        exclusion.propose_exclusion(self.actor, self.record, **self.answers)


class _DecideExclusion(MembershipAct):
    right = rights.SUPERVISE
    # Named, so that an officer never approves a proposal that has replaced the one they read.
    exclusion = fields.Record(_("Proposal"))

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        return _proposed(record) is not None

    def prepare(self) -> None:
        self.limit("exclusion", self.record.exclusions.filter(state=Exclusion.State.PROPOSED))

    def caution(self) -> str:
        proposal = _proposed(self.record)
        return f"{gettext('Reasons')}: {proposal.reasons}" if proposal else ""


class ApproveExclusion(_DecideExclusion):
    slug = "approve-exclusion"
    title = _("Approve the exclusion")
    confirmation = _("The membership ends at once. This cannot be undone.")
    done = _("The firm is excluded.")
    tone = "danger"

    @classmethod
    def offered(cls, actor: Actor, record: Membership) -> bool:
        proposal = _proposed(record)
        return proposal is not None and proposal.proposed_by_id != actor.user_id

    def perform(self) -> None:
        exclusion.approve_exclusion(self.actor, **self.answers)


class DeclineExclusion(_DecideExclusion):
    slug = "decline-exclusion"
    title = _("Decline the exclusion")
    done = _("The exclusion is declined.")
    reason = fields.reason_field()

    def perform(self) -> None:
        exclusion.decline_exclusion(self.actor, **self.answers)
