"""Rulebook editions as data, and the counting of their time limits. No database and no clock."""

from apps.rulebooks._text import cite
from apps.rulebooks.calendars import (
    CALENDAR_NAMES,
    FIRST_YEAR,
    LAST_YEAR,
    Calendar,
    Calendars,
    end_of_day,
    start_of_day,
)
from apps.rulebooks.counting import Reckoning, count_window
from apps.rulebooks.describing import ComparedRow, ComparedSection, Row, Section, compare, describe
from apps.rulebooks.errors import (
    DateOutOfRange,
    EditionError,
    LengthRefused,
    RulebookError,
    UnknownEdition,
    UnknownWindow,
)
from apps.rulebooks.library import Library
from apps.rulebooks.loading import MAX_EDITION_BYTES, load_edition, parse_edition
from apps.rulebooks.phases import PHASE_LABELS, Phase, next_phase_change, phase_at, phase_times
from apps.rulebooks.schema.admission import (
    ENTITY_TYPE_LABELS,
    REGION_LABELS,
    ROLE_KEYS,
    Admission,
    Category,
    ParticipantRole,
    Requirement,
    Threshold,
)
from apps.rulebooks.schema.common import BODY_LABELS, Cited, Provision, RoleProvision
from apps.rulebooks.schema.discipline import MEASURE_KEYS, AppealsBoard, Discipline, FineScale, Review
from apps.rulebooks.schema.edition import Edition, General
from apps.rulebooks.schema.market import Cancellation, Hours, MarketMaking, NoticeToStop, Trading
from apps.rulebooks.schema.membership import Membership
from apps.rulebooks.schema.windows import WINDOW_LABELS, Window

__all__ = [
    "BODY_LABELS",
    "CALENDAR_NAMES",
    "ENTITY_TYPE_LABELS",
    "FIRST_YEAR",
    "LAST_YEAR",
    "MAX_EDITION_BYTES",
    "MEASURE_KEYS",
    "PHASE_LABELS",
    "REGION_LABELS",
    "ROLE_KEYS",
    "WINDOW_LABELS",
    "Admission",
    "AppealsBoard",
    "Calendar",
    "Calendars",
    "Cancellation",
    "Category",
    "Cited",
    "ComparedRow",
    "ComparedSection",
    "DateOutOfRange",
    "Discipline",
    "Edition",
    "EditionError",
    "FineScale",
    "General",
    "Hours",
    "LengthRefused",
    "Library",
    "MarketMaking",
    "Membership",
    "NoticeToStop",
    "ParticipantRole",
    "Phase",
    "Provision",
    "Reckoning",
    "Requirement",
    "Review",
    "RoleProvision",
    "Row",
    "RulebookError",
    "Section",
    "Threshold",
    "Trading",
    "UnknownEdition",
    "UnknownWindow",
    "Window",
    "cite",
    "compare",
    "count_window",
    "describe",
    "end_of_day",
    "load_edition",
    "next_phase_change",
    "parse_edition",
    "phase_at",
    "phase_times",
    "start_of_day",
]
