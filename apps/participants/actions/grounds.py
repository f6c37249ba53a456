"""What must be so before an officer may rely on a ground for suspension."""

from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.errors import Invalid, Refusal
from apps.core.money import format_money, to_minor_units
from apps.core.wording import long_day
from apps.participants.models import CAPITAL, CATEGORY, ELIGIBILITY, Membership, RemedyRequest, Shortfall
from apps.participants.models.membership import condition_labels
from apps.rulebooks import Edition, Threshold


def asks_remedy_first(edition: Edition) -> bool:
    return edition.membership.capital_consequence.value == "remedy"


def conditions(membership: Membership) -> dict[str, str]:
    """The conditions of admission that bind the firm in its present roles, with their labels."""
    edition = membership.edition
    binding = edition.admission.requirements_for(role.role for role in membership.current_roles)
    labels = condition_labels(edition)
    return {key: labels[key] for key in (CATEGORY, *(each.key for each in binding))}


def in_minor_units(minimum: Threshold) -> int:
    return to_minor_units(Decimal(minimum.amount))


def minimum_text(minimum: Threshold) -> str:
    return format_money(in_minor_units(minimum), minimum.currency)


def require_below(minimum: Threshold, amount: int, field: str) -> None:
    if amount >= in_minor_units(minimum):
        text = _("This amount meets the minimum of %s.") % minimum_text(minimum)
        raise Invalid(text, code="meets_minimum", article=minimum.article, field=field)


def named_condition(membership: Membership, ground: str, condition: str, article: str) -> str:
    """The ground of eligibility must say which condition is not met. No other ground has one."""
    if ground != ELIGIBILITY:
        return ""
    if condition not in conditions(membership):
        raise Invalid(_("Choose the condition that the firm no longer meets."), article=article, field="condition")
    return condition


def require_no_protection(membership: Membership, condition: str) -> None:
    """Refuses while the firm has time to restore its capital, or stays on under the edition's exception."""
    if condition == CATEGORY and (stay := membership.continuations.filter(ends_at=None).first()):
        text = _("The firm stays on under an exception. End that first, if its terms are no longer met.")
        raise Refusal(text, code="continuation", article=stay.article, field="condition")
    if condition != CAPITAL or asks_remedy_first(membership.edition):
        return
    shortfall = membership.shortfalls.filter(state=Shortfall.State.OPEN).first()
    if shortfall is None:
        text = _("A firm that is short of capital first gets time to restore it. Notify the shortfall instead.")
    elif shortfall.uncured:
        return
    elif shortfall.pending_proof:
        text = _("The firm provided proof in time. Review that first.")
    else:
        text = _("The firm has until the end of %s to prove that its capital is restored.") % long_day(
            shortfall.last_day
        )
    article = membership.edition.membership.capital_consequence.article
    raise Refusal(text, code="cure_period", article=article, field="condition")


def unmet_request(membership: Membership, ground: str, condition: str, article: str) -> RemedyRequest | None:
    """The open request that a suspension answers. None if it extends a suspension that followed one."""
    requests = membership.remedy_requests.filter(state=RemedyRequest.State.OPEN, ground=ground, condition=condition)
    request = requests.first()
    if request is None:
        if any((each.ground, each.condition) == (ground, condition) for each in membership.current_suspensions):
            return None
        text = _("The firm must first be asked to remedy this.")
    elif request.allows_suspension:
        return request
    else:
        text = _("The firm has until the end of %s to remedy this.") % long_day(request.last_day)
    raise Refusal(text, code="remedy_first", article=article, field="ground")
