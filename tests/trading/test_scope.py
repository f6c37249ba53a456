import pytest

from apps.participants.actions import roles
from tests.matching.desk import buy, quote
from tests.support import bond, firm_person, membership, refusal, segment, staff, travel, venue

pytestmark = pytest.mark.usefixtures("markets")


def limit_bravo_to(name):
    classes = list(venue().instrument_classes.filter(name=name))
    terms = {"segment": segment(), "role": "liquidity_provider", "instrument_classes": classes}
    roles.grant_request(
        staff("membership"), roles.request_role(firm_person("bravo"), membership("bravo"), **terms), "Fine"
    )


def test_a_role_for_some_instrument_classes_trades_those_alone():
    quote()
    limit_bravo_to("Bills")
    assert refusal(buy).code == "not_entitled"
    limit_bravo_to(bond().instrument_class.name)
    assert buy().trades


def test_a_bond_does_not_trade_from_its_maturity():
    travel("2038-10-22 10:00")
    assert quote().id
    travel("2038-10-25 10:00")
    refused = refusal(quote)
    assert (refused.code, refused.article) == ("matured", "2.1")
