from datetime import date

import pytest

from apps.core.errors import Forbidden
from apps.deadlines.operator_settings import REMINDER_DAYS
from apps.venues import actions
from tests.channels import both_ways
from tests.support import a_case, acts, api_of, browser_of, firm_person, fresh, refusal, staff, travel, venue

pytestmark = pytest.mark.usefixtures("portal")
PARTICULARS = {"name": "New venue", "mic": "newv", "operator_name": "New Ltd", "operator_address": "1 New Street"}


@both_ways
def test_an_administrator_sets_up_a_venue_with_a_segment_and_a_class(do):
    admin, terms = staff("administrator"), {"code": "New", "edition": "uk-2022", **PARTICULARS}
    assert "must already be in force" in do(admin, "/venues/", "new", effective_on="2027-01-16", **terms)
    assert not do(admin, "/venues/", "new", effective_on="2027-01-15", **terms)
    assert "already in use" in do(admin, "/venues/", "new", effective_on="2027-01-15", **terms)
    new = venue("new")
    assert "already in use" in do(admin, new, "change", **PARTICULARS | {"mic": "TST0"})
    assert not do(admin, new, "change", **PARTICULARS | {"name": "Renamed"})
    assert "four letters or digits" in do(admin, new, "add-segment", code="gilts", name="Gilts", mic="GIL")
    assert not do(admin, new, "add-segment", code="gilts", name="Gilts", mic="GILT", country="GB")
    assert not do(admin, new, "change-segment", segment=new.segments.get(), name="UK gilts", mic="GILT")
    assert not do(admin, new, "add-class", name="Bills")
    assert "already in use" in do(admin, new, "add-class", name="bills")
    shown = api_of(admin).get(f"venues/{new.pk}/").json()
    assert (shown["name"], shown["mic"], shown["edition"]) == ("Renamed", "NEWV", "uk-2022")
    assert [each["name"] for each in shown["segments"] + shown["instrument_classes"]] == ["UK gilts", "Bills"]
    assert len(acts(new)) == 5


@both_ways
def test_an_edition_is_adopted_for_a_future_day_and_can_be_withdrawn_until_then(do):
    admin = staff("administrator")
    assert "future day" in do(admin, venue(), "adopt-edition", edition="uk-2022", effective_on="2027-01-15")
    assert not do(admin, venue(), "adopt-edition", edition="uk-2022", effective_on="2027-01-16")
    assert not do(admin, venue(), "withdraw-edition", term=venue().editions.last(), reason="A mistake")
    travel("2027-01-17 10:00")
    assert venue().edition.id == "france-2020"


def test_a_new_edition_starts_at_midnight_and_an_open_matter_keeps_its_own():
    admin = staff("administrator")
    actions.adopt_edition(admin, venue(), edition="domestic-2023", effective_on=date(2027, 2, 1))
    travel("2027-01-31 23:59:59")
    earlier = a_case()
    travel("2027-02-01 00:00")
    assert (fresh(earlier).edition.id, a_case().edition.id) == ("france-2020", "domestic-2023")
    assert refusal(actions.withdraw_edition, admin, venue().editions.last(), "Too late").code == "wrong_state"


@both_ways
def test_only_a_future_open_day_can_be_closed_and_it_can_be_reopened(do):
    operations, closure = staff("operations"), {"calendar": "trading", "reason": "Migration"}
    assert "Only future days" in do(operations, venue(), "close-day", day="2027-01-15", **closure)
    assert "closed already" in do(operations, venue(), "close-day", day="2027-03-26", **closure)
    assert not do(operations, venue(), "close-day", day="2027-01-18", **closure)
    assert "closed already" in do(operations, venue(), "close-day", day="2027-01-18", **closure)
    assert not do(operations, venue(), "reopen-day", closure=venue().closures.get(), reason="Postponed")
    assert not venue().closures.exists()


@both_ways
def test_a_setting_is_checked_and_applies_to_its_own_venue(do):
    admin, main = staff("administrator"), venue().segments.first()
    assert "“soon” is not a whole number" in do(admin, venue(), "change-setting", key="reminder_days", value="soon")
    assert "same for all" in do(admin, venue(), "change-setting", key="reminder_days", value="1", segment=main)
    assert not do(admin, venue(), "change-setting", key="reminder_days", value="1, 5")
    assert (REMINDER_DAYS.value(venue()), REMINDER_DAYS.value(venue("uk-2022"))) == ([5, 1], [14, 3])


def test_settings_are_shown_to_staff_alone_and_changed_by_the_administrator_alone():
    change = {"key": "board_email", "value": "board@venue.example"}
    assert isinstance(refusal(actions.change_setting, staff("operations"), venue(), **change), Forbidden)
    actions.change_setting(staff("administrator"), venue(), **change)
    for actor, sees in ((staff("operations"), True), (firm_person("alpha"), False)):
        assert (change["value"] in browser_of(actor).get(venue().get_absolute_url()).text) is sees
        assert (change["value"] in api_of(actor).get(f"venues/{venue().pk}/").text) is sees
