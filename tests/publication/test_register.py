from datetime import date

import pytest
from django.test import Client

from apps.deadlines.sweep import sweep
from apps.discipline.actions import revisions
from apps.publication import actions, queries
from apps.publication.models import Publication
from tests.appeals.steps import change, decide, fined, pending, petition
from tests.channels import both_ways, titles_in_inbox
from tests.discipline.steps import CONTESTED, adopted, notice_naming, ripe
from tests.support import acts, firm_person, fresh, refusal, staff, travel

pytestmark = pytest.mark.usefixtures("portal")


def register():
    """As someone who is not signed in reads it."""
    entries = Client().get("/api/v1/sanctions/").json()["results"]
    assert ("Alpha Example Bank" in Client().get("/sanctions/").text) == bool(entries)
    return entries


def everything_public():
    return Client().get("/sanctions/").text + Client().get("/api/v1/sanctions/").text


def told_to_others(beginning="Sanction made public"):
    return len(titles_in_inbox(firm_person("bravo"), beginning))


def vary(case, **terms):
    revisions.vary_measure(staff("compliance"), fresh(case).decision, reason="Too harsh", article="8.2", **terms)


@pytest.mark.parametrize("worker", [sweep, lambda: None], ids=["running", "stopped"])
def test_an_unappealed_measure_is_public_from_the_second_at_which_fifteen_days_have_elapsed(worker):
    adopted(case := ripe(CONTESTED), "censure")
    travel("2027-02-16 23:59:59")
    worker()
    assert (register(), told_to_others()) == ([], 0)
    travel("2027-02-17 00:00:00")
    worker()
    assert [entry["published_at"] for entry in register()] == ["2027-02-16T23:00:00Z"]
    sweep()
    sweep()
    assert told_to_others() == 1
    assert acts(*queries.subjects_of(case)) == ["publication.published"]


def test_a_petition_in_the_last_second_holds_publication_and_one_a_second_later_does_not():
    timely = ripe(CONTESTED)
    travel("2027-01-15 10:00")
    late = ripe(CONTESTED)
    adopted(timely, "fine", fine=10_000_00)
    adopted(late, "censure")
    travel("2027-02-16 23:59:59")
    petition(timely)
    travel("2027-02-17 00:00:00")
    petition(late)
    travel("2027-06-01 10:00")
    sweep()
    assert ([entry["sanction"] for entry in register()], told_to_others()) == (["Written censure"], 1)


def test_after_an_appeal_the_measure_is_published_as_it_stands_ten_days_after_the_decision():
    appeal = pending()
    travel("2027-02-20 10:00")
    decide(appeal, "varied", fine=11_000_00, loser="venue")
    change(appeal, "varied", fine=11_000_00)
    travel("2027-03-02 23:59:59")
    sweep()
    assert register() == []
    travel("2027-03-03 00:00:00")
    (entry,) = register()
    assert ("11" in entry["sanction"], entry["standing"], entry["corrections"]) == (True, "stands", [])


def test_a_measure_annulled_before_its_day_is_never_published():
    change(decide(pending(), "annulled"), "annulled")
    travel("2027-06-01 10:00")
    sweep()
    assert (register(), told_to_others(), told_to_others("Correction")) == ([], 0, 0)
    assert refusal(actions.request_full_text, firm_person("alpha"), Publication.objects.get()).article == "7.4.3"


def test_an_annulment_after_the_day_is_a_correction_even_if_the_worker_was_stopped():
    appeal = decide(pending(), "annulled")
    travel("2027-02-12 00:00:00")
    change(appeal, "annulled")
    (entry,) = register()
    assert (entry["standing"], entry["corrections"][0]["made_on"]) == ("annulled", "2027-02-12")
    assert (told_to_others(), told_to_others("Correction")) == (1, 1)


def test_the_fifteen_days_for_a_measure_on_silence_run_from_its_letter_however_late_the_worker():
    notice_naming("censure")
    travel("2027-03-01 10:00")
    sweep()
    travel("2027-03-16 23:59:59")
    assert register() == []
    travel("2027-03-17 00:00:00")
    assert len(register()) == 1


@pytest.mark.parametrize("edition", ["france-2020", "uk-2022", "domestic-2016"])
def test_a_private_censure_is_never_published(edition):
    adopted(ripe(edition), "censure")
    travel("2028-01-01 10:00")
    sweep()
    assert (register(), Publication.objects.count(), told_to_others()) == ([], 0, 0)


@pytest.mark.parametrize(("means", "notices"), [("register", 0), ("notice", 1)])
def test_elsewhere_a_sanction_is_published_by_the_means_that_the_decision_specifies(means, notices):
    case = fined("france-2020", publication_means=means, reasons="UNPUBLISHED reasons")
    assert (len(register()), told_to_others()) == (1, notices)
    for private in ("UNPUBLISHED", case.reference, case.summary, case.allegation):
        assert private not in everything_public()
    assert not {"id", "case", "firm"} & set(register()[0])


def test_a_suspension_that_starts_later_is_published_then_and_corrected_when_revoked():
    case = ripe("france-2020")
    adopted(case, "suspension", effective_on=date(2027, 2, 8), last_day=date(2027, 2, 28))
    travel("2027-02-07 23:59:59")
    assert register() == []
    travel("2027-02-08 00:00:00")
    assert register()[0]["standing"] == "stands"
    revisions.revoke_suspension(staff("compliance"), case, "Remedied")
    assert register()[0]["standing"] == "revoked"


def test_a_variation_is_published_as_a_correction_unless_it_leaves_a_private_censure():
    case = fined("france-2020")
    actions.request_full_text(firm_person("alpha"), Publication.objects.get())
    vary(case, fine=5_000_00)
    assert (register()[0]["standing"], "varied to: Fine" in register()[0]["full_text"]) == ("varied", True)
    vary(case, measure="censure")
    (entry,) = register()
    assert (entry["standing"], len(entry["corrections"]), entry["full_text"]) == ("withdrawn", 2, "")
    assert "censure" not in everything_public().lower()


@both_ways
def test_the_full_text_that_the_firm_asks_for_appears_with_the_sanction_and_not_before(do):
    fined(reasons="THE REASONS")
    assert not do(firm_person("alpha"), Publication.objects.get(), "request-full-text")
    assert "THE REASONS" not in everything_public()
    travel("2027-02-17 00:00:00")
    assert all(words in register()[0]["full_text"] for words in ("THE REASONS", "Finding on impact"))
    assert "THE REASONS" in Client().get("/sanctions/").text


@both_ways
def test_an_officer_publishes_the_full_text_only_on_a_recorded_request(do):
    fined(reasons="THE REASONS")
    travel("2027-02-17 10:00")
    entry, officer = Publication.objects.get(), staff("compliance")
    assert refusal(actions.request_full_text, officer, entry).article == "7.4.3"
    assert refusal(actions.request_full_text, firm_person("bravo"), entry).code == "forbidden"
    assert not do(officer, entry, "request-full-text", requested_by="Example Authority", evidence="Letter 7")
    assert "THE REASONS" in everything_public()
    assert "Example Authority" not in everything_public()


def test_the_register_is_in_everyones_menu_and_can_be_searched():
    fined("uk-2022")
    assert 'href="/sanctions/"' in Client().get("/accounts/login/").text + Client().get("/", follow=True).text
    for query, found in (({"search": "alpha"}, True), ({"search": "bravo"}, False), ({"search": "\0"}, False)):
        assert ("Alpha Example Bank" in Client().get("/sanctions/", {"page": "x", **query}).text) == found
