from django.db.models.signals import pre_save
from django.dispatch import receiver

from apps.accounts.models import Firm
from apps.core.events import handles
from apps.deadlines.models import Deadline
from apps.participants import timers
from apps.participants.actions import capital, exclusion, identity, remedy, resignation, suspension
from apps.participants.models import Membership
from apps.reference.events import LeiFellOutOfStanding


@timers.RESIGNATION.when_due
def resignation_due(membership: Membership, deadline: Deadline) -> None:
    resignation.take_effect(membership.resignations.get(pk=deadline.part))


@timers.SUSPENSION_END.when_due
def suspension_due(membership: Membership, deadline: Deadline) -> None:
    suspension.ran_its_term(membership.suspensions.get(pk=deadline.part), deadline.due_at)


@timers.EXCLUSION_GROUND.when_due
def ground_due(membership: Membership, deadline: Deadline) -> None:
    exclusion.announce_ground(membership, deadline)


@timers.CAPITAL_CURE.when_due
def cure_due(membership: Membership, deadline: Deadline) -> None:
    capital.period_ended(membership.shortfalls.get(pk=deadline.part))


@timers.CAPITAL_CURE.when_moved
def cure_moved(membership: Membership, deadline: Deadline) -> None:
    capital.follow_deadline(membership.shortfalls.get(pk=deadline.part), deadline)


@timers.REMEDY.when_due
def remedy_due(membership: Membership, deadline: Deadline) -> None:
    remedy.went_unanswered(membership.remedy_requests.get(pk=deadline.part))


@handles(LeiFellOutOfStanding)
def lei_fell_out_of_standing(event: LeiFellOutOfStanding) -> None:
    identity.flag_lei(event.actor, event.record)


@receiver(pre_save, sender=Firm)
def firm_changing(instance: Firm, **_signal: object) -> None:
    identity.keep_former_identity(instance)
