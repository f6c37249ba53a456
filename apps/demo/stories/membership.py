from django.core.files.uploadedfile import SimpleUploadedFile

from apps.demo import world
from apps.demo.script import Story, story
from apps.demo.world import firm_person, staff
from apps.participants.actions import capital, exclusion, resignation, roles, suspension


@story
def long_suspension() -> Story:
    yield 135
    membership = world.new_member("charlie", "france", "liquidity_provider")
    yield 42
    reason = "The clearing house has suspended the firm's clearing member."
    suspension.suspend(staff("compliance"), membership, ground="ccp_default", reason=reason)


@story
def resigned_and_left() -> Story:
    yield 145
    membership = world.new_member("golf", "france", "liquidity_provider")
    yield 115
    resignation.resign(firm_person("golf"), membership, termination_date=resignation.notice_period(membership).date)


@story
def excluded() -> Story:
    yield 124
    membership = world.new_member("mike", "domestic", "price_taker")
    yield 100
    suspension.suspend(
        staff("compliance"), membership, ground="insolvency", reason="Insolvency proceedings have begun."
    )
    yield 25
    reasons = "The firm has been suspended for over two months, and is being wound up."
    proposal = exclusion.propose_exclusion(staff("membership"), membership, ground="long_suspension", reasons=reasons)
    exclusion.approve_exclusion(staff("compliance"), proposal)


@story
def capital_shortfall() -> Story:
    yield 50
    reason = "The half-year accounts show Tier 1 capital below the minimum."
    membership = world.membership_of("charlie", "france")
    shortfall = capital.notify_shortfall(staff("membership"), membership, capital_found=8_400_000_00, reason=reason)
    yield 3
    certificate = SimpleUploadedFile("Auditor's certificate.txt", b"An invented certificate of Tier 1 capital.\n")
    capital.file_proof(firm_person("charlie"), shortfall, amount=14_000_000_00, currency="EUR", uploads=[certificate])


@story
def role_request() -> Story:
    yield 2
    membership = world.membership_of("bravo", "domestic")
    appointment = SimpleUploadedFile("Appointment.txt", b"An invented appointment as a Primary Dealer.\n")
    roles.request_role(
        firm_person("bravo"),
        membership,
        segment=membership.current_roles[0].segment,
        role="liquidity_provider",
        explanation="The issuer has appointed us a Primary Dealer.",
        uploads=[appointment],
    )
