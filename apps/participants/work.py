from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core.access import Actor
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work
from apps.participants import queries


@offers_work
def exclusions_to_approve(actor: Actor) -> Iterator[Task]:
    for exclusion in queries.exclusions_to_approve(actor)[:MOST_OF_A_KIND]:
        membership = exclusion.membership
        yield Task(_("Approve or decline an exclusion"), str(membership), membership.get_absolute_url())


@offers_work
def open_exclusion_grounds(actor: Actor) -> Iterator[Task]:
    for membership in queries.with_open_exclusion_ground(actor):
        yield Task(_("The ground for exclusion is open"), str(membership), membership.get_absolute_url())
