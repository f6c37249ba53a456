from collections import Counter

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.errors import Invalid, Refusal
from apps.imports.registry import Importer, Plan, Source
from apps.instrument_lists.columns import COLUMNS
from apps.instrument_lists.listing import Listed, read_list
from apps.instrument_lists.records import MAX_ROWS
from apps.instruments import rights
from apps.instruments.actions.admitting import Listing, admit_instruments, check_listing
from apps.instruments.models import Instrument
from apps.instruments.prices import read_price

_EURO_AREA = "AT BE BG CY DE EE ES EU FI FR GR HR IE IT LT LU LV MT NL PT SI SK"
_CURRENCY_BY_COUNTRY = {"GB": "GBP", **dict.fromkeys(_EURO_AREA.split(), "EUR")}


def _listing(listed: Listed, source: Source) -> Listing:
    assert source.segment is not None
    assert source.instrument_class is not None
    currency = listed.currency or _CURRENCY_BY_COUNTRY.get(listed.isin[:2])
    if currency is None:
        raise Invalid(gettext("The ISIN does not show the currency. Add a Currency column."))
    if listed.coupon is None:
        raise Invalid(gettext("Give this floating-rate bond's current rate in a Coupon column."))
    return Listing(
        segment=source.segment,
        instrument_class=source.instrument_class,
        isin=listed.isin,
        name=listed.name or f"{listed.isin[:2]} {listed.coupon}% {listed.maturity}",
        kind=listed.kind.value,
        currency=currency,
        coupon=read_price(f"{listed.coupon:f}"),
        maturity=listed.maturity,
        issue_date=listed.issued_on,
        first_coupon=listed.first_coupon,
    )


def _described(instrument: Instrument) -> str:
    terms = f"{instrument.get_kind_display()}, {instrument.currency}, {instrument.coupon_percent}%"
    grey = f" · {instrument.State.GREY_MARKET.label}" if instrument.first_settlement else ""
    return f"{instrument} · {terms}, {instrument.maturity}{grey}"


def _plan(importer: Importer, source: Source) -> Plan:
    assert source.venue is not None
    found, today = read_list(source.content, source.options), source.venue.today()
    plan = Plan(errors=found.errors, notes=found.notes, unknown_headings=found.unknown_headings)
    admitted = {instrument.isin: instrument for instrument in source.venue.instruments.all()}
    listings, left_out = [], Counter[str]()
    for listed in found.instruments:
        if listed.maturity <= today:
            left_out[gettext("Left out, because they have matured: %d.")] += 1
        elif source.part not in ("", listed.kind):
            left_out[gettext("Left out, because they are of another type: %d.")] += 1
        elif known := admitted.get(listed.isin):
            plan.add(listed.row, "unchanged", _described(known))
            if listed.maturity != known.maturity or listed.coupon not in (None, known.coupon_percent):
                note = gettext("%s is already admitted with another coupon or maturity, and is not changed.")
                plan.notes.append(note % listed.isin)
        else:
            try:
                listing = _listing(listed, source)
                plan.add(listed.row, "new", _described(check_listing(listing)))
                listings.append(listing)
            except Refusal as refusal:
                plan.refuse(listed.row, f"{listed.isin}: {refusal}")
    plan.notes += [note % count for note, count in left_out.items()]
    if listings:
        plan.steps.append(lambda actor: admit_instruments(actor, listings))
    return plan


INSTRUMENTS = Importer(
    "instruments",
    _("Instruments"),
    _(
        "A list of bonds and bills as its publisher saved it: CSV, Excel or XML. By importing it you confirm that "
        "they meet the rulebook's admission criteria."
    ),
    rights.MANAGE,
    _plan,
    scope="segment",
    columns=COLUMNS,
    max_rows=MAX_ROWS,
    parts=Instrument.Kind.choices,
    has_rates=True,
)
