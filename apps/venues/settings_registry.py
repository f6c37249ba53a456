"""Operator settings: the values that the rulebooks leave to annexes, specifications or the operator."""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from apps.core.errors import Invalid
from apps.venues.models import Segment, SettingValue, Venue

T = TypeVar("T")

SETTINGS: dict[str, "Setting[Any]"] = {}


class Setting(Generic[T]):
    """Declare one in the app's `operator_settings` module. Until the operator sets it, `example` applies."""

    def __init__(
        self,
        key: str,
        label: StrOrPromise,
        read: Callable[[str], T],
        example: str,
        explanation: StrOrPromise,
        *,
        by_segment: bool = False,
    ) -> None:
        self.key = key
        self.label = label
        self.read = read
        self.example = example
        self.explanation = explanation
        self.by_segment = by_segment
        SETTINGS[key] = self

    def text(self, venue: Venue, segment: Segment | None = None) -> str:
        texts: dict[int | None, str] = dict(
            SettingValue.objects.filter(venue=venue, key=self.key).values_list("segment_id", "text")
        )
        return texts.get(segment.pk if segment else None, texts.get(None, self.example))

    def value(self, venue: Venue, segment: Segment | None = None) -> T:
        return self.read(self.text(venue, segment))


class SettingRow(NamedTuple):
    setting: Setting[Any]
    segment: Segment | None
    text: str
    is_example: bool


def setting_rows(venue: Venue) -> list[SettingRow]:
    """Each setting's value for the venue, followed by the segments that differ."""
    stored = list(venue.setting_values.all())
    rows = []
    for setting in sorted(SETTINGS.values(), key=lambda each: str(each.label)):
        values = {value.segment: value.text for value in stored if value.key == setting.key}
        rows.append(SettingRow(setting, None, values.get(None, setting.example), None not in values))
        rows += [SettingRow(setting, segment, text, False) for segment, text in values.items() if segment]
    return rows


def read_yes_or_no(text: str) -> bool:
    if text.lower() not in ("yes", "no", "true", "false"):
        raise Invalid(_("Type yes or no."))
    return text.lower() in ("yes", "true")


def read_optional_email(text: str) -> str:
    try:
        if text:
            validate_email(text)
    except ValidationError:
        raise Invalid(_("“%s” is not an email address.") % text) from None
    return text


def read_required_text(text: str) -> str:
    if not text:
        raise Invalid(_("This setting cannot be empty."))
    return text


def read_days(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 1 <= int(text) <= 365):
        raise Invalid(_("“%s” is not a whole number of days from 1 to 365.") % text)
    return int(text)
