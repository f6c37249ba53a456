from dataclasses import dataclass

from apps.core.access import Actor
from apps.discipline.models import Case, Decision, Revision


@dataclass(frozen=True)
class CaseNotified:
    """The notice of the alleged breach has gone to the firm, at `case.notified_at`."""

    actor: Actor
    case: Case


@dataclass(frozen=True)
class MeasureCommunicated:
    """A sanction has gone to the firm, at `decision.communicated_at`. Closing without action is no measure."""

    actor: Actor
    case: Case
    decision: Decision


@dataclass(frozen=True)
class MeasureRevised:
    """A sanction was varied, annulled or revoked, as `revision.kind` says. Its effects are already undone."""

    actor: Actor
    case: Case
    decision: Decision
    revision: Revision
