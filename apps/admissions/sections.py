"""The application as a task list: each section, what it still lacks, and how it reads."""

from dataclasses import dataclass
from datetime import date
from typing import Any, TypedDict

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.admissions import questions
from apps.admissions.models import Attachment
from apps.admissions.questions import Draft, Question
from apps.core import fields
from apps.core.countries import country_name
from apps.core.money import from_minor_units
from apps.core.wording import long_day


class Row(TypedDict, total=False):
    key: str
    label: str
    text: str
    document: int


@dataclass(frozen=True)
class Section:
    key: str
    title: StrOrPromise
    questions: tuple[Question, ...] = ()
    intro: StrOrPromise = ""

    def asked(self, draft: Draft) -> list[Question]:
        return [question for question in self.questions if question.asked(draft)]

    def applies(self, draft: Draft) -> bool:
        return not self.questions or bool(self.asked(draft))

    def missing(self, draft: Draft) -> list[str]:
        return [str(q.field.label) for q in self.asked(draft) if q.needed(draft) and not answer_text(draft, q)]

    def rows(self, draft: Draft) -> list[Row]:
        texts = ((question, answer_text(draft, question)) for question in self.asked(draft))
        return [Row(key=question.key, label=str(question.field.label), text=text) for question, text in texts if text]


def answer_text(draft: Draft, question: Question) -> str:
    value, field = draft.answers.get(question.key), question.field
    if value in (None, "", []):
        return ""
    if isinstance(field, fields.Record):
        # A contact may have been removed since it was chosen.
        return str(next((c for c in draft.application.firm.contacts.all() if c.pk == value), ""))
    if isinstance(field, fields.Money):
        return f"{from_minor_units(value):,.2f}"
    if isinstance(field, fields.Day):
        return long_day(date.fromisoformat(value))
    if isinstance(field, forms.ChoiceField):
        declared = question.key == "declarations"
        labels: dict[str, Any] = dict(questions.declarations(draft) if declared else field.choices)  # type: ignore[arg-type]
        chosen = value if isinstance(value, list) else [value]
        return ("\n" if declared else ", ").join(str(labels[key]) for key in chosen if key in labels)
    return str(value)


class _Entity(Section):
    def rows(self, draft: Draft) -> list[Row]:
        firm = draft.application.firm
        return [
            Row(key="name", label=gettext("Legal name"), text=firm.name),
            Row(key="lei", label=gettext("LEI"), text=firm.lei),
            Row(
                key="address", label=gettext("Registered address"), text=f"{firm.address}\n{country_name(firm.country)}"
            ),
            *super().rows(draft),
        ]


class _Segments(Section):
    def missing(self, draft: Draft) -> list[str]:
        seats = draft.application.seats.all()
        if not seats:
            return [gettext("A role on at least one segment")]
        return [gettext("A role that this edition has, on %s") % s for s in seats if s.role not in draft.edition.roles]

    def rows(self, draft: Draft) -> list[Row]:
        return [Row(key=f"seat-{s.segment_id}", label=str(s), text=s.text) for s in draft.application.seats.all()]


class _Traders(Section):
    def missing(self, draft: Draft) -> list[str]:
        traders = draft.application.traders.all()
        if not traders:
            return [gettext("At least one trader")]
        needs_limit = "risk_limits" in draft.requirements
        return [gettext("A position limit for %s") % t for t in traders if needs_limit and not t.risk_limit]

    def rows(self, draft: Draft) -> list[Row]:
        return [Row(key=f"trader-{t.email}", label=t.name, text=t.text) for t in draft.application.traders.all()]


class _Declarations(Section):
    def missing(self, draft: Draft) -> list[str]:
        made = draft.answers.get("declarations") or []
        return [text for key, text in questions.declarations(draft) if key not in made]


def needed_attachments(draft: Draft) -> list[Attachment.Kind]:
    consent = draft.edition.admission.group_consent
    needed = {
        Attachment.Kind.AUTHORISATION: questions.is_supervised(draft),
        Attachment.Kind.ACCOUNTS: "capital" in draft.requirements,
        Attachment.Kind.PRIMARY_DEALER: questions.claims_dealer_status(draft),
        Attachment.Kind.GROUP_CONSENT: questions.relies_on_group(draft) and bool(consent and consent.value),
    }
    return [kind for kind, is_needed in needed.items() if is_needed]


class _Attachments(Section):
    def missing(self, draft: Draft) -> list[str]:
        attached = {attachment.kind for attachment in draft.application.attachments.all()}
        return [str(kind.label) for kind in needed_attachments(draft) if kind not in attached]

    def rows(self, draft: Draft) -> list[Row]:
        return [
            Row(
                key=f"file-{a.kind}-{a.document_id}",
                label=a.get_kind_display(),
                text=a.document.name,
                document=a.document_id,
            )
            for a in draft.application.attachments.select_related("document")
        ]


SECTIONS = (
    _Segments("segments", _("Segments and roles"), intro=_("Start here: the role decides which questions follow.")),
    _Entity("entity", _("Entity and LEI"), questions.ENTITY, _("The name, LEI and address come from the firm's page.")),
    Section("authorisation", _("Authorisation"), questions.AUTHORISATION),
    Section("primary-dealer", _("Primary Dealer status"), questions.PRIMARY_DEALER),
    Section("capital", _("Capital"), questions.CAPITAL),
    Section("settlement", _("Clearing and settlement"), questions.SETTLEMENT),
    Section("contacts", _("Contacts"), questions.CONTACTS, _("Choose from the firm's contacts.")),
    _Traders("traders", _("Traders"), intro=_("To let them sign in, invite them from the firm's page too.")),
    Section("controls", _("Systems and controls"), questions.CONTROLS),
    Section("conformance", _("Conformance test"), questions.CONFORMANCE),
    Section("algorithms", _("Algorithms"), questions.ALGORITHMS),
    _Declarations("declarations", _("Declarations"), questions.DECLARATIONS),
    _Attachments("attachments", _("Attachments"), intro=_("The venue sees them once you submit.")),
)
BY_KEY = {section.key: section for section in SECTIONS}


def applicable(draft: Draft) -> list[Section]:
    return [section for section in SECTIONS if section.applies(draft)]


def as_read(draft: Draft) -> list[dict[str, Any]]:
    return [{"key": s.key, "title": str(s.title), "rows": s.rows(draft)} for s in applicable(draft)]


def as_data(draft: Draft) -> dict[str, Any]:
    """Only the answers to questions that are still asked."""
    application, firm = draft.application, draft.application.firm
    asked = {question.key for section in SECTIONS for question in section.asked(draft)}
    return {
        **{key: value for key, value in draft.answers.items() if key in asked},
        "name": firm.name,
        "lei": firm.lei,
        "country": firm.country,
        "seats": [
            {"segment": s.segment_id, "role": s.role, "instrument_classes": [c.pk for c in s.instrument_classes.all()]}
            for s in application.seats.all()
        ],
        "traders": [{"name": t.name, "email": t.email, "risk_limit": t.risk_limit} for t in application.traders.all()],
        "attachments": [{"kind": a.kind, "document": a.document_id} for a in application.attachments.all()],
    }
