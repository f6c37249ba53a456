from apps.deadlines.models import Deadline
from apps.undertakings import timers
from apps.undertakings.actions import attestations
from apps.undertakings.models import Attestation


@timers.ATTESTATION.when_due
def attestation_overdue(attestation: Attestation, deadline: Deadline) -> None:
    attestations.keep_chasing(attestation, remind=False)


@timers.CHASE.when_due
def chase_due(attestation: Attestation, deadline: Deadline) -> None:
    attestations.keep_chasing(attestation, remind=True)
