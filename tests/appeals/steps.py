"""Alpha's case under domestic-2023: the letter goes on 15 January 2027, and the measure on 1 February."""

from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret

from apps.accounts.models import User
from apps.appeals.actions import appeals, disputes, responses
from apps.demo.stories.appeals import seat_board
from tests.discipline.steps import CONTESTED, adopted, ripe
from tests.support import firm_person, fresh, membership, staff


def person(key):
    return User.objects.get(pk=staff(key).person)


def fined(edition=CONTESTED, fine=20_000_00, **terms):
    case = ripe(edition)
    adopted(case, "fine", fine=fine, **terms)
    return fresh(case)


def petition(case, **details):
    return appeals.petition(firm_person("alpha"), case, grounds="The measure is too harsh.", **details)


def seated():
    """With a second factor for each member, as the venue's people must have."""
    for seat in seat_board(CONTESTED).seats.exclude(person=person("appeals")):
        TOTP.activate(seat.person, generate_totp_secret())


def pending():
    seated()
    return petition(fined())


def decide(appeal, outcome="upheld", by="appeals", **terms):
    appeals.decide(staff(by), appeal, outcome=outcome, reasons="The Board's reasons", **terms)
    return fresh(appeal)


def change(appeal, outcome, **terms):
    response = responses.respond(staff("compliance"), appeal, outcome=outcome, reasons="Accepted", **terms)
    responses.approve_response(staff("compliance2"), response)


def arbitrate(case=None, edition=CONTESTED, actor=None, **details):
    particulars = {"summary": "The fine", "claim": "It is unlawful.", "arbitrator": "First arbitrator"} | details
    return disputes.start_dispute(
        actor or firm_person("alpha"), membership=membership("alpha", edition), case=case, **particulars
    )
