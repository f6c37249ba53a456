from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core.access import Actor
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.participants import queries, rights
from apps.participants.models import CAPITAL, Membership


@offers_work
def exclusions_to_approve(actor: Actor) -> Iterator[Task]:
    for exclusion in queries.exclusions_to_approve(actor)[:MOST_OF_A_KIND]:
        membership = exclusion.membership
        yield Task(_("Approve or decline an exclusion"), str(membership), membership.get_absolute_url())


@offers_work
def open_exclusion_grounds(actor: Actor) -> Iterator[Task]:
    for membership in queries.with_open_exclusion_ground(actor):
        yield Task(_("The ground for exclusion is open"), str(membership), membership.get_absolute_url())


def _task(title: str, membership: Membership) -> Task:
    return Task(title, str(membership), membership.get_absolute_url())


@offers_work
def role_requests(actor: Actor) -> Iterator[Task]:
    for membership in queries.with_role_requests(actor)[:MOST_OF_A_KIND]:
        yield _task(_("Grant or refuse a request for a role"), membership)


@offers_work
def capital(actor: Actor) -> Iterator[Task]:
    for membership in queries.with_proof_to_review(actor):
        yield _task(_("Review proof of capital"), membership)
    for shortfall in queries.uncured_shortfalls(actor, rights.SUPERVISE):
        if not any(each.condition == CAPITAL for each in shortfall.membership.current_suspensions):
            yield _task(_("Capital not restored: decide on a suspension"), shortfall.membership)
    for shortfall in queries.uncured_shortfalls(actor, rights.ANSWER):
        yield _task(_("Prove that capital is restored"), shortfall.membership)


@offers_work
def remedies(actor: Actor) -> Iterator[Task]:
    for request in queries.remedies_to_decide(actor):
        yield _task(_("Decide on a request to remedy"), request.membership)


@offers_work
def lapsed_leis(actor: Actor) -> Iterator[Task]:
    for membership, record in queries.with_lapsed_lei(actor):
        yield _task(str(record.status[1]), membership)
