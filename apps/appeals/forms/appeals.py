from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.appeals import queries, rights, timers
from apps.appeals.actions import appeals, debarment, panels, responses
from apps.appeals.forms.rulings import ApprovesEntry, ChecksEntry, Rules, read_sum
from apps.appeals.models import Appeal, Party, Submission
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.core.money import from_minor_units
from apps.discipline.rights import CONDUCT, RESPOND
from apps.documents.uploads import Files


class Petition(Act[None]):
    slug = "new"
    title = _("Petition the Appeals Board")
    right = RESPOND
    intro = _("The measure stays in force, but is not published while the appeal lasts. The loser bears the fees.")
    confirmation = _("A petition cannot be changed once filed, but the firm can add submissions.")
    button = _("File the petition")
    tone = "primary"
    case = fields.Record(_("Case"))
    grounds = fields.Prose(_("Grounds, and what the firm asks for"), max_length=50_000, rows=10)
    attachments = Files(_("Documents"), required=False)

    def prepare(self) -> None:
        self.limit("case", queries.appealable(self.actor), lambda case: f"{case}: {case.summary}")

    def caution(self) -> str:
        if (case := self.preselected("case")) is None:
            return "" if queries.appealable(self.actor).exists() else gettext("The firm has no measure to appeal.")
        if (period := timers.PETITION.latest(case)) and period.has_passed:
            return gettext("The time to appeal has run. This petition will be kept, but the Board will not hear it.")
        return debarment.warning(case)

    def perform(self) -> Outcome:
        appeal = appeals.petition(self.actor, **self.answers)
        late = gettext("The petition came too late. It is kept on file, but the Board will not hear it.")
        return Outcome(appeal, gettext("The petition is filed.") if appeal.is_pending else late)


class _WhilePending(Act[Appeal]):
    @classmethod
    def offered(cls, actor: Actor, record: Appeal) -> bool:
        return record.is_pending


class FileAppealSubmission(_WhilePending):
    slug = "submit"
    title = _("File a submission")
    right = rights.PLEAD
    intro = _("Both parties and the members who hear the appeal read it. It cannot be changed once filed.")
    done = _("It is on the file.")
    text = fields.Prose(_("Text"), max_length=50_000, rows=10)
    attachments = Files(_("Documents"), required=False)

    def perform(self) -> None:
        appeals.submit(self.actor, self.record, **self.answers)


class WriteToParties(FileAppealSubmission):
    slug = "write-to-parties"
    title = _("Write to the parties")
    right = rights.SIT
    intro = _("Ask a question, set a date for submissions or call a hearing. Both parties read it.")


class Recuse(_WhilePending):
    slug = "recuse"
    title = _("Stand aside")
    right = rights.SIT
    confirmation = _("I lose access to this file, and a substitute takes my place. This cannot be undone.")
    done = _("You have stood aside.")
    reason = fields.reason_field(_("The firm learns only that you stood aside."))

    def perform(self) -> Outcome:
        panels.recuse(self.actor, self.record, **self.answers)
        return Outcome(next_url=reverse("appeal-list"), extra={"recused": True})


class AssignAppeal(Act[Appeal]):
    slug = "assign"
    title = _("Assign to one member")
    right = rights.SIT
    done = _("The appeal is assigned.")
    member = fields.Record(_("Member"))
    others_agree = fields.Tick(_("The other members agree"))

    @classmethod
    def offered(cls, actor: Actor, record: Appeal) -> bool:
        presides = any(each.presides and each.person_id == actor.user_id for each in record.panel)
        return record.is_pending and presides and record.rules.single_member.value

    def prepare(self) -> None:
        members = User.objects.filter(pk__in=[each.person_id for each in self.record.panel])
        self.limit("member", members, lambda person: person.name)

    def perform(self) -> None:
        panels.assign(self.actor, self.record, **self.answers)


class DecideAppeal(Rules[Appeal]):
    slug = "decide"
    title = _("Enter the decision")
    right = rights.SIT
    confirmation = _("The decision goes to both parties at once. This cannot be undone.")
    done = _("The decision has gone to both parties.")
    tone = "primary"
    reasons = fields.Prose(_("Reasons"), max_length=50_000, rows=10)
    fees = fields.Checked(_("The members' fees"), read_sum, help_text=_("In total. The losing party bears them."))
    loser = fields.Pick(
        _("Losing party"),
        choices=[("", _("As the outcome implies")), *Party.choices],
        required=False,
        help_text=_("Name it if the measure is varied."),
    )
    attachments = Files(_("Signed decision"), required=False)

    @classmethod
    def offered(cls, actor: Actor, record: Appeal) -> bool:
        return record.is_pending and record.decider_id == actor.user_id

    def caution(self) -> str:
        if any(each.author == Submission.Author.VENUE for each in self.record.submissions.all()):
            return ""
        return gettext("The venue has not yet answered the petition. Both sides must have had the chance to be heard.")

    def perform(self) -> None:
        appeals.decide(self.actor, self.record, **self.answers)


class RespondToBoard(Rules[Appeal]):
    slug = "respond"
    title = _("Respond to the Board's decision")
    right = CONDUCT
    intro = _("The form starts from what the Board held. A change to the measure needs a second officer.")
    confirmation = _("If the measure stands, the firm is told at once. This cannot be undone.")
    tone = "primary"
    previews_letters = True
    reasons = fields.Prose(_("Reasons"), help_text=_("The firm and the Board read them."))

    @classmethod
    def offered(cls, actor: Actor, record: Appeal) -> bool:
        return record.state == Appeal.State.DECIDED and record.proposal is None

    def prepare(self) -> None:
        super().prepare()
        for name, value in {"outcome": self.record.outcome, **self.record.variation}.items():
            self.initial.setdefault(name, from_minor_units(value) if isinstance(value, int) else value)

    def perform(self) -> Outcome:
        waits = responses.respond(self.actor, self.record, **self.answers).changes_measure
        message = gettext("A second officer must now approve it.") if waits else gettext("The firm is told.")
        return Outcome(self.record, message)


class ApproveResponse(ApprovesEntry[Appeal]):
    slug = "approve-response"
    title = _("Approve the response")

    def perform(self) -> None:
        responses.approve_response(self.actor, self.answers["proposal"])


class DeclineResponse(ChecksEntry[Appeal]):
    slug = "decline-response"
    title = _("Decline the response")
    done = _("The response is declined. Another can be proposed.")
    reason = fields.reason_field(_("Neither the firm nor the Board sees it."))

    def perform(self) -> None:
        responses.decline_response(self.actor, self.answers["proposal"], self.answers["reason"])
