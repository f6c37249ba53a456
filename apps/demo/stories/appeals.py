from datetime import timedelta

from apps.accounts import actions as accounts
from apps.accounts.models import User
from apps.accounts.queries import actor_for
from apps.appeals.actions import appeals, board, disputes, responses
from apps.appeals.models import Board
from apps.core.access import COMMAND_LINE, Role
from apps.demo import cast, world
from apps.demo.script import Story, story
from apps.demo.world import firm_person, staff, today
from apps.discipline.actions import decisions, procedure
from apps.discipline.models import Case
from apps.venues.models import Venue


def board_member(key: str, name: str) -> User:
    email = f"{key}@{cast.STAFF_DOMAIN}"
    user = accounts.create_person(COMMAND_LINE, email=email, name=name, password=None)
    invitation = accounts.invite(staff("administrator"), email=email, firm=None, roles=[Role.APPEALS_BOARD])
    accounts.accept_invitation(actor_for(user), invitation)
    return user


def seat_board(venue_code: str) -> Board:
    """The staff's `appeals` chairs. `appeals2` and `appeals3` are standing members, and the next two substitutes."""
    chair = User.objects.get(pk=staff("appeals").person)
    names = ("Second Board member", "Third Board member", "First Board substitute", "Second Board substitute")
    others = [board_member(f"appeals{number}", name) for number, name in enumerate(names, 2)]
    return board.appoint_board(
        staff("administrator"),
        venue=Venue.objects.get(code=venue_code),
        first_day=today(),
        standing=[chair, *others[:2]],
        substitutes=others[2:],
        chair=chair,
        resolution="Resolution 4 of the year. Each member is independent and expert in financial markets.",
    )


def _case(firm: str, undertaking: str, summary: str, allegation: str) -> Case:
    return procedure.open_case(
        staff("compliance"),
        membership=world.membership_of(firm, "domestic"),
        summary=summary,
        allegation=allegation,
        breaches=[undertaking],
        breach_on=today() - timedelta(days=6),
        discovered_on=today() - timedelta(days=1),
    )


def _fine(case: Case, amount: int, reasons: str, **findings: str) -> None:
    criteria = {each.key: "Weighed, and found to count neither way." for each in case.edition.discipline.criteria}
    proposal = decisions.propose_decision(
        staff("compliance"), case, measure="fine", fine=amount, reasons=reasons, criteria=criteria | findings
    )
    decisions.approve_decision(staff("compliance2"), proposal)


@story
def fine_reduced_on_appeal_and_published() -> Story:
    yield 120
    seat_board("domestic")
    yield 100
    allegation = "For two weeks the firm's Orders carried no trader's code."
    case = _case("bravo", "order_fields", "Orders without a trader's code", allegation)
    yield 78
    _fine(case, 40_000_00, "The venue could not tell who had sent 212 Orders.", extent="212 Orders over two weeks.")
    yield 72
    grounds = "The fine is out of proportion. A software release dropped the field, and no Participant was harmed."
    appeal = appeals.petition(firm_person("bravo", "compliance"), case, grounds=grounds)
    appeals.submit(staff("compliance"), appeal, text="The firm did not test the release before using it.")
    yield 55
    reasons = "The breach is proven, but the venue gave too little weight to the absence of harm."
    appeals.decide(
        staff("appeals"), appeal, outcome="varied", fine=20_000_00, reasons=reasons, fees=3_000_00, loser="venue"
    )
    response = responses.respond(
        staff("compliance"), appeal, outcome="varied", fine=20_000_00, reasons="The venue accepts the Board's view."
    )
    responses.approve_response(staff("compliance2"), response)


@story
def appeal_awaiting_decision() -> Story:
    yield 68
    allegation = "The firm's Quotes were stale for ninety minutes, and it did not report the outage."
    case = _case("alpha", "report_outage", "Outage reported a day late", allegation)
    yield 60
    procedure.file_brief(firm_person("alpha", "compliance"), case, text="We telephoned the market desk at once.")
    yield 14
    _fine(case, 12_000_00, "The venue's log shows no call that day.", impact="Two Orders met stale Quotes.")
    yield 8
    grounds = "Our own telephone record shows the call. We ask the Board to annul the fine."
    appeal = appeals.petition(firm_person("alpha", "compliance"), case, grounds=grounds)
    yield 3
    appeals.submit(staff("compliance"), appeal, text="That call went to the switchboard and lasted four seconds.")


@story
def dispute_over_fees() -> Story:
    yield 12
    disputes.start_dispute(
        firm_person("alpha", "compliance"),
        membership=world.membership_of("alpha", "uk"),
        summary="Trading fees on cancelled trades",
        claim="The firm was charged for trades that the venue had cancelled, and asks for those fees back.",
    )
