from datetime import date

import pytest

from apps.accounts.actions import change_firm
from apps.admissions.actions.drafting import start_application
from apps.demo import world
from tests.participants.steps import barred_from, exclude, resign, sanction
from tests.support import a_case, api_of, firm_of, firm_person, membership, refusal, travel, venue

pytestmark = pytest.mark.usefixtures("portal")


def apply_again(edition="france-2020"):
    return start_application(firm_person("alpha"), firm=firm_of("alpha"), venue=venue(edition))


def excluded_as_a_sanction(edition="france-2020"):
    case = a_case("alpha", edition)
    travel("2027-02-01 10:00")
    sanction(case, "exclusion")
    return case


@pytest.mark.parametrize("edition", ["france-2020", "uk-2022", "domestic-2016"])
def test_a_disciplinary_exclusion_bars_an_application_for_a_year(edition):
    zone = excluded_as_a_sanction(edition).zone.key
    travel("2028-02-01 23:59:59", zone)
    refused = refusal(apply_again, edition)
    assert (refused.code, refused.article) == ("readmission_bar", "7.3.6")
    travel("2028-02-02 00:00", zone)
    assert world.join("alpha", edition, "market_maker").standing == "active"
    assert barred_from(edition) == set()


def test_there_is_no_wait_under_the_2023_rules_or_after_an_exclusion_that_is_no_sanction():
    excluded_as_a_sanction("domestic-2023")
    exclude("france-2020")
    assert apply_again("domestic-2023").state == apply_again("france-2020").state == "draft"


@pytest.mark.parametrize(
    ("edition", "last_day", "barred"),
    [
        ("france-2020", 15, False),
        ("france-2020", 16, True),
        ("france-2020", 30, True),
        ("uk-2022", 30, True),
        ("domestic-2016", 30, False),
    ],
)
def test_leaving_during_a_disciplinary_suspension_starts_the_wait(edition, last_day, barred):
    resign("2027-04-16", edition)
    case = a_case("alpha", edition)
    travel("2027-03-01 10:00")
    sanction(case, "suspension", last_day=date(2027, 4, last_day))
    travel("2027-04-19 10:00")
    if barred:
        assert refusal(apply_again, edition).details == {"barred_until": "2028-03-01"}
    else:
        assert apply_again(edition).state == "draft"


def test_the_bar_follows_the_lei_to_a_firm_that_registers_again():
    excluded_as_a_sanction()
    newco = firm_of("newco")
    change_firm(
        firm_person("newco"), newco, name=newco.name, lei=firm_of("alpha").lei, country="IT", address=newco.address
    )
    assert refusal(world.join, "newco", "france-2020", "market_maker").code == "readmission_bar"


def test_the_api_keeps_the_bar_from_those_who_do_not_read_the_file():
    excluded_as_a_sanction()
    for role, shown in (("admin", "2028-02-01"), ("trader", None)):
        assert api_of(firm_person("alpha", role)).get(f"memberships/{membership().pk}/").json()["barred_until"] == shown
