"""Keeping the market's instruction in step with a measure that applies if the firm stays silent."""

from apps.core import clock
from apps.core.access import Actor
from apps.deadlines.models import Deadline
from apps.discipline import audit_acts
from apps.discipline.actions import effects
from apps.discipline.models import Case


def write_ahead(case: Case, period: Deadline) -> None:
    """Whenever the response period starts or moves."""
    if named := case.named_measure:
        effects.withdraw(case)
        effects.write_ahead(named, effects.moment_of_effect(named, period.due_at))


def avert(actor: Actor, case: Case, reason: str) -> None:
    named, rule = case.named_measure, case.edition.discipline.measure_on_silence
    if named is None or rule is None:
        return
    named.averted_at = clock.now()
    named.save()
    effects.withdraw(case)
    audit_acts.NAMED_MEASURE_AVERTED.record(actor, case, before={"measure": named}, reason=reason, article=rule.article)
