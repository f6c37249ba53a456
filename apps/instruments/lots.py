"""Which lots an instrument gets, and which it may have."""

from datetime import date

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _

from apps import engine
from apps.core.errors import Invalid
from apps.instruments.models import Instrument, Lots
from apps.instruments.operator_settings import BENCHMARK_MATURITY
from apps.venues.models import Venue


def for_engine(instrument: Instrument, lots: Lots) -> engine.Instrument:
    return engine.Instrument(
        instrument.isin,
        instrument.tick,
        *lots,
        quoted_in_yield=instrument.quoted_in_yield,
        segment=str(instrument.segment_id),
    )


def benchmark_maturity(venue: Venue) -> date:
    return BENCHMARK_MATURITY.value(venue) or venue.today() + relativedelta(years=10)


def rulebook_minimum(instrument: Instrument) -> int | None:
    """The size that follows from its type and maturity, in an edition that gives one."""
    for rule in instrument.edition.instruments.lots:
        if instrument.kind in rule.kinds and (
            not rule.beyond_benchmark_only or instrument.maturity > benchmark_maturity(instrument.venue)
        ):
            return rule.minimum
    return None


def check_lots(instrument: Instrument, lots: Lots) -> None:
    trading, rules = instrument.edition.trading, instrument.edition.instruments
    if lots.min_single_sided is not None and not trading.single_sided_minimum.value:
        raise Invalid(
            _("This rulebook has no separate minimum for Single-Sided Quotes."),
            article=trading.single_sided_minimum.article,
            field="min_single_sided",
        )
    least, fixed = rules.least_increment, rules.lots_are_fixed
    if least and lots.increment < least.value:
        sentence = _("The increment must be at least %s.") % f"{least.value:,}"
        raise Invalid(sentence, article=least.article, field="increment")
    if fixed and fixed.value:
        minimum = rulebook_minimum(instrument)
        for name, size in (("min_quote", minimum), ("min_trade", minimum), ("increment", least and least.value)):
            if size and getattr(lots, name) != size:
                raise Invalid(_("The rulebook fixes this size at %s.") % f"{size:,}", article=fixed.article, field=name)
    # The engine has the last word on which lots it can match.
    for event in engine.Engine().apply(engine.DefineInstrument(for_engine(instrument, lots))):
        if isinstance(event, engine.Rejected):
            raise Invalid(event.reason, article=trading.lots_article)
