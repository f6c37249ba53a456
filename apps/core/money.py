"""Amounts: integers in storage, `Decimal` at the edges, and read as people type them."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.errors import Invalid

MAX_AMOUNT = 10**15
_MULTIPLIERS = {
    **dict.fromkeys(["k", "thousand"], 10**3),
    **dict.fromkeys(["m", "mm", "mn", "mio", "mln", "million", "millions"], 10**6),
    **dict.fromkeys(["bn", "billion", "mld", "mrd"], 10**9),
    "": 1,
}
_AMOUNT = re.compile(r"(?P<sign>-?)\s*(?P<digits>[0-9][0-9.,\s']*?)\s*(?P<suffix>[a-z]*)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?P<mark>[., '])[0-9]{3}(?:(?P=mark)[0-9]{3})*")


def parse_amount(text: str) -> Decimal:
    """Reads `10 000 000`, `10.000.000,00`, `10,000,000.00` or `10m`, and asks about `10.000`."""
    typed = " ".join(text.split())
    plain = typed.lower().replace("\N{MINUS SIGN}", "-").replace("\N{RIGHT SINGLE QUOTATION MARK}", "'")
    unreadable = Invalid(_("“%s” is not an amount. Type it like 10 000 000 or 10m, without a currency.") % typed[:40])
    match = _AMOUNT.fullmatch(plain) if len(plain) <= 40 else None
    if match is None or match["suffix"] not in _MULTIPLIERS:
        raise unreadable
    digits, scale = match["digits"], _MULTIPLIERS[match["suffix"]]
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", digits):
        whole, fraction = re.split("[.,]", digits)
        raise Invalid(
            _("“%(typed)s” could mean %(large)s or %(small)s. Type the one you mean.")
            % {
                "typed": typed,
                "large": _spaced(Decimal(whole + fraction) * scale),
                "small": _spaced(Decimal(f"{whole}.{fraction}") * scale),
            },
            code="ambiguous_amount",
        )
    number = _read_digits(digits)
    if number is None:
        raise unreadable
    if number * scale >= MAX_AMOUNT:
        raise Invalid(_("“%s” is too large: an amount has at most 15 digits.") % typed)
    return -number * scale if match["sign"] else number * scale


def _read_digits(digits: str) -> Decimal | None:
    if digits.isdigit() or _GROUPED.fullmatch(digits):
        return Decimal(re.sub(r"\D", "", digits))
    split = re.fullmatch(r"(.+)([.,])([0-9]+)", digits)
    if split and split[2] not in split[1] and (split[1].isdigit() or _GROUPED.fullmatch(split[1])):
        return Decimal(re.sub(r"\D", "", split[1]) + "." + split[3])
    return None


def _spaced(amount: Decimal) -> str:
    return f"{amount.normalize():,f}".replace(",", " ")


def to_minor_units(amount: Decimal) -> int:
    hundredths = amount * 100
    if hundredths != hundredths.to_integral_value():
        raise Invalid(_("An amount of money has at most two decimals."))
    return int(hundredths)


def from_minor_units(minor_units: int) -> Decimal:
    return Decimal(minor_units).scaleb(-2)


def format_money(minor_units: int, currency: str) -> str:
    return f"{currency} {from_minor_units(minor_units):,.2f}"
