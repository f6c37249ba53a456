from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import Prefetch, Q, QuerySet

from apps.core import clock
from apps.core.access import Actor
from apps.core.models import Subject, subject_key
from apps.deadlines.models import Deadline
from apps.discipline import rights, timers
from apps.discipline.models import NO_ACTION, Case, Decision, Evidence, Filing, Hearing, NamedMeasure, Note
from apps.documents.models import Document

MOST_PRECEDENTS = 20


def cases(actor: Actor) -> QuerySet[Case]:
    """A firm knows nothing of a case until the notice has gone."""
    records = actor.scope(Case.objects.select_related("firm", "venue", "officer"), rights.VIEW)
    records = records.prefetch_related("decisions", "revisions", "named_measures", "filings", "hearings", "extensions")
    records = records.prefetch_related(
        Prefetch("evidence", Evidence.objects.select_related("document")),
        Prefetch("notes", Note.objects.select_related("added_by")),
    )
    return records if sees_inside(actor) else records.exclude(notified_at=None)


def sees_inside(actor: Actor) -> bool:
    """Whether the actor reads the venue's side of a file, and not only what the firm sees."""
    return actor.can(rights.VIEW)


def cases_from(actor: Actor, origin: Subject) -> QuerySet[Case]:
    """Those that arose from the record. Only the venue knows the link."""
    key = subject_key(origin)
    found = cases(actor).filter(origin_type=key["subject_type"], origin_id=key["subject_id"])
    return found if sees_inside(actor) else found.none()


def decisions(actor: Actor, case: Case) -> list[Decision]:
    """Proposals are the venue's own business until they are approved."""
    return [each for each in case.decisions.all() if sees_inside(actor) or each.state == Decision.State.APPROVED]


def named_measures(actor: Actor, case: Case) -> list[NamedMeasure]:
    return [each for each in case.named_measures.all() if sees_inside(actor) or each.state == Decision.State.APPROVED]


def evidence(actor: Actor, case: Case) -> list[Evidence]:
    return [each for each in case.evidence.all() if sees_inside(actor) or each.disclosed_at]


def filed_documents(shown: Iterable[Case]) -> dict[int, list[Document]]:
    """By filing, in one query."""
    found = defaultdict(list)
    for link in Filing.documents.through.objects.filter(filing__case__in=shown).select_related("document"):
        found[link.filing_id].append(link.document)
    return found


def notes(actor: Actor, case: Case) -> list[Note]:
    return list(case.notes.all()) if sees_inside(actor) else []


def earlier_record(actor: Actor, case: Case) -> list[Case]:
    """The other cases of the same legal entity, on any of the operator's venues."""
    if not sees_inside(actor):
        return []
    return list(cases(actor).filter(firm__lei=case.firm.lei, pk__lt=case.pk).exclude(notified_at=None))


def precedents(actor: Actor, case: Case) -> list[Decision]:
    """Sanctions that stand for any of the same undertakings, latest first. They name other firms."""
    if not sees_inside(actor):
        return []
    adopted = Decision.objects.filter(state=Decision.State.APPROVED, case__annulled_at=None).exclude(measure=NO_ACTION)
    alike = [
        pk
        for pk, keys in adopted.exclude(case=case).values_list("pk", "case__breaches")
        if set(keys) & set(case.breaches)
    ]
    found = adopted.filter(pk__in=alike).select_related("case__firm", "case__venue").prefetch_related("revisions")
    return list(found.order_by("-communicated_at")[:MOST_PRECEDENTS])


def comparison(actor: Actor, case: Case) -> dict[str, Any]:
    return {"record": earlier_record(actor, case), "precedents": precedents(actor, case)}


def to_approve(actor: Actor) -> QuerySet[Case]:
    if not actor.can(rights.CONDUCT):
        return Case.objects.none()
    waiting = Q(state=Decision.State.PROPOSED) & ~Q(proposed_by=actor.person)
    proposals, named = Decision.objects.filter(waiting), NamedMeasure.objects.filter(waiting)
    return cases(actor).filter(Q(pk__in=proposals.values("case")) | Q(pk__in=named.values("case")))


def to_move_on(actor: Actor) -> QuerySet[Case]:
    """Undecided cases that wait neither for the firm nor for an approval."""
    if not actor.can(rights.CONDUCT):
        return Case.objects.none()
    firms_turn = Deadline.objects.filter(
        timer__in=[timers.RESPONSE.code, timers.FURTHER_BRIEF.code],
        state=Deadline.State.RUNNING,
        due_at__gt=clock.now(),
    )
    to_hear = Hearing.objects.filter(state__in=Hearing.PENDING).values("case")
    undecided = cases(actor).filter(state__in=[Case.State.DRAFT, Case.State.OPEN])
    undecided = undecided.exclude(decisions__state="proposed").exclude(named_measures__state="proposed")
    return undecided.filter(~Q(reference__in=firms_turn.values("reference")) | Q(pk__in=to_hear))
