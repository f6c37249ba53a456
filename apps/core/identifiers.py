"""Checking LEIs, ISINs, BICs and IBANs, forgiving case and spaces."""

import re

import pycountry
from django.utils.translation import gettext as _
from stdnum import bic, iban, isin, lei

from apps.core.errors import Invalid


def _compact(text: str) -> str:
    return re.sub(r"[\s\-.]", "", text).upper()


def _checked(code: str, name: str, length: int, is_valid: bool) -> str:
    if len(code) != length or not (code.isascii() and code.isalnum()):
        raise Invalid(
            _("An %(name)s has %(length)d letters and digits; “%(code)s” does not.")
            % {"name": name, "length": length, "code": code[:40]}
        )
    if not is_valid:
        raise Invalid(_("The check digits of this %s do not match. One character is probably mistyped.") % name)
    return code


def clean_lei(text: str) -> str:
    code = _compact(text)
    return _checked(code, "LEI", 20, lei.is_valid(code) and code[-2:].isdigit())


def clean_isin(text: str) -> str:
    code = _compact(text)
    return _checked(code, "ISIN", 12, isin.is_valid(code))


def clean_currency(text: str) -> str:
    if pycountry.currencies.get(alpha_3=text.strip()) is None:
        raise Invalid(_("“%s” is not an ISO currency code such as EUR.") % text)
    return text.strip().upper()


def clean_bic(text: str) -> str:
    code = _compact(text)
    if not (code.isascii() and bic.is_valid(code)):
        raise Invalid(_("A BIC has 8 or 11 characters, of which the fifth and sixth are a country code."))
    return code


def clean_iban(text: str) -> str:
    code = _compact(text)
    if not (code.isascii() and iban.is_valid(code, check_country=False)):
        raise Invalid(_("This is not a valid IBAN: its country, length or check digits do not match."))
    return code
