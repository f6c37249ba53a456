from datetime import date

import pytest

from apps.appeals import queries
from apps.appeals.actions import board as actions
from apps.appeals.models import Board
from apps.deadlines.sweep import sweep
from apps.deadlines.work_queue import tasks
from apps.demo.stories.appeals import board_member, seat_board
from tests.appeals.steps import decide, fined, pending, person, petition
from tests.channels import both_ways
from tests.discipline.steps import CONTESTED
from tests.support import fresh, refusal, staff, travel, venue

pytestmark = pytest.mark.usefixtures("portal")


@pytest.fixture
def terms():
    people = [person("appeals"), *(board_member(f"appeals{n}", f"Member {n}") for n in range(2, 6))]
    seats = {"standing": people[:3], "substitutes": people[3:], "chair": people[0]}
    return {"venue": venue(CONTESTED), "first_day": date(2027, 1, 15), "resolution": "Resolution 1", **seats}


def appoint(terms, **changed):
    return actions.appoint_board(staff("administrator"), **terms | changed)


def test_a_board_has_three_standing_members_two_substitutes_and_a_chair_all_independent(terms):
    standing, substitutes = terms["standing"], terms["substitutes"]
    for changed in (
        {"standing": standing[:2]},
        {"substitutes": substitutes[:1]},
        {"substitutes": standing[1:]},
        {"chair": substitutes[0]},
        {"substitutes": [substitutes[0], person("compliance")]},
    ):
        error = refusal(appoint, terms, **changed)
        assert (error.article, error.field) == ("7.5.1", *changed)
    assert refusal(appoint, terms, venue=venue("uk-2022")).code == "not_in_edition"
    assert appoint(terms).last_day == date(2030, 1, 14)
    assert refusal(appoint, terms, first_day=date(2030, 1, 14)).code == "terms_overlap"


def test_a_term_from_29_february_ends_on_28_february(terms):
    assert appoint(terms, first_day=date(2028, 2, 29)).last_day == date(2031, 2, 28)


@both_ways
def test_a_board_is_appointed_loses_its_chair_gets_a_replacement_and_is_renewed(do, terms):
    administrator, chair = staff("administrator"), terms["chair"]
    seats = {name: [each.pk for each in terms[name]] for name in ("standing", "substitutes")}
    assert not do(administrator, "/appeals-boards/", "new", **terms | seats | {"first_day": "2027-01-15"})
    board, appeal, successor = Board.objects.get(), petition(fined()), board_member("appeals6", "Successor")
    replacement = {"person": successor, "kind": "standing", "resolution": "Resolution 2"}
    assert refusal(actions.fill_seat, administrator, board, **replacement).code == "no_vacancy"
    assert not do(administrator, board, "vacate", seat=board.seats.get(person=chair), reason="Retired")
    assert not queries.appeals(staff("appeals")).exists()
    assert queries.appeals(staff("appeals4")).get() == appeal
    assert "Fill the vacancy first" in do(administrator, board, "renew-term", resolution="Resolution 3")
    assert not do(administrator, board, "replace", **replacement)
    assert not do(administrator, board, "name-chair", chair=successor, resolution="Resolution 2")
    assert (fresh(appeal).decider_id, fresh(board).last_day) == (successor.pk, date(2030, 1, 14))
    assert not do(administrator, board, "renew-term", resolution="Resolution 3")
    renewed = Board.objects.latest("pk")
    assert (renewed.first_day, renewed.last_day, renewed.chair) == (date(2030, 1, 15), date(2033, 1, 14), successor)


def test_members_serve_to_the_last_second_of_their_term_and_beyond_only_if_renewed():
    appeal = pending()
    travel("2030-01-14 23:59:59")
    assert queries.appeals(staff("appeals")).exists()
    travel("2030-01-15 00:00:00")
    assert not queries.appeals(staff("appeals")).exists()
    assert refusal(decide, appeal).code == "forbidden"
    actions.renew_board(staff("administrator"), Board.objects.get(), "Resolution 2")
    assert decide(appeal).state == "decided"


def test_a_petition_that_finds_no_board_is_put_before_the_one_appointed_later():
    appeal = petition(fined())
    assert "Appoint an Appeals Board to hear a petition" in [task.title for task in tasks(staff("administrator"))]
    seat_board(CONTESTED)
    assert queries.appeals(staff("appeals")).get() == appeal


def test_a_board_whose_term_is_to_come_gets_the_files_on_its_first_day(terms):
    appoint(terms, first_day=date(2027, 2, 5))
    appeal = petition(fined())
    assert not fresh(appeal).panel
    travel("2027-02-05 00:00")
    sweep()
    assert len(fresh(appeal).panel) == 3
