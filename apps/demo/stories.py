"""The demo's history. A story yields how many days before the demo's first day its next step happens."""

from collections.abc import Callable, Iterator
from datetime import timedelta

from apps.admissions.actions import drafting, review, submitting
from apps.demo import market, world
from apps.demo.world import firm_person, staff, today
from apps.discipline.actions import decisions, procedure
from apps.discipline.models import NO_ACTION, Case
from apps.participants.actions import exclusion, resignation, suspension
from apps.participants.models import Membership

Story = Iterator[int]
STORIES: list[Callable[[], Story]] = []


def story(steps: Callable[[], Story]) -> Callable[[], Story]:
    STORIES.append(steps)
    return steps


def _member(key: str, venue_code: str, role: str) -> Membership:
    world.register(key)
    return world.join(key, venue_code, role)


def _open_case(membership: Membership, undertaking: str, summary: str, allegation: str) -> Case:
    return procedure.open_case(
        staff("compliance"),
        membership=membership,
        summary=summary,
        allegation=allegation,
        breaches=[undertaking],
        breach_on=today() - timedelta(days=9),
        discovered_on=today() - timedelta(days=2),
    )


@story
def market_maker_and_its_customer() -> Story:
    yield 150
    world.register_debt_office("treasury")
    _member("alpha", "france", "market_maker")
    world.join("alpha", "uk", "market_maker")
    world.join("alpha", "domestic", "market_maker")
    yield 140
    _member("bravo", "france", "liquidity_provider")
    world.join("bravo", "domestic", "price_taker")
    for days_before in (7, 3, 0):
        yield days_before
        market.stock_books()
        market.take_liquidity("bravo", seed=days_before)
        market.take_liquidity("foxtrot", seed=days_before)


@story
def long_suspension() -> Story:
    yield 135
    membership = _member("charlie", "france", "liquidity_provider")
    yield 42
    reason = "The clearing house has suspended the firm's clearing member."
    suspension.suspend(staff("compliance"), membership, ground="ccp_default", reason=reason)


@story
def censure_then_open_case() -> Story:
    yield 130
    membership = _member("delta", "france", "market_maker")
    yield 80
    case = _open_case(
        membership,
        "report_outage",
        "Outage not reported",
        "The firm lost its connection for two hours and did not say so.",
    )
    yield 62
    harsh = decisions.propose_decision(
        staff("compliance"),
        case,
        measure="suspension",
        reasons="The firm's Quotes were stale for two hours.",
        last_day=today() + timedelta(days=7),
    )
    decisions.decline_decision(staff("compliance2"), harsh, "A suspension is out of proportion to a first breach.")
    yield 60
    reasons = "The outage was real, and no other Participant was harmed. It is the firm's first breach."
    proposal = decisions.propose_decision(staff("compliance"), case, measure="censure", reasons=reasons)
    decisions.approve_decision(staff("compliance2"), proposal)
    yield 3
    _open_case(
        membership,
        "settle_trades",
        "Repeated late settlement",
        "Four sales of the OAT 4% October 2038 settled between two and five days late.\n\nPlease explain each delay.",
    )


@story
def serving_notice() -> Story:
    yield 128
    membership = _member("echo", "domestic", "price_taker")
    yield 50
    case = _open_case(
        membership, "order_fields", "Wrong trader codes", "Eleven Orders carried the code of a trader who had left."
    )
    yield 45
    text = "The codes were right. The trader had moved desks, and had not left the firm."
    procedure.file_brief(firm_person("echo", "compliance"), case, text=text)
    yield 35
    proposal = decisions.propose_decision(
        staff("compliance"), case, measure=NO_ACTION, reasons="The brief is borne out."
    )
    decisions.approve_decision(staff("compliance2"), proposal)
    yield 30
    last_day = resignation.notice_period(membership).date
    resignation.resign(firm_person("echo"), membership, termination_date=last_day, reason="The desk is closing.")


@story
def sanction_awaiting_approval() -> Story:
    yield 126
    membership = _member("foxtrot", "uk", "liquidity_provider")
    yield 21
    case = _open_case(
        membership,
        "data_use",
        "Market data passed on",
        "Live prices from the venue appeared on the firm's client website.",
    )
    yield 15
    text = "A vendor enabled the feed by mistake. We switched it off within an hour of the notice."
    procedure.file_brief(firm_person("foxtrot", "compliance"), case, text=text)
    yield 1
    reasons = "The prices were public for nine days, and the firm had no control that would have noticed."
    decisions.propose_decision(
        staff("compliance"), case, measure="suspension", reasons=reasons, last_day=today() + timedelta(days=45)
    )


@story
def resigned_and_left() -> Story:
    yield 145
    membership = _member("golf", "france", "liquidity_provider")
    yield 115
    resignation.resign(firm_person("golf"), membership, termination_date=resignation.notice_period(membership).date)


@story
def excluded() -> Story:
    yield 124
    membership = _member("mike", "domestic", "price_taker")
    yield 100
    suspension.suspend(
        staff("compliance"), membership, ground="insolvency", reason="Insolvency proceedings have begun."
    )
    yield 25
    reasons = "The firm has been suspended for over two months, and is being wound up."
    proposal = exclusion.propose_exclusion(staff("membership"), membership, ground="long_suspension", reasons=reasons)
    exclusion.approve_exclusion(staff("compliance"), proposal)


@story
def applicants() -> Story:
    officer = staff("membership")
    yield 40
    world.register("lima")
    rejected = world.submit("lima", world.draft_application("lima", "france", "market_maker", capital=6_500_000_00))
    yield 33
    review.reject(officer, rejected, "Capital of EUR 6,500,000 is below the minimum of EUR 10,000,000.")
    yield 28
    second_try = world.submit("lima", world.draft_application("lima", "uk", "price_taker"))
    yield 24
    submitting.withdraw(firm_person("lima"), second_try, "The firm will raise capital before it joins any venue.")
    yield 18
    world.register("juliett")
    complete = world.submit("juliett", world.draft_application("juliett", "uk", "price_taker"))
    yield 14
    review.request_information(officer, complete, ["Which entity will hold the settlement account?"])
    yield 10
    drafting.answer_item(firm_person("juliett"), complete.items.get(), "The applicant itself.")
    world.submit("juliett", complete)
    world.register("india")
    queried = world.submit("india", world.draft_application("india", "domestic", "liquidity_provider"))
    yield 6
    review.mark_complete(officer, complete)
    items = ["Send the auditor's opinion on the latest accounts.", "Say who can operate the kill switch out of hours."]
    review.request_information(officer, queried, items)
    yield 2
    world.register("hotel")
    world.draft_application("hotel", "domestic", "market_maker", only=("entity", "authorisation", "capital"))
    world.register("kilo")
    world.submit("kilo", world.draft_application("kilo", "france", "liquidity_provider"))
