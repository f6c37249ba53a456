"""Reading a price or a rate as a person types it."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.errors import Invalid
from apps.engine import price_from_decimal


def read_price(text: str) -> int:
    """In millionths. A bond's price never needs a thousands separator, so a comma is a decimal mark."""
    if not re.fullmatch(r"-?[0-9]{1,6}([.,][0-9]+)?", text):
        raise Invalid(_("“%s” is not a number such as 99.55.") % text)
    try:
        return price_from_decimal(Decimal(text.replace(",", ".")))
    except ValueError as error:
        raise Invalid(str(error)) from None


def read_tick(text: str) -> int:
    if (tick := read_price(text)) <= 0:
        raise Invalid(_("The tick must be above zero."))
    return tick
