"""What an instrument's name gives away: its coupon, its kind and sometimes its maturity."""

import re
import unicodedata
from decimal import Decimal
from enum import StrEnum


class Kind(StrEnum):
    FIXED = "fixed"
    BILL = "bill"
    STRIP = "strip"
    INFLATION_LINKED = "inflation_linked"
    FLOATING = "floating"


_RATE = r"(?:(?P<whole>\d{1,2})[ -]+)?(?P<top>\d{1,2})/(?P<bottom>2|4|8|16|32)|(?P<plain>\d{1,2}(?:[.,]\d+)?|[.,]\d+)"
_NUMERIC_DATE = r"\d{4}-\d\d-\d\d|\d{1,2}[./-]\d{1,2}[./-](?:\d{4}|\d\d)"
_WITH_SIGN = re.compile(rf"(?<![\d/,+])(?<!\d\.)(?<!\+ )(?:{_RATE}) ?(?:%|pct\b|per ?cent\b|pc\b)", re.IGNORECASE)
# As dealers write it: FRTR 1 3/4 11/25/24.
_BEFORE_DATE = re.compile(rf"(?<=[^\W\d] )(?:{_RATE}) (?:{_NUMERIC_DATE}|\d\d/\d{{4}})(?![\d/])")
_DATE = re.compile(rf"(?<![\d/.,])(?:{_NUMERIC_DATE}|\d{{1,2}}(?:er|\.)?[ -]?[^\W\d]{{3,9}}\.?[ -]?(?:\d{{4}}|\d\d))\b")
# In order: a strip of a linked bond is a strip.
_KINDS = {
    Kind.STRIP: r"strips?\b|stripped|demembr",
    Kind.INFLATION_LINKED: r"index.?link|\binfl|indexee|indicizzat|indexiert|\blinker"
    r"|\b(oat|btp|btan|bund|dbr|obl) ?[€e]?i\b|\bbtp italia|\bukti\b|\bi/l\b",
    Kind.FLOATING: r"\bfloat|\bfrn\b|\bflr\b|\bcct|variab|euribor",
    Kind.BILL: r"\b(t|bu)?bills?\b|\bbot\b|\bb\.o\.t\b|\bbtf\b|\bletras?\b|unverzinslich"
    r"|interets? precompte|buon[oi] ordinari",
}
_ZERO_COUPON = r"\bzc\b|zero.?c(ou)?p|coupon zero|nullkupon|\bctz\b"


def _plain(text: str) -> str:
    """Without accents, and with 4¼ spelt 4 1/4."""
    spelt = unicodedata.normalize("NFKD", re.sub("([¼-¾⅐-⅞])", r" \1", text)).replace("\N{FRACTION SLASH}", "/")
    return " ".join("".join(char for char in spelt if not unicodedata.combining(char)).lower().split())


def _rate(match: re.Match[str] | None) -> Decimal | None:
    if match is None:
        return None
    if match["plain"]:
        return Decimal(match["plain"].replace(",", "."))
    if int(match["top"]) >= int(match["bottom"]):
        return None
    return int(match["whole"] or 0) + Decimal(match["top"]) / int(match["bottom"])


def read_rate(text: str) -> Decimal | None:
    """A cell such as `4,125`, `4 1/8` or `4¼ %`. No rate has a thousands separator."""
    if re.fullmatch(r"\d([.,]\d+)?[eE][-+]?\d{1,2}", text):
        return Decimal(text.replace(",", "."))
    if re.search(_ZERO_COUPON, _plain(text)) or _plain(text) == "zero":
        return Decimal(0)
    return _rate(re.fullmatch(rf"\+?(?:{_RATE}) ?%?", _plain(text)))


def coupon_in(name: str) -> Decimal | None:
    plain = _plain(name)
    if re.search(_ZERO_COUPON, plain):
        return Decimal(0)
    return _rate(_WITH_SIGN.search(plain) or _BEFORE_DATE.search(plain))


def date_in(name: str) -> str:
    """The last whole date, since a name that has two gives the issue's first."""
    return next(reversed(_DATE.findall(name)), "")


def kind_in(text: str) -> Kind | None:
    plain = _plain(text.replace("_", " "))
    return next((kind for kind, words in _KINDS.items() if re.search(words, plain)), None)
