"""Acts on Alpha's membership, and how the market sees it."""

from datetime import date

from apps.core import clock
from apps.discipline.actions.decisions import approve_decision, propose_decision
from apps.participants.actions import exclusion, resignation, suspension
from apps.venues.models import MarketInstruction
from tests.support import firm_of, firm_person, membership, staff


def suspend(edition="france-2020", ground="orderly_market", until=None, **terms):
    if until:
        ground, terms["last_day"] = "precautionary", date.fromisoformat(until)
    return suspension.suspend(staff("membership"), membership("alpha", edition), ground=ground, reason="Why", **terms)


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
    approve_decision(
        staff("compliance2"), propose_decision(staff("compliance"), case, measure=measure, reasons="Proven", **terms)
    )


def barred_from(edition="france-2020"):
    """The segments on which the matching service is told to refuse the firm now."""
    bars = MarketInstruction.objects.filter(firm=firm_of("alpha"), venue__code=edition, starts_at__lte=clock.now())
    codes = bars.exclude(ends_at__lte=clock.now()).values_list("segment__code", flat=True)
    return {"main", "second"} if None in codes else set(codes)
