from typing import ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_fsm import can_proceed

from apps.accounts.queries import firms_where
from apps.admissions import queries, rights
from apps.admissions.actions import assessing, drafting, review, submitting
from apps.admissions.models import Application
from apps.admissions.operator_settings import DOCUMENTATION_VERSION
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.core.errors import Refusal
from apps.rulebooks import cite
from apps.venues.queries import venues


class StartApplication(Act[None]):
    slug = "new"
    title = _("Apply for membership")
    right = rights.DRAFT
    intro = _("You get a list of tasks to work through with your colleagues. The venue sees it once you submit.")
    button = _("Start the application")
    done = _("The application is started.")
    tone = "primary"
    firm = fields.Record(_("Firm"))
    venue = fields.Record(_("Venue"))

    def prepare(self) -> None:
        self.limit("firm", firms_where(self.actor, rights.DRAFT))
        self.limit("venue", venues())

    def perform(self) -> Application:
        return drafting.start_application(self.actor, **self.answers)


class ApplyAgain(Act[Application]):
    slug = "apply-again"
    title = _("Apply again")
    right = rights.DRAFT
    intro = _("A new draft starts with this application's answers, traders and files. Check that they still hold.")
    button = _("Start the application")
    done = _("The new application is started, with the earlier answers.")
    venue = fields.Record(_("Venue"))

    @classmethod
    def offered(cls, actor: Actor, record: Application) -> bool:
        return record.state not in Application.OPEN

    def prepare(self) -> None:
        self.limit("venue", venues())
        self.initial.setdefault("venue", self.record.venue_id)

    def perform(self) -> Outcome:
        return Outcome(drafting.apply_again(self.actor, self.record, **self.answers))


class _Step(Act[Application]):
    # The model's transition that the act makes.
    transition: ClassVar[str]

    @classmethod
    def offered(cls, actor: Actor, record: Application) -> bool:
        return can_proceed(getattr(record, cls.transition))


class Submit(_Step):
    slug = transition = "submit"
    title = _("Submit")
    right = rights.SUBMIT
    intro = _("The form is frozen as it stands. It opens again only if the venue asks for more.")
    button = _("Submit the application")
    done = _("The application is submitted.")
    tone = "primary"
    signatory = fields.Record(_("Signatory"), help_text=_("One of the firm's contacts, with power to bind it."))
    accepts = fields.Tick(_("The signatory accepts the Membership Documentation"), required=True)
    documentation_version = fields.Line(_("Version accepted"), max_length=300, widget=forms.HiddenInput)

    def prepare(self) -> None:
        self.limit("signatory", self.record.firm.contacts.all())
        version = self.initial["documentation_version"] = DOCUMENTATION_VERSION.value(self.record.venue)
        self.fields["accepts"].label = (
            gettext("The signatory accepts the Membership Documentation, version %s") % version
        )

    def caution(self) -> str:
        lacking = submitting.unfinished(self.record)
        return gettext("Finish these first: %s.") % ", ".join(lacking) if lacking else ""

    def perform(self) -> None:
        data = self.answers
        submitting.submit(
            self.actor, self.record, signatory=data["signatory"], documentation_version=data["documentation_version"]
        )


class Withdraw(_Step):
    slug = transition = "withdraw"
    title = _("Withdraw")
    right = rights.SUBMIT
    confirmation = _("The application ends. To join later, the firm applies again.")
    done = _("The application is withdrawn.")
    reason = fields.reason_field(required=False)

    def perform(self) -> None:
        submitting.withdraw(self.actor, self.record, **self.answers)


class RequestInformation(_Step):
    slug = "request-information"
    transition = "request_information"
    title = _("Ask for more")
    right = rights.REVIEW
    intro = _("The firm gets a letter, and the form opens again. It must answer each item before it resubmits.")
    button = _("Send the request")
    done = _("The request is sent.")
    items = fields.Prose(_("What is needed"), help_text=_("One item on each line."))

    def perform(self) -> None:
        items = [line.strip() for line in self.answers["items"].splitlines() if line.strip()]
        review.request_information(self.actor, self.record, items)


class MarkComplete(_Step):
    slug = "mark-complete"
    transition = "mark_complete"
    title = _("Mark complete")
    right = rights.REVIEW
    confirmation = _("Nothing more is needed from the firm.")
    done = _("The application is marked complete.")
    tone = "primary"

    def caution(self) -> str:
        edition = self.record.edition
        if edition.admission.clock_starts.value != "complete":
            return ""
        window = edition.windows["admission_reply"]
        return gettext("This starts the %(length)s for the venue's reply (%(article)s).") % {
            "length": window.text,
            "article": cite(window.article),
        }

    def perform(self) -> None:
        review.mark_complete(self.actor, self.record)


class Admit(_Step):
    slug = transition = "admit"
    title = _("Admit")
    right = rights.REVIEW
    confirmation = _("The firm becomes a Participant at once, and can trade.")
    done = _("The firm is admitted.")
    tone = "primary"
    reasons = fields.Prose(_("Remarks"), rows=3, required=False, help_text=_("The letter of admission gives them."))

    def caution(self) -> str:
        warnings = queries.obstacles(self.record)
        try:
            assessing.require_criteria_met(self.record)
        except Refusal as refusal:
            warnings.append(str(refusal))
        return "\n".join(warnings)

    def perform(self) -> None:
        review.admit(self.actor, self.record, **self.answers)


class Reject(_Step):
    slug = transition = "reject"
    title = _("Reject")
    right = rights.REVIEW
    confirmation = _("The application ends. This cannot be undone.")
    done = _("The application is rejected.")
    tone = "danger"
    reasons = fields.Prose(_("Reasons"), help_text=_("The firm's letter gives them."))

    def perform(self) -> None:
        review.reject(self.actor, self.record, **self.answers)
