"""The engine knows firms and segments by number only, so some of its reasons need other words."""

from django.utils.translation import gettext as _

from apps.engine import CancelQuote, Event, Rejected, RejectionCode
from apps.instruments.stops import Stop
from apps.matching.messages import FirmCommand


def in_plain_words(event: Event, command: FirmCommand, stop: Stop | None) -> Event:
    if not isinstance(event, Rejected):
        return event
    if event.code == RejectionCode.FIRM_SUSPENDED:
        return Rejected(event.code, _("The firm is suspended from trading this instrument."))
    if event.code == RejectionCode.HALTED and stop:
        return Rejected(event.code, stop.sentence)
    if event.code == RejectionCode.UNKNOWN_QUOTE and isinstance(command, CancelQuote):
        return Rejected(event.code, _("Nothing is left of the Quote “%s” to cancel.") % command.id)
    return event
