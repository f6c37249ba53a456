from apps.core import clock
from apps.core.events import handles
from apps.instruments.events import Announcement
from apps.matching import rights
from apps.notices.actions import tell_firm
from apps.participants.queries import members_at


@handles(Announcement)
def tell_participants(event: Announcement) -> None:
    for membership in members_at(event.message.venue, clock.now()):
        tell_firm(event.message, rights.VIEW_MARKET, membership.firm)
