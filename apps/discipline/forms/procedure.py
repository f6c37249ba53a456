import re
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.queries import holders
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.wording import long_day
from apps.discipline import origins, rights, timers
from apps.discipline.actions import case_file, procedure, stages
from apps.discipline.models import Case
from apps.documents.uploads import Files
from apps.participants.queries import memberships
from apps.rulebooks import cite


class OpenCase(Act[None]):
    slug = "new"
    title = _("Open a case")
    right = rights.CONDUCT
    intro = _("The firm gets the notice at once, as a letter, unless you hold it back.")
    confirmation = _("Unless it is held back, the notice goes to the firm now.")
    button = _("Open the case and send the notice")
    done = _("The case is opened.")
    tone = "primary"
    asks_first = "membership"
    previews_letters = True
    membership = fields.Record(_("Participant"))
    origin = forms.ChoiceField(label=_("Arises from"), required=False, help_text=_("The firm does not see this."))
    summary = fields.Line(_("Subject"), help_text=_("A few words, for lists and the letter's heading."))
    allegation = fields.Prose(_("What is alleged"), rows=7)
    breach_on = fields.Day(_("Date of the breach"))
    discovered_on = fields.Day(_("Date on which the venue learned of it"))
    response_days = forms.IntegerField(label=_("Days to respond"), required=False, min_value=1, max_value=365)
    breaches = fields.PickMany(_("Undertakings broken"))
    hold_notice = fields.Tick(
        _("Hold the notice back"),
        help_text=_("To gather evidence first or, where the rulebook allows, to name a measure in it."),
    )

    def prepare(self) -> None:
        self.limit("membership", memberships(self.actor), lambda each: f"{each} ({each.code})")
        token = str((self.data if self.is_bound else self.initial).get("origin") or "")
        found = origins.find(self.actor, token)
        self.source = found[1] if found else None
        if found and not self.is_bound:
            self.initial.update(found[0].particulars(self.source))
            self.initial["membership"] = getattr(self.initial["membership"], "pk", None)
        if (membership := self.preselected("membership")) is None:
            return
        offered = dict(origins.choices(self.actor, membership)) | ({token: str(self.source)} if found else {})
        self.choose_from("origin", [("", _("Nothing in the portal")), *offered.items()])
        if not offered:
            self.hide("origin")
        edition = membership.edition
        self.choose_from("breaches", fields.provision_choices(edition.membership.undertakings))
        self.initial.setdefault("discovered_on", membership.venue.today())
        window = edition.windows["case_response"]
        self.fields["response_days"].help_text = f"{cite(window.article)}: {window.text}."
        if not window.at_least or edition.discipline.response_runs_from.value == "received":
            self.hide("response_days")

    def perform(self) -> Case:
        answers: dict[str, Any] = {**self.answers, "origin": self.source}
        return procedure.open_case(self.actor, **answers)

    def rehearse(self) -> None:
        if (case := self.run().record).is_draft:
            procedure.send_notice(self.actor, case)


class CaseAct(Act[Case]):
    right = rights.CONDUCT

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open


class SendCaseNotice(CaseAct):
    slug = "send-notice"
    title = _("Send the notice")
    confirmation = _("The notice goes to the firm now, with any evidence marked as disclosed.")
    done = _("The notice is sent.")
    tone = "primary"
    previews_letters = True

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_draft and record.named_measure is None

    def perform(self) -> None:
        procedure.send_notice(self.actor, self.record)


class DropCase(CaseAct):
    slug = "drop"
    title = _("Drop the case")
    confirmation = _("The case is closed for good, and the firm is not told of it.")
    done = _("The case is dropped.")
    reason = fields.reason_field()

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_draft

    def perform(self) -> None:
        procedure.drop_draft(self.actor, self.record, **self.answers)


class FileBrief(CaseAct):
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

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return procedure.takes_filings(record)

    def caution(self) -> str:
        period = stages.last_period(self.record)
        late = period is not None and period.has_passed
        return gettext("The time to respond has run. This brief will be kept, and marked late.") if late else ""

    def perform(self) -> None:
        procedure.file_brief(self.actor, self.record, **self.answers)


class RequestCaseHearing(CaseAct):
    slug = "request-hearing"
    title = _("Ask to be heard")
    right = rights.RESPOND
    intro = _("The firm can file a brief as well, now or later.")
    done = _("The request is filed.")

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        period = timers.RESPONSE.latest(record)
        return record.is_open and record.pending_hearing is None and not (period and period.has_passed)

    def perform(self) -> None:
        procedure.request_hearing(self.actor, self.record)


class RecordReceipt(CaseAct):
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


class ExtendCasePeriod(CaseAct):
    slug = "extend"
    title = _("Give the firm more time")
    done = _("The period is extended and the firm is told.")
    previews_letters = True
    last_day = fields.Day(_("New last day"))
    reason = fields.reason_field(_("The firm's letter gives it."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open and procedure.running_period(record) is not None

    def prepare(self) -> None:
        if period := procedure.running_period(self.record):
            self.fields["last_day"].help_text = gettext("It is now %s.") % long_day(period.due_on)

    def perform(self) -> None:
        procedure.extend_period(self.actor, self.record, **self.answers)


class _FileAct(Act[Case]):
    right = rights.CONDUCT
    in_toolbar = False


class AddCaseNote(_FileAct):
    slug = "add-note"
    title = _("Add an internal note")
    intro = _("The firm never sees it. It cannot be changed afterwards.")
    done = _("The note is added.")
    text = fields.Prose(_("Note"))

    def perform(self) -> None:
        case_file.add_note(self.actor, self.record, **self.answers)


class AddCaseEvidence(_FileAct):
    slug = "add-evidence"
    title = _("Add evidence")
    done = _("The evidence is on the file.")
    description = fields.Line(_("What it shows"), max_length=300)
    attachments = Files(_("Files"), required=False)
    trades = fields.Line(
        _("Trades"),
        max_length=2000,
        required=False,
        help_text=_("References of the firm's own trades, separated by spaces. No counterparty is shown."),
    )
    disclosed = fields.Tick(_("Disclose it to the firm"), help_text=_("This cannot be taken back."))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return record.is_open or record.is_draft

    def perform(self) -> None:
        answers: dict[str, Any] = self.answers | {"trades": re.findall(r"[^\s,;]+", self.answers["trades"])}
        case_file.add_evidence(self.actor, self.record, **answers)


class DiscloseCaseEvidence(_FileAct):
    slug = "disclose-evidence"
    title = _("Disclose evidence")
    confirmation = _("The firm will be able to read it. This cannot be taken back.")
    done = _("The evidence is disclosed.")
    evidence = fields.Records(_("Evidence"))

    @classmethod
    def offered(cls, actor: Actor, record: Case) -> bool:
        return any(each.disclosed_at is None for each in record.evidence.all())

    def prepare(self) -> None:
        self.limit("evidence", self.record.evidence.filter(disclosed_at=None))

    def perform(self) -> None:
        case_file.disclose_evidence(self.actor, self.record, **self.answers)


class ReassignCase(_FileAct):
    slug = "reassign"
    title = _("Assign to another officer")
    done = _("The case is reassigned.")
    officer = fields.Record(_("Officer"))
    reason = fields.reason_field(_("The firm does not see it."))

    def prepare(self) -> None:
        self.limit("officer", holders(rights.CONDUCT, None).exclude(pk=self.record.officer_id), lambda each: each.name)

    def perform(self) -> None:
        case_file.reassign(self.actor, self.record, **self.answers)
