import pytest

from apps.notices.queries import letters_about
from apps.participants.actions.roles import grant_request
from tests.baseline import BRAVO_ROLES, EDITIONS
from tests.channels import all_shown_to, both_ways
from tests.matching.desk import buy, offers, quote
from tests.participants.steps import ask_role, barred_from, change_role, exclude, resign, suspend
from tests.support import (
    a_pdf,
    bond,
    browser_of,
    firm_person,
    fresh,
    letter_text,
    membership,
    refusal,
    segment,
    staff,
    travel,
    venue,
)

pytestmark = pytest.mark.usefixtures("portal")


def held(edition="france-2020"):
    return {role.segment.code: role.role for role in membership("alpha", edition).current_roles}


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_granted_role_replaces_the_old_one_on_that_segment_only(edition):
    assert refusal(ask_role, "market_maker", edition).code == "no_change"
    change_role(BRAVO_ROLES[edition], edition)
    assert held(edition) == {"main": BRAVO_ROLES[edition], "second": "market_maker"}


@both_ways
def test_a_request_is_withdrawn_refused_and_at_last_granted(do):
    firm, officer = firm_person("alpha"), staff("membership")
    terms = {"segment": segment(), "role": "liquidity_provider"}
    assert "Primary Dealer" in do(firm, membership(), "request-role", **terms)
    for actor, slug, extra in (
        (firm, "withdraw-role-request", {}),
        (officer, "refuse-role", {"reasons": "Evidence expired"}),
        (officer, "grant-role", {"reasons": "Listed as an SVT"}),
    ):
        assert not do(firm, membership(), "request-role", uploads=a_pdf(), **terms)
        assert held()["main"] == "market_maker"
        assert "Grant or refuse" in all_shown_to(officer, membership())
        assert not do(actor, membership(), slug, request=membership().role_requests.last(), **extra)
    assert held()["main"] == "liquidity_provider"
    granted, refused = map(letter_text, letters_about(firm, membership())[:2])
    assert "Listed as an SVT" in granted
    assert "Evidence expired" in refused


def test_primary_dealer_status_is_shown_for_each_segment_and_only_to_those_who_read_the_file():
    change_role("liquidity_provider", "domestic-2023")
    assert refusal(ask_role, "liquidity_provider", "domestic-2023", "second").article == "1.1"
    link = membership("alpha", "domestic-2023").role_requests.get().files.get().get_absolute_url()
    readers = (firm_person("alpha"), firm_person("alpha", "trader"), firm_person("bravo"))
    assert [browser_of(each).get(link).status_code for each in readers] == [200, 404, 404]


def test_another_venues_segment_or_class_is_refused():
    foreign = list(venue("uk-2022").instrument_classes.all())
    assert "this venue's" in refusal(ask_role, "market_maker", instrument_classes=foreign).message
    assert ask_role("market_maker", instrument_classes=list(venue().instrument_classes.all()[:1])).state == "pending"


def test_a_firm_that_may_no_longer_quote_loses_its_quotes_but_can_still_send_orders(markets):
    listed = bond("domestic-2023")
    quote(on=listed)
    assert offers(on=listed)
    change_role("price_taker", "domestic-2023")
    assert buy("alpha", on=listed).killed
    assert (buy(on=listed).trades, refusal(quote, on=listed).code) == ([], "not_entitled")


def test_a_change_of_role_does_not_undo_a_resignation_and_the_segment_can_be_joined_again():
    suspension = suspend("uk-2022", segment=segment("main", "uk-2022"))
    resign("2027-04-16", "uk-2022", segment=segment("main", "uk-2022"))
    change_role("price_taker", "uk-2022")
    travel("2027-04-19 10:00")
    assert (held("uk-2022"), membership("alpha", "uk-2022").standing) == ({"second": "market_maker"}, "active")
    change_role("market_maker", "uk-2022")
    assert (set(held("uk-2022")), barred_from("uk-2022"), fresh(suspension).in_force) == (
        {"main", "second"},
        set(),
        False,
    )


def test_a_request_lapses_with_the_membership():
    request = ask_role("liquidity_provider", uploads=[a_pdf()])
    exclude()
    assert (fresh(request).state, refusal(grant_request, staff("membership"), request, "Met").code) == (
        "overtaken",
        "membership_ended",
    )
