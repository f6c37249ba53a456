from datetime import date

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.errors import Invalid
from apps.core.fields import read_nominal
from apps.instruments.prices import read_tick
from apps.venues.settings_registry import Setting

_FOR_NEW = _("Given to a new instrument that is admitted without a value of its own.")

# By the instrument's field.
DEFAULT_LOTS = {
    "tick": Setting("tick", _("Tick"), read_tick, "0.01", _FOR_NEW, by_segment=True),
    "min_quote": Setting("min_quote", _("Minimum Quote Size"), read_nominal, "5 000 000", _FOR_NEW, by_segment=True),
    "min_trade": Setting("min_trade", _("Minimum Trading Size"), read_nominal, "5 000 000", _FOR_NEW, by_segment=True),
    "increment": Setting(
        "increment", _("Minimum Increment Quantity"), read_nominal, "500 000", _FOR_NEW, by_segment=True
    ),
}


def _read_optional_day(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        raise Invalid(gettext("Give a real date, written like 2037-05-25.")) from None


BENCHMARK_MATURITY = Setting(
    "benchmark_maturity",
    _("Maturity of the ten-year benchmark"),
    _read_optional_day,
    "",
    _("For a rulebook whose minimum sizes depend on it. If empty, it is taken to be ten years from today."),
)
