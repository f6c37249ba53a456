from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.queries import firms_where
from apps.core import fields
from apps.core.access import Actor
from apps.core.acts import Act
from apps.core.errors import Invalid
from apps.documents.uploads import file_name
from apps.imports import actions
from apps.imports.models import Import
from apps.imports.registry import Importer, Source
from apps.reading import ENCODINGS, Options
from apps.reading.values import simplified
from apps.venues.models import InstrumentClass, Segment
from apps.venues.queries import venues

_FROM_FILE = ("", _("As the file shows"))


class Preview(Act[None]):
    importer: ClassVar[Importer]
    button = _("Preview")
    done = _("Nothing is imported yet. Check the preview first.")
    in_toolbar = False
    # A second preview of the same file does no harm.
    manages_transaction = True
    page_template = "imports/upload.html"
    file = forms.FileField(label=_("File"), help_text=_("Up to 10 MB."), allow_empty_file=True)
    field_order = ["venue", "firm", "segment", "instrument_class", "part"]

    def prepare(self) -> None:
        if self.importer.scope == "segment":
            for name, model in (("segment", Segment), ("instrument_class", InstrumentClass)):
                records = model.objects.filter(venue__in=venues()).select_related("venue")
                self.limit(name, records.order_by("venue__name", "name"), lambda each: f"{each.venue}: {each}")
        elif self.importer.scope:
            everything = {"venue": venues(), "firm": firms_where(self.actor, self.importer.right)}
            self.limit(self.importer.scope, everything[self.importer.scope])

    def perform(self) -> Import:
        upload = self.answers["file"]
        actions.require_size(upload.size)
        chosen = {name: self.answers[name] for name in self.field_order if name in self.answers}
        if "segment" in chosen:
            chosen["venue"] = chosen["segment"].venue
            if chosen["instrument_class"].venue != chosen["venue"]:
                raise Invalid(gettext("This Instrument Class belongs to another venue."), field="instrument_class")
        source = Source(upload.read(), **chosen)
        return actions.preview(self.actor, self.importer, source, file_name(upload))


def preview_act(importer: Importer) -> type[Preview]:
    attributes: dict[str, Any] = {
        "importer": importer,
        "slug": importer.kind,
        "title": importer.title,
        "intro": importer.explanation,
        "right": importer.right,
        "__module__": __name__,
    }
    labels = {"venue": _("Venue"), "firm": _("Firm"), "segment": _("Segment")}
    if importer.scope:
        attributes[importer.scope] = fields.Record(labels[importer.scope])
    if importer.scope == "segment":
        attributes["instrument_class"] = fields.Record(_("Instrument Class"))
    if importer.parts:
        choices = [("", _("Everything in the file")), *importer.parts]
        attributes["part"] = forms.ChoiceField(label=_("Take"), required=False, choices=choices)
    return type(f"Preview{importer.kind.title().replace('-', '')}", (Preview,), attributes)


class _OnPreview(Act[Import]):
    # Whoever can see an import has the right that it needs.
    right = None

    @classmethod
    def offered(cls, actor: Actor, record: Import) -> bool:
        return record.applied_at is None


class ReadAgain(_OnPreview):
    slug = "read-again"
    title = _("Read it again")
    intro = _("Answer what the file leaves open. To correct its content, upload it again.")
    done = _("The preview is up to date.")
    date_order = forms.ChoiceField(
        label=_("Dates"), required=False, choices=[_FROM_FILE, ("dmy", _("Day first")), ("mdy", _("Month first"))]
    )
    decimal_mark = forms.ChoiceField(
        label=_("Decimal mark"), required=False, choices=[_FROM_FILE, (".", _("Point")), (",", _("Comma"))]
    )
    encoding = forms.ChoiceField(label=_("Encoding"), required=False, choices=[_FROM_FILE, *ENCODINGS.items()])
    rate_unit = forms.ChoiceField(
        label=_("Unit of rates"),
        required=False,
        choices=[_FROM_FILE, ("percent", _("Per cent: 4.25")), ("fraction", _("Fractions of one: 0.0425"))],
    )
    mapping = fields.Prose(_("Other headings"), max_length=2000, rows=3, required=False)

    def prepare(self) -> None:
        options, columns = self.record.options, self.record.importer.columns
        names = {column.key: column.headings[0] for column in columns}
        mapping = "\n".join(f"{heading} = {names[key]}" for heading, key in options["mapping"].items())
        self.initial.update(options | {"mapping": mapping})
        if not self.record.importer.has_rates:
            self.hide("rate_unit")
        if columns:
            example = gettext("One on each line, like “Your heading = %s”.") % columns[0].headings[0]
            self.fields["mapping"].help_text = example
        else:
            self.hide("date_order", "decimal_mark", "mapping")

    def _mapping(self) -> dict[str, str]:
        keys = {simplified(name): c.key for c in self.record.importer.columns for name in (c.key, *c.headings)}
        mapping = {}
        for line in filter(str.strip, self.answers["mapping"].splitlines()):
            heading, _equals, name = line.rpartition("=")
            if not heading.strip() or simplified(name) not in keys:
                raise Invalid(gettext("“%s” does not end in “= ” and one of our columns.") % line, field="mapping")
            mapping[heading.strip()] = keys[simplified(name)]
        return mapping

    def perform(self) -> None:
        answers: dict[str, Any] = {**self.answers, "mapping": self._mapping()}
        actions.read_again(self.actor, self.record, Options(**answers))


class Apply(_OnPreview):
    slug = "apply"
    title = _("Import")
    confirmation = _("I have checked the preview.")
    done = _("The file is imported.")
    tone = "primary"

    @classmethod
    def offered(cls, actor: Actor, record: Import) -> bool:
        return record.applied_at is None and not record.report["error_count"]

    def caution(self) -> str:
        return gettext("%(new)d new, %(changed)d changed and %(unchanged)d unchanged.") % self.record.report

    def perform(self) -> None:
        actions.apply_import(self.actor, self.record)
