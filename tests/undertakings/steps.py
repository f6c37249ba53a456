from datetime import date, timedelta

from apps.core import clock
from apps.undertakings.actions import attestations, reports, short_codes, systems
from tests.support import a_pdf, firm_of, firm_person, membership, staff, today

# Follows the CONCAT rule of RTS 22, Article 6(4), for a person who does not exist.
PERSON = "FR19800101DEMO#TRADE"


def an_outage(**changed):
    facts = {"summary": "Line down", "starts_at": clock.now() - timedelta(minutes=30)} | changed
    return reports.report_outage(firm_person("alpha", "trader"), membership(), **facts)


def a_status_change(event_on, venue_reports=True):
    return reports.report_status_change(
        firm_person("alpha"), membership(), venue_reports=venue_reports, event_on=event_on, details="A new licence."
    )


def a_correction(**changed):
    facts = {"concerns": "orders", "references": ["41"], "field": "execution", "wrong_value": "1", "right_value": "2"}
    return reports.correct_field(firm_person("alpha"), membership(), explanation="A typing error.", **facts | changed)


def an_attestation(venue_code="france-2020", due_on=date(2027, 2, 15)):
    return attestations.request_attestations(staff("membership"), [membership("alpha", venue_code)], due_on=due_on)[0]


def attest(attestation):
    actor = firm_person("alpha")
    for condition in attestation.conditions.all():
        attestations.answer_condition(actor, condition, answer="met", evidence="Audited.")
    attestations.submit(actor, attestation)


def an_algorithm(version="1.0", venue_code="france-2020"):
    facts = {"purpose": "Quotes.", "tested_on": today(), "testing": "In the test environment.", "uploads": [a_pdf()]}
    return systems.certify(
        firm_person("alpha"), membership("alpha", venue_code), identifier="quoter", version=version, **facts
    )


def declared_software():
    return systems.declare_software(firm_person("alpha"), membership(), software="Gateway", version="2", reason="New.")


def a_short_code(code=1001, kind="person", long_code=PERSON, **more):
    return short_codes.map_code(
        firm_person("alpha"), firm_of("alpha"), code=code, kind=kind, long_code=long_code, **more
    )
