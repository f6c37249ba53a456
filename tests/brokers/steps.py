from apps.brokers import actions
from apps.demo import world
from tests.support import firm_person, membership

UK = "uk-2022"


def a_broker(key="romeo"):
    world.register(key, f"{key.capitalize()} Example Brokers", "GB")
    return world.join(key, UK, "reporting_broker")


def authorise(broker, key="alpha", venue_code=UK):
    return actions.authorise(firm_person(key), principal=membership(key, venue_code), broker=broker)
