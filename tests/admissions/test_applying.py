from datetime import date

import pytest

from apps.accounts import actions as accounts
from apps.admissions import sections
from apps.admissions.actions import drafting, review, submitting
from apps.admissions.models import Application
from apps.admissions.questions import Draft
from apps.admissions.timers import REPLY
from apps.audit.models import AuditEntry
from apps.core.errors import Forbidden
from apps.core.money import from_minor_units
from apps.demo import world
from apps.notices.queries import letters_about
from apps.venues import actions as venues
from tests.baseline import EDITIONS
from tests.channels import all_shown_to, both_ways, by_api, by_page, filled_form, titles_in_inbox
from tests.support import (
    a_pdf,
    acts,
    api_of,
    at_once,
    browser_of,
    firm_of,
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


def drafted(edition="france-2020", **changed):
    return world.draft_application("newco", edition, "market_maker", **changed)


def submitted(edition="france-2020"):
    return world.submit("newco", drafted(edition))


def signature():
    return {"signatory": firm_of("newco").contacts.first().pk, "accepts": True, "documentation_version": "1.0"}


def fill_in(do, application):
    """Types the answers of Alpha's application to the same venue, with Newco's own contacts."""
    drafter, contact = firm_person("newco", "compliance"), firm_of("newco").contacts.first().pk
    model = Application.objects.get(firm=firm_of("alpha"), venue=application.venue)
    answers = model.answers | {"main_contact": contact, "compliance_contact": contact}
    answers |= {key: str(from_minor_units(answers[key])) for key in ("capital", "turnover") if key in answers}
    assert not do(drafter, application, "segments", segment=application.venue.segments.first(), role="market_maker")
    for section in sections.SECTIONS:
        if asked := section.asked(Draft(fresh(application))):
            given = {question.key: answers[question.key] for question in asked if question.key in answers}
            assert not do(drafter, application, section.key, **given)
    assert not do(drafter, application, "traders", name="Desk head", email="desk@newco.example", risk_limit="250m")
    for kind in sections.needed_attachments(Draft(fresh(application))):
        assert not do(drafter, application, "attachments", kind=kind.value, uploads=a_pdf(f"{kind.value}.pdf"))


@pytest.mark.parametrize(("do", "edition"), [(by_page, "france-2020"), *((by_api, each) for each in EDITIONS)])
def test_a_firm_fills_in_the_form_answers_a_question_and_is_admitted(do, edition):
    admin, officer = firm_person("newco"), staff("membership")
    assert not do(admin, "/applications/", "new", firm=firm_of("newco"), venue=venue(edition))
    application = firm_of("newco").applications.get()
    assert "Finish these first" in do(admin, application, "submit", **signature())
    fill_in(do, application)
    assert not do(admin, application, "submit", **signature())
    assert not do(officer, application, "request-information", items="Who audits you?\n\n")
    assert "The venue's questions" in do(admin, application, "submit", **signature())
    assert not do(admin, application, "answer", item=application.items.get(), answer="Example Auditors")
    assert not do(admin, application, "submit", **signature())
    assert not do(officer, application, "mark-complete")
    assert "do not stand as met" in do(officer, application, "admit")
    assert not do(officer, application, "confirm-criteria")
    left = [criterion.key for criterion in application.criteria.filter(outcome="")]
    assert not do(officer, application, "decide-criteria", criteria=left, outcome="met", reasons="Files read")
    assert not do(officer, application, "admit", reasons="Welcome")
    assert membership("newco", edition).role_names == "Market Maker"
    assert fresh(application).latest_submission().answers["capital"] == 850_000_000_00
    steps = [code.removeprefix("application.") for code in acts(application)]
    assert steps.count("criterion_decided") == application.criteria.count()
    steps = [step for step in steps if step not in ("drafted", "criterion_decided")]
    assert steps == ["started", "submitted", "information_requested", "submitted", "marked_complete", "admitted"]


def test_the_letter_of_admission_names_the_firm_its_code_and_its_role():
    application = submitted()
    assert refusal(review.admit, staff("membership"), application).code == "wrong_state"
    review.mark_complete(staff("membership"), application)
    admitted = review.admit(staff("membership"), application)
    text = letter_text(letters_about(firm_person("newco"), application).first())
    for words in ("Newco Example Bank is admitted", admitted.code, "Market Maker", "Article 3.2"):
        assert words in text
    assert letters_about(staff("membership"), application).filter(firm=None).count() == 1


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("late", [False, True])
def test_the_reply_is_in_time_until_its_last_day_ends(edition, late):
    """Received on Friday 15 January, and complete on Monday 18."""
    last_day, next_day, article = (
        ("2027-01-23", "2027-01-24", "2.3") if edition == "france-legacy" else ("2027-02-01", "2027-02-02", "3.2.1")
    )
    application = submitted(edition)
    assert (REPLY.latest(application) is not None) is (edition == "france-legacy")
    travel("2027-01-18 10:00")
    review.mark_complete(staff("membership"), application)
    travel(f"{next_day} 00:00" if late else f"{last_day} 23:59:59", application.zone.key)
    review.admit(staff("membership"), application)
    deadline = REPLY.latest(application)
    assert (str(deadline.due_on), deadline.article, deadline.met_late) == (last_day, article, late)


def test_the_page_shows_the_running_clock_with_its_article():
    application = submitted()
    review.mark_complete(staff("membership"), application)
    page = browser_of(firm_person("newco")).get(application.get_absolute_url()).text
    for words in ("Reply to the application", "3.2.1", "10 working days", "29 Jan"):
        assert words in page


@both_ways
def test_a_rejected_or_withdrawn_application_stops_the_clock_and_makes_room_for_another(do):
    first = submitted("france-legacy")
    assert refusal(drafted, "france-legacy").code == "duplicate"
    assert "required" in do(staff("membership"), first, "reject", reasons=" ")
    assert not do(staff("membership"), first, "reject", reasons="Too little turnover")
    assert "Too little turnover" in letters_about(firm_person("newco"), first).first().body
    second = submitted("france-legacy")
    assert not do(firm_person("newco"), second, "withdraw", reason="Changed plans")
    assert (REPLY.latest(first).state, REPLY.latest(second).state) == ("met", "cancelled")
    assert len(titles_in_inbox(staff("membership"), "Application withdrawn")) == 1


@both_ways
def test_removing_an_entry_reopens_its_section(do):
    application = drafted()
    assert not do(firm_person("newco"), application, "remove", trader=application.traders.get())
    assert submitting.unfinished(fresh(application)) == ["Traders"]


def test_a_member_cannot_apply_and_only_the_firms_administrator_submits():
    assert refusal(world.draft_application, "alpha", "france-2020", "market_maker").code == "already_member"
    application, terms = drafted(), {"signatory": firm_of("newco").contacts.first(), "documentation_version": "1.0"}
    assert isinstance(refusal(submitting.submit, firm_person("newco", "compliance"), application, **terms), Forbidden)
    submitting.submit(firm_person("newco"), application, **terms)
    change = (firm_person("newco"), application, "entity", {"group": "Example Group"})
    assert refusal(drafting.save_section, *change).code == "frozen"
    review.request_information(staff("membership"), application, ["Name your group"])
    assert drafting.save_section(*change).answers["group"] == "Example Group"


def test_a_save_that_a_colleague_overtook_shows_both_texts_and_can_be_repeated():
    application, browser = drafted(), browser_of(firm_person("newco"))
    url, form = filled_form(browser, application, "controls", controls="My wording")
    drafting.save_section(firm_person("newco", "compliance"), application, "controls", {"controls": "Their wording"})
    conflict = browser.post(url, form)
    assert conflict.status_code == 409
    assert all(text in conflict.text for text in ("My wording", "Their wording"))
    assert browser.post(url, form | {"version": int(form["version"]) + 1, "request_key": "again"}).status_code == 302
    assert fresh(application).answers["controls"] == "My wording"


def test_a_signatory_accepts_only_the_version_of_the_documentation_that_they_saw():
    application, key = drafted(), "membership_documentation_version"
    venues.change_setting(staff("administrator"), venue(), key=key, value="2.0")
    assert "documentation_changed" in by_api(firm_person("newco"), application, "submit", **signature())
    assert not by_api(firm_person("newco"), application, "submit", **signature() | {"documentation_version": "2.0"})


def test_a_firm_that_changed_its_name_after_submitting_is_not_admitted():
    application, firm = submitted(), firm_of("newco")
    review.mark_complete(staff("membership"), application)
    particulars = {"lei": firm.lei, "country": firm.country, "address": firm.address}
    accounts.change_firm(firm_person("newco"), firm, name="Another Example Bank", **particulars)
    assert refusal(review.admit, staff("membership"), application).code == "particulars_changed"
    accounts.change_firm(firm_person("newco"), firm, name="Newco Example Bank", **particulars)
    assert review.admit(staff("membership"), application).in_force


def test_a_draft_asks_the_questions_of_a_new_edition_and_a_submitted_form_keeps_its_own():
    application, admin = drafted(), firm_person("newco")
    venues.adopt_edition(staff("administrator"), venue(), edition="france-legacy", effective_on=date(2027, 1, 18))
    venues.adopt_edition(staff("administrator"), venue(), edition="uk-2022", effective_on=date(2027, 2, 1))
    travel("2027-01-18 10:00")
    assert "Capital" in by_api(admin, application, "submit", **signature())
    assert "Monthly turnover" in browser_of(admin).get(f"{application.get_absolute_url()}capital/").text
    answers = Application.objects.get(firm=firm_of("alpha"), venue=venue("france-legacy")).answers
    for section in sections.applicable(Draft(fresh(application))):
        if section.questions and section.missing(Draft(fresh(application))):
            given = {q.key: answers[q.key] for q in section.questions if q.key in answers}
            drafting.save_section(admin, application, section.key, given)
    assert not by_api(admin, application, "submit", **signature())
    travel("2027-02-02 10:00")
    assert fresh(application).edition.id == "france-legacy"


def test_the_venue_cannot_see_a_draft_even_in_the_audit_trail():
    application, officer = drafted(registration_number="UNSENT-NUMBER"), staff("membership")
    assert browser_of(officer).get(application.get_absolute_url()).status_code == 404
    assert api_of(officer).get(f"applications/{application.pk}/").status_code == 404
    assert application.reference not in browser_of(officer).get("/applications/").text
    assert "UNSENT" not in str(list(AuditEntry.objects.values()))
    world.submit("newco", application)
    assert "UNSENT-NUMBER" in all_shown_to(officer, application)


def test_changes_made_for_the_venue_reach_it_only_when_submitted_again():
    application, admin, officer = submitted(), firm_person("newco"), staff("membership")
    review.request_information(officer, application, ["Who audits you?"])
    drafting.answer_item(admin, application.items.get(), "UNSENT-ANSWER")
    drafting.save_section(admin, application, "entity", {"group": "UNSENT-GROUP"})
    drafting.attach(admin, application, kind="other", uploads=[a_pdf("UNSENT-FILE.pdf")])
    drafting.set_seat(admin, application, segment=segment(), role="liquidity_provider")
    file_url = application.attachments.last().document.get_absolute_url()
    assert "UNSENT" not in all_shown_to(officer, application) + str(list(AuditEntry.objects.values()))
    assert browser_of(officer).get(file_url).status_code == 404
    world.submit("newco", application)
    shown = all_shown_to(officer, application)
    assert all(f"UNSENT-{part}" in shown for part in ("ANSWER", "GROUP", "FILE"))
    assert browser_of(officer).get(file_url).status_code == 200


@pytest.mark.committed
@pytest.mark.parametrize("channel", ["page", "api", "api with a key"])
def test_the_same_submission_posted_twice_at_once_makes_one_application(channel):
    application, admin = drafted(), firm_person("newco")
    if channel == "page":
        clients, headers, statuses = [browser_of(admin), browser_of(admin)], {}, [302, 302]
        url, data = filled_form(clients[0], application, "submit", **signature())
    else:
        clients, url, data = [api_of(admin), api_of(admin)], f"applications/{application.pk}/submit/", signature()
        headers, statuses = ({}, [200, 409]) if channel == "api" else ({"Idempotency-Key": "once"}, [200, 200])
    answers = at_once(*(lambda client=client: client.post(url, data, headers=headers) for client in clients))
    assert sorted(answer.status_code for answer in answers) == statuses
    assert firm_of("newco").applications.get().submissions.count() == 1
    assert len(titles_in_inbox(staff("membership"), "New application: Newco")) == 1


@pytest.mark.committed
def test_two_colleagues_starting_at_once_share_one_application():
    clients = [api_of(firm_person("newco", role)) for role in ("admin", "compliance")]
    data = {"firm": firm_of("newco").pk, "venue": venue().pk}
    answers = at_once(*(lambda client=client: client.post("applications/", data) for client in clients))
    assert sorted(answer.status_code for answer in answers) == [201, 409]
    assert firm_of("newco").applications.count() == 1
