from datetime import datetime
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from apps.core import fields
from apps.core.access import Actor, Right
from apps.core.acts import Act
from apps.core.errors import Invalid
from apps.documents.uploads import Files
from apps.undertakings import queries


def _read_moment(text: str) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or ":" not in text or not 2000 <= moment.year <= 2095:
        raise Invalid(gettext("Give a real date and time, written like 2027-03-31 14:05."))
    return moment


class Moment(fields.Checked):
    """A date and time, with or without an offset."""

    def __init__(self, label: StrOrPromise, **options: Any) -> None:
        options.setdefault("help_text", _("In the venue's time zone, like 2027-03-31 14:05."))
        super().__init__(label, _read_moment, widget=forms.TextInput({"autocomplete": "off"}), **options)


def optional_files() -> Files:
    return Files(_("Files"), required=False)


def remark_field() -> fields.Prose:
    return fields.Prose(_("Remark"), rows=3, required=False, help_text=_("The firm reads it."))


class UnderUndertaking(Act[None]):
    """Creates a filing for one of the memberships whose edition has the undertaking."""

    undertaking: ClassVar[str]
    right: ClassVar[Right]
    asks_first = "membership"
    membership = fields.Record(
        _("Membership"),
        error_messages={"invalid_choice": _("Choose a running membership whose rulebook has this undertaking.")},
    )

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return queries.bound_by(cls.undertaking, actor, cls.right).exists()

    def prepare(self) -> None:
        self.limit("membership", queries.bound_by(self.undertaking, self.actor, self.right))
