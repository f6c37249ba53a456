from django import forms
from django.utils.translation import gettext_lazy as _

from apps.admissions import rights
from apps.admissions.actions import assessing
from apps.admissions.assessment import Verdict
from apps.admissions.models import Application, Criterion
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.rulebooks import cite


class _ReviewAct(Act[Application]):
    right = rights.REVIEW
    in_toolbar = False

    @classmethod
    def offered(cls, actor: Actor, record: Application) -> bool:
        return record.state in Application.WITH_VENUE


class _OnEvidence(_ReviewAct):
    page_template = "admissions/assess.html"
    version = fields.Line(
        _("Evidence read"),
        required=False,
        widget=forms.HiddenInput,
        help_text=_("The review's `version`. If the evidence has changed since, nothing is decided."),
    )

    def prepare(self) -> None:
        self.initial["version"] = assessing.evidence_version(self.record)


class ConfirmClear(_OnEvidence):
    slug = "confirm-criteria"
    title = _("Confirm the clear criteria")
    intro = _("The assessment found these met, on the firm's answers. Check them against its files.")
    button = _("Confirm them all")
    done = _("The clear criteria are confirmed.")

    @classmethod
    def offered(cls, actor: Actor, record: Application) -> bool:
        return super().offered(actor, record) and record.criteria.filter(verdict=Verdict.MET, outcome="").exists()

    def shown(self) -> list[Criterion]:
        return list(self.record.criteria.filter(verdict=Verdict.MET, outcome=""))

    def perform(self) -> None:
        assessing.confirm_clear(self.actor, self.record, **self.answers)


class DecideCriteria(_OnEvidence):
    slug = "decide-criteria"
    title = _("Decide on criteria")
    intro = _("The firm sees neither your finding nor your reasons.")
    button = _("Record the finding")
    done = _("The finding is recorded.")
    criteria = fields.PickMany(_("Criteria"))
    outcome = fields.Pick(_("Finding"), choices=[(each.value, each.label) for each in (Verdict.MET, Verdict.NOT_MET)])
    reasons = fields.Prose(
        _("Reasons"), rows=3, required=False, help_text=_("Needed unless you confirm what the assessment found.")
    )

    def prepare(self) -> None:
        super().prepare()
        self.choose_from("criteria", ((c.key, f"{c} ({cite(c.article)})") for c in self.record.criteria.all()))
        self.fields["reasons"].shown_optional = False  # type: ignore[attr-defined]
        if linked := self.initial.get("criteria"):
            self.initial["criteria"] = [linked]

    def shown(self) -> list[Criterion]:
        chosen = self["criteria"].value()
        return [each for each in self.record.criteria.all() if (each.key in chosen if chosen else not each.outcome)]

    def perform(self) -> None:
        assessing.decide_criteria(self.actor, self.record, **self.answers)


class Reassess(_ReviewAct):
    slug = "reassess"
    title = _("Assess again")
    intro = _("Uses the ECB rates and GLEIF records imported since. A criterion whose evidence changes opens again.")
    done = _("The assessment is up to date.")

    def perform(self) -> None:
        assessing.reassess(self.actor, self.record)


class AddNote(Act[Application]):
    slug = "add-note"
    title = _("Add a note")
    right = rights.ANNOTATE
    in_toolbar = False
    intro = _("The firm never sees it. It cannot be changed afterwards.")
    button = _("Add the note")
    done = _("The note is added.")
    text = fields.Prose(_("Note"))

    def perform(self) -> None:
        assessing.add_note(self.actor, self.record, **self.answers)


ASSESSING_ACTS = (ConfirmClear, DecideCriteria, Reassess, AddNote)
