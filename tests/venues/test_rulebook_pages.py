import html
from datetime import date

import pytest
from django.test import Client

from apps.discipline.timers import RESPONSE
from apps.rulebooks import Library
from apps.venues import actions, editions
from tests.baseline import EDITIONS
from tests.channels import both_ways, by_api
from tests.support import Api, a_case, browser_of, refusal, staff, travel, venue

pytestmark = pytest.mark.usefixtures("portal")


def drop_in(days):
    """The French rules as the operator's own, with another time to respond."""
    text = Library().source("france-2020").replace('id = "france-2020"', 'id = "house"')
    path = editions.library().extra_folder / "house.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_text(text.replace("[windows.case_response]\nlength = 10", f"[windows.case_response]\nlength = {days}"))
    return path


def days_to_respond():
    deadline = RESPONSE.latest(a_case())
    return (deadline.due_on - deadline.starts_on).days


@pytest.mark.parametrize("edition", EDITIONS)
def test_anyone_can_read_an_edition_with_its_articles(edition):
    article, days = {"france-legacy": ("2.8", 10), "domestic-2023": ("7.3.2(b)", 15)}.get(edition, ("7.3.2", 10))
    assert f"/editions/{edition}/" in Client().get("/editions/").text
    page = Client().get(f"/editions/{edition}/").text
    assert article in page
    assert f"{days} days" in page.replace("calendar ", "")
    window = Api().get(f"editions/{edition}/").json()["windows"]["case_response"]
    assert (window["article"], window["length"]) == (article, days)


def test_a_comparison_shows_the_differences_unless_all_is_asked_for():
    def compared(**query):
        return Client().get("/compare-editions/", query)

    assert compared().status_code == 200
    assert "Consob" in compared(left="france-2020", right="domestic-2023").text
    assert "Consob" not in compared(left="domestic-2023", right="domestic-2023").text
    assert "Consob" in compared(left="domestic-2023", right="domestic-2023", show="all").text
    assert "Consob" in Api().get("editions/france-2020/compare/domestic-2023/").text
    assert compared(left="none").status_code == Api().get("editions/none/").status_code == 404


def test_the_calculator_counts_with_a_venues_closures_if_asked():
    actions.close_day(staff("operations"), venue(), calendar="working", day=date(2027, 1, 20), reason="Strike")
    query = {"edition": "france-2020", "window": "admission_reply", "start": "2027-01-15"}
    assert "29 January 2027" in Client().get("/deadline-calculator/", query).text
    assert "1 February 2027" in Client().get("/deadline-calculator/", query | {"venue": venue().pk}).text
    counted = Api().get("deadline-calculator/", query | {"venue": venue().pk}).json()
    assert (counted["date"], counted["article"]) == ("2027-02-01", "3.2.1")


@pytest.mark.parametrize(
    ("changed", "cause"),
    [({"window": "appeal"}, "no such time limit"), ({"start": "2027-02-30"}, "real date"), ({"edition": "x"}, "valid")],
)
def test_the_calculator_says_what_is_wrong_with_a_question(changed, cause):
    query = {"edition": "france-2020", "window": "case_response", "start": "2027-01-15"} | changed
    assert cause in Client().get("/deadline-calculator/", query).text
    answer = Api().get("deadline-calculator/", query)
    assert answer.status_code == 400
    assert cause in answer.text


@both_ways
def test_an_edition_that_is_dropped_in_governs_new_matters_once_adopted(do):
    drop_in(21)
    assert "/editions/house/" in Client().get("/editions/").text
    assert not do(staff("administrator"), venue(), "adopt-edition", edition="house", effective_on="2027-01-18")
    assert days_to_respond() == 10
    travel("2027-01-18 10:00")
    assert days_to_respond() == 21


def test_a_faulty_edition_is_refused_naming_the_key_which_only_staff_see():
    drop_in('"ten"')
    admin, key = staff("administrator"), "windows.case_response.length"
    assert key in html.unescape(browser_of(admin).get("/editions/").text)
    assert "house" not in Client().get("/editions/").text
    assert key in by_api(admin, venue(), "adopt-edition", edition="house", effective_on="2027-01-18")
    assert key in refusal(actions.adopt_edition, admin, venue(), edition="house", effective_on=date(2027, 2, 1)).message


@pytest.mark.parametrize("later", [300, '"broken"', None])
def test_the_adopted_text_survives_its_file_being_changed_broken_or_removed(later):
    path = drop_in(21)
    actions.adopt_edition(staff("administrator"), venue(), edition="house", effective_on=date(2027, 1, 18))
    drop_in(later) if later else path.unlink()
    editions._adopted.cache_clear()
    travel("2027-01-18 10:00")
    assert days_to_respond() == 21
    assert Api().get("editions/house/").json()["windows"]["case_response"]["length"] == 21
    assert editions.changed_since_adoption() == (["house"] if later == 300 else [])


def test_a_refused_adoption_leaves_no_trace_of_the_text_that_it_read():
    admin = staff("administrator")
    drop_in(21)
    new = {"code": "new", "name": "New", "mic": "NEWV", "operator_name": "New", "operator_address": "Here"}
    refusal(actions.create_venue, admin, edition="house", effective_on=date(2027, 2, 1), **new)
    drop_in(300)
    created = actions.create_venue(admin, edition="house", effective_on=date(2027, 1, 1), **new)
    assert created.edition.windows["case_response"].length == 300
