from apps.demo import cast, world
from apps.demo.script import Story, story
from apps.imports.actions import apply_import, preview
from apps.imports.registry import Source
from apps.moving_in.importers import MEMBERS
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
