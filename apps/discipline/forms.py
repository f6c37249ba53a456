from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.errors import Refusal
from apps.core.wording import long_day
from apps.discipline import rights, timers
from apps.discipline.actions import decisions, procedure
from apps.discipline.models import NO_ACTION, Case, Decision
from apps.documents.uploads import Files
from apps.participants.queries import memberships
from apps.rulebooks import cite


class OpenCase(Act[None]):
    slug = "new"
    title = _("Open a case")
    right = rights.CONDUCT
    intro = _("The firm gets the notice at once, as a letter.")
    confirmation = _("The notice goes to the firm now.")
    button = _("Open the case and send the notice")
    done = _("The case is open and the notice is sent.")
    tone = "primary"
    asks_first = "membership"
    membership = fields.Record(_("Participant"))
    summary = fields.Line(_("Subject"), help_text=_("A few words, for lists and the letter's heading."))
    allegation = fields.Prose(_("What is alleged"), rows=7)
    breach_on = fields.Day(_("Date of the breach"))
    discovered_on = fields.Day(_("Date on which the venue learned of it"))
    response_days = forms.IntegerField(label=_("Days to respond"), required=False, min_value=1, max_value=365)
    breaches = fields.PickMany(_("Undertakings broken"))

    def prepare(self) -> None:
        self.limit("membership", memberships(self.actor), lambda each: f"{each} ({each.code})")
        if (membership := self.preselected("membership")) is None:
            return
        edition = membership.edition
        self.choose_from("breaches", fields.provision_choices(edition.membership.undertakings))
        self.initial.setdefault("discovered_on", membership.venue.today())
        window = edition.windows["case_response"]
        self.fields["response_days"].help_text = f"{cite(window.article)}: {window.text}."
        if not window.at_least or edition.discipline.response_runs_from.value == "received":
            self.hide("response_days")

    def perform(self) -> Case:
        return procedure.open_case(self.actor, **self.answers)


class _CaseAct(Act[Case]):
    right = rights.CONDUCT

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open


class FileBrief(_CaseAct):
    slug = "file-brief"
    title = _("File a brief")
    right = rights.RESPOND
    confirmation = _("A brief cannot be changed once filed, but the firm can file another.")
    button = _("File the brief")
    done = _("The brief is filed.")
    tone = "primary"
    text = fields.Prose(_("The firm's response"), max_length=50_000, rows=10)
    attachments = Files(_("Documents"), required=False)
    asks_for_meeting = fields.Tick(_("The firm asks for a meeting"))

    def caution(self) -> str:
        period = timers.RESPONSE.latest(self.record)
        late = period is not None and period.has_passed
        return gettext("The time to respond has run. This brief will be kept, and marked late.") if late else ""

    def perform(self) -> None:
        procedure.file_brief(self.actor, self.record, **self.answers)


class RecordReceipt(_CaseAct):
    slug = "record-receipt"
    title = _("Record receipt of the notice")
    intro = _("Under this edition, the firm's time to respond runs from the day it received the notice.")
    tone = "primary"
    received_on = fields.Day(_("Received on"))
    evidence = fields.Line(_("How this is known"), help_text=_("For example, a signed delivery slip."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and record.awaits_receipt

    def perform(self) -> None:
        procedure.record_receipt(self.actor, self.record, **self.answers)


class RecordMeeting(_CaseAct):
    slug = "record-meeting"
    title = _("Record a meeting")
    held_on = fields.Day(_("Held on"))
    minutes = fields.Prose(_("Minutes"), help_text=_("The firm can read them."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and record.meeting_held_on is None

    def perform(self) -> None:
        procedure.record_meeting(self.actor, self.record, **self.answers)


class ProposeDecision(_CaseAct):
    slug = "propose"
    title = _("Propose a decision")
    intro = _("A second officer must approve it. The firm hears nothing until then.")
    done = _("The decision awaits a second officer's approval.")
    tone = "primary"
    measure = fields.Pick(_("Decision"))
    last_day = fields.Day(_("Last day of a suspension"), required=False)
    board_met_on = fields.Day(_("Date on which the Board met"), required=False)
    reasons = fields.Prose(_("Reasons"), rows=7, help_text=_("The firm's letter gives them."))
    publication = fields.Line(_("Means of publication"), max_length=300, required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and record.decision_in(Decision.State.PROPOSED) is None

    def prepare(self) -> None:
        sanctions = fields.provision_choices(decisions.measures(self.record))
        self.choose_from("measure", [(NO_ACTION, _("Close without action")), *sanctions])
        if self.record.edition.discipline.procedure.value != "board":
            self.hide("board_met_on")
        if cap := decisions.suspension_cap(self.record):
            self.fields["last_day"].help_text = gettext("%(article)s allows %(length)s: %(day)s at the latest.") % {
                "article": cite(cap.article),
                "length": cap.length_text,
                "day": long_day(cap.last_day),
            }

    def caution(self) -> str:
        try:
            decisions.require_firm_heard(self.record)
        except Refusal as refusal:
            return str(refusal)
        return ""

    def perform(self) -> None:
        decisions.propose_decision(self.actor, self.record, **self.answers)


class _Approval(_CaseAct):
    # Named, so that an officer never approves a proposal that has replaced the one they read.
    decision = fields.Record(_("Proposal"))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.decision_in(Decision.State.PROPOSED) is not None

    def prepare(self) -> None:
        self.limit("decision", self.record.decisions.exclude(state=Decision.State.DECLINED))

    def caution(self) -> str:
        proposal = self.record.decision_in(Decision.State.PROPOSED)
        return f"{gettext('Reasons')}: {proposal.reasons}" if proposal else ""


class ApproveDecision(_Approval):
    slug = "approve"
    title = _("Approve the decision")
    confirmation = _("The decision takes effect and the firm is told at once. This cannot be undone.")
    done = _("The decision is adopted and the firm is told.")
    tone = "primary"

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        proposal = record.decision_in(Decision.State.PROPOSED)
        return proposal is not None and proposal.proposed_by_id != actor.user_id

    def perform(self) -> None:
        decisions.approve_decision(self.actor, **self.answers)


class DeclineDecision(_Approval):
    slug = "decline"
    title = _("Decline the proposal")
    done = _("The proposal is declined. Another can be made.")
    reason = fields.reason_field(_("The firm does not see it."))

    def perform(self) -> None:
        decisions.decline_decision(self.actor, **self.answers)


class RevokeSuspension(_CaseAct):
    slug = "revoke"
    title = _("Revoke the suspension")
    confirmation = _("The firm may trade again at once, unless another suspension is in force.")
    done = _("The suspension is revoked.")
    reason = fields.reason_field(_("The firm can see it."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        decision = record.decision_in(Decision.State.APPROVED)
        return bool(decision and decision.suspension and decision.suspension.in_force)

    def perform(self) -> None:
        decisions.revoke_suspension(self.actor, self.record, **self.answers)
