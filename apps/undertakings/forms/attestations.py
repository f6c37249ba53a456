from django.urls import reverse
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.core.wording import short_day
from apps.participants.models import Membership
from apps.undertakings import queries, rights
from apps.undertakings.actions import attestations
from apps.undertakings.forms.common import optional_files, remark_field
from apps.undertakings.models import Attestation, Condition


def _with_next_date(membership: Membership) -> str:
    day = queries.next_attestation_on(membership)
    if day is None:
        return str(membership)
    return gettext("%(membership)s (a year is up on %(day)s)") % {"membership": membership, "day": short_day(day)}


class RequestAttestations(Act[None]):
    slug = "request"
    title = _("Request attestations")
    right = rights.REVIEW
    intro = _("Each firm gets a letter, reminders before the due date, and more after it until it answers.")
    tone = "primary"
    memberships = fields.Records(_("Memberships"), help_text=_("Those with an open attestation are left out."))
    due_on = fields.Day(_("Due date"))
    instructions = fields.Prose(_("Instructions"), rows=3, required=False, help_text=_("Such as documents to supply."))

    def prepare(self) -> None:
        bound = queries.bound_by("attestation", self.actor, rights.REVIEW).prefetch_related("attestations")
        self.limit("memberships", bound.exclude(attestations__state__in=Attestation.OPEN), _with_next_date)
        if not self.is_bound:
            self.initial.setdefault("memberships", queries.due_for_attestation(self.actor))

    def perform(self) -> Outcome:
        made = attestations.request_attestations(self.actor, **self.answers)
        return Outcome(
            message=ngettext("%d attestation is requested.", "%d attestations are requested.", len(made)) % len(made),
            next_url=reverse("attestation-list"),
            extra={"attestations": [each.pk for each in made]},
        )


class _ByFirm(Act[Attestation]):
    right = rights.FILE

    @classmethod
    def offered(cls, actor: Actor, record: Attestation) -> bool:
        return record.state in Attestation.WITH_FIRM


class AnswerCondition(_ByFirm):
    slug = "answer"
    title = _("Answer a condition")
    button = _("Save")
    in_toolbar = False
    asks_first = "condition"
    condition = fields.Record(_("Condition"))
    answer = fields.Pick(_("Today it is"), choices=Condition.Answer.choices)
    evidence = fields.Prose(_("Evidence"), help_text=_("The facts that show it, with their dates and sources."))
    uploads = optional_files()

    def prepare(self) -> None:
        self.limit("condition", self.record.conditions.all())
        if (condition := self.preselected("condition")) and not self.is_bound:
            self.initial.update(answer=condition.answer, evidence=condition.evidence)
        if condition and not condition.has_exemption:
            self.choose_from(
                "answer", [each for each in Condition.Answer.choices if each[0] != Condition.Answer.EXEMPT]
            )

    def perform(self) -> None:
        attestations.answer_condition(self.actor, **self.answers)


class SubmitAttestation(_ByFirm):
    slug = "submit"
    title = _("Submit")
    confirmation = _("I attest for the firm that these answers are true and complete.")
    done = _("The attestation is submitted.")
    tone = "primary"

    def caution(self) -> str:
        left = self.record.conditions.filter(answer="").count()
        text = ngettext("%d condition has no answer yet.", "%d conditions have no answer yet.", left)
        return text % left if left else ""

    def perform(self) -> None:
        attestations.submit(self.actor, self.record)


class _ByOfficer(Act[Attestation]):
    right = rights.REVIEW
    done = _("The firm has been told.")

    @classmethod
    def offered(cls, actor: Actor, record: Attestation) -> bool:
        return bool(record.state == Attestation.State.SUBMITTED)


class AcceptAttestation(_ByOfficer):
    slug = "accept"
    title = _("Accept")
    tone = "primary"
    remark = remark_field()

    def perform(self) -> None:
        attestations.accept(self.actor, self.record, **self.answers)


class SendAttestationBack(_ByOfficer):
    slug = "send-back"
    title = _("Send back")
    reason = fields.reason_field(_("Tell the firm what is missing."))
    due_on = fields.Day(_("New due date"))

    def perform(self) -> None:
        attestations.send_back(self.actor, self.record, **self.answers)


class CancelAttestation(_ByOfficer):
    slug = "cancel"
    title = _("Cancel the request")
    reason = fields.reason_field(_("The firm reads it."))

    @classmethod
    def offered(cls, actor: Actor, record: Attestation) -> bool:
        return record.state in Attestation.OPEN

    def perform(self) -> None:
        attestations.cancel(self.actor, self.record, **self.answers)
