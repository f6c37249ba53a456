"""Admitting instruments, one at a time or as a list."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.events import publish
from apps.core.identifiers import clean_currency, clean_isin
from apps.core.transactions import action
from apps.core.wording import long_day
from apps.instruments import articles, audit_acts, rights, timers
from apps.instruments.events import Announcement
from apps.instruments.lots import check_lots, rulebook_minimum
from apps.instruments.models import Instrument
from apps.instruments.operator_settings import DEFAULT_LOTS
from apps.notices.actions import Message
from apps.venues.instructions import alert_market, require_not_closed
from apps.venues.models import InstrumentClass, Segment, Venue

_CONVENTION_BY_COUNTRY = {"DE": "bund", "IT": "btp", "GB": "gilt"}
_WITHOUT_COUPON = (Instrument.Kind.BILL, Instrument.Kind.STRIP)
_AUDITED = (
    *("isin", "name", "kind", "convention", "currency", "issue_date", "first_coupon", "maturity", "first_settlement"),
    *("segment", "quoted_in_yield", "in_order_book", "min_quote", "min_trade", "increment", "min_single_sided"),
    *("is_liquid", "pre_trade_lis", "post_trade_lis"),
)


@dataclass(frozen=True, kw_only=True)
class Listing:
    """An instrument that is put forward for admission. Rates and the tick are in millionths."""

    segment: Segment
    instrument_class: InstrumentClass
    isin: str
    name: str
    currency: str
    coupon: int
    maturity: date
    kind: str = Instrument.Kind.FIXED
    # If empty, that of the ISIN's country.
    convention: str = ""
    # One that is still to come puts the instrument in the grey market.
    issue_date: date | None = None
    first_coupon: date | None = None
    first_settlement: date | None = None
    quoted_in_yield: bool = False
    # If None, a British ISIN in sterling is taken for a gilt.
    is_gilt: bool | None = None
    # If None, the rulebook's size or else the segment's setting.
    tick: int | None = None
    min_quote: int | None = None
    min_trade: int | None = None
    increment: int | None = None
    min_single_sided: int | None = None
    is_liquid: bool = False
    pre_trade_lis: int | None = None
    post_trade_lis: int | None = None
    # Keys of the edition's criteria.
    unmet_criteria: Sequence[str] = ()
    waiver_reason: str = ""


def check_listing(listing: Listing) -> Instrument:
    """The instrument as it would be admitted, unsaved, or a `Refusal`. Writes nothing."""
    venue, isin, currency = listing.segment.venue, clean_isin(listing.isin), clean_currency(listing.currency)
    require_not_closed(venue, "segment")
    if listing.instrument_class.venue_id != venue.pk:
        raise Invalid(_("This Instrument Class belongs to another venue."), field="instrument_class")
    if venue.instruments.filter(isin=isin).exists():
        raise _duplicate(venue)
    _check_terms(listing, venue)
    _check_criteria(listing, venue)
    gilts_only = venue.edition.trading.order_book_gilts_only
    is_gilt = (isin[:2], currency) == ("GB", "GBP") if listing.is_gilt is None else listing.is_gilt
    as_given = (
        *("segment", "instrument_class", "name", "kind", "coupon", "issue_date", "first_coupon", "maturity"),
        *("quoted_in_yield", "min_single_sided", "is_liquid", "pre_trade_lis", "post_trade_lis"),
    )
    instrument = Instrument(
        venue=venue,
        isin=isin,
        currency=currency,
        convention=listing.convention or _CONVENTION_BY_COUNTRY.get(isin[:2], Instrument.Convention.OAT),
        first_settlement=_first_settlement(listing, venue),
        in_order_book=is_gilt or not (gilts_only and gilts_only.value),
        admitted_at=clock.now(),
        **{name: getattr(listing, name) for name in as_given},
    )
    minimum, least = rulebook_minimum(instrument), venue.edition.instruments.least_increment
    by_rulebook = {"min_quote": minimum, "min_trade": minimum, "increment": least and least.value}
    for name, setting in DEFAULT_LOTS.items():
        size = getattr(listing, name) or by_rulebook.get(name) or setting.value(venue, listing.segment)
        setattr(instrument, name, size)
    check_lots(instrument, instrument.lots)
    check_thresholds(listing.pre_trade_lis, listing.post_trade_lis)
    return instrument


def check_thresholds(pre_trade: int | None, post_trade: int | None) -> None:
    if pre_trade and post_trade and post_trade < pre_trade:
        raise Invalid(_("The post-trade threshold cannot be below the pre-trade one."), field="post_trade_lis")


def _duplicate(venue: Venue) -> Refusal:
    sentence = _("This ISIN has already been admitted to %s.") % venue
    return Refusal(sentence, code="duplicate", field="isin", article=venue.edition.trading.instruments_article)


def _check_terms(listing: Listing, venue: Venue) -> None:
    issued, first_coupon, maturity = listing.issue_date, listing.first_coupon, listing.maturity
    no_coupon = listing.kind in _WITHOUT_COUPON
    for field, is_faulty, sentence in (
        ("name", not 0 < len(listing.name) <= 200, _("A name has from 1 to 200 characters.")),
        ("kind", listing.kind not in Instrument.Kind.values, _("This type of instrument is unknown.")),
        ("convention", listing.convention not in ("", *Instrument.Convention.values), _("Unknown convention.")),
        ("maturity", maturity <= venue.today(), _("This instrument has already matured.")),
        ("coupon", listing.coupon < 0, _("A coupon cannot be negative.")),
        ("coupon", no_coupon and listing.coupon, _("A bill or a strip has no coupon.")),
        ("issue_date", issued and issued >= maturity, _("The issue must come before maturity.")),
        ("first_coupon", first_coupon and no_coupon, _("A bill or a strip has no coupon.")),
        ("issue_date", first_coupon and not issued, _("With a first coupon date, give the issue date too.")),
        (
            "first_coupon",
            first_coupon and issued and not issued < first_coupon <= maturity,
            _("The first coupon falls after the issue, and no later than maturity."),
        ),
    ):
        if is_faulty:
            raise Invalid(sentence, field=field)


def _check_criteria(listing: Listing, venue: Venue) -> None:
    rules = venue.edition.instruments
    criteria, waivable = {each.key: each for each in rules.criteria}, rules.criteria_may_be_waived
    for key in listing.unmet_criteria:
        if key not in criteria:
            raise Invalid(_("This rulebook has no criterion “%s”.") % key, field="unmet_criteria")
        if not (waivable and waivable.value):
            raise Refusal(
                _("This rulebook admits no instrument that fails the criterion “%s”.") % criteria[key].label,
                code="criterion_unmet",
                article=criteria[key].article,
                field="unmet_criteria",
            )
        if not listing.waiver_reason.strip():
            sentence = _("Say why the venue admits an instrument that fails a criterion.")
            raise Invalid(sentence, article=waivable.article, field="waiver_reason")


def _first_settlement(listing: Listing, venue: Venue) -> date | None:
    issued, settles = listing.issue_date, listing.first_settlement
    if issued is None or issued <= venue.today():
        if settles is None:
            return None
        sentence = _("Only an instrument whose issue date is still to come has a first settlement date.")
    elif settles is None or issued <= settles < listing.maturity:
        return settles or issued
    else:
        sentence = _("The first settlement falls on or after the issue, and before maturity.")
    raise Invalid(sentence, article=articles.grey_market(venue.edition), field="first_settlement")


def admit_instrument(actor: Actor, **terms: Any) -> Instrument:
    """Takes the fields of a `Listing`."""
    return admit_instruments(actor, [Listing(**terms)])[0]


@action
def admit_instruments(actor: Actor, listings: Sequence[Listing]) -> list[Instrument]:
    """All or none, with one notice to the Participants of each venue."""
    actor.require(rights.MANAGE)
    admitted = [_admit(actor, listing) for listing in listings]
    by_venue = defaultdict(list)
    for instrument in admitted:
        by_venue[instrument.venue].append(instrument)
    for venue, instruments in by_venue.items():
        alert_market(venue.pk)
        _announce(venue, instruments)
    return admitted


def _admit(actor: Actor, listing: Listing) -> Instrument:
    instrument = check_listing(listing)
    instrument.save()
    article = instrument.edition.trading.instruments_article
    timers.MATURITY.set_for(instrument, instrument.maturity - timedelta(days=1), article=article)
    after = {name: value for name in _AUDITED if (value := getattr(instrument, name)) is not None}
    after |= {"coupon": instrument.coupon_percent, "tick": instrument.tick_size}
    if listing.unmet_criteria:
        after["criteria_waived"] = list(listing.unmet_criteria)
    audit_acts.ADMITTED.record(actor, instrument, after=after, reason=listing.waiver_reason, article=article)
    return instrument


def _announce(venue: Venue, instruments: list[Instrument]) -> None:
    count, edition = len(instruments), venue.edition
    title = ngettext("%d instrument admitted", "%d instruments admitted", count) % count
    body = _("%s has admitted the following. Each instrument's page gives its terms and lots.") % venue
    facts = [(each.isin, _summary(each)) for each in instruments]
    subject = instruments[0] if count == 1 else venue
    publish(Announcement(Message(subject, venue, edition, title, body, edition.trading.instruments_article, facts)))


def _summary(instrument: Instrument) -> str:
    parts = [instrument.name, str(instrument.segment)]
    if instrument.first_settlement:
        parts.append(_("grey market, first settling on %s") % long_day(instrument.first_settlement))
    if not instrument.in_order_book:
        parts.append(_("Trade Registration only"))
    return "; ".join(parts)
