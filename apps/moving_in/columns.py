"""The columns of a members' spreadsheet, under the headings that people give them."""

import gettext as catalogues
import re
from functools import cache

import pycountry
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.errors import Invalid
from apps.core.identifiers import clean_lei
from apps.reading import Column
from apps.reading.values import simplified

_USUAL_NAMES = {"uk": "GB", "greatbritain": "GB", "england": "GB", "holland": "NL", "thenetherlands": "NL", "el": "GR"}


@cache
def _country_codes() -> dict[str, str]:
    codes = {}
    languages = [catalogues.translation("iso3166-1", pycountry.LOCALES_DIR, [code]) for code in ("fr", "it", "de")]
    for country in pycountry.countries:
        names = [getattr(country, key, country.name) for key in ("name", "common_name", "official_name")]
        translated = [language.gettext(name) for language in languages for name in names]
        for name in (country.alpha_2, country.alpha_3, *names, *translated):
            codes[simplified(name)] = country.alpha_2
    return codes | _USUAL_NAMES


def _country(text: str) -> str:
    if simplified(text) not in _country_codes():
        raise Invalid(gettext("“%s” is not a country's name or ISO code.") % text)
    return _country_codes()[simplified(text)]


def _email(text: str) -> str:
    address = text.lower().removeprefix("mailto:")
    try:
        validate_email(address)
    except ValidationError:
        raise Invalid(gettext("“%s” is not an email address.") % text) from None
    return address


def _code(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9._-]{1,20}", text):
        raise Invalid(gettext("A code has up to 20 letters, digits, dots and hyphens."))
    return text.upper()


def _yes(text: str) -> bool:
    word = simplified(text)
    if word in ("yes", "y", "true", "1", "x", "oui", "si", "ja", "vrai", "vero", "wahr"):
        return True
    if word in ("no", "n", "false", "0", "non", "nein", "faux", "falso", "falsch"):
        return False
    raise Invalid(gettext("“%s” is neither yes nor no.") % text)


COLUMNS = (
    Column(
        "name",
        ["Firm", "Firm name", "Legal name", "Name", "Participant", "Member", "Company", "Société", "Raison sociale",
         "Ragione sociale", "Firma"],
        required=True,
    ),
    Column(
        "lei", ["LEI", "LEI code", "Legal Entity Identifier", "Code LEI", "Codice LEI"], required=True, clean=clean_lei,
        explanation=_("Rows with the same LEI are one firm."),
    ),
    Column(
        "country", ["Country", "Country code", "Pays", "Paese", "Land"], clean=_country,
        explanation=_("A name or an ISO code. Needed for a new firm."),
    ),
    Column(
        "address", ["Address", "Registered address", "Adresse", "Indirizzo", "Anschrift"], "text", max_length=500,
        explanation=_("Needed for a new firm."),
    ),
    Column(
        "code", ["Code", "Participant code", "Member code", "Identification code", "Codice"], clean=_code,
        explanation=_("If empty, the portal gives one."),
    ),
    Column(
        "since",
        ["Admitted on", "Admitted", "Admission date", "Date of admission", "Member since", "Since", "Date d'admission",
         "Data di ammissione", "Zulassungsdatum"],
        "date",
        explanation=_("If empty, the day of the import."),
    ),
    Column(
        "segment", ["Segment", "Market", "Segmento"],
        explanation=_("Its name, code or MIC, and one row for each. Not needed if the venue has only one."),
    ),
    Column("role", ["Role", "Ruolo", "Rolle", "Category"], explanation=_("Such as Market Maker.")),
    Column(
        "classes", ["Instrument Classes", "Instrument Class", "Classes"], max_length=1000,
        explanation=_("Separated by semicolons or commas. If empty, all."),
    ),
    Column(
        "contact_name", ["Contact", "Contact name", "Contact person", "Referente", "Ansprechpartner"], max_length=150,
        explanation=_("One row for each contact."),
    ),
    Column("contact_position", ["Position", "Contact position", "Job title", "Fonction", "Funktion"], max_length=150),
    Column("contact_email", ["Email", "Contact email", "Email address", "Mail", "Courriel"], clean=_email),
    Column("contact_phone", ["Telephone", "Phone", "Contact phone", "Tel", "Telefono", "Telefon"], max_length=40),
    Column(
        "invite", ["Invite", "Invite as administrator", "Administrator"], clean=_yes,
        explanation=_("Yes invites this contact to administer the firm, if it has no administrator yet."),
    ),
)  # fmt: skip
