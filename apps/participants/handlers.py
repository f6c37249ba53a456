from apps.deadlines.models import Deadline
from apps.participants import timers
from apps.participants.actions import exclusion, resignation, suspension
from apps.participants.models import Membership


@timers.RESIGNATION.when_due
def resignation_due(membership: Membership, deadline: Deadline) -> None:
    resignation.take_effect(membership.resignations.get(pk=deadline.part))


@timers.SUSPENSION_END.when_due
def suspension_due(membership: Membership, deadline: Deadline) -> None:
    suspension.ran_its_term(membership.suspensions.get(pk=deadline.part), deadline.due_at)


@timers.EXCLUSION_GROUND.when_due
def ground_due(membership: Membership, deadline: Deadline) -> None:
    exclusion.announce_ground(membership, deadline)
