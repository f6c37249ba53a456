import pytest

from apps.accounts.actions import change_firm
from apps.admissions import archive
from apps.admissions.actions import assessing, drafting, review, submitting
from apps.admissions.models import FormPdf
from apps.demo import world
from apps.notices.queries import letters_about
from tests.admissions.test_applying import drafted, signature, submitted
from tests.channels import all_shown_to, both_ways, by_api, filled_form
from tests.participants.steps import sanction
from tests.reference.samples import import_file, lei_json
from tests.support import (
    a_case,
    a_pdf,
    acts,
    api_of,
    browser_of,
    firm_of,
    firm_person,
    fresh,
    letter_text,
    pdf_text,
    refusal,
    staff,
    travel,
    venue,
)

pytestmark = pytest.mark.usefixtures("portal")


def complete(**changed):
    application = world.submit("newco", drafted(**changed))
    review.mark_complete(staff("membership"), application)
    return application


def still_open(application):
    return {criterion.key for criterion in application.criteria.filter(outcome="")}


def page_of(actor, application):
    return browser_of(actor).get(application.get_absolute_url()).text


def import_dollar(day, rate):
    import_file("exchange-rates", f"Date,USD\n{day},{rate}\n".encode())


@both_ways
def test_a_failed_criterion_bars_admission_until_it_is_overridden_with_reasons(do):
    application, officer = complete(capital=9_999_999_99), staff("membership")
    assert "3.1.2(c)" in do(officer, application, "admit")
    assert not do(officer, application, "decide-criteria", criteria=["capital"], outcome="not_met")
    assert refusal(review.admit, officer, application).details == {"criteria": ["capital"]}
    override = {"criteria": ["capital"], "outcome": "met"}
    assert "Give reasons" in do(officer, application, "decide-criteria", **override)
    assert not do(officer, application, "decide-criteria", **override, reasons="The accounts show 12 million")
    assert acts(application).count("application.criterion_overridden") == 1
    assert not do(officer, application, "admit")
    assert refusal(assessing.decide_criteria, officer, application, **override, reasons="Late").code == "wrong_state"


def test_one_act_confirms_the_clear_criteria_and_leaves_those_that_need_judgement():
    application = world.send_in("newco", drafted(own_account="no"))
    assessing.confirm_clear(staff("membership"), application)
    to_judge = {"settlement", "clearing", "fit_and_proper", "systems_controls", "lei"}
    assert still_open(application) == {"own_account", *to_judge}
    assert acts(application).count("application.criterion_decided") == 3


def test_a_new_submission_reopens_only_what_changed_and_shows_the_change():
    application, admin, officer = submitted(), firm_person("newco"), staff("membership")
    read = assessing.evidence_version(application)
    review.request_information(officer, application, ["Newer accounts, please"])
    drafting.answer_item(admin, application.items.get(), "Attached")
    drafting.remove_entry(admin, application.attachments.get(kind="accounts"))
    drafting.attach(admin, application, kind="accounts", uploads=[a_pdf("Newer.pdf")])
    drafting.save_section(admin, application, "conformance", {"software": "Example Trader 5"})
    assert still_open(application) == set()
    world.send_in("newco", application)
    assert still_open(application) == {"capital", "conformance_test"}
    changes = api_of(officer).get(f"applications/{application.pk}/").json()["submissions"][1]["changes"]
    assert {(each["before"], each["after"]) for each in changes} == {
        ("Example Trader 4.2", "Example Trader 5"),
        ("Audited accounts or capital return.txt", ""),
        ("", "Newer.pdf"),
    }
    assert all(words in page_of(officer, application) for words in ("Example Trader 4.2", "Open again"))
    assert refusal(assessing.confirm_clear, officer, application, read).code == "stale"
    assessing.confirm_clear(officer, application, assessing.evidence_version(application))
    assert still_open(application) == set()


