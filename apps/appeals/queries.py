from collections.abc import Iterable
from typing import NamedTuple, TypeVar

from django.db.models import Exists, OuterRef, Q, QuerySet

from apps.accounts.models import RoleGrant, User
from apps.accounts.queries import holders
from apps.appeals import rights, timers
from apps.appeals.models import Appeal, Board, Dispute, MemberNotice, Seat, Sitting, VenueEntry
from apps.core import clock
from apps.core.access import Actor, Role
from apps.core.models import Subject, subject_key
from apps.deadlines.models import Deadline
from apps.discipline.models import Case, Decision, Evidence, Filing
from apps.discipline.queries import cases, sees_inside
from apps.discipline.rights import VIEW
from apps.documents.models import Document
from apps.notices.models import Notice

E = TypeVar("E", bound=VenueEntry)


def independent_people() -> QuerySet[User]:
    """Those with the Board's role and no other, at the operator or at a firm."""
    others = RoleGrant.objects.exclude(role=Role.APPEALS_BOARD).values("user")
    return holders(rights.SIT, None).exclude(pk__in=others).order_by("name")


def seats_in_office() -> QuerySet[Seat]:
    now = clock.now()
    in_term = Seat.objects.filter(vacated_at=None, board__starts_at__lte=now, board__ends_at__gt=now)
    return in_term.filter(person__in=independent_people())


def boards(actor: Actor) -> QuerySet[Board]:
    records = Board.objects.select_related("venue", "chair").prefetch_related("seats__person")
    if sees_inside(actor):
        return records
    own = Seat.objects.filter(person_id=actor.person).values("board")
    return records.filter(pk__in=own) if actor.can(rights.SIT) else records.none()


def put_before(actor: Actor) -> QuerySet[Appeal]:
    """A member's own files, for as long as the member is in office."""
    if not actor.can(rights.SIT):
        return Appeal.objects.none()
    sitting = Sitting.objects.filter(appeal=OuterRef("pk"), person_id=actor.person, left_at=None)
    seat = seats_in_office().filter(person_id=actor.person, board__venue=OuterRef("venue"))
    return Appeal.objects.filter(Exists(sitting), Exists(seat))


def appeals(actor: Actor) -> QuerySet[Appeal]:
    records = Appeal.objects.select_related("firm", "venue", "case", "assigned_to")
    records = records.prefetch_related("sittings__person", "submissions__documents", "responses", "documents")
    if sees_inside(actor):
        return records
    return records.filter(Q(firm__in=actor.firms_with(VIEW)) | Q(pk__in=put_before(actor)))


def appeal_of(case: Case) -> Appeal | None:
    return Appeal.objects.filter(case=case).first()


def appealable(actor: Actor) -> QuerySet[Case]:
    """Those whose measure stands and has had no petition. The time for one may have run."""
    with_period = Deadline.objects.filter(timer=timers.PETITION.code).values("reference")
    found = cases(actor).filter(reference__in=with_period, annulled_at=None)
    return found.exclude(pk__in=Appeal.objects.values("case"))


def disputes(actor: Actor) -> QuerySet[Dispute]:
    records = Dispute.objects.select_related("firm", "venue", "case")
    return actor.scope(records.prefetch_related("arbitrators", "awards__documents", "documents"), VIEW)


def entries_shown(actor: Actor, entries: Iterable[E]) -> list[E]:
    """A proposal is the venue's own business until it is recorded."""
    return [each for each in entries if sees_inside(actor) or each.state == VenueEntry.State.RECORDED]


def member_notices(actor: Actor) -> QuerySet[MemberNotice]:
    return MemberNotice.objects.filter(person_id=actor.person, appeal__in=put_before(actor)).select_related("appeal")


def dates_of(appeal: Appeal) -> list[Deadline]:
    """The rulebook's limits that bear on an appeal, for anyone who may see it."""
    found = [
        timers.DECISION.latest(appeal),
        timers.ARBITRATION.latest(appeal.case),
        timers.PETITION.latest(appeal.case),
    ]
    return [each for each in found if each is not None and each.state != Deadline.State.CANCELLED]


class DisclosedRecord(NamedTuple):
    """What both parties have seen of a case. Nothing else of it reaches the Board."""

    case: Case
    decision: Decision | None
    filings: list[Filing]
    evidence: list[Evidence]
    letters: list[Notice]


def _letters_to_firm(case: Case) -> QuerySet[Notice]:
    return Notice.objects.filter(firm=case.firm_id, reference__startswith="LTR", **subject_key(case))


def disclosed_record(appeal: Appeal) -> DisclosedRecord:
    case = appeal.case
    return DisclosedRecord(
        case,
        case.decision,
        list(case.filings.prefetch_related("documents")),
        list(case.evidence.exclude(disclosed_at=None).select_related("document")),
        list(_letters_to_firm(case).select_related("letter").order_by("pk")),
    )


def documents(actor: Actor) -> QuerySet[Document]:
    """Those on the file of an appeal that the actor may see."""
    seen = appeals(actor).prefetch_related(None)
    on_file = (
        Q(pk__in=seen.values("documents"))
        | Q(pk__in=seen.values("submissions__documents"))
        | Q(pk__in=Filing.objects.filter(case__in=seen.values("case")).values("documents"))
        | Q(pk__in=Evidence.objects.filter(case__in=seen.values("case")).exclude(disclosed_at=None).values("document"))
    )
    letters = Notice.objects.filter(
        subject_type=Case._meta.label_lower,
        subject_id__in=[str(pk) for pk in seen.values_list("case", flat=True)],
        firm__isnull=False,
    )
    return Document.objects.filter(on_file | Q(pk__in=letters.values("letter")))


def subjects_of(case: Case) -> list[Subject]:
    """The records whose letters, documents and audit entries belong with the case."""
    return [*Appeal.objects.filter(case=case), *Dispute.objects.filter(case=case).order_by("pk")]
