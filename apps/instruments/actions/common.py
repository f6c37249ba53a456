import uuid
from collections.abc import Sequence

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from apps.core.access import Actor
from apps.core.errors import Invalid, Refusal
from apps.core.events import publish
from apps.core.transactions import locked
from apps.instruments import rights
from apps.instruments.events import Announcement
from apps.instruments.models import Instrument, Intervention
from apps.instruments.stops import lasting_stop
from apps.notices.actions import Message
from apps.venues.instructions import alert_market


def to_change(actor: Actor, instrument: Instrument) -> Instrument:
    """A fresh copy of an instrument that is still on the market, under the venue's lock."""
    actor.require(rights.MANAGE)
    alert_market(instrument.venue_id)
    instrument = locked(instrument)
    require_on_market(instrument)
    return instrument


def require_on_market(instrument: Instrument) -> None:
    if instrument.has_ended and (stop := lasting_stop(instrument)):
        raise Refusal(stop.sentence, code=stop.code, article=stop.article)


def require_reason(reason: str, article: str) -> None:
    if not reason.strip():
        raise Invalid(_("Give a reason, for the Participants to read."), article=article, field="reason")


def new_source(kind: str) -> str:
    return f"market_{kind}:{uuid.uuid4().hex}"


def announce(
    subject: Instrument | Intervention,
    title: str,
    *paragraphs: str,
    article: str,
    facts: Sequence[tuple[StrOrPromise, object]] = (),
) -> Message:
    body = "\n\n".join(filter(None, paragraphs))
    message = Message(subject, subject.venue, subject.venue.edition, title, body, article, facts)
    publish(Announcement(message))
    return message
