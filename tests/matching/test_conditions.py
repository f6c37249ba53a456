"""No test here sweeps deadlines: the market obeys the clock and its instructions with no worker."""

from datetime import date

import pytest

from apps.audit.models import AuditEntry
from apps.matching import audit_acts
from apps.matching.models import Trade
from apps.participants.actions.resignation import resign, withdraw_resignation
from apps.participants.actions.suspension import lift
from apps.venues.actions import adopt_edition, change_setting, close_day
from tests.matching.desk import MILLION, book, buy, offers, quote, second_bond, suspend
from tests.support import bond, firm_person, membership, refusal, segment, staff, travel, venue

pytestmark = pytest.mark.usefixtures("markets")


@pytest.mark.parametrize(
    ("code", "zone", "hours"),
    [
        (
            "france-2020",
            "Europe/Paris",
            ["07:29:59", "07:30", "07:59:59", "08:00", "08:14:59", "08:15", "17:29:59", "17:30"],
        ),
        (
            "uk-2022",
            "Europe/London",
            ["06:29:59", "06:30", "06:59:59", "07:00", "07:14:59", "07:15", "16:29:59", "16:30"],
        ),
    ],
)
@pytest.mark.parametrize("day", ["2027-01-18", "2027-07-01"])
def test_phases_follow_the_local_clock(code, zone, hours, day):
    phases = []
    for time in hours:
        travel(f"{day} {time}", zone)
        phases.append(book(on=bond(code)).phase)
    assert phases == ["closed", "pre_market", "pre_market", "offer", "offer", "open", "open", "closed"]


@pytest.mark.parametrize("moment", ["2027-01-15 17:30", "2027-01-16 10:00", "2027-03-26 10:00"])
def test_nothing_is_entered_after_the_close_at_a_weekend_or_on_good_friday(moment):
    quote()
    travel(moment)
    for act in (buy, quote):
        refused = refusal(act)
        assert (refused.code, refused.article) == ("market_closed", "4.3.2")


def test_a_close_that_was_slept_through_still_clears_the_book():
    quote()
    travel("2027-01-18 10:00")
    assert buy().killed == 5 * MILLION
    quote()
    assert buy().trades[0].trading_day == date(2027, 1, 18)


def test_a_closure_shuts_the_market_for_its_day():
    travel("2027-01-15 18:00")
    assert book().phase == "closed"
    close_day(staff("operations"), venue(), calendar="trading", day=date(2027, 1, 18), reason="Works")
    travel("2027-01-18 10:00")
    assert refusal(quote).code == "market_closed"
    travel("2027-01-19 10:00")
    assert book().phase == "open"


@pytest.mark.parametrize(("suspended", "trades"), [(False, 1), (True, 0)])
def test_crossed_quotes_match_at_the_open_unless_a_firm_is_barred_by_then(suspended, trades):
    travel("2027-01-18 07:45")
    quote()
    quote("bravo", bid="99.55", offer="99.70")
    assert refusal(buy).code == "order_in_pre_market"
    assert not Trade.objects.exists()
    if suspended:
        suspend()
    travel("2027-01-18 08:15")
    assert book().phase == "open"
    assert Trade.objects.count() == trades


def test_in_the_offer_phase_orders_trade_but_quotes_do_not():
    travel("2027-01-18 08:00")
    quote()
    assert quote("bravo", bid="99.55", offer="99.70").trades == []
    assert len(buy().trades) == 1


def test_a_suspension_empties_the_book_and_refuses_the_firm_until_lifted():
    quote()
    suspension = suspend()
    assert buy().trades == []
    for refused in (refusal(quote), refusal(buy, "alpha")):
        assert (refused.code, refused.article) == ("firm_suspended", "3.5.2(b)")
        assert refused.message == "The firm is suspended from trading this instrument."
    quote(on=bond("uk-2022"))
    lift(staff("membership"), suspension, "Cleared")
    assert offers() == []
    quote()
    assert len(buy().trades) == 1


def test_a_suspension_from_one_segment_leaves_the_other_and_each_names_its_own_article():
    bund = second_bond()
    quote()
    quote(on=bund)
    suspend(segment=segment("second"))
    assert (offers(), offers(on=bund)) == ([("99.55", 20 * MILLION)], [])
    quote()
    suspend(ground="eligibility", segment=segment("main"))
    assert (refusal(quote).article, refusal(quote, on=bund).article) == ("3.5.2(a)", "3.5.2(b)")


def test_a_suspension_imposed_and_lifted_between_two_batches_still_withdraws_the_quotes():
    quote()
    lift(staff("membership"), suspend(), "A mistake")
    assert buy().trades == []
    assert AuditEntry.objects.get(act=audit_acts.QUOTES_REMOVED.code).article == "3.5.2(b)"
    quote()
    assert len(buy().trades) == 1


def test_lifting_one_of_two_suspensions_leaves_the_firm_barred():
    first = suspend()
    suspend(ground="eligibility")
    lift(staff("membership"), first, "Cleared")
    assert refusal(quote).article == "3.5.2(a)"


def test_a_suspension_ends_on_time():
    suspend(ground="precautionary", last_day=date(2027, 1, 18))
    travel("2027-01-18 17:29")
    assert refusal(quote).article == "3.5.3"
    travel("2027-01-19 07:30")
    quote()
    assert offers() == [("99.55", 20 * MILLION)]


def test_a_resignation_takes_effect_on_time(markets):
    resign(firm_person("alpha"), membership(), termination_date=date(2027, 4, 19))
    travel("2027-04-19 17:00")
    quote()
    assert markets["france-2020"].engine.suspensions() == []
    travel("2027-04-20 09:00")
    assert refusal(quote).code == "not_a_participant"
    assert buy().trades == []
    assert [bar.firm for bar in markets["france-2020"].engine.suspensions()] == [str(membership().firm_id)]


def test_a_withdrawn_resignation_bars_nobody():
    resignation = resign(firm_person("alpha"), membership(), termination_date=date(2027, 4, 19))
    quote()
    withdraw_resignation(firm_person("alpha"), resignation)
    travel("2027-04-20 09:00")
    quote()
    assert len(buy().trades) == 1


def test_a_new_edition_brings_its_rules_on_its_day():
    legacy, hidden = bond("france-legacy"), {"visible": 5 * MILLION}
    adopt_edition(staff("administrator"), legacy.venue, edition="france-2020", effective_on=date(2027, 1, 18))
    assert refusal(quote, on=legacy, **hidden).article == "5.5"
    travel("2027-01-18 10:00")
    quote(on=bond("france-legacy"), **hidden)
    assert offers(on=legacy) == [("99.55", 5 * MILLION)]


def test_switching_hidden_size_off_clears_the_book():
    quote(visible=5 * MILLION)
    change_setting(staff("administrator"), venue(), key="hidden_size", value="no")
    assert offers() == []
    assert refusal(quote, visible=5 * MILLION).article == "4.4.3"
