from datetime import date

from django.utils.translation import gettext as _

from apps.billing import audit_acts, rights
from apps.billing.actions import ledger
from apps.billing.models import FeeSchedule, MembershipFee, RoleFee, TradeFee
from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.identifiers import clean_currency
from apps.core.money import format_money
from apps.core.transactions import action, locked
from apps.venues.models import Venue


def roles_of(venue: Venue) -> dict[str, str]:
    """Of all its editions, since a Participant keeps the role under which it was admitted."""
    return {key: role.label for term in venue.editions.all() for key, role in term.edition.roles.items()}


def is_in_use(schedule: FeeSchedule) -> bool:
    return any(
        model.objects.filter(rate__schedule=schedule, released=False).exists() for model in (MembershipFee, TradeFee)
    )


def _changeable(schedule: FeeSchedule) -> FeeSchedule:
    schedule = locked(schedule)
    if schedule.withdrawn:
        raise Refusal(_("This Fee Schedule has been withdrawn."), code="wrong_state")
    if is_in_use(schedule):
        raise Refusal(
            _("Fees have been billed by this schedule. Add a new one from a later day."),
            code="schedule_in_use",
            article=schedule.venue.edition.membership.fees_article or "",
        )
    return schedule


@action
def add_schedule(
    actor: Actor, *, venue: Venue, effective_on: date, currency: str = "", is_example: bool = False
) -> FeeSchedule:
    actor.require(rights.MANAGE)
    if FeeSchedule.objects.filter(venue=venue, effective_on=effective_on, withdrawn=False).exists():
        raise Refusal(_("Another Fee Schedule takes effect on that day."), code="duplicate", field="effective_on")
    schedule = FeeSchedule.objects.create(
        venue=venue,
        effective_on=effective_on,
        currency=clean_currency(currency or venue.edition.general.currency.value),
        is_example=is_example,
    )
    after = {"effective_on": effective_on, "currency": schedule.currency, "is_example": is_example}
    audit_acts.SCHEDULE_ADDED.record(actor, schedule, after=after)
    return schedule


@action
def set_fee(
    actor: Actor, schedule: FeeSchedule, *, role: str, annual_fee: int | None = None, per_million: int | None = None
) -> None:
    actor.require(rights.MANAGE)
    schedule, roles = _changeable(schedule), roles_of(schedule.venue)
    if role not in roles:
        raise Invalid(_("The venue's rules have no such role."), field="role")
    amounts = {"annual_fee": annual_fee or 0, "per_million": per_million or 0}
    for amount in filter(None, amounts.values()):
        ledger.require_amount(amount)
    RoleFee.objects.update_or_create(schedule=schedule, role=role, defaults={"label": roles[role], **amounts})
    shown = {name: format_money(amount, schedule.currency) for name, amount in amounts.items()}
    audit_acts.FEE_SET.record(actor, schedule, after={"role": roles[role], **shown})


@action
def withdraw_schedule(actor: Actor, schedule: FeeSchedule, reason: str) -> None:
    actor.require(rights.MANAGE)
    schedule = _changeable(schedule)
    schedule.withdrawn = True
    schedule.save()
    audit_acts.SCHEDULE_WITHDRAWN.record(actor, schedule, reason=reason)
