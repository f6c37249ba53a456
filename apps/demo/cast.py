"""The demo's venues, bonds and firms. The bonds are real; the venues, firms and prices are invented."""

from datetime import date
from typing import NamedTuple

from stdnum.iso7064 import mod_97_10

from apps.core.access import Role


class Bond(NamedTuple):
    isin: str
    name: str
    coupon: str
    maturity: date
    price: str
    segment: str


class DemoVenue(NamedTuple):
    code: str
    name: str
    mic: str
    city: str
    currency: str
    editions: tuple[tuple[str, date], ...]
    # Code, name, MIC and issuing country.
    segments: tuple[tuple[str, str, str, str], ...]
    bonds: tuple[Bond, ...]


VENUES = (
    DemoVenue(
        "france",
        "Demo France",
        "DMFR",
        "Paris",
        "EUR",
        (("france-legacy", date(2016, 9, 1)), ("france-2020", date(2020, 6, 22))),
        (("oat", "French government bonds", "DMFR", "FR"),),
        (
            Bond("FR001400HI98", "OAT 2.75% February 2029", "2.75", date(2029, 2, 25), "100.35", "oat"),
            Bond("FR0013516549", "OAT 0% November 2030", "0", date(2030, 11, 25), "89.40", "oat"),
            Bond("FR0000187635", "OAT 5.75% October 2032", "5.75", date(2032, 10, 25), "113.90", "oat"),
            Bond("FR0010070060", "OAT 4.75% April 2035", "4.75", date(2035, 4, 25), "109.75", "oat"),
            Bond("FR0010371401", "OAT 4% October 2038", "4", date(2038, 10, 25), "102.60", "oat"),
            Bond("FR0010171975", "OAT 4% April 2055", "4", date(2055, 4, 25), "94.85", "oat"),
        ),
    ),
    DemoVenue(
        "uk",
        "Demo UK",
        "DMUK",
        "London",
        "GBP",
        (("uk-2022", date(2022, 10, 31)),),
        (("gilts", "Gilts", "DMUK", "GB"),),
        (
            Bond("GB00B24FF097", "4¾% Treasury Gilt 2030", "4.75", date(2030, 12, 7), "102.80", "gilts"),
            Bond("GB00BMV7TC88", "3¼% Treasury Gilt 2033", "3.25", date(2033, 1, 31), "94.70", "gilts"),
            Bond("GB00B52WS153", "4½% Treasury Gilt 2034", "4.5", date(2034, 9, 7), "100.65", "gilts"),
            Bond("GB00B3KJDS62", "4¼% Treasury Gilt 2039", "4.25", date(2039, 9, 7), "94.95", "gilts"),
        ),
    ),
    DemoVenue(
        "domestic",
        "Demo Domestic",
        "DMDO",
        "Rome",
        "EUR",
        (("domestic-2016", date(2016, 4, 4)), ("domestic-2023", date(2023, 11, 1))),
        (("germany", "Germany", "DMDE", "DE"), ("austria", "Austria", "DMAT", "AT")),
        (
            Bond("DE0001135176", "Bund 5.5% January 2031", "5.5", date(2031, 1, 4), "111.85", "germany"),
            Bond("DE0001135226", "Bund 4.75% July 2034", "4.75", date(2034, 7, 4), "113.55", "germany"),
            Bond("DE0001135275", "Bund 4% January 2037", "4", date(2037, 1, 4), "109.50", "germany"),
            Bond("AT0000A04967", "RAGB 4.15% March 2037", "4.15", date(2037, 3, 15), "108.20", "austria"),
        ),
    ),
)

# By the local part of the address.
STAFF = {
    "administrator": ("Venue administrator", Role.ADMINISTRATOR),
    "membership": ("Membership officer", Role.MEMBERSHIP_OFFICER),
    "compliance": ("First compliance officer", Role.COMPLIANCE_OFFICER),
    "compliance2": ("Second compliance officer", Role.COMPLIANCE_OFFICER),
    "operations": ("Market operations", Role.MARKET_OPERATIONS),
    "finance": ("Finance officer", Role.FINANCE),
    "appeals": ("Appeals Board member", Role.APPEALS_BOARD),
    "auditor": ("Auditor", Role.AUDITOR),
}
STAFF_DOMAIN = "venue.example"


class DemoFirm(NamedTuple):
    name: str
    country: str
    # What a visitor finds there, for the sign-in page.
    story: str


FIRMS = {
    "alpha": DemoFirm("Alpha Example Bank", "FR", "Market Maker on all three venues"),
    "bravo": DemoFirm("Bravo Example Securities", "DE", "Participant in good standing"),
    "charlie": DemoFirm("Charlie Example Markets", "IT", "Suspended for about six weeks"),
    "delta": DemoFirm("Delta Example Bank", "NL", "Has an open case to answer"),
    "echo": DemoFirm("Echo Example Capital", "ES", "Serving its notice of resignation"),
    "foxtrot": DemoFirm("Foxtrot Example Trading", "GB", "A sanction awaits approval"),
    "golf": DemoFirm("Golf Example Banque", "BE", "Has resigned and left"),
    "hotel": DemoFirm("Hotel Example Bank", "AT", "Application in draft"),
    "india": DemoFirm("India Example Securities", "IE", "Asked for more information"),
    "juliett": DemoFirm("Juliett Example Markets", "PT", "Application complete, awaiting a decision"),
    "kilo": DemoFirm("Kilo Example Bank", "FI", "Application just submitted"),
    "lima": DemoFirm("Lima Example Partners", "LU", "One application rejected, another withdrawn"),
    "mike": DemoFirm("Mike Example Bank", "SE", "Excluded after a long suspension"),
    "romeo": DemoFirm("Romeo Example Brokers", "GB", "Reporting Broker, authorised by one firm"),
    "treasury": DemoFirm("Example Debt Office", "FR", "A debt management office"),
}
# Its Quotes keep every book stocked.
HOUSE_MAKER = "alpha"


def invented_lei(word: str) -> str:
    """Valid check digits, under a prefix that no issuer of LEIs has."""
    stem = f"DEMO00{word.upper():0<12.12}"
    return f"{stem}{mod_97_10.calc_check_digits(stem)}"
