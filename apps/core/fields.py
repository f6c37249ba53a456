"""Form fields shared by every act. Each has a stated limit and keeps a person's text as text."""

import re
from collections.abc import Callable, Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.forms.renderers import TemplatesSetting
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core.countries import country_choices
from apps.core.errors import Refusal
from apps.core.money import parse_amount, to_minor_units
from apps.rulebooks import Edition, Provision, cite

# Control characters and direction overrides show nothing, but break spreadsheets and disguise names.
_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")


def visible_text(text: str) -> str:
    return _INVISIBLE.sub("", text)


class PortalRenderer(TemplatesSetting):
    form_template_name = "components/form.html"
    field_template_name = "components/field.html"


class Line(forms.CharField):
    """One line of text."""

    def __init__(self, label: StrOrPromise, max_length: int = 200, **options: Any) -> None:
        super().__init__(label=label, max_length=max_length, **options)

    def to_python(self, value: Any) -> str:
        return " ".join(visible_text(super().to_python(value) or "").split())


class Prose(forms.CharField):
    """Paragraphs of text."""

    def __init__(self, label: StrOrPromise, max_length: int = 10_000, rows: int = 5, **options: Any) -> None:
        super().__init__(label=label, max_length=max_length, widget=forms.Textarea({"rows": rows}), **options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # With `maxlength` a browser would silently cut pasted text; an error keeps all of it.
        return {}

    def to_python(self, value: Any) -> str:
        return visible_text(super().to_python(value) or "").replace("\r\n", "\n").strip()


class Day(forms.DateField):
    """An ISO date. Other spellings are refused, since 01/02 means two different days."""

    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        super().__init__(
            label=label,
            input_formats=["%Y-%m-%d"],
            widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d"),
            error_messages={"invalid": _("Give a real date, written like 2027-03-31.")},
            validators=[MinValueValidator(date(2000, 1, 1)), MaxValueValidator(date(2095, 12, 31))],
            **options,
        )


class Checked(Line):
    """A line that a function reads, or refuses with a reason."""

    def __init__(self, label: StrOrPromise, read: Callable[[str], Any], **options: Any) -> None:
        self.read = read
        super().__init__(label, **{"max_length": 60, **options})

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return self.read(text) if text else None
        except Refusal as refusal:
            raise forms.ValidationError(refusal.message) from None


def _positive(text: str) -> Decimal:
    amount = parse_amount(text)
    if amount <= 0:
        raise Refusal(gettext("The amount must be above zero."))
    return amount


def read_nominal(text: str) -> int:
    amount = _positive(text)
    if amount != amount.to_integral_value():
        raise Refusal(gettext("A nominal size is a whole number."))
    return int(amount)


def read_money(text: str) -> int:
    return to_minor_units(_positive(text))


class Nominal(Checked):
    """A whole nominal size, typed like `5m` or `5 000 000`."""

    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        super().__init__(label, read_nominal, **options)


class Money(Checked):
    """A positive amount of money, cleaned to minor units."""

    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        options.setdefault("help_text", _("For example 10 000 000, 10.000.000,00 or 10m."))
        super().__init__(label, read_money, **options)


class Country(forms.ChoiceField):
    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        super().__init__(label=label, choices=lambda: [("", _("Choose")), *country_choices()], **options)


class Pick(forms.ChoiceField):
    """One of a few options, all in sight. The act may set them per record."""

    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        super().__init__(label=label, widget=forms.RadioSelect, **options)


class PickMany(forms.MultipleChoiceField):
    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        super().__init__(label=label, widget=forms.CheckboxSelectMultiple, **options)


class Tick(forms.BooleanField):
    def __init__(self, label: StrOrPromise, required: bool = False, **options: Any) -> None:
        super().__init__(label=label, required=required, **options)


class Record(forms.ModelChoiceField):
    """One record. It offers and accepts nothing until the act limits it to what the actor may see."""

    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        options.setdefault("empty_label", _("Choose"))
        super().__init__(None, label=label, **options)


class Records(forms.ModelMultipleChoiceField):
    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        super().__init__(None, label=label, widget=forms.CheckboxSelectMultiple, **options)


def provision_choices(provisions: Iterable[Provision]) -> list[tuple[str, str]]:
    return [(each.key, f"{each.label} ({cite(each.article)})") for each in provisions]


def role_choices(edition: Edition) -> list[tuple[str, str]]:
    return [(key, f"{role.label} ({cite(role.article)})") for key, role in edition.roles.items()]


def reason_field(help_text: StrOrPromise = "", *, required: bool = True) -> Prose:
    kept = _("Kept in the audit trail.")
    return Prose(_("Reason"), rows=3, required=required, help_text=format_lazy("{} {}", help_text, kept))
