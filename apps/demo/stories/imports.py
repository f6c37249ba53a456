import json
from datetime import timedelta

from apps.demo import cast, world
from apps.demo.script import Story, story
from apps.imports.actions import apply_import, preview
from apps.imports.registry import Source
from apps.moving_in.importers import MEMBERS
from apps.reference.importers import LEI_RECORDS, RATES
from apps.venues.models import Venue

_HEADINGS = "Firm;LEI;Country;Address;Member since;Segment;Role;Contact;Email\n"


def _row(word: str, country: str, segment: str, role: str) -> str:
    firm = f"{word.capitalize()} Example Bank;{cast.invented_lei(word)};{country};1 Example Road;14/03/2018"
    return f"{firm};{segment};{role};Head of markets;markets@{word}.example\n"


@story
def members_moved_in() -> Story:
    officer, venue = world.staff("membership"), Venue.objects.get(code="domestic")
    yield 155
    sheet = (
        _HEADINGS + _row("victor", "Germany", "Germany", "Market Maker") + _row("xray", "AT", "Austria", "Price Taker")
    )
    apply_import(officer, preview(officer, MEMBERS, Source(sheet.encode(), venue=venue), "members.csv"))
    yield 4
    faulty = _HEADINGS + _row("yankee", "Italia", "Germany", "Dealer") + _row("zulu", "Spain", "Austria", "Price Taker")
    preview(officer, MEMBERS, Source(faulty.encode(), venue=venue), "more members.csv")


def _lei_record(key: str, status: str, renewal_in_days: int) -> dict[str, object]:
    name, country, _story = cast.FIRMS[key]
    renewal = world.today() + timedelta(days=renewal_in_days)
    return {
        "attributes": {
            "lei": cast.invented_lei(key),
            "entity": {"legalName": {"name": name}, "legalAddress": {"country": country}, "status": "ACTIVE"},
            "registration": {"status": status, "lastUpdateDate": str(world.today()), "nextRenewalDate": str(renewal)},
        }
    }


@story
def reference_data() -> Story:
    officer = world.staff("membership")
    yield 12
    # As the ECB published them for that day.
    rates = b"Date,USD,GBP,CZK,DKK\n2025-05-09,1.1252,0.8477,24.946,7.4604\n"
    apply_import(officer, preview(officer, RATES, Source(rates), "eurofxref.csv"))
    records = [
        _lei_record("alpha", "ISSUED", 300),
        _lei_record("bravo", "ISSUED", 250),
        _lei_record("echo", "LAPSED", -20),
    ]
    apply_import(officer, preview(officer, LEI_RECORDS, Source(json.dumps(records).encode()), "invented records.json"))
