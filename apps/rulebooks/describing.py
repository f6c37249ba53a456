"""An edition in words, and two editions side by side."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from apps.rulebooks import _wording
from apps.rulebooks._text import listed
from apps.rulebooks.schema.admission import (
    ENTITY_TYPE_LABELS,
    REGION_LABELS,
    Category,
    ParticipantRole,
    Requirement,
)
from apps.rulebooks.schema.common import Cited, Provision, RoleProvision, Table
from apps.rulebooks.schema.edition import Edition
from apps.rulebooks.schema.instruments import LotRule
from apps.rulebooks.schema.windows import WINDOW_LABELS

_ABILITIES = {
    "may_quote": "enter Quotes",
    "may_order": "send Orders",
    "may_register": "register trades",
    "may_mid_price": "trade at the Mid-Price",
    "acts_for_others": "act for other Participants",
}
_DEALER_AREAS = {
    "euro_area": "euro-area countries",
    "europe": "European countries",
    "group_markets": "countries whose bonds trade on the operator's other markets",
}
# Provisions are headed by their key, which is the same across editions. These keys read badly as they are.
_HEADINGS = {
    "ccp_default": "CCP default",
    "ccp_request": "CCP request",
    "lei": "LEI",
    "primary_dealer": "Primary Dealer",
    "systems_controls": "Systems and controls",
    "third_party_request": "Third party's request",
}


class Row(Struct, frozen=True):
    """One rule in words. `key` is its dotted place in the file, and is the same in every edition."""

    key: str
    label: str
    text: str
    article: str
    reading: str = ""


class Section(Struct, frozen=True):
    title: str
    rows: tuple[Row, ...]


class ComparedRow(Struct, frozen=True):
    """A side is None where that edition has no such rule."""

    key: str
    label: str
    left: Row | None
    right: Row | None

    @property
    def differs(self) -> bool:
        """Whether the rules say different things. A renumbered article is no difference."""
        return self.left is None or self.right is None or self.left.text != self.right.text


class ComparedSection(Struct, frozen=True):
    title: str
    rows: tuple[ComparedRow, ...]


def describe(edition: Edition) -> list[Section]:
    """Every rule of an edition. What the edition lacks has no row, and an empty section is left out."""
    return [Section(title, rows) for title, rows in _sections(edition).items() if rows]


def compare(a: Edition, b: Edition) -> list[ComparedSection]:
    """The rules of both editions, aligned by key, with `a` on the left."""
    right = _sections(b)
    sections = (ComparedSection(title, _align(rows, right[title])) for title, rows in _sections(a).items())
    return [section for section in sections if section.rows]


def _align(left_rows: Iterable[Row], right_rows: Iterable[Row]) -> tuple[ComparedRow, ...]:
    left = {row.key: row for row in left_rows}
    right = {row.key: row for row in right_rows}
    keys = list(left)
    # A row that only the right has goes after its neighbour there, which keeps related rules together.
    position = 0
    for key in right:
        if key not in left:
            keys.insert(position, key)
        position = keys.index(key) + 1
    labels = {key: row.label for key, row in (right | left).items()}
    return tuple(ComparedRow(key, labels[key], left.get(key), right.get(key)) for key in keys)


def _sections(edition: Edition) -> dict[str, tuple[Row, ...]]:
    admission, membership, discipline = edition.admission, edition.membership, edition.discipline

    def provisions(prefix: str, items: Iterable[Provision]) -> Iterator[Row]:
        return (_provision_row(edition, prefix, item) for item in items)

    sections = {
        "General": _values("general", edition.general, _wording.GENERAL),
        "Time limits": _windows(edition),
        "Roles": (_role_row(key, role) for key, role in edition.roles.items()),
        "Who may apply": provisions("admission.categories", admission.categories),
        "Conditions of admission": provisions("admission.requirements", admission.requirements),
        "Admission": _values("admission", admission, _wording.ADMISSION),
        "Undertakings": provisions("membership.undertakings", membership.undertakings),
        "Membership": _values("membership", membership, _wording.MEMBERSHIP),
        "Grounds for suspension": provisions("membership.suspension_grounds", membership.suspension_grounds),
        "Grounds for exclusion": provisions("membership.exclusion_grounds", membership.exclusion_grounds),
        "Discipline": _values("discipline", discipline, _wording.DISCIPLINE),
        "Measures": provisions("discipline.measures", discipline.measures),
        "Criteria for a measure": provisions("discipline.criteria", discipline.criteria),
        "Appeals Board": _values("discipline.appeals_board", discipline.appeals_board, _wording.APPEALS_BOARD),
        "Criteria for instruments": provisions("instruments.criteria", edition.instruments.criteria),
        "Minimum sizes": (_lot_row(rule) for rule in edition.instruments.lots),
        "Instruments": _values("instruments", edition.instruments, _wording.INSTRUMENTS),
        "Trading": _values("trading", edition.trading, _wording.TRADING),
        "Cancelling a trade": _values("cancellation", edition.cancellation, _wording.CANCELLATION),
        "Market making": _values("market_making", edition.market_making, _wording.MARKET_MAKING),
    }
    return {title: tuple(rows) for title, rows in sections.items()}


def _values(prefix: str, table: Table | None, wording: _wording.Wording) -> Iterator[Row]:
    if table is None:
        return
    for name, (label, words) in wording.items():
        field = getattr(table, name)
        if isinstance(field, str):
            yield Row(f"{prefix}.{name}", label, words(field), field)
        elif field is not None:
            text = words(field.value if isinstance(field, Cited) else field)
            yield Row(f"{prefix}.{name}", label, text, field.article, field.reading)


def _windows(edition: Edition) -> Iterator[Row]:
    for key, label in WINDOW_LABELS.items():
        if window := edition.windows.get(key):
            parts = [f"{window.text[0].upper()}{window.text[1:]} from {window.runs_from}"]
            if window.extendable:
                parts.append("May be extended")
            parts += _role_limits(edition, window.only_roles, ())
            yield Row(f"windows.{key}", label, ". ".join(parts), window.article, window.reading)


def _role_row(key: str, role: ParticipantRole) -> Row:
    abilities = [text for name, text in _ABILITIES.items() if getattr(role, name)]
    text = f"May {listed(abilities)}" if abilities else "May not trade"
    return Row(f"roles.{key}", role.label, text, role.article, role.reading)


def _lot_row(rule: LotRule) -> Row:
    return Row(f"instruments.lots.{rule.key}", rule.label, f"{rule.minimum:,}", rule.article, rule.reading)


def _provision_row(edition: Edition, prefix: str, provision: Provision) -> Row:
    if isinstance(provision, Category):
        label, parts = provision.label, list(_conditions(provision))
    else:
        label, parts = _heading(provision.key), [provision.label]
    if isinstance(provision, Category | Requirement) and provision.through_group:
        parts.append("Another company of its group may hold the status")
    if isinstance(provision, RoleProvision):
        parts += _role_limits(edition, provision.only_roles, provision.except_roles)
    if isinstance(provision, Requirement) and provision.except_categories:
        parts.append(f"Not asked of: {listed(map(_heading, sorted(provision.except_categories)))}")
    key = f"{prefix}.{provision.key}"
    return Row(key, label, ". ".join(parts), provision.article, provision.reading)


def _heading(key: str) -> str:
    return _HEADINGS.get(key) or key.replace("_", " ").capitalize()


def _conditions(category: Category) -> Iterator[str]:
    entities = listed((text for key, text in ENTITY_TYPE_LABELS.items() if key in category.entity_types), "or")
    regions = listed((text for key, text in REGION_LABELS.items() if key in category.regions), "or")
    yield f"Any {entities} {regions}"
    if category.primary_dealer == "home":
        yield "Needs Primary Dealer status with the segment's issuer"
    elif category.primary_dealer_area:
        yield f"Needs Primary Dealer status in three or more {_DEALER_AREAS[category.primary_dealer_area]}"
    if category.discretionary:
        yield "Subject to the venue's judgement"
    if category.proviso:
        yield category.proviso


def _role_limits(edition: Edition, only: tuple[str, ...], excepted: tuple[str, ...]) -> Iterator[str]:
    for lead, keys in (("Only for", only), ("Not for", excepted)):
        if keys:
            roles = listed((edition.roles[key].label for key in sorted(keys)), "or")
            yield f"{lead} the role of {roles}"
