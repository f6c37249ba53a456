from django.db.models import QuerySet

from apps.audit import audit_acts, rights
from apps.audit.models import AuditEntry
from apps.audit.trail import ROUTINE_ACTS
from apps.core.access import STAFF, Actor
from apps.core.models import Subject, subject_key


def entries(actor: Actor) -> QuerySet[AuditEntry]:
    if not actor.can(rights.READ):
        return AuditEntry.objects.none()
    return AuditEntry.objects.select_related("firm")


def timeline(actor: Actor, subject: Subject) -> QuerySet[AuditEntry]:
    """The history of a record that the actor has been allowed to see."""
    history = AuditEntry.objects.filter(**subject_key(subject)).exclude(act__in=ROUTINE_ACTS)
    is_staff = any(role in STAFF for role, _firm_id in actor.grants)
    return history if is_staff else history.filter(shared=True, firm_id__in=actor.firm_ids)


def last_verification() -> AuditEntry | None:
    return AuditEntry.objects.filter(act=audit_acts.VERIFIED.code).first()
