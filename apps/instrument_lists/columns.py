"""Which column of a publisher's list holds what."""

import re
from collections.abc import Mapping, Sequence

from django.utils.translation import gettext_lazy as _

from apps.reading import Column
from apps.reading.values import simplified

# The terse names are those of ISO 20022, as in ESMA's reference data.
COLUMNS = (
    Column("isin", ["ISIN", "ISIN code", "Code ISIN", "Codice ISIN"], required=True),
    Column(
        "name",
        ["Name", "Libellé", "Descrizione", "Bezeichnung", "Instrument name", "Security name", "FullNm", "Description",
         "Nom", "Nome", "Denominazione", "Titre", "Titolo", "Wertpapier", "Anleihe", "Emprunt", "Ligne", "Security",
         "Instrument", "Bond", "Gilt", "ShrtNm"],
    ),
    Column(
        "coupon",
        ["Coupon", "Taux", "Cedola", "Kupon", "Coupon rate", "Cedola annua", "Zinssatz", "Interest rate", "Fxd", "Cpn",
         "Tasso", "Zins", "Rate"],
        explanation=_("A year's rate. Without it, the name must give the coupon, or show a bill or a strip."),
    ),
    Column(
        "maturity",
        ["Maturity date", "Échéance", "Scadenza", "Fälligkeit", "Redemption date", "Date d'échéance",
         "Data di scadenza", "Data scadenza", "MtrtyDt", "Maturity", "Maturité", "Redemption"],
        explanation=_("Without it, the name must give the whole date."),
    ),
    Column(
        "issued_on",
        ["First issue date", "Date d'émission", "Data emissione", "Emissionsdatum", "Issue date", "Erstemission"],
    ),
    Column(
        "first_coupon",
        ["First coupon date", "Date du premier coupon", "Data prima cedola", "Erster Zinstermin",
         "First dividend date"],
        explanation=_("Needed only for a bond that is still in a long first period."),
    ),
    Column(
        "currency",
        ["Currency", "Devise", "Divisa", "Währung", "Waehrung", "NtnlCcy", "Ccy", "Valuta", "Currency code"],
        explanation=_("Without it, the currency of the ISIN's country, for the euro area and the United Kingdom."),
    ),
    Column(
        "type",
        ["Type", "Nature", "Tipo", "Art", "Instrument type", "Security type", "Kind", "Tipologia", "Tipo titolo",
         "Type de titre", "Wertpapierart", "Typ", "Coupon type"],
        explanation=_("Such as bill, strip, index-linked or floating. Without it, the name decides."),
    ),
    Column("cfi", ["CFI", "CFI code", "ClssfctnTp"], explanation=_("The ISO 10962 code, which can show the type.")),
    Column(
        "base_index",
        ["Base index", "Indice de base", "Indice base", "Basisindex"],
        explanation=_("A value here marks a bond as inflation-linked."),
    ),
)  # fmt: skip

_EXACT = {
    simplified(heading): (column.key, rank)
    for column in COLUMNS
    for rank, heading in enumerate([*column.headings, column.key])
}
_NOT_A_DATE = "bracket|band|bucket|year|anni|jahr|resid|rest|remain|yield|rend|price|prix|prezzo|kurs|amount|type"
# For other headings: what one must contain, and what it must not.
_PATTERNS = {
    "isin": ("^isin|isin$|isin(code|n)", "underly|undrlyg|sousjacent|sottostante|refrate"),
    "maturity": (
        "maturit|redemptiondate|echeance|scadenza|fa?e?llig|laufzeitende|dat.*(rimborso|remboursement)",
        f"{_NOT_A_DATE}|coupon|cedol|kupon|zins",
    ),
    "issued_on": ("issuedate|dateof(first)?issue|dat.*emission|emissions(tag|datum)", "last|dernier|ultim"),
    "coupon": (
        "coupon|cedol|kupon|zinssatz|nominalzins|verzinsung|interestrate|taux(facial|nominal|dinteret)"
        "|tasso(nom|.*int)",
        "dat|termin|freq|typ|tipo|next|prochain|prossim|accru|couru|rateo|period|semestr|amount|montant|importo|days"
        "|peryear|first|premier|prima|echeance|scadenza|godimento|stacco|month|bond|strip",
    ),
    "base_index": ("^base(rpi|cpi|index)", "date|month"),
    "name": ("name|^nom(e|d)|libell|bezeichnung|descri|denominazione", "issuer|emett|emitt|country|index"),
}


def recognise(heading: str, mapping: Mapping[str, str]) -> tuple[str, int] | None:
    """A column's key, and a rank: where two headings could mean the same, the lower wins."""
    plain = simplified(heading)
    for mapped, key in mapping.items():
        if simplified(mapped) == plain:
            return key, -1
    bare = simplified(re.sub(r"\(.*?\)|\[.*?\]|%", "", heading, flags=re.DOTALL))
    if bare in _EXACT:
        return _EXACT[bare]
    for key, (wanted, unwanted) in _PATTERNS.items():
        if len(bare) <= 40 and re.search(wanted, bare) and not re.search(unwanted, bare):
            return key, 100
    return None


def positions(headings: Sequence[str], mapping: Mapping[str, str]) -> dict[str, int]:
    """By column key."""
    found = [(match[1], at, match[0]) for at, heading in enumerate(headings) if (match := recognise(heading, mapping))]
    return {key: at for _rank, at, key in sorted(found, reverse=True)}
