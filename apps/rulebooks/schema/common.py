"""The building blocks of every part of an edition."""

from typing import Annotated, Generic, Literal, TypeVar

from msgspec import Meta, Struct

_T = TypeVar("_T")

Article = Annotated[str, Meta(max_length=40)]
Key = Annotated[
    str,
    Meta(pattern=r"^[a-z][a-z0-9_]{0,39}\Z", description="up to 40 small letters, digits and underscores"),
]
Currency = Annotated[str, Meta(pattern=r"^[A-Z]{3}\Z", description='a currency code such as "EUR"')]
Count = Annotated[int, Meta(ge=1, le=3650)]
Percent = Annotated[int, Meta(ge=1, le=100)]
# The ceiling keeps an amount within a 64-bit column once it is held in minor units.
WholeAmount = Annotated[int, Meta(ge=0, le=10**15)]

Body = Literal["board", "chairman", "debt_office", "svt_committee", "svt_secretariat"]
BODY_LABELS: dict[str, str] = {
    "board": "Board of Directors",
    "chairman": "Chairman of the operator",
    "debt_office": "Debt management office",
    "svt_committee": "SVT Market Committee",
    "svt_secretariat": "Secretariat of the SVT Market Committee",
}


class Table(Struct, frozen=True, forbid_unknown_fields=True):
    """A table of an edition's file."""


class Cited(Table, Generic[_T], frozen=True):
    """A value, the article behind it and, where the text is ambiguous or silent, the reading we chose."""

    value: _T
    article: Article
    reading: str = ""


class Provision(Table, frozen=True, kw_only=True):
    """One item of a list in a rulebook. Editions that say the same thing use the same key."""

    key: Key
    label: str
    article: Article
    reading: str = ""


class RoleProvision(Provision, frozen=True, kw_only=True):
    """A provision that may bind some roles and spare others."""

    only_roles: tuple[str, ...] = ()
    except_roles: tuple[str, ...] = ()

    def binds(self, role_key: str) -> bool:
        return role_key not in self.except_roles and (not self.only_roles or role_key in self.only_roles)
