"""Acts on Alpha's membership, and how the market sees it."""

from datetime import date, timedelta

from apps.core import clock
from apps.discipline.actions.decisions import approve_decision, propose_decision
from apps.participants.actions import capital, exclusion, remedy, resignation, roles, suspension
from apps.venues.models import MarketInstruction
from tests.support import a_pdf, firm_of, firm_person, membership, segment, staff, today


def suspend(edition="france-2020", ground="orderly_market", until=None, **terms):
    if until:
        ground, terms["last_day"] = "precautionary", date.fromisoformat(until)
    elif edition == "france-legacy":
        answer(ask_remedy(ground=ground), cannot_remedy=True)
    return suspension.suspend(staff("membership"), membership("alpha", edition), ground=ground, reason="Why", **terms)


def ask_remedy(ground="orderly_market", **terms):
    terms = {"failing": "Erratic Quotes", "last_day": today() + timedelta(days=14)} | terms
    return remedy.request_remedy(staff("compliance"), membership("alpha", "france-legacy"), ground=ground, **terms)


def answer(request, **terms):
    return remedy.answer_request(firm_person("alpha"), request, text="Our answer", **terms)


def notify(edition="france-2020", **terms):
    return capital.notify_shortfall(staff("membership"), membership("alpha", edition), reason="Heavy losses", **terms)


def prove(shortfall, amount=12_000_000_00, currency=None):
    currency = currency or shortfall.minimum.currency
    return capital.file_proof(firm_person("alpha"), shortfall, amount=amount, currency=currency, uploads=[a_pdf()])


def ask_role(role, edition="france-2020", on="main", **terms):
    asker, asking_for = firm_person("alpha"), membership("alpha", edition)
    return roles.request_role(asker, asking_for, segment=segment(on, edition), role=role, **terms)


def change_role(role, edition="france-2020", on="main", **terms):
    return roles.grant_request(staff("membership"), ask_role(role, edition, on, uploads=[a_pdf()], **terms), "Met")


def lift(imposed):
    suspension.lift(staff("membership"), imposed, "Resolved")


def resign(day, edition="france-2020", **terms):
    return resignation.resign(
        firm_person("alpha"), membership("alpha", edition), termination_date=date.fromisoformat(day), **terms
    )


def propose_exclusion(edition="france-2020", ground="long_suspension", reasons="No prospect", **terms):
    return exclusion.propose_exclusion(
        staff("membership"), membership("alpha", edition), ground=ground, reasons=reasons, **terms
    )


def exclude(edition="france-2020", **terms):
    exclusion.approve_exclusion(staff("compliance"), propose_exclusion(edition, "decision", **terms))


def sanction(case, measure, **terms):
    terms["criteria"] = {each.key: "Weighed" for each in case.edition.discipline.criteria}
    approve_decision(
        staff("compliance2"), propose_decision(staff("compliance"), case, measure=measure, reasons="Proven", **terms)
    )


def barred_from(edition="france-2020"):
    """The segments on which the matching service is told to refuse the firm now."""
    bars = MarketInstruction.objects.filter(firm=firm_of("alpha"), venue__code=edition, starts_at__lte=clock.now())
    codes = bars.exclude(ends_at__lte=clock.now()).values_list("segment__code", flat=True)
    return {"main", "second"} if None in codes else set(codes)
