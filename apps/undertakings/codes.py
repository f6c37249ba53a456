"""Checking short codes and long codes. No message repeats a value, since it may identify a person."""

import re
from datetime import date
from decimal import Decimal

import pycountry
from django.utils.translation import gettext as _
from stdnum.ee import ik
from stdnum.es import nif
from stdnum.is_ import kennitala
from stdnum.it import codicefiscale

from apps.core.errors import Invalid
from apps.core.identifiers import clean_lei
from apps.undertakings.models import ShortCode

LARGEST_SHORT_CODE = 2**32 - 1
# Regulation (EU) 2017/590 (RTS 22), Article 6 and Annex II.
_ONLY_CONCAT = {"AT", "DE", "FR", "HU", "IE", "LU"}
_NEVER_CONCAT = {"EE", "ES", "IS", "IT", "MT", "PL"}
_CHECKED_NUMBERS = {"EE": ik, "ES": nif, "IS": kennitala, "IT": codicefiscale}
_CONCAT = re.compile(r"[A-Z]{2}(\d{8})([A-Z][A-Z#]{4})([A-Z][A-Z#]{4})")
_LIKE_AN_IDENTIFIER = re.compile(r"\b[A-Za-z]{2}(?=(?:[A-Za-z#]*\d){5})[\w#+-]+")


def without_identifiers(text: str) -> str:
    return _LIKE_AN_IDENTIFIER.sub("…", text)


def holds_concat(text: str) -> bool:
    return _CONCAT.search(text.upper()) is not None


def clean_short_code(value: str | int | Decimal) -> int:
    digits = re.fullmatch(r"([0-9]{1,20})(\.0*)?", str(value))
    if digits is None or not 1 <= int(digits[1]) <= LARGEST_SHORT_CODE:
        raise Invalid(_("A short code is a whole number from 1 to %d.") % LARGEST_SHORT_CODE)
    return int(digits[1])


def clean_algorithm(text: str) -> str:
    code = text.strip().upper()
    if holds_concat(code):
        raise Invalid(_("This looks like a person's national identifier, and not an algorithm's."))
    if not re.fullmatch(r"[A-Z0-9][A-Z0-9._-]{0,49}", code):
        raise Invalid(_("An algorithm's identifier has up to 50 letters, digits, points, hyphens and underscores."))
    return code


def _check_concat(parts: re.Match[str], today: date) -> None:
    try:
        born = date.fromisoformat(parts[1])
    except ValueError:
        born = date.max
    if not date(1900, 1, 1) <= born < today:
        raise Invalid(_("Characters 3 to 10 of a CONCAT code are a date of birth, written YYYYMMDD."))
    if any("#" in name.rstrip("#") for name in (parts[2], parts[3])):
        raise Invalid(_("In a CONCAT code, # only pads the end of a name that has fewer than five letters."))


def clean_national_id(text: str, today: date) -> str:
    code = "".join(text.split()).upper()
    country = code[:2]
    if pycountry.countries.get(alpha_2=country) is None:
        raise Invalid(_("A national identifier begins with the two-letter code of the person's nationality."))
    if concat := _CONCAT.fullmatch(code):
        if country in _NEVER_CONCAT:
            raise Invalid(_("RTS 22 does not allow a CONCAT code for this nationality. Give the national number."))
        _check_concat(concat, today)
    elif country in _ONLY_CONCAT or "#" in code:
        raise Invalid(
            _(
                "A CONCAT code is needed, of 20 characters: the nationality, the date of birth as YYYYMMDD, and five "
                "letters each of the first name and the surname, without accents and padded with #."
            )
        )
    # Finnish and Latvian numbers have a sign in the middle.
    elif not re.fullmatch(r"[A-Z0-9+-]{5,35}" if country in ("FI", "LV") else r"[A-Z0-9]{5,35}", code):
        raise Invalid(_("A national identifier has 5 to 35 letters and digits, without punctuation."))
    elif country in _CHECKED_NUMBERS and not _CHECKED_NUMBERS[country].is_valid(code[2:]):
        raise Invalid(_("The length or check digit of this national number is wrong."))
    return code


def clean_long_code(kind: str, text: str, today: date) -> str:
    try:
        if kind == ShortCode.Kind.PERSON:
            return clean_national_id(text, today)
        return clean_lei(text) if kind == ShortCode.Kind.ENTITY else clean_algorithm(text)
    except Invalid as refusal:
        raise Invalid(without_identifiers(refusal.message), field="long_code") from None
