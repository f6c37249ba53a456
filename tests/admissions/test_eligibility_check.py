import pytest
from django.test import Client

from tests.baseline import EDITIONS

pytestmark = pytest.mark.usefixtures("portal")
ANSWERS = {
    "venue": "france-2020",
    "segment": "main",
    "role": "market_maker",
    "entity_type": "credit_institution",
    "authorised_in": "FR",
    "dealer_countries": ["FR"],
    "capital": "10.000.000,00",
    "meets": ["settlement", "clearing", "own_account", "fit_and_proper", "systems_controls", "conformance_test", "lei"],
}


def check(**changed):
    return Client().get("/api/v1/eligibility-check/", ANSWERS | changed)


def test_anyone_learns_which_criteria_are_met_with_their_articles():
    assert check().json()["verdict"] == "met"
    answer = check(capital="9 999 999", meets=ANSWERS["meets"][:-1]).json()
    failed = {each["key"]: each["article"] for each in answer["criteria"] if each["verdict"] == "not_met"}
    assert (answer["verdict"], failed) == ("not_met", {"capital": "3.1.2(c)", "lei": "3.1.2(h)"})
    assert "meets every criterion" in Client().get("/eligibility-check/", ANSWERS).text
    assert "does not meet every" in Client().get("/eligibility-check/", ANSWERS | {"capital": "9m"}).text


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_page_asks_only_what_the_edition_uses(edition):
    page = Client().get("/eligibility-check/", {"venue": edition}).text
    assert "not accepted" not in page
    assert ('name="turnover"' in page) is (edition == "france-legacy")
    assert ('name="group_consents"' in page) is (edition == "domestic-2023")
    assert ('name="dealer_countries"' in page) is (edition != "uk-2022")


@pytest.mark.parametrize(
    "wrong", [{"venue": "none"}, {"venue": "\0"}, {"role": "price_taker"}, {"capital": "10.000"}, {"segment": ""}]
)
def test_an_answer_that_cannot_be_read_is_named(wrong):
    response = check(**wrong)
    assert (response.status_code, set(response.json()["error"]["fields"])) == (400, set(wrong))
    assert "This was not accepted" in Client().get("/eligibility-check/", ANSWERS | wrong).text
