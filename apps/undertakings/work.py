from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from apps.core.access import Actor
from apps.deadlines.queries import work_queue
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.undertakings import queries, rights, timers
from apps.undertakings.models import Attestation, ConformanceTest, Filing, Report


def _task(title: str, filing: Filing) -> Task:
    return Task(title, f"{filing} · {filing.membership}", filing.get_absolute_url())


@offers_work
def reports_to_acknowledge(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.REVIEW):
        waiting = queries.reports(actor).filter(acknowledged_at=None, withdrawn_at=None)
        for report in waiting.order_by("pk")[:MOST_OF_A_KIND]:
            yield _task(_("Acknowledge a report: %s") % report.get_kind_display(), report)


@offers_work
def corrections_to_acknowledge(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.REVIEW):
        for correction in queries.corrections(actor).filter(acknowledged_at=None).order_by("pk")[:MOST_OF_A_KIND]:
            yield _task(_("Acknowledge a correction"), correction)


@offers_work
def attestations_to_review(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.REVIEW):
        submitted = queries.attestations(actor).filter(state=Attestation.State.SUBMITTED)
        for attestation in submitted.order_by("pk")[:MOST_OF_A_KIND]:
            yield _task(_("Review an attestation"), attestation)


@offers_work
def attestations_to_request(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.REVIEW):
        for membership in queries.due_for_attestation(actor):
            yield Task(_("A year has passed: request an attestation"), str(membership), reverse("attestation-request"))


@offers_work
def tests_to_record(actor: Actor) -> Iterator[Task]:
    if actor.can(rights.RECORD_TEST):
        pending = queries.conformance_tests(actor).filter(state=ConformanceTest.State.PENDING)
        for test in pending.order_by("pk")[:MOST_OF_A_KIND]:
            yield _task(_("Record the result of a conformance test"), test)


@offers_work
def outages_to_end(actor: Actor) -> Iterator[Task]:
    if actor.holds(rights.REPORT_OUTAGE):
        for report in queries.reports(actor).filter(kind=Report.Kind.OUTAGE, ends_at=None)[:MOST_OF_A_KIND]:
            yield _task(_("Report the end of the outage"), report)


def waiting_for(actor: Actor) -> list[Task]:
    sources = (
        *(reports_to_acknowledge, corrections_to_acknowledge, attestations_to_review, attestations_to_request),
        *(tests_to_record, outages_to_end),
    )
    dated = [
        Task(each.title, f"{each.reference} · {each.venue}", each.subject_link, each)
        for each in work_queue(actor).filter(timer__in=[timers.ATTESTATION.code, timers.CONFORMANCE.code])
    ]
    return [*dated, *(task for source in sources for task in source(actor))]
