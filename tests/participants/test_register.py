import pytest

from apps.accounts.actions import change_firm
from apps.deadlines.sweep import sweep
from tests.baseline import BRAVO_ROLES, EDITIONS
from tests.participants.steps import change_role, exclude, lift, notify, resign, suspend
from tests.support import api_of, browser_of, firm_of, firm_person, membership, segment, staff, travel, venue

pytestmark = pytest.mark.usefixtures("portal")


def read(actor, edition="france-2020", **query):
    return api_of(actor).get(f"registers/{venue(edition).pk}/", query).json()["results"]


def standings(actor, edition="france-2020", **query):
    return [entry["standing"] for entry in read(actor, edition, **query)]


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_member_reads_the_others_codes_and_roles_with_no_link_to_their_records(edition):
    reader, alpha, url = (
        firm_person("bravo", "trader"),
        membership("alpha", edition),
        f"/registers/{venue(edition).pk}/",
    )
    listed = [(entry["code"], {role["role"] for role in entry["roles"]}) for entry in read(reader, edition)]
    assert listed == [(alpha.code, {"market_maker"}), (membership("bravo", edition).code, {BRAVO_ROLES[edition]})]
    page = browser_of(reader).get(url).text
    assert alpha.code in page
    assert alpha.get_absolute_url() not in page
    assert alpha.firm.get_absolute_url() not in page
    assert (
        "Main segment: Market Maker (all classes)" in browser_of(reader).get(url, {"export": "csv"}).getvalue().decode()
    )


def test_a_firm_that_has_left_or_never_joined_cannot_read_it():
    url = f"/registers/{venue().pk}/"
    assert browser_of(firm_person("alpha")).get(url).status_code == 200
    exclude()
    for outsider in (firm_person("alpha"), firm_person("newco")):
        assert browser_of(outsider).get(url, {"on": "2027-01-10", "export": "csv"}).status_code == 404
        assert api_of(outsider).get(f"/api/v1{url}").status_code == 404


def test_a_suspension_shows_to_another_firm_only_if_the_others_were_told():
    suspend(legal_bar="Sealed")
    suspend("france-legacy")
    suspend("uk-2022", segment=segment("main", "uk-2022"))
    for edition in ("france-2020", "france-legacy"):
        assert standings(firm_person("bravo"), edition) == ["active", "active"]
        assert (
            standings(firm_person("alpha"), edition) == standings(staff("finance"), edition) == ["suspended", "active"]
        )
    assert standings(firm_person("bravo"), "uk-2022") == ["partly_suspended", "active"]


def test_a_past_day_reads_the_same_after_every_kind_of_change():
    imposed, firm, reader = suspend(), firm_of("alpha"), firm_person("bravo")
    then = read(reader)
    travel("2027-01-16 00:00")
    lift(imposed)
    change_role("liquidity_provider")
    change_firm(staff("membership"), firm, name="Aardvark", lei=firm.lei, country="BE", address="Here", reason="Merger")
    assert [entry["name"] for entry in read(reader, role="liquidity_provider", search="aard")] == ["Aardvark"]
    exclude()
    assert (read(reader, on="2027-01-15"), len(read(reader)), read(reader, on="2027-01-03")) == (then, 1, [])


def test_a_late_worker_changes_no_past_day():
    notify()
    resign("2027-04-20")
    travel("2027-04-25 10:00")
    for _round in range(2):
        days = [standings(firm_person("bravo"), on=f"2027-04-{day}")[:-1] for day in (15, 16, 20, 21)]
        assert days == [["active"], ["suspended"], ["suspended"], []]
        sweep()


def test_a_future_day_is_refused():
    url, reader = f"/registers/{venue().pk}/", staff("auditor")
    assert "today or an earlier day" in browser_of(reader).get(url, {"on": "2027-01-16"}).text
    assert api_of(reader).get(f"/api/v1{url}", {"on": "2027-01-16"}).status_code == 400
    assert len(read(reader, on="2027-01-15")) == 2
