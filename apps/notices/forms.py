from django.utils.translation import gettext_lazy as _

from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.notices import actions, queries
from apps.notices.models import Notice


class MarkAllRead(Act[None]):
    slug = "read-all"
    title = _("Mark all as read")
    right = None
    done = _("Your inbox has no unread notices.")

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return queries.unread(actor).exists()

    def perform(self) -> Outcome:
        return Outcome(extra={"marked": actions.mark_read(self.actor, queries.inbox(self.actor))})


class MarkRead(Act[Notice]):
    """Opening the notice's page does the same."""

    slug = "read"
    title = _("Mark as read")
    right = None
    in_toolbar = False

    def perform(self) -> None:
        actions.mark_read(self.actor, Notice.objects.filter(pk=self.record.pk))
