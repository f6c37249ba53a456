from apps.brokers import actions
from apps.demo import world
from apps.demo.script import Story, story
from apps.demo.world import firm_person, membership_of


@story
def reporting_broker() -> Story:
    yield 123
    broker = world.new_member("romeo", "uk", "reporting_broker")
    yield 90
    actions.authorise(firm_person("alpha"), principal=membership_of("alpha", "uk"), broker=broker)
    given = actions.authorise(firm_person("foxtrot"), principal=membership_of("foxtrot", "uk"), broker=broker)
    yield 30
    actions.revoke(firm_person("foxtrot"), given, reason="We now register our trades ourselves.")
