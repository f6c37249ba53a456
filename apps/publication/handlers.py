from collections.abc import Iterator

from apps.appeals.events import AppealDecided, AppealLodged
from apps.core.access import TIMER, Actor
from apps.core.events import handles
from apps.deadlines.models import Deadline
from apps.discipline import case_page
from apps.discipline.events import MeasureCommunicated, MeasureRevised
from apps.discipline.models import Case
from apps.publication import actions, queries, timers


@handles(MeasureCommunicated)
def schedule(event: MeasureCommunicated) -> None:
    actions.schedule(event.actor, event.case, event.decision)


@handles(AppealLodged)
def hold(event: AppealLodged) -> None:
    actions.hold(event.actor, event.appeal.case)


@handles(AppealDecided)
def resume(event: AppealDecided) -> None:
    assert event.appeal.decided_at is not None
    actions.resume(event.appeal.case, event.appeal.decided_at)


@handles(MeasureRevised)
def revise(event: MeasureRevised) -> None:
    actions.revise(event.actor, event.case, event.revision)


@timers.UNAPPEALED.when_due
@timers.AFTER_APPEAL.when_due
@timers.ON_EFFECT.when_due
def wait_over(case: Case, deadline: Deadline) -> None:
    actions.announce(TIMER, case)


@timers.UNAPPEALED.when_moved
@timers.AFTER_APPEAL.when_moved
def wait_lengthened(case: Case, deadline: Deadline) -> None:
    actions.move(case, deadline.due_at)


@case_page.adds_panels
def publication_panel(actor: Actor, case: Case) -> Iterator[case_page.Panel]:
    if entry := queries.publications(actor).filter(case=case).first():
        yield case_page.Panel("publication/case_panel.html", {"entry": entry}, aside=True)
