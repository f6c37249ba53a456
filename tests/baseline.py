"""What every database test starts from, built once through the real actions.

A real installation (not a demo) with the demo's staff, and one venue per edition, whose code is the
edition's id. Each venue has the segments `main` and `second`, and one bond on `main`. `alpha` is a Market
Maker and `bravo` a Participant that may send Orders, on every segment. `newco` is registered and no more.
"""

from datetime import UTC, date, datetime

from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret

from apps.accounts.models import User
from apps.audit.actions import create_installation
from apps.core.access import COMMAND_LINE
from apps.demo import cast, world
from apps.notices.models import Notice, OutgoingEmail

BUILT_AT = datetime(2027, 1, 4, 9, tzinfo=UTC)
# A Friday, at 10:00 in Paris. Every market is open.
START = datetime(2027, 1, 15, 9, tzinfo=UTC)
ISIN = "FR0010371401"
BRAVO_ROLES = {
    "france-2020": "liquidity_provider",
    "france-legacy": "participant",
    "uk-2022": "price_taker",
    "domestic-2023": "price_taker",
    "domestic-2016": "price_taker",
}
EDITIONS = list(BRAVO_ROLES)


def build():
    create_installation(COMMAND_LINE, is_demo=False)
    world.hire_staff()
    for user in User.objects.all():
        TOTP.activate(user, generate_totp_secret())
    for key, country in (("alpha", "FR"), ("bravo", "DE"), ("newco", "IT")):
        world.register(key, f"{key.capitalize()} Example Bank", country)
    for number, edition in enumerate(EDITIONS):
        plan = cast.DemoVenue(
            code=edition,
            name=f"Venue {edition}",
            mic=f"TST{number}",
            city="Exampleton",
            currency="EUR",
            editions=(),
            segments=(
                ("main", "Main segment", f"TST{number}", "FR"),
                ("second", "Second segment", f"SEC{number}", "DE"),
            ),
            bonds=(cast.Bond(ISIN, "OAT 4% October 2038", "4", date(2038, 10, 25), "100", "main"),),
        )
        world.open_venue(plan, edition, date(2024, 1, 1))
        # One bond serves every edition, so the gilts-only one is told to treat it as a gilt.
        world.list_bonds(plan, is_gilt=True)
        world.join("alpha", edition, "market_maker")
        world.join("bravo", edition, BRAVO_ROLES[edition])
    # So that a test's outbox holds only what the test itself has caused.
    OutgoingEmail.objects.all().delete()
    Notice.objects.update(render_letter_at=None)
