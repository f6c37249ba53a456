"""The records of a list, before any value is read: the same shape for a table and for XML."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.core.errors import Invalid
from apps.reading import RowError
from apps.reading.grids import Cell

MAX_ROWS = 20_000


class Field(NamedTuple):
    heading: str
    cell: Cell


@dataclass
class Record:
    row: int
    # By column key. An empty cell has no field.
    fields: dict[str, Field]
    # The band that it stands under, such as "Treasury bills".
    band: str = ""
    # Starts its messages, where the row's number alone would not find it.
    where: str = ""

    def text(self, key: str) -> str:
        return " ".join(str(self.fields[key].cell).split()) if key in self.fields else ""


@dataclass
class Found:
    records: list[Record] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unknown_headings: list[str] = field(default_factory=list)


def looks_like_isin(cell: Cell) -> bool:
    return re.fullmatch(r"[A-Z]{2}[A-Z0-9]{9}[0-9]", str(cell).replace(" ", "").upper()) is not None and (
        sum(char.isdigit() for char in str(cell)) > 2 and str(cell).count(" ") < 4
    )


def require_few_enough(count: int) -> None:
    if count > MAX_ROWS:
        raise Invalid(_("The file has more than the limit of %s rows.") % f"{MAX_ROWS:,}", code="file_size")
