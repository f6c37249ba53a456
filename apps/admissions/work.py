from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.admissions import queries
from apps.admissions.models import Application
from apps.core.access import Actor
from apps.deadlines.work_queue import MOST_OF_A_KIND, Task, offers_work


@offers_work
def applications_to_check(actor: Actor) -> Iterator[Task]:
    for application in queries.to_review(actor)[:MOST_OF_A_KIND]:
        yield Task(_("Check an application"), f"{application} · {application.firm}", application.get_absolute_url())


@offers_work
def applications_to_finish(actor: Actor) -> Iterator[Task]:
    for application in queries.to_finish(actor)[:MOST_OF_A_KIND]:
        is_draft = application.state == Application.State.DRAFT
        title = _("Finish your application") if is_draft else _("Answer the venue's questions")
        yield Task(title, f"{application} · {application.venue}", application.get_absolute_url())
