import re

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.wording import long_day
from apps.rulebooks import cite
from apps.undertakings import queries, rights
from apps.undertakings.actions import reports
from apps.undertakings.forms.common import Moment, UnderUndertaking, optional_files, remark_field
from apps.undertakings.models import AcknowledgedFiling, Correction, Report


class _Reporting(UnderUndertaking):
    right = rights.FILE
    button = _("Send to the venue")
    done = _("The venue has been told.")


class ReportChange(_Reporting):
    slug = "material-change"
    undertaking = Report.Kind.MATERIAL_CHANGE
    title = _("Report a change")
    intro = _("Report without delay any material change to what the firm has told the venue, its LEI included.")
    summary = fields.Line(_("What has changed"))
    event_on = fields.Day(_("Date of the change"))
    details = fields.Prose(_("Details"))
    uploads = optional_files()

    def perform(self) -> Report:
        return reports.report_material_change(self.actor, **self.answers)


class ReportBreach(_Reporting):
    slug = "breach"
    undertaking = Report.Kind.BREACH
    title = _("Report a breach")
    intro = _("Report at once any breach of the firm's undertakings. The venue may open a case.")
    summary = fields.Line(_("What happened"))
    breaches = fields.PickMany(_("Undertakings breached"))
    event_on = fields.Day(_("Date of the breach"))
    discovered_on = fields.Day(_("Found by the firm on"))
    details = fields.Prose(_("Details"), help_text=_("The cause, the effect, and what the firm has done about it."))
    uploads = optional_files()

    def prepare(self) -> None:
        super().prepare()
        if membership := self.preselected("membership"):
            self.choose_from("breaches", fields.provision_choices(membership.edition.membership.undertakings))

    def perform(self) -> Report:
        return reports.report_breach(self.actor, **self.answers)


class ReportOutage(_Reporting):
    slug = "outage"
    undertaking = Report.Kind.OUTAGE
    title = _("Report an outage")
    right = rights.REPORT_OUTAGE
    intro = _("A fault of software, hardware or connection. This report does not pull the firm's Quotes.")
    summary = fields.Line(_("What has failed"))
    starts_at = Moment(_("Start"))
    ends_at = Moment(_("End"), required=False, help_text=_("If it is not over, report the end later."))
    quotes_suspended = fields.Tick(_("The firm has suspended its Quotes."))
    details = fields.Prose(_("Details"), rows=3, required=False)
    uploads = optional_files()

    def perform(self) -> Report:
        return reports.report_outage(self.actor, **self.answers)


class ReportStatusChange(_Reporting):
    slug = "status-change"
    undertaking = Report.Kind.STATUS_CHANGE
    title = _("Change reporting status")
    intro = _(
        "For a change in regulatory status that starts or ends the venue's duty to report the firm's transactions."
    )
    change = fields.Pick(_("The venue's duty to report"), choices=[("starts", _("Starts")), ("ends", _("Ends"))])
    event_on = fields.Day(_("First day of the new status"))
    details = fields.Prose(_("What changes in the firm's regulatory status"))
    uploads = optional_files()

    def prepare(self) -> None:
        super().prepare()
        membership = self.preselected("membership")
        if period := membership and reports.status_notice_period(membership):
            self.fields["event_on"].help_text = gettext(
                "%(article)s asks for %(length)s of notice: %(day)s or later. An earlier day is accepted, and "
                "flagged as late."
            ) % {"article": cite(period.article), "length": period.length_text, "day": long_day(period.date)}

    def perform(self) -> Report:
        answers = self.answers
        return reports.report_status_change(self.actor, venue_reports=answers.pop("change") == "starts", **answers)


class EndOutage(Act[Report]):
    slug = "end-outage"
    title = _("Report the end")
    right = rights.REPORT_OUTAGE
    done = _("The venue has been told that the outage is over.")
    tone = "primary"
    ends_at = Moment(_("End"))
    uploads = optional_files()

    @classmethod
    def offered(cls, actor: Actor, record: Report) -> bool:
        return record.is_open_outage

    def perform(self) -> None:
        reports.end_outage(self.actor, self.record, **self.answers)


class WithdrawStatusChange(Act[Report]):
    slug = "withdraw"
    title = _("Withdraw the notice")
    right = rights.FILE
    done = _("The notice is withdrawn.")
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: Report) -> bool:
        return record.is_coming_change and queries.status_changes(record.membership)[-1] == record

    def perform(self) -> None:
        reports.withdraw_status_change(self.actor, self.record, **self.answers)


class CorrectField(_Reporting):
    slug = "new"
    undertaking = "correct_fields"
    title = _("Correct a field")
    intro = _("Report a wrongly filled field at once. Name a person by short code only, in files too.")
    concerns = fields.Pick(_("It was wrong on"), choices=Correction.Concerns.choices)
    references = fields.Prose(
        _("Their references"), max_length=200_000, rows=3, help_text=_("Every one, on separate lines or with commas.")
    )
    field = fields.Pick(_("Field"), choices=Correction.Field.choices)
    wrong_value = fields.Line(_("Wrong value"), 100, required=False, help_text=_("Leave it empty if the field was."))
    right_value = fields.Line(
        _("Right value"), 100, required=False, help_text=_("Leave it empty if the field should be.")
    )
    explanation = fields.Prose(_("Explanation"), rows=3)
    uploads = optional_files()

    def clean_references(self) -> list[str]:
        return re.findall(r"[^\s,;]+", self.cleaned_data["references"])

    def perform(self) -> Correction:
        return reports.correct_field(self.actor, **self.answers)


class _Acknowledge(Act[AcknowledgedFiling]):
    slug = "acknowledge"
    title = _("Acknowledge")
    right = rights.REVIEW
    intro = _("This tells the firm that the venue has read it. It approves and excuses nothing.")
    done = _("The firm has been told.")
    tone = "primary"
    remark = remark_field()

    @classmethod
    def offered(cls, actor: Actor, record: AcknowledgedFiling) -> bool:
        return record.awaits_venue

    def perform(self) -> None:
        reports.acknowledge(self.actor, self.record, **self.answers)


# The API's document names each request after its class, so two resources cannot share one.
class AcknowledgeReport(_Acknowledge):
    pass


class AcknowledgeCorrection(_Acknowledge):
    pass
