from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.access import Actor
from apps.core.acts import Act, Outcome
from apps.deadlines import actions, queries


class CreateFeed(Act[None]):
    slug = "create-feed"
    title = _("Get a calendar address")
    right = None
    intro = _(
        "Subscribe to it in your calendar to see the deadlines that you see here. It gives titles, references "
        "and dates, but no firm's name. Anyone who has the address can read it."
    )
    done = _("Your calendar address")

    def caution(self) -> str:
        return gettext("Your present address will stop working.") if queries.has_feed(self.actor) else ""

    def perform(self) -> Outcome:
        path = reverse("calendar-feed", args=[actions.create_feed(self.actor)])
        return Outcome(secret=settings.PORTAL_URL + path)


class RevokeFeed(Act[None]):
    slug = "revoke-feed"
    title = _("Revoke my calendar address")
    right = None
    done = _("The address no longer works.")

    @classmethod
    def offered(cls, actor: Actor, record: None) -> bool:
        return queries.has_feed(actor)

    def perform(self) -> None:
        actions.revoke_feed(self.actor)