def test_capital_is_converted_once_there_is_a_rate_and_that_rate_stays_on_the_record():
    application, officer = complete(capital=12_500_000_00, capital_currency="USD"), staff("membership")
    assert "no ECB rate" in page_of(officer, application)
    import_dollar("2027-01-14", "1.25")
    assert refusal(review.admit, officer, application).code == "assessment_outdated"
    assert not by_api(officer, application, "reassess")
    assessing.confirm_clear(officer, application)
    travel("2027-01-28 10:00")
    import_dollar("2027-01-27", "1.30")
    assert review.admit(officer, application).in_force
    kept = api_of(officer).get(f"applications/{application.pk}/review/").json()["conversion"]
    assert (kept["amount"], kept["day"], kept["rates"]) == (10_000_000_00, "2027-01-14", {"USD": "1.25"})
    assert "14 January 2027: EUR 1 = USD 1.25" in page_of(officer, application)


def test_an_lei_that_lapses_during_the_review_is_flagged_to_both_sides_and_stops_admission():
    application, officer, firm = complete(), staff("membership"), firm_of("newco")
    import_file("lei-records", lei_json(firm.lei, "LAPSED", firm.name))
    for actor in (officer, firm_person("newco")):
        assert "LEI lapsed" in page_of(actor, application)
        assert "LEI lapsed" in api_of(actor).get(f"applications/{application.pk}/progress/").json()["lei_warning"]
    assert refusal(review.admit, officer, application).code == "assessment_outdated"
    assessing.reassess(officer, application)
    assert refusal(review.admit, officer, application).article == "3.1.2(h)"
    import_file("lei-records", lei_json(firm.lei, "ISSUED", firm.name, updated="2027-01-15"))
    assessing.reassess(officer, application)
    assessing.confirm_clear(officer, application)
    assert review.admit(officer, application).in_force


def test_a_bar_or_a_duplicate_on_the_same_lei_shows_to_the_officer_alone():
    case = a_case()
    travel("2027-02-01 10:00")
    sanction(case, "exclusion")
    admin, firm = firm_person("newco"), firm_of("newco")
    change_firm(admin, firm, name=firm.name, lei=firm_of("alpha").lei, country="IT", address=firm.address)
    application = submitted()
    for words in ("barred from re-admission until 1 February 2028", "is a Participant with this LEI"):
        assert words in page_of(staff("membership"), application)
        assert words not in all_shown_to(admin, application)


def test_no_note_or_assessment_reaches_the_firm_by_page_api_pdf_or_notice():
    application, admin, officer = submitted(), firm_person("newco"), staff("membership")
    assert not by_api(staff("compliance"), application, "add-note", text="PRIVATE-NOTE")
    assessing.decide_criteria(officer, application, criteria=["capital"], outcome="not_met", reasons="PRIVATE-REASON")
    review.reject(officer, application, "Too little capital")
    pdf = pdf_text(api_of(admin).get(f"applications/{application.pk}/pdf/").getvalue())
    letter = letter_text(letters_about(admin, application).first())
    theirs = all_shown_to(admin, application) + pdf + letter + api_of(admin).get("applications/").text
    for words in ("PRIVATE-NOTE", "PRIVATE-REASON", "against a minimum", "overridden", "Internal note"):
        assert words in page_of(officer, application)
        assert words not in theirs
    assert api_of(admin).get(f"applications/{application.pk}/review/").status_code == 403
    assert "PRIVATE-NOTE" in api_of(officer).get(f"applications/{application.pk}/review/").text


def test_each_submission_keeps_its_own_pdf_which_is_made_once_and_after_the_act():
    application, admin = world.send_in("newco", drafted(group="First <b>Group")), firm_person("newco")
    review.request_information(staff("membership"), application, ["Which group?"])
    drafting.answer_item(admin, application.items.get(), "The second one")
    drafting.save_section(admin, application, "entity", {"group": "Second Group"})
    world.send_in("newco", application)
    assert not FormPdf.objects.exists()
    archive.archive_forms(limit=1)
    browser, url = browser_of(admin), f"{application.get_absolute_url()}pdf/"
    first, second = (pdf_text(browser.get(url, query).getvalue()) for query in ({"submission": 1}, {}))
    assert ("First <b>Group" in first, "second one" in first, "version 1.0" in first) == (True, False, True)
    assert ("Second Group" in second, "The second one" in second) == (True, True)
    assert acts(application).count("application.archived") == 2
    assert browser.get(url, {"submission": "3"}).status_code == 404


