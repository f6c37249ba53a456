from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from apps.core import clock
from apps.demo import cast
from apps.demo.script import Story, story
from apps.demo.world import firm_of, firm_person, membership_of, staff, today
from apps.undertakings.actions import attestations, reports, short_codes, systems


@story
def algorithms_and_short_codes() -> Story:
    for days_before, version in ((110, "1.0"), (30, "2.0")):
        yield days_before
        systems.certify(
            firm_person("alpha", "compliance"),
            membership_of("alpha", "france"),
            identifier="OAT-QUOTER",
            version=version,
            purpose="Keeps two-sided Quotes around a fitted curve.",
            tested_on=today() - timedelta(days=2),
            testing="Five sessions in the venue's test environment, one of them at twice the peak load.",
            uploads=[SimpleUploadedFile("Test report.txt", b"An invented test report.\n")],
        )
    alpha, compliance = membership_of("alpha", "france"), firm_person("alpha", "compliance")
    for code, kind, long_code in (
        (1001, "person", "FR19800101DEMO#TRADE"),
        (2001, "algorithm", "OAT-QUOTER"),
        (3001, "entity", cast.invented_lei("alpha")),
    ):
        short_codes.map_code(compliance, firm_of("alpha"), code=code, kind=kind, long_code=long_code)
    test = systems.declare_software(
        compliance, alpha, software="Example Trader", version="4.3", reason="A new gateway."
    )
    yield 25
    systems.record_result(staff("operations"), test, passed=True, tested_on=today())
    yield 2
    systems.declare_software(compliance, alpha, software="Example Trader", version="5.0", reason="A new risk module.")
    reports.correct_field(
        compliance,
        alpha,
        concerns="quotes",
        references=["Q-1041", "Q-1042"],
        field="execution",
        wrong_value="1001",
        right_value="2001",
        explanation="The algorithm's Quotes carried the code of the trader who had started it.",
    )


@story
def reports_to_the_venue() -> Story:
    yield 20
    bravo, compliance = membership_of("bravo", "france"), firm_person("bravo", "compliance")
    change = reports.report_material_change(
        compliance, bravo, summary="A new settlement agent", details="The agent changes next month.", event_on=today()
    )
    reports.acknowledge(staff("membership"), change)
    yield 9
    outage = reports.report_outage(
        firm_person("alpha", "trader"),
        membership_of("alpha", "france"),
        summary="The line to the venue failed",
        starts_at=clock.now() - timedelta(minutes=50),
        ends_at=clock.now() - timedelta(minutes=5),
        quotes_suspended=True,
    )
    reports.acknowledge(staff("compliance"), outage)
    yield 4
    details = "The firm's trading moves to a branch that MiFIR does not cover."
    reports.report_status_change(
        compliance, bravo, venue_reports=True, event_on=today() + timedelta(days=45), details=details
    )
    reports.report_breach(
        compliance,
        bravo,
        summary="Two traders shared a password",
        details="The password has been changed, and both traders have been retrained.",
        breaches=["follow_rules"],
        event_on=today() - timedelta(days=3),
        discovered_on=today(),
    )


@story
def yearly_attestations() -> Story:
    yield 12
    memberships = [membership_of(key, "france") for key in ("alpha", "bravo")]
    _awaited, answered = attestations.request_attestations(
        staff("membership"), memberships, due_on=today() + timedelta(days=30)
    )
    yield 5
    compliance = firm_person("bravo", "compliance")
    for condition in answered.conditions.all():
        evidence = "Confirmed by the firm's internal audit this quarter."
        attestations.answer_condition(compliance, condition, answer="met", evidence=evidence)
    attestations.submit(compliance, answered)
