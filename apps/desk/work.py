from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.accounts.queries import invitations_to_accept
from apps.core.access import Actor
from apps.deadlines.work_queue import Task, offers_work


@offers_work
def invitations(actor: Actor) -> Iterator[Task]:
    for invitation in invitations_to_accept(actor):
        place = invitation.firm or _("The venue")
        yield Task(_("Accept an invitation"), f"{place} · {invitation.role_names}", invitation.get_absolute_url())
