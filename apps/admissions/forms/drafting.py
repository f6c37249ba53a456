import copy
from datetime import date
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.admissions import queries, questions, rights, sections
from apps.admissions.actions import drafting
from apps.admissions.models import Application, Attachment
from apps.admissions.questions import Draft
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.core.money import from_minor_units
from apps.documents.uploads import Files
from apps.rulebooks import cite


class DraftAct(Act[Application]):
    right = rights.DRAFT
    in_toolbar = False

    @classmethod
    def offered(cls, actor: Actor, record: Application) -> bool:
        return record.is_editable

    @cached_property
    def draft(self) -> Draft:
        return Draft(self.record)

    def catch_up_with(self, stale: drafting.StaleSave) -> None:
        """Having seen both texts, the person may save again to keep their own."""
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data["version"] = str(stale.details["version"])


class SectionAct(DraftAct):
    """A page of the task list."""

    section: ClassVar[sections.Section]
    page_template = "admissions/section.html"

    def next_section_url(self, draft: Draft) -> str:
        """The next one that is unfinished, or else the task list."""
        later = sections.SECTIONS[sections.SECTIONS.index(self.section) + 1 :]
        for section in later:
            if section.applies(draft) and section.missing(draft):
                return reverse(f"application-{section.key}", args=[self.record.pk])
        return self.record.get_absolute_url()

    def continue_url(self) -> str:
        return self.next_section_url(self.draft)

    def missing(self) -> list[str]:
        return self.section.missing(self.draft)


def _as_json(value: Any) -> Any:
    if isinstance(value, Model):
        return value.pk
    return value.isoformat() if isinstance(value, date) else value


def _version_field() -> forms.IntegerField:
    return forms.IntegerField(
        required=False,
        min_value=0,
        widget=forms.HiddenInput,
        help_text=_("The version that these answers are based on. If it is stale, nothing is saved."),
    )


class AnswerSection(SectionAct):
    button = _("Save and continue")
    version = _version_field()
    conflict: list[tuple[Any, str]] = []

    @classmethod
    def offered(cls, actor: Actor, record: Application) -> bool:
        return record.is_editable and cls.section.applies(Draft(record))

    def prepare(self) -> None:
        asked = self.section.asked(self.draft)
        for question in self.section.questions:
            if question not in asked:
                del self.fields[question.key]
                continue
            field, value = self.fields[question.key], self.draft.answers.get(question.key)
            field.shown_optional = question.needed is questions.never  # type: ignore[attr-defined]
            if isinstance(field, fields.Record):
                self.limit(question.key, self.record.firm.contacts.all())
            if isinstance(field, fields.Money) and value:
                value = f"{from_minor_units(value):,.2f}"
            if question.key == "declarations":
                self.choose_from(question.key, questions.declarations(self.draft))
            self.initial[question.key] = value
        self.initial["version"] = self.record.versions.get(self.section.key, 0)

    def requirements(self) -> list[str]:
        """What the rulebook asks in this section."""
        admission = self.draft.edition.admission
        amounts = {"capital": admission.capital, "turnover": admission.turnover}
        asked = dict.fromkeys(question.requirement for question in self.section.asked(self.draft))
        lines = []
        for rule in filter(None, map(self.draft.requirements.get, asked)):
            least = amounts.get(rule.key)
            text = f"{least.label}: {least.currency} {least.amount:,} {gettext('or more')}" if least else rule.label
            lines.append(f"{text} ({cite(rule.article)})")
        return lines

    def perform(self) -> Outcome:
        answers = {name: _as_json(value) for name, value in self.answers.items()}
        version = answers.pop("version")
        try:
            saved = drafting.save_section(self.actor, self.record, self.section.key, answers, version)
        except drafting.StaleSave as stale:
            self.conflict = [(self.fields[name].label, text) for name, text in stale.details["saved"].items()]
            self.catch_up_with(stale)
            raise
        extra = {"version": saved.versions.get(self.section.key, 0)}
        return Outcome(saved, next_url=self.next_section_url(Draft(saved)), extra=extra)


def _answer_act(section: sections.Section) -> type[AnswerSection]:
    declared = {question.key: copy.copy(question.field) for question in section.questions}
    for field in declared.values():
        field.required = False
    attributes = {"section": section, "slug": section.key, "title": section.title, "intro": section.intro}
    name = f"Save{section.key.title().replace('-', '')}Section"
    return type(name, (AnswerSection,), {**attributes, **declared, "__module__": __name__})


