from apps.demo import world
from apps.demo.script import Story, story
from apps.demo.world import firm_person, staff
from apps.participants.actions import exclusion, resignation, suspension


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
