from apps.brokers import actions
from apps.demo import world
from apps.participants.actions.lifecycle import Seat, start_membership
from tests.support import firm_person, membership, staff, venue

UK = "uk-2022"


def a_broker(key="romeo"):
    firm, uk = world.register(key, f"{key.capitalize()} Example Brokers", "GB"), venue(UK)
    seats = [Seat(segment, "reporting_broker") for segment in uk.segments.all()]
    return start_membership(staff("membership"), firm, uk, uk.edition, seats, reason="", article="3.2.1")


def authorise(broker, key="alpha", venue_code=UK):
    return actions.authorise(firm_person(key), principal=membership(key, venue_code), broker=broker)