@both_ways
def test_applying_again_starts_from_the_earlier_answers_but_declares_afresh(do):
    earlier, admin = submitted(), firm_person("newco")
    assert "already has an open" in by_api(admin, earlier, "apply-again", venue=venue())
    review.reject(staff("membership"), earlier, "Not yet")
    assert not do(admin, earlier, "apply-again", venue=venue())
    again = firm_of("newco").applications.get(state="draft")
    assert (submitting.unfinished(again), again.answers["capital"]) == (["Declarations"], 850_000_000_00)
    assert not again.criteria.exists()
    elsewhere = drafting.apply_again(admin, earlier, venue=venue("uk-2022"))
    assert submitting.unfinished(elsewhere) == ["Segments and roles", "Conformance test", "Declarations"]


def test_the_firm_can_always_read_whose_turn_it_is_and_what_comes_next():
    application, admin, officer = drafted(), firm_person("newco"), staff("membership")

    def reads(turn, words):
        assert api_of(admin).get(f"applications/{application.pk}/progress/").json()["waiting_for"] == turn
        return words in page_of(admin, application)

    assert reads("firm", "can submit it now")
    world.submit("newco", application)
    assert reads("venue", "within 10 working days of finding it complete")
    review.request_information(officer, application, ["Who audits you?"])
    assert reads("firm", "Finish these")
    drafting.answer_item(admin, application.items.get(), "Example Auditors")
    world.submit("newco", application)
    review.mark_complete(officer, application)
    assert reads("venue", "by 29 January 2027")
    travel("2027-02-01 10:00")
    assert reads("venue", "is late")
    review.reject(officer, application, "No")
    assert reads("", "may apply again")


def test_a_stale_answer_to_the_venue_loses_neither_text():
    application, browser = submitted(), browser_of(firm_person("newco"))
    review.request_information(staff("membership"), application, ["Who audits you?"])
    item = application.items.get()
    url, form = filled_form(browser, application, "answer", item=item, answer="My wording")
    drafting.answer_item(firm_person("newco", "compliance"), item, "Their wording")
    conflict = browser.post(url, form)
    assert (conflict.status_code, fresh(item).answer) == (409, "Their wording")
    assert all(text in conflict.text for text in ("My wording", "Their wording"))
    assert browser.post(url, form | {"version": 1, "request_key": "again"}).status_code == 302
    assert fresh(item).answer == "My wording"


@both_ways
def test_no_picker_offers_and_no_form_accepts_another_firms_contact_or_file(do):
    admin, earlier, application = firm_person("newco"), submitted("uk-2022"), drafted()
    alphas = firm_of("alpha").applications.first()
    contacts = firm_of("alpha").contacts.first(), firm_of("newco").contacts.first()
    files = alphas.attachments.first(), earlier.attachments.first()
    both = {"main_contact": contacts[1].pk, "compliance_contact": contacts[1].pk}
    for slug, field, (theirs, own), rest in (
        ("contacts", "operations_contact", contacts, both),
        ("remove", "attachment", (files[0], application.attachments.first()), {}),
        ("attachments", "earlier_file", [each.document for each in files], {"kind": "authorisation"}),
        ("submit", "signatory", contacts, signature()),
    ):
        offered = browser_of(admin).get(f"{application.get_absolute_url()}{slug}/").context["form"].fields[field]
        assert (theirs in offered.queryset, own in offered.queryset) == (False, True)
        assert "valid choice" in do(admin, application, slug, **rest | {field: theirs.pk})
        assert not do(admin, application, slug, **rest | {field: own.pk})
