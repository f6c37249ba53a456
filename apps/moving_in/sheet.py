"""From rows to what they say about each firm. A firm's rows must agree with one another."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from apps.core.errors import Invalid, Refusal
from apps.imports.registry import Plan
from apps.moving_in.columns import COLUMNS
from apps.participants.actions.lifecycle import Seat
from apps.reading import Row
from apps.reading.values import simplified
from apps.venues.models import Venue

T = TypeVar("T")
_PARTICULARS = ("name", "country", "address", "code", "since")
_HEADINGS = {column.key: column.headings[0] for column in COLUMNS}


@dataclass
class Listed:
    """One firm as the sheet lists it."""

    row: int
    lei: str
    particulars: dict[str, Any] = field(default_factory=dict)
    # By segment id, and by email address.
    seats: dict[int, Seat] = field(default_factory=dict)
    contacts: dict[str, dict[str, str]] = field(default_factory=dict)
    invited: list[str] = field(default_factory=list)


def _agree(known: dict[Any, Any], key: Any, value: Any, what: object) -> None:
    if known.setdefault(key, value) != value:
        raise Invalid(_("%s: an earlier row of this firm says something else.") % what)


def _named(text: str, options: dict[str, T], what: str, offered: Iterable[object]) -> T:
    if simplified(text) not in options:
        problem = _("%(what)s: the venue has no “%(text)s”. It has: %(offered)s.")
        raise Invalid(problem % {"what": what, "text": text, "offered": ", ".join(map(str, offered)) or _("none")})
    return options[simplified(text)]


class _Sheet:
    def __init__(self, venue: Venue) -> None:
        self.firms: dict[str, Listed] = {}
        self.segments = list(venue.segments.all())
        self.classes = list(venue.instrument_classes.all())
        self.roles = venue.edition.roles

    def add(self, number: int, values: dict[str, Any]) -> None:
        firm = self.firms.setdefault(values["lei"], Listed(number, values["lei"]))
        for key in _PARTICULARS:
            if values[key] is not None:
                _agree(firm.particulars, key, values[key], _HEADINGS[key])
        if values["role"] or values["segment"] or values["classes"]:
            seat = self._seat(values)
            _agree(firm.seats, seat.segment.pk, seat, seat.segment)
        contact = {key: values[f"contact_{key}"] or "" for key in ("name", "position", "email", "phone")}
        if any(contact.values()) or values["invite"]:
            if not (contact["name"] and contact["email"]):
                raise Invalid(_("A contact needs a name and an email address."))
            _agree(firm.contacts, contact["email"], contact, contact["email"])
            if values["invite"] and contact["email"] not in firm.invited:
                firm.invited.append(contact["email"])

    def _seat(self, values: dict[str, Any]) -> Seat:
        if not values["role"]:
            raise Invalid(_("Role: a row that names a segment or class needs a role."))
        if not values["segment"] and len(self.segments) != 1:
            raise Invalid(_("Segment: say which one. The venue has: %s.") % ", ".join(map(str, self.segments)))
        mics = [segment.mic for segment in self.segments]
        segments = {simplified(s.mic): s for s in self.segments if mics.count(s.mic) == 1}
        segments |= {simplified(name): s for s in self.segments for name in (s.name, s.code)}
        roles = {simplified(name): key for key, role in self.roles.items() for name in (key, role.label)}
        classes = {simplified(each.name): each for each in self.classes}
        names = [
            name.strip() for name in re.split("[;,|]", values["classes"] or "") if simplified(name) not in ("", "all")
        ]
        return Seat(
            _named(values["segment"] or self.segments[0].code, segments, _("Segment"), self.segments),
            _named(values["role"], roles, _("Role"), (role.label for role in self.roles.values())),
            sorted({_named(name, classes, _("Instrument Classes"), self.classes) for name in names}, key=str),
        )


def listed_firms(rows: Iterable[Row], venue: Venue, plan: Plan) -> list[Listed]:
    sheet = _Sheet(venue)
    for number, values in rows:
        try:
            sheet.add(number, values)
        except Refusal as refusal:
            plan.refuse(number, refusal)
    return list(sheet.firms.values())