class _ListSection(SectionAct):
    """Adds one entry, and comes back to the list."""

    def __init_subclass__(cls) -> None:
        cls.slug, cls.title, cls.intro = cls.section.key, cls.section.title, cls.section.intro

    def entries(self) -> list[tuple[str, str, str]]:
        """The label, text and removal link of each entry."""
        raise NotImplementedError

    def _entry(self, field: str, entry: Any, label: str, text: str) -> tuple[str, str, str]:
        here = reverse(f"application-{self.slug}", args=[self.record.pk])
        return (label, text, f"{reverse('application-remove', args=[self.record.pk])}?{field}={entry.pk}&next={here}")

    def _again(self) -> Outcome:
        return Outcome(self.record, next_url=reverse(f"application-{self.slug}", args=[self.record.pk]))


class ChooseSegment(_ListSection):
    section = sections.BY_KEY["segments"]
    button = _("Add this segment")
    segment = fields.Record(_("Segment"))
    role = fields.Pick(_("Role"))
    instrument_classes = fields.Records(_("Instrument Classes"), required=False, help_text=_("None ticked means all."))

    def prepare(self) -> None:
        self.limit("segment", self.record.venue.segments.all())
        self.limit("instrument_classes", self.record.venue.instrument_classes.all())
        self.choose_from("role", fields.role_choices(self.record.edition))

    def entries(self) -> list[tuple[str, str, str]]:
        return [self._entry("seat", seat, str(seat), seat.text) for seat in self.record.seats.all()]

    def perform(self) -> Outcome:
        drafting.set_seat(self.actor, self.record, **self.answers)
        return self._again()


class NameTrader(_ListSection):
    section = sections.BY_KEY["traders"]
    button = _("Add this trader")
    name = fields.Line(_("Name"), max_length=150)
    email = forms.EmailField(label=_("Email address"), max_length=254)
    risk_limit = fields.Nominal(_("Position limit, nominal"), required=False, help_text=_("For example 250m."))

    def prepare(self) -> None:
        if "risk_limits" in self.draft.requirements:
            self.fields["risk_limit"].required = True
        else:
            self.hide("risk_limit")

    def entries(self) -> list[tuple[str, str, str]]:
        return [self._entry("trader", trader, trader.name, trader.text) for trader in self.record.traders.all()]

    def perform(self) -> Outcome:
        drafting.name_trader(self.actor, self.record, **self.answers)
        return self._again()


class Attach(_ListSection):
    section = sections.BY_KEY["attachments"]
    button = _("Attach")
    kind = fields.Pick(_("What is it?"), choices=Attachment.Kind.choices)
    uploads = Files(_("Files"), required=False)
    earlier_file = fields.Record(_("Or a file from an earlier application"), required=False)

    def prepare(self) -> None:
        self.fields["uploads"].shown_optional = False  # type: ignore[attr-defined]
        earlier = queries.earlier_files(self.record)
        self.limit("earlier_file", earlier, lambda document: f"{document} ({document.subject_label})")
        if not earlier.exists():
            self.hide("earlier_file")

    def entries(self) -> list[tuple[str, str, str]]:
        attachments = self.record.attachments.select_related("document")
        return [self._entry("attachment", a, a.get_kind_display(), a.document.name) for a in attachments]

    def perform(self) -> Outcome:
        drafting.attach(self.actor, self.record, **self.answers)
        return self._again()


class RemoveEntry(DraftAct):
    slug = "remove"
    title = _("Remove from the draft")
    done = _("Removed.")
    seat = fields.Record(_("Segment"), required=False)
    trader = fields.Record(_("Trader"), required=False)
    attachment = fields.Record(_("Attachment"), required=False)

    def prepare(self) -> None:
        for name in self.fields:
            self.limit(name, getattr(self.record, f"{name}s").all())
        if chosen := [name for name in self.fields if self.preselected(name)]:
            self.hide(*(name for name in self.fields if name not in chosen))

    def perform(self) -> None:
        for entry in filter(None, self.answers.values()):
            drafting.remove_entry(self.actor, entry)


class AnswerItem(DraftAct):
    slug = "answer"
    title = _("Answer the venue's question")
    button = _("Save the answer")
    intro = _("The venue sees your answers when you submit again. Add any files under Attachments.")
    item = fields.Record(_("Question"))
    answer = fields.Prose(_("Answer"))
    version = _version_field()

    @classmethod
    def offered(cls, actor: Actor, record: Application) -> bool:
        return record.state == Application.State.INFORMATION_REQUESTED

    def prepare(self) -> None:
        self.limit("item", self.record.items.filter(answered_in=None))
        self.start_from(item := self.preselected("item"))
        self.initial["version"] = self.record.versions.get(item.version_key, 0) if item else 0

    def caution(self) -> str:
        return str(self.preselected("item") or "")

    def perform(self) -> None:
        try:
            drafting.answer_item(self.actor, **self.answers)
        except drafting.StaleSave as stale:
            self.catch_up_with(stale)
            raise


DRAFTING_ACTS: tuple[type[DraftAct], ...] = (
    *(_answer_act(section) for section in sections.SECTIONS if section.questions),
    ChooseSegment,
    NameTrader,
    Attach,
    RemoveEntry,
    AnswerItem,
)
