from datetime import date

from django.utils.translation import gettext as _

from apps.core import clock
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.identifiers import clean_isin
from apps.core.transactions import action
from apps.engine import DefineInstrument as Define
from apps.engine import Engine, Rejected
from apps.engine import Instrument as EngineInstrument
from apps.instruments import audit_acts, rights
from apps.instruments.models import Instrument
from apps.instruments.operator_settings import DEFAULT_LOTS
from apps.venues.instructions import alert_market
from apps.venues.models import InstrumentClass, Segment


def for_engine(instrument: Instrument) -> EngineInstrument:
    lots = (instrument.tick, instrument.min_quote, instrument.min_trade, instrument.increment)
    return EngineInstrument(instrument.isin, *lots, segment=str(instrument.segment_id))


@action
def admit_instrument(
    actor: Actor,
    *,
    segment: Segment,
    instrument_class: InstrumentClass,
    isin: str,
    name: str,
    currency: str,
    coupon: int,
    maturity: date,
    **lots: int | None,
) -> Instrument:
    """`lots` may give tick, min_quote, min_trade and increment; the segment's settings supply the rest."""
    actor.require(rights.MANAGE)
    venue, isin = segment.venue, clean_isin(isin)
    articles = venue.edition.trading
    if instrument_class.venue_id != venue.pk:
        raise Invalid(_("This Instrument Class belongs to another venue."), field="instrument_class")
    if venue.instruments.filter(isin=isin).exists():
        raise Refusal(_("This ISIN is already admitted to %s.") % venue, code="duplicate", field="isin")
    if maturity <= venue.today():
        raise Invalid(_("This instrument has already matured."), field="maturity")
    if coupon < 0:
        raise Invalid(_("A coupon cannot be negative."), field="coupon")
    sizes = {key: lots.get(key) or setting.value(venue, segment) for key, setting in DEFAULT_LOTS.items()}
    terms = {"isin": isin, "name": name, "currency": currency, "maturity": maturity}
    instrument = Instrument(
        venue=venue,
        segment=segment,
        instrument_class=instrument_class,
        coupon=coupon,
        admitted_at=clock.now(),
        **terms,
        **sizes,
    )
    # The engine has the last word on which lots it can match.
    for event in Engine().apply(Define(for_engine(instrument))):
        if isinstance(event, Rejected):
            raise Invalid(event.reason, article=articles.lots_article)
    instrument.save()
    alert_market(venue.pk)
    after = {**terms, **sizes, "coupon": instrument.coupon_percent, "tick": instrument.tick_size, "segment": segment}
    audit_acts.ADMITTED.record(actor, instrument, after=after, article=articles.instruments_article)
    return instrument
