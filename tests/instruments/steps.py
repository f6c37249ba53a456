from datetime import date

from apps.instruments.actions import Listing, admit_instruments
from apps.notices.queries import notices
from tests.matching.desk import trader
from tests.support import segment, staff, venue

INVENTED_ISINS = ("FR00EXAMPL13", "FR00EXAMPL21")
WHY = {"reason": "As the issuer asks"}


def listing(code="france-2020", **changed):
    terms = {
        "segment": segment("main", code),
        "instrument_class": venue(code).instrument_classes.first(),
        "isin": INVENTED_ISINS[0],
        "name": "Example bond",
        "currency": "EUR",
        "coupon": 0,
        "maturity": date(2032, 5, 25),
    }
    return Listing(**terms | changed)


def admitted(code="france-2020", **changed):
    return admit_instruments(staff("operations"), [listing(code, **changed)])[0]


def told(key, beginning):
    """A trader's notices whose titles begin so."""
    return list(notices(trader(key)).filter(title__startswith=beginning))
