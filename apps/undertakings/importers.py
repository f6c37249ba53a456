"""Short codes in bulk. A preview is stored and its readers are not audited, so it holds no national identifier."""

from collections import defaultdict
from functools import partial

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core import clock
from apps.core.errors import Invalid, Refusal
from apps.core.wording import long_day
from apps.imports.registry import Effect, Importer, Plan, Source
from apps.reading import Column, Row
from apps.reading.values import simplified
from apps.undertakings import codes, rights
from apps.undertakings.actions.short_codes import Mapper, same_meaning, write
from apps.undertakings.models import ShortCode

_KINDS = {
    **dict.fromkeys(("person", "naturalperson", "nationalid", "nationalidentifier"), ShortCode.Kind.PERSON),
    **dict.fromkeys(("entity", "legalentity", "lei"), ShortCode.Kind.ENTITY),
    **dict.fromkeys(("algorithm", "algo"), ShortCode.Kind.ALGORITHM),
}


def _read_kind(text: str) -> str:
    if simplified(text) not in _KINDS:
        raise Invalid(gettext("Write person, entity or algorithm."))
    return _KINDS[simplified(text)].value


def _describe(mapping: ShortCode) -> str:
    text = f"{mapping}: {mapping.get_kind_display()} {mapping.long_code}".strip()
    if mapping.starts_at <= clock.now():
        return text
    day = long_day(mapping.starts_at.astimezone(mapping.zone).date())
    return gettext("%(mapping)s, from %(day)s") % {"mapping": text, "day": day}


def _plan_row(plan: Plan, mapper: Mapper, row: Row, live: list[ShortCode]) -> None:
    new = mapper.draft(**row.values)
    displaced = mapper.displaced_by(new, live)
    effect: Effect = "unchanged" if same_meaning(displaced, new) else "changed" if displaced else "new"
    plan.add(row.number, effect, _describe(new))
    if effect != "unchanged":
        plan.steps.append(partial(write, new=new, displaced=displaced))


def plan_short_codes(importer: Importer, source: Source) -> Plan:
    assert source.firm is not None
    try:
        mapper = Mapper.of(source.firm)
    except Refusal as refusal:
        raise Invalid(refusal.message) from None
    table = importer.read_table(source)
    plan, live, first_rows = Plan.after(table), defaultdict(list), dict[int, int]()
    for mapping in mapper.live():
        live[mapping.code].append(mapping)
    for row in table.rows:
        code = row.values["code"]
        if first_rows.setdefault(code, row.number) != row.number:
            plan.refuse(row.number, gettext("This short code is also in row %d.") % first_rows[code])
            continue
        try:
            _plan_row(plan, mapper, row, live[code])
        except Refusal as refusal:
            plan.refuse(row.number, refusal)
    # The reader quotes cells that it cannot place.
    plan.errors = [error._replace(message=codes.without_identifiers(error.message)) for error in plan.errors]
    plan.notes = list(map(codes.without_identifiers, plan.notes))
    plan.unknown_headings = list(map(codes.without_identifiers, plan.unknown_headings))
    return plan


SHORT_CODES = Importer(
    "short-codes",
    _("Short codes"),
    _("A firm's short codes and their long codes. A code with a new long code is mapped anew, and keeps its history."),
    rights.MAP_CODES,
    plan_short_codes,
    scope="firm",
    columns=(
        Column(
            "code",
            ("Short code", "Code"),
            "number",
            required=True,
            clean=codes.clean_short_code,
            explanation=_("A whole number, once in the file."),
        ),
        Column(
            "kind", ("Kind", "Type"), required=True, clean=_read_kind, explanation=_("Person, entity or algorithm.")
        ),
        Column(
            "long_code",
            ("Long code", "Identifier"),
            required=True,
            explanation=_("A national identifier as RTS 22 defines it, an LEI, or an algorithm's identifier."),
        ),
        Column(
            "starts_on",
            ("Valid from", "From", "Start date"),
            "date",
            explanation=_("If it is empty or past, the mapping starts when the file is imported."),
        ),
    ),
    max_rows=2_000,
)
