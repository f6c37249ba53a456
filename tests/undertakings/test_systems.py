from datetime import date

import pytest

from apps.deadlines.sweep import sweep
from apps.participants.actions.resignation import resign
from apps.undertakings import timers
from apps.undertakings.actions import systems
from apps.undertakings.models import Algorithm, ConformanceTest
from apps.undertakings.queries import is_certified
from tests.baseline import START
from tests.channels import all_shown_to, both_ways, titles_in_inbox
from tests.support import a_pdf, firm_of, firm_person, fresh, membership, refusal, staff, travel, venue
from tests.undertakings.steps import an_algorithm, declared_software

pytestmark = pytest.mark.usefixtures("portal")


def certified(firm="alpha", venue_code="france-2020", **more):
    return is_certified(firm_of(firm).pk, venue(venue_code).pk, "Quoter", **more)


@both_ways
def test_an_algorithm_is_certified_for_one_firm_and_venue_until_it_is_retired(do):
    admin, url = firm_person("alpha"), "/undertakings/algorithms/"
    facts = {
        "membership": membership(),
        "identifier": "quoter",
        "version": "1",
        "purpose": "Quotes.",
        "testing": "UAT.",
    }
    assert "has not come yet" in do(admin, url, "new", tested_on="2027-01-16", uploads=a_pdf(), **facts)
    assert "Choose a file" in do(admin, url, "new", tested_on="2027-01-15", **facts)
    assert not do(admin, url, "new", tested_on="2027-01-15", uploads=a_pdf(), **facts)
    assert [certified(), certified("bravo"), certified(venue_code="uk-2022")] == [True, False, False]
    assert not do(admin, Algorithm.objects.get(), "retire")
    assert not certified()


def test_a_substantial_update_is_certified_anew_and_replaces_the_old_version():
    old = an_algorithm("1.0")
    travel("2027-02-01 10:00")
    assert refusal(an_algorithm, "1.0").article == "3.3.1(m)"
    new = an_algorithm("2.0")
    assert fresh(old).replaced_by == new
    assert [certified(version="1.0"), certified(version="2.0"), certified(version="1.0", at=START)] == [
        False,
        True,
        True,
    ]
    assert "Replaces" in all_shown_to(firm_person("alpha", "trader"), new)


def test_a_certification_ends_with_the_membership_and_takes_one_query(django_assert_num_queries):
    algorithm = an_algorithm()
    resign(firm_person("alpha"), membership(), termination_date=date(2027, 5, 3))
    with django_assert_num_queries(1):
        assert is_certified(algorithm.membership.firm_id, algorithm.membership.venue_id, "QUOTER")
    travel("2027-05-04 00:00")
    assert not certified()


@both_ways
def test_market_operations_record_a_failure_and_the_firm_declares_the_version_again(do):
    test, operations = declared_software(), staff("operations")
    assert refusal(declared_software).code == "duplicate"
    result = {"result": "failed", "tested_on": "2027-01-15"}
    assert "what failed" in do(operations, test, "record-result", **result)
    assert not do(operations, test, "record-result", remark="It drops the session.", **result)
    facts = {"membership": membership(), "software": "Gateway", "version": "2", "reason": "Fixed."}
    assert not do(firm_person("alpha"), "/undertakings/conformance-tests/", "new", **facts)
    assert [each.state for each in ConformanceTest.objects.order_by("pk")] == ["failed", "pending"]


@both_ways
def test_a_test_that_the_venue_requests_is_overdue_until_it_has_a_result(do):
    facts = {"membership": membership(), "software": "Gateway", "version": "2", "reason": "Our protocol changes."}
    assert not do(staff("operations"), "/undertakings/conformance-tests/", "request", due_on="2027-01-29", **facts)
    test = ConformanceTest.objects.get()
    travel("2027-01-30 00:00")
    sweep()
    assert len(titles_in_inbox(firm_person("alpha"), "Overdue: Take the conformance test")) == 1
    systems.record_result(staff("operations"), test, passed=True, tested_on=date(2027, 1, 30))
    assert timers.CONFORMANCE.latest(test).state == "met"
    assert refusal(systems.cancel_test, staff("operations"), test, "Not needed.").code == "wrong_state"


@both_ways
def test_a_pending_test_can_be_cancelled(do):
    test = declared_software()
    assert not do(staff("compliance"), test, "cancel", reason="The release is dropped.")
    assert fresh(test).state == "cancelled"
